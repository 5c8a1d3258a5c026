import type { Machine } from "../../emu/machine.ts";
import type { Options } from "../options.ts";

/** A longer lag than this is forgiven rather than raced through. */
const LONGEST_LAG_MS = 100;
const MEASURING_PERIOD_MS = 500;
const FRAMESKIP_PERIOD = 12;

/** Keeps emulated time in step with real time, and measures the one against the other. */
export class Pace {
  /** Whether to wait for real time. */
  throttled: boolean;
  /** The speed to keep: 1 is the real machine's. */
  speed: number;
  /** Frames of every 12 that are emulated but not shown. */
  frameskip: number;
  /** Lifts the throttle, as long as a key is held. */
  fastForward = false;
  /** The speed over the last half second or so. */
  measured = 1;
  /** Emulated seconds run, whatever states were loaded meanwhile. */
  emulatedSeconds = 0;
  private realMs = 0;
  private lastFrameAt = 0;
  private nextFrameAt = 0;
  private readonly period = { emulatedSeconds: 0, realMs: 0 };
  private skipDebt = 0;

  constructor(
    private readonly machine: Machine,
    options: Options,
  ) {
    this.throttled = options.flag("throttle");
    this.speed = options.number("speed");
    this.frameskip = options.number("frameskip");
  }

  /** Whether the machine runs as fast as it can. */
  get flatOut(): boolean {
    return !this.throttled || this.fastForward || this.machine.hurrying;
  }

  /** The speed of the whole run, pauses left out. */
  get average(): number {
    return (1000 * this.emulatedSeconds) / this.realMs || 0;
  }

  /** Whether `frameskip` will hide the next frame to end. */
  get willSkip(): boolean {
    return this.skipDebt + this.frameskip >= FRAMESKIP_PERIOD;
  }

  /** For the session: time until now was not the machine's. */
  restart(): void {
    this.lastFrameAt = this.nextFrameAt = performance.now();
  }

  /** For the session: accounts for a frame, and gives the milliseconds to wait. */
  frameDone(): number {
    const seconds = 1 / this.machine.screen.refreshRate;
    const now = performance.now();
    this.emulatedSeconds += seconds;
    this.realMs += now - this.lastFrameAt;
    this.lastFrameAt = now;
    const { period } = this;
    if (this.realMs - period.realMs >= MEASURING_PERIOD_MS) {
      this.measured = (1000 * (this.emulatedSeconds - period.emulatedSeconds)) / (this.realMs - period.realMs);
      period.emulatedSeconds = this.emulatedSeconds;
      period.realMs = this.realMs;
    }
    const due = this.nextFrameAt + (1000 * seconds) / this.speed;
    this.nextFrameAt = this.flatOut || due < now - LONGEST_LAG_MS ? now : due;
    return this.nextFrameAt - now;
  }

  /** For the session: whether `frameskip` hides the frame that has just ended. */
  skips(): boolean {
    this.skipDebt += this.frameskip;
    if (this.skipDebt < FRAMESKIP_PERIOD) return false;
    this.skipDebt -= FRAMESKIP_PERIOD;
    return true;
  }
}
