/** A seeded generator (xorshift32), so that a property test fails the same way every time. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  /** A whole number from 0 up to but not including `limit`. */
  below(limit: number) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit);
  }

  /** A whole number from `low` to `high`, both included. */
  between(low: number, high: number) {
    return low + this.below(high - low + 1);
  }

  pick<T>(choices: readonly T[]) {
    return choices[this.below(choices.length)];
  }

  bytes(length: number) {
    return Uint8Array.from({ length }, () => this.below(256));
  }

  /** A damaged copy: a few bytes changed, a piece cut out or the end cut off. */
  mutate(original: Uint8Array) {
    const copy = Uint8Array.from(original);
    const at = this.below(copy.length);
    const kind = this.below(6);
    if (kind === 0) return copy.subarray(0, at);
    if (kind === 1) return Buffer.concat([copy.subarray(0, at), copy.subarray(at + this.between(1, 16))]);
    // Headers come first and hold most of what can go wrong.
    const reach = kind === 2 ? Math.min(64, copy.length) : copy.length;
    for (let n = this.between(1, 4); n > 0; n--) copy[this.below(reach)] = this.pick([0, 0xff, this.below(256)]);
    return copy;
  }
}
