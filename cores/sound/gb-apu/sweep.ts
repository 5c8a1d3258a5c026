/** Channel 1: a pulse channel whose pitch can slide. */
import type { Moment, Wiring } from "./channel.ts";
import { Pulse } from "./pulse.ts";

const SWEEP = 0;
const SHIFT = 0x07;
const FALLING = 0x08;
const HIGHEST_FREQUENCY = 2047;
/** The shifter moves one place in this many ticks. */
const TICKS_PER_PLACE = 4;
/** How long after a trigger the unit has the new frequency, and can be clocked. */
const LOADING_TICKS = 8;

/** The sweep unit checks a new frequency some ticks after it sets it, and stops the note if it is too high. */
export class SweepPulse extends Pulse {
  /** The frequency that the next one is worked out from. */
  private shadow = 0;
  private sweepCountdown = 0;
  private sweeping = false;
  /** A subtraction has been made during this note. */
  private subtracted = false;
  /** Ticks until the next frequency is known, and may prove too high; 0 if it is not being worked out. */
  private checkCountdown = 0;
  private loadCountdown = 0;

  constructor(wiring: Wiring) {
    super(wiring);
    this.saved.push("shadow", "sweepCountdown", "sweeping", "subtracted", "checkCountdown", "loadCountdown");
  }

  private get pace(): number {
    return (this.registers[SWEEP] >> 4) & 7;
  }

  override write(index: number, data: number, moment: Moment): void {
    if (index === SWEEP && this.subtracted && (data & FALLING) === 0) this.active = false;
    if (index === SWEEP && (data & SHIFT) === 0) this.checkCountdown = 0;
    super.write(index, data, moment);
  }

  override run(from: number, ticks: number): void {
    const due = this.checkCountdown;
    this.loadCountdown = Math.max(0, this.loadCountdown - ticks);
    this.checkCountdown = Math.max(0, due - ticks);
    if (due === 0 || due > ticks || this.nextFrequency() <= HIGHEST_FREQUENCY) super.run(from, ticks);
    else {
      super.run(from, due);
      this.active = false;
      this.refresh(from + due);
    }
  }

  /** The sequencer's 128 Hz step. */
  clockSweep(): void {
    if (--this.sweepCountdown > 0) return;
    this.sweepCountdown = this.pace || 8;
    if (!this.sweeping || this.pace === 0 || this.loadCountdown > 0) return;
    const next = this.nextFrequency();
    if (next <= HIGHEST_FREQUENCY && (this.registers[SWEEP] & SHIFT) !== 0) {
      this.shadow = next;
      this.retune(next);
    }
    this.beginCheck(TICKS_PER_PLACE);
  }

  protected override trigger(moment: Moment): void {
    const delay = this.active ? LOADING_TICKS : LOADING_TICKS + TICKS_PER_PLACE;
    super.trigger(moment);
    this.shadow = this.frequency;
    this.sweepCountdown = this.pace || 8;
    this.sweeping = (this.registers[SWEEP] & ~FALLING & 0x7f) !== 0;
    this.subtracted = false;
    this.checkCountdown = 0;
    this.loadCountdown = LOADING_TICKS + 1;
    if ((this.registers[SWEEP] & SHIFT) !== 0) this.beginCheck(delay);
  }

  private beginCheck(delay: number): void {
    this.checkCountdown = delay + TICKS_PER_PLACE * (this.registers[SWEEP] & SHIFT);
  }

  private nextFrequency(): number {
    const change = this.shadow >> (this.registers[SWEEP] & SHIFT);
    if ((this.registers[SWEEP] & FALLING) === 0) return this.shadow + change;
    this.subtracted = true;
    return this.shadow - change;
  }
}
