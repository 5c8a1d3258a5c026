/** What the four channels have in common: five registers, a length counter, and a DAC that feeds both speakers. */
import { compileMethodsApart } from "../../../src/common/compile-apart.ts";
import type { SoundStream } from "../../../src/emu/sound/speaker.ts";

/** A channel's registers, NRx0 to NRx4, by their last digit. */
export const LENGTH = 1;
export const VOLUME = 2;
export const PERIOD = 3;
export const CONTROL = 4;

/** Bits of `CONTROL`. */
export const TRIGGER = 0x80;
const LENGTH_ON = 0x40;

/** One step of a DAC at the lowest master volume, on the scale of 16-bit samples. It leaves room for all four. */
const DAC_STEP = 64;
const DAC_CENTRE = 7.5;
/** A wave that takes fewer ticks than this is above 21 kHz, and is heard as its average. */
export const SHORTEST_AUDIBLE_WAVE = 200;

/** When a register is written, as the channels need to know it. */
export interface Moment {
  /** Ticks since the chip was switched on, modulo 8: the phase of its slower clocks. */
  phase: number;
  /** Whether the sequencer's next step leaves the length counters alone. */
  lengthJustClocked: boolean;
}

/** A channel's own five registers, and its ways to the speakers. */
export interface Wiring {
  registers: Uint8Array;
  left: SoundStream;
  right: SoundStream;
  /** For what both sides hear equally, which then needs one step instead of two. */
  center: SoundStream;
}

/** Each kind of channel supplies a waveform. */
export abstract class Channel {
  /** Each kind of channel adds its own. */
  readonly saved = ["active", "length", "countdown", "leftGain", "rightGain"];
  active = false;
  /** Ticks until the waveform's next step. */
  protected countdown = 0;
  private length = 0;
  private leftGain = 0;
  private rightGain = 0;
  protected readonly registers: Uint8Array;
  private readonly left: SoundStream;
  private readonly right: SoundStream;
  private readonly center: SoundStream;

  constructor(
    { registers, left, right, center }: Wiring,
    private readonly fullLength: number,
  ) {
    this.registers = registers;
    this.left = left;
    this.right = right;
    this.center = center;
  }

  /** What goes to the DAC: 0 to 15. */
  abstract get digital(): number;
  protected abstract get dacIsOn(): boolean;

  /** `digital`, or its average where it changes too fast to hear. */
  protected get heard(): number {
    return this.digital;
  }

  protected get isConnected(): boolean {
    return (this.leftGain | this.rightGain) !== 0;
  }

  /** The eleven bits that set the pitch of a pulse or wave channel. */
  protected get frequency(): number {
    return ((this.registers[CONTROL] & 7) << 8) | this.registers[PERIOD];
  }

  /** Plays an active channel for so many ticks from a time. */
  abstract run(from: number, ticks: number): void;

  /** Starts a note. `active` still says whether one was playing. */
  protected abstract trigger(moment: Moment): void;

  write(index: number, data: number, moment: Moment): void {
    const before = this.registers[index];
    this.registers[index] = data;
    if (index === LENGTH) this.loadLength(data);
    if (index === CONTROL) this.control(before, moment);
    if (!this.dacIsOn) this.active = false;
  }

  loadLength(data: number): void {
    this.length = this.fullLength - (data & (this.fullLength - 1));
  }

  clockLength(): void {
    if ((this.registers[CONTROL] & LENGTH_ON) !== 0 && this.length > 0 && --this.length === 0) this.active = false;
  }

  /** Only the monochrome chip keeps its length counters without power. */
  powerOff(keepsLength: boolean): void {
    this.active = false;
    if (!keepsLength) this.length = 0;
  }

  /** Sets the volumes, from 0 to 8, at which the two speakers hear the channel. */
  route(left: number, right: number): void {
    this.leftGain = left;
    this.rightGain = right;
  }

  /** Tells the speakers of whatever has changed the output. */
  refresh(time: number): void {
    this.emit(time, this.dacIsOn ? this.heard : DAC_CENTRE);
  }

  /** Takes the present output as the one that the speakers have long settled on. */
  rest(): void {
    const level = this.dacIsOn ? (DAC_CENTRE - this.heard) * DAC_STEP : 0;
    const common = Math.min(this.leftGain, this.rightGain);
    this.center.rest(level * common);
    this.left.rest(level * (this.leftGain - common));
    this.right.rest(level * (this.rightGain - common));
  }

  /** The DAC inverts. */
  protected emit(time: number, digital: number): void {
    const level = ((DAC_CENTRE - digital) * DAC_STEP) | 0;
    const common = Math.min(this.leftGain, this.rightGain);
    this.center.set(time, Math.imul(level, common));
    this.left.set(time, Math.imul(level, this.leftGain - common));
    this.right.set(time, Math.imul(level, this.rightGain - common));
  }

  /** Moves the countdown on without listening, and says how many steps of a period that was. */
  protected skip(ticks: number, period: number): number {
    const over = ticks - this.countdown;
    const steps = over < 0 ? 0 : ((over / period) | 0) + 1;
    this.countdown += steps * period - ticks;
    return steps;
  }

  /** Enabling the length counter in the half period after it was clocked clocks it once more. */
  private control(before: number, moment: Moment): void {
    const control = this.registers[CONTROL];
    if (moment.lengthJustClocked && (before & LENGTH_ON) === 0) this.clockLength();
    if ((control & TRIGGER) === 0) return;
    if (this.length === 0) {
      this.length = this.fullLength;
      if (moment.lengthJustClocked) this.clockLength();
    }
    this.trigger(moment);
  }
}

compileMethodsApart(Channel);
