/** Zeros before the first sample in `Signal.padded`, so that unrolled loops may look back past it. */
export const LEAD = 40;

/** One block of a channel, or of the mid or side of two. */
export class Signal {
  /** The samples, as doubles because a side channel can take 33 bits; and the same from index `LEAD`. */
  readonly samples: Float64Array;
  readonly padded: Float64Array;
  count = 0;
  /** The samples' width, and the low zero bits that were shifted out of them. */
  bits = 0;
  wastedBits = 0;
  constant = false;

  constructor(capacity: number) {
    this.padded = new Float64Array(LEAD + capacity);
    this.samples = this.padded.subarray(LEAD);
  }

  /** Takes in the block that was put in `samples`. */
  load(count: number, width: number): void {
    const { samples } = this;
    let union = 0;
    // An odd sample settles it, and most blocks start with one.
    for (let i = 0; i < count && (union & 1) === 0; i++) union |= samples[i];
    const wasted = union === 0 ? 0 : 31 - Math.clz32(union & -union);
    if (wasted > 0) for (let i = 0, scale = 2 ** -wasted; i < count; i++) samples[i] *= scale;
    let same = 1;
    while (same < count && samples[same] === samples[0]) same++;
    this.count = count;
    this.bits = width - wasted;
    this.wastedBits = wasted;
    this.constant = same === count;
  }
}
