import { EnvelopeChannel } from "./channel.ts";

const SHORT_MODE = 0x80;

/** A 15-bit shift register with feedback from one of two taps. */
export class Noise extends EnvelopeChannel {
  private period: number;
  private tap = 1;
  private bits = 1;
  private volume = 0;

  constructor(private readonly periods: readonly number[]) {
    super();
    this.period = periods[0];
    this.saved.push("period", "tap", "bits");
  }

  write(register: number, data: number): void {
    if (register === 0) this.writeControl(data);
    else if (register === 2) {
      this.tap = data & SHORT_MODE ? 6 : 1;
      this.period = this.periods[data & 15];
    } else if (register === 3) this.startNote(data);
  }

  prepare(span: number): void {
    this.volume = this.envelopeVolume();
    if (this.volume === 0) {
      // Feedback takes at least nine steps to reach a tap, so eight can be done at once.
      for (let steps = this.skip(span, this.period); steps > 0; steps -= 8) this.shift(Math.min(steps, 8));
    }
    this.updateOutput();
  }

  step(): void {
    this.wait += this.period;
    this.shift(1);
    this.updateOutput();
  }

  private shift(steps: number): void {
    const { bits } = this;
    this.bits = (bits >> steps) | (((bits ^ (bits >> this.tap)) << (15 - steps)) & 0x7fff);
  }

  private updateOutput(): void {
    this.output = (~this.bits & 1) * this.volume;
  }
}
