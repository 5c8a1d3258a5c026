/** Channels 1 and 2: a square wave of eight steps. */
import { CONTROL, LENGTH, type Moment, PERIOD, SHORTEST_AUDIBLE_WAVE, type Wiring } from "./channel.ts";
import { EnvelopeChannel } from "./envelope.ts";

/** Bit N is the output during step N. */
const DUTIES = [0b10000000, 0b10000001, 0b11100001, 0b01111110];
const STEPS_HIGH = [1, 2, 4, 6];
const STEPS = 8;
/** The channel runs at a quarter of the crystal's rate. */
const TICKS_PER_CLOCK = 4;

/** Only switching the chip off puts the wave back to its first step. */
export class Pulse extends EnvelopeChannel {
  private step = 0;
  /** The waveform's level, taken at the last step. So a new duty waits for the next, and a first note starts low. */
  private high = 0;
  /** The period that the countdown last started from. */
  private loaded = 0;

  constructor(wiring: Wiring) {
    super(wiring);
    this.saved.push("step", "high", "loaded");
  }

  get digital(): number {
    return this.active ? this.high * this.volume : 0;
  }

  protected override get heard(): number {
    if (!this.active || this.isAudible) return this.digital;
    return (this.volume * STEPS_HIGH[this.registers[LENGTH] >> 6]) / STEPS;
  }

  private get period(): number {
    return (2048 - this.frequency) * TICKS_PER_CLOCK;
  }

  private get isAudible(): boolean {
    return this.period * STEPS >= SHORTEST_AUDIBLE_WAVE;
  }

  override write(index: number, data: number, moment: Moment): void {
    if (index === PERIOD) this.retune((this.frequency & ~0xff) | data);
    if (index === CONTROL) this.retune(((data & 7) << 8) | this.registers[PERIOD]);
    super.write(index, data, moment);
  }

  override powerOff(keepsLength: boolean): void {
    super.powerOff(keepsLength);
    this.step = 0;
  }

  run(from: number, ticks: number): void {
    const { period, volume } = this;
    const first = this.countdown;
    const steps = this.skip(ticks, period);
    if (steps === 0) return;
    const duty = DUTIES[this.registers[LENGTH] >> 6];
    if (volume !== 0 && this.isConnected && this.isAudible) {
      for (let i = 0, was = this.high; i < steps; i++) {
        const high = (duty >> ((this.step + i + 1) & 7)) & 1;
        if (high !== was) this.emit(from + first + i * period, high * volume);
        was = high;
      }
    }
    this.step = (this.step + steps) & 7;
    this.high = (duty >> this.step) & 1;
    this.loaded = period;
  }

  /** A new pitch waits for the next step, unless it comes in the same clock as one. */
  protected retune(frequency: number): void {
    this.registers[PERIOD] = frequency;
    this.registers[CONTROL] = (this.registers[CONTROL] & ~7) | (frequency >> 8);
    const sinceStep = this.loaded - this.countdown;
    if (sinceStep < 0 || sinceStep >= TICKS_PER_CLOCK) return;
    this.loaded = this.period;
    this.countdown = this.loaded - sinceStep;
  }

  /** The first step comes late by one clock, and by one more if the channel was off. */
  protected trigger({ phase }: Moment): void {
    this.countdown = (-phase & (TICKS_PER_CLOCK - 1)) + this.period + (this.active ? 1 : 2) * TICKS_PER_CLOCK;
    this.loaded = 0;
    if (!this.active) this.high = 0;
    this.active = true;
    this.restartEnvelope();
  }
}
