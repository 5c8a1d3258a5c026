import { Channel } from "./channel.ts";

const HOLD = 0x80;
/** Below this the wave is ultrasonic, and only its average is heard. */
const SHORTEST_AUDIBLE_PERIOD = 2;
const AVERAGE = 7;

/** A triangle of 32 steps. It has no volume: when its counters run out, it stops where it is. */
export class Triangle extends Channel {
  private period = 0;
  private phase = 0;
  private linearCounter = 0;
  private reloading = false;

  constructor() {
    super();
    this.saved.push("period", "phase", "linearCounter", "reloading");
  }

  write(register: number, data: number): void {
    if (register === 0) {
      this.control = data;
      this.halted = (data & HOLD) !== 0;
    } else if (register === 2) this.period = (this.period & 0x700) | data;
    else if (register === 3) {
      this.period = (this.period & 0xff) | ((data & 7) << 8);
      this.reloading = true;
      this.loadLength(data);
    }
  }

  clockVolume(): void {
    if (this.reloading) this.linearCounter = this.control & ~HOLD;
    else if (this.linearCounter > 0) this.linearCounter--;
    if (!this.halted) this.reloading = false;
  }

  prepare(span: number): void {
    this.updateOutput();
    if (this.length === 0 || this.linearCounter === 0) this.skip(span, this.period + 1);
    else if (this.period < SHORTEST_AUDIBLE_PERIOD) {
      this.phase = (this.phase + this.skip(span, this.period + 1)) & 31;
      this.output = AVERAGE;
    }
  }

  step(): void {
    this.wait += this.period + 1;
    this.phase = (this.phase + 1) & 31;
    this.updateOutput();
  }

  private updateOutput(): void {
    this.output = this.phase < 16 ? 15 - this.phase : this.phase - 16;
  }
}
