import { EnvelopeChannel } from "./channel.ts";

/** The four duty cycles, a bit for each of the eight steps. */
const DUTIES = [0b0000_0010, 0b0000_0110, 0b0001_1110, 0b1111_1001];
const Sweep = { ENABLED: 0x80, NEGATE: 0x08, SHIFT: 0x07 } as const;
const SHORTEST_PERIOD = 8;
const LONGEST_PERIOD = 0x7ff;

/** A square wave with four widths and a pitch sweep. */
export class Pulse extends EnvelopeChannel {
  private period = 0;
  private phase = 0;
  private sweep = 0;
  private sweepDivider = 0;
  private sweepWritten = false;
  private volume = 0;

  /** The first channel's sweep negates without a carry, so it `borrow`s one more. */
  constructor(private readonly borrow: number) {
    super();
    this.saved.push("period", "phase", "sweep", "sweepDivider", "sweepWritten");
  }

  write(register: number, data: number): void {
    if (register === 0) this.writeControl(data);
    else if (register === 1) {
      this.sweep = data;
      this.sweepWritten = true;
    } else if (register === 2) this.period = (this.period & 0x700) | data;
    else {
      this.period = (this.period & 0xff) | ((data & 7) << 8);
      this.phase = 0;
      this.startNote(data);
    }
  }

  prepare(span: number): void {
    this.volume = this.isMuted() ? 0 : this.envelopeVolume();
    if (this.volume === 0) this.phase = (this.phase + this.skip(span, 2 * (this.period + 1))) & 7;
    this.updateOutput();
  }

  step(): void {
    this.wait += 2 * (this.period + 1);
    this.phase = (this.phase + 1) & 7;
    this.updateOutput();
  }

  override clockLength(): void {
    super.clockLength();
    const { sweep } = this;
    const isDue = this.sweepDivider === 0;
    if (isDue && sweep & Sweep.ENABLED && sweep & Sweep.SHIFT && !this.isMuted()) this.period = this.sweepTarget();
    this.sweepDivider = isDue || this.sweepWritten ? (sweep >> 4) & 7 : this.sweepDivider - 1;
    this.sweepWritten = false;
  }

  private updateOutput(): void {
    this.output = ((DUTIES[this.control >> 6] >> this.phase) & 1) * this.volume;
  }

  private sweepTarget(): number {
    const change = this.period >> (this.sweep & Sweep.SHIFT);
    return this.period + (this.sweep & Sweep.NEGATE ? -change - this.borrow : change);
  }

  /** The sweep mutes the channel even while it is switched off. */
  private isMuted(): boolean {
    return this.period < SHORTEST_PERIOD || this.sweepTarget() > LONGEST_PERIOD;
  }
}
