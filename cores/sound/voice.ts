/**
 * One effect of a sound board that is built from timers and op-amps: a square wave or noise, whose pitch and loudness
 * follow curves. It models what the circuit sounds like, not its parts.
 */
import { Device } from "../../src/emu/device.ts";
import { NEVER } from "../../src/emu/scheduler.ts";
import { LowPass } from "../../src/emu/sound/low-pass.ts";
import type { Speaker } from "../../src/emu/sound/speaker.ts";

/** What an effect sounds like. Times are in seconds. */
export interface VoiceModel {
  /** In hertz, so long after it was triggered, and so long after power-on. For noise, half the rate of its bits. */
  pitch: (age: number, time: number) => number;
  /** The wave's amplitude, on the scale of 16-bit samples. */
  level: number;
  noise?: boolean;
  /** How far noise pushes each edge about, as a part of the time between edges. */
  jitter?: number;
  /** How long it holds after a trigger. Otherwise it holds for as long as its input does. */
  hold?: number;
  /** The loudness from 1 down to 0, so long after it stopped holding. Otherwise it stops at once. */
  fade?: (time: number) => number;
  /** The corner of a low-pass filter, in hertz. */
  cutoff?: number;
}

/** A fade in a straight line. */
export function linearFade(seconds: number): (time: number) => number {
  return (time) => 1 - time / seconds;
}

/** A capacitor's discharge, which is taken to be over when a hundredth is left. */
export function exponentialFade(timeConstant: number): (time: number) => number {
  return (time) => Math.exp(-time / timeConstant) - 0.01;
}

/** The effect. It runs only when its input changes or a frame ends, from one edge to the next. */
export class Voice extends Device {
  private input = false;
  /** In ticks. */
  private triggered = 0;
  private released = 0;
  private nextEdge = NEVER;
  private sign = 1;
  private shifter = 1;
  private readonly model: VoiceModel;
  private readonly filter: LowPass;

  constructor(parent: Device, { tag, model, speaker }: { tag: string; model: VoiceModel; speaker: Speaker }) {
    super(parent, { tag, type: "discrete", name: "Discrete Sound" });
    this.model = model;
    this.filter = new LowPass(this, { tag: "filter", speaker });
    this.filter.setCutoff(model.cutoff ?? Number.POSITIVE_INFINITY);
    this.saves("input", "triggered", "released", "nextEdge", "sign", "shifter");
  }

  override reset(): void {
    this.set(false);
  }

  set(input: boolean): void {
    if (input === this.input) return;
    this.synchronize();
    const { now, crystal } = this.machine;
    const { hold } = this.model;
    this.input = input;
    if (input) {
      this.triggered = now;
      this.released = now + (hold ?? NEVER) * crystal;
      this.nextEdge = Math.min(this.nextEdge, now);
    } else if (hold === undefined) this.released = now;
  }

  override synchronize(): void {
    const { now, crystal } = this.machine;
    const { pitch, level, noise, jitter = 0, fade } = this.model;
    while (this.nextEdge < now) {
      const time = this.nextEdge;
      const loudness = time < this.released ? 1 : Math.max(0, fade?.((time - this.released) / crystal) ?? 0);
      this.shifter = (this.shifter >> 1) | (((this.shifter ^ (this.shifter >> 3)) & 1) << 16);
      const random = this.shifter & 1 ? 1 : -1;
      this.sign = noise ? random : -this.sign;
      this.filter.set(time, (this.sign * level * loudness) | 0);
      const interval = crystal / (2 * pitch((time - this.triggered) / crystal, time / crystal));
      this.nextEdge = loudness === 0 ? NEVER : time + Math.ceil(interval * (1 + jitter * random));
    }
  }
}
