/** Zeros before `Signal.real`'s first sample, so that unrolled loops may look back past it. */
export const LEAD = 40;

function union(samples: Int32Array, count: number): number {
  let bits = 0;
  // An odd sample settles it, and most blocks start with one.
  for (let i = 0; i < count && (bits & 1) === 0; i++) bits |= samples[i];
  return bits;
}

function widen(samples: Int32Array, real: Float64Array, count: number): void {
  for (let i = 0; i < count; i++) real[(i + LEAD) | 0] = samples[i];
}

/** One block of a channel, or of the mid or side of two. */
export class Signal {
  /** The samples, modulo 2³². */
  readonly samples: Int32Array;
  count = 0;
  /** The samples' width, and the low zero bits that were shifted out of them. */
  bits = 0;
  wastedBits = 0;
  constant = false;
  private readonly doubles: Float64Array;
  private widened = false;

  constructor(capacity: number) {
    this.samples = new Int32Array(capacity);
    this.doubles = new Float64Array(LEAD + capacity + 1);
  }

  /** The exact samples, from index `LEAD`. */
  get real(): Float64Array {
    if (!this.widened) widen(this.samples, this.doubles, this.count);
    this.widened = true;
    return this.doubles;
  }

  /** Takes in the block that was put in `samples`. */
  load(count: number, width: number): void {
    const { samples } = this;
    const bits = union(samples, count);
    const wasted = bits === 0 ? 0 : 31 - Math.clz32(bits & -bits);
    if (wasted > 0) for (let i = 0; i < count; i++) samples[i] >>= wasted;
    let same = 1;
    while (same < count && samples[same] === samples[0]) same++;
    this.count = count;
    this.bits = width - wasted;
    this.wastedBits = wasted;
    this.constant = same === count;
    this.widened = false;
  }

  /** Takes in the difference of two 32-bit channels, which needs 33 bits. */
  loadWideSide(left: Int32Array, right: Int32Array, count: number): void {
    const { samples } = this;
    const side = this.doubles.subarray(LEAD, LEAD + count);
    for (let i = 0; i < count; i++) samples[i] = left[i] - right[i];
    this.load(count, 33);
    for (let i = 0; i < count; i++) side[i] = (left[i] - right[i]) / 2 ** this.wastedBits;
    samples.set(side);
    this.constant = side.every((sample) => sample === side[0]);
    this.widened = true;
  }

  /** One exact sample. */
  at(index: number): number {
    return this.bits > 32 ? this.doubles[LEAD + index] : this.samples[index];
  }
}
