/** Channel 4: a shift register, clocked by one bit of a counter. */
import { type Moment, PERIOD, type Wiring } from "./channel.ts";
import { EnvelopeChannel } from "./envelope.ts";

const DIVIDER = 0x07;
const SHORT = 0x08;
const COUNTER_BITS = 14;
const LONG_TAPS = 0x4000;
const SHORT_TAPS = 0x4040;
/** A multiple of both sequences' lengths. */
const FULL_CYCLE = 32767 * 127;
/** Faster noise is averaged over this many ticks, which is 65 kHz. */
const SHORTEST_STEP = 64;
const START_DELAY = 8;
/** A channel that is already playing takes this much longer. */
const RESTART_DELAY = 8;

/** The register starts as zeros, and takes in a 1 where its two lowest bits agree. */
export class Noise extends EnvelopeChannel {
  private counter = 0;
  private bits = 0;
  /** Shifts that were put off because nobody could hear them. */
  private owed = 0;
  /** The outputs so far in one `SHORTEST_STEP`, each weighted by its ticks. */
  private area = 0;
  private span = 0;

  constructor(wiring: Wiring) {
    super(wiring);
    this.saved.push("counter", "bits", "owed", "area", "span");
  }

  get digital(): number {
    if (!this.active || this.volume === 0) return 0;
    this.payShifts();
    return (this.bits & 1) * this.volume;
  }

  protected override get heard(): number {
    return this.isConnected ? this.digital : 0;
  }

  /** Ticks for each count. */
  private get divisor(): number {
    return (this.registers[PERIOD] & DIVIDER) * 8 || 4;
  }

  private get taps(): number {
    return (this.registers[PERIOD] & SHORT) !== 0 ? SHORT_TAPS : LONG_TAPS;
  }

  override write(index: number, data: number, moment: Moment): void {
    if (index === PERIOD && ((this.registers[PERIOD] ^ data) & SHORT) !== 0) this.payShifts();
    super.write(index, data, moment);
  }

  run(from: number, ticks: number): void {
    const { divisor, counter, countdown } = this;
    const counts = this.skip(ticks, divisor);
    this.counter = (counter + counts) & ((1 << COUNTER_BITS) - 1);
    const bit = this.registers[PERIOD] >> 4;
    if (bit >= COUNTER_BITS) return;
    // The register shifts when the chosen bit rises.
    const countsBefore = ((1 << bit) - counter - 1) & ((2 << bit) - 1);
    if (counts <= countsBefore) return;
    const shifts = ((counts - countsBefore - 1) >> (bit + 1)) + 1;
    if (this.volume === 0 || !this.isConnected) this.owed = (this.owed + shifts) % FULL_CYCLE;
    else this.play(from + countdown + countsBefore * divisor, shifts, divisor << (bit + 1));
  }

  /** Counts of 8 ticks or more come from a clock of that period, which the first has to fall in with. */
  protected trigger({ phase }: Moment): void {
    const divider = this.registers[PERIOD] & DIVIDER;
    const aligned = (phase + 3) & ~3;
    const slip = divider === 0 || aligned === 4 ? 0 : divider === 1 ? 4 : -4;
    this.countdown = aligned - phase + this.divisor + START_DELAY + slip + (this.active ? RESTART_DELAY : 0);
    this.counter = this.bits = this.owed = 0;
    this.active = true;
    this.restartEnvelope();
  }

  private play(first: number, shifts: number, period: number): void {
    this.payShifts();
    const { taps, volume } = this;
    let { bits, area, span } = this;
    for (let i = 0, heard = -1; i < shifts; i++) {
      bits = shifted(bits, taps);
      area += (bits & 1) * period;
      span += period;
      if (span < SHORTEST_STEP) continue;
      const level = (area * volume) / span;
      if (level !== heard) this.emit(first + i * period, level);
      heard = level;
      area = span = 0;
    }
    this.bits = bits;
    this.area = area;
    this.span = span;
  }

  private payShifts(): void {
    if (this.owed === 0) return;
    const { taps } = this;
    // In the short mode, the upper bits follow the lower seven after at most one round.
    const count = taps === LONG_TAPS ? this.owed % 32767 : Math.min(this.owed, 127 + (this.owed % 127));
    for (let i = 0; i < count; i++) this.bits = shifted(this.bits, taps);
    this.owed = 0;
  }
}

function shifted(bits: number, taps: number): number {
  const feedback = (((bits ^ (bits >> 1)) & 1) - 1) & taps;
  return ((bits >> 1) & ~taps) | feedback;
}
