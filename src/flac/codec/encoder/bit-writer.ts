import { compileMethodsApart } from "../../../common/compile-apart.ts";

/** Bits that one unaligned 32-bit store is sure to take. */
const WORD_BITS = 25;

/** Bytes after the last one written that the writer may overwrite. */
export const WRITE_SLACK = 4;

/** Writes bits, high bit first. Every write stores a whole word, so nothing ever waits to be flushed. */
export class BitWriter {
  view: DataView = new DataView(new ArrayBuffer(0));
  /** Counted in bits. */
  position = 0;
  /** The latest bits, the newest lowest. */
  private recent = 0;

  /** Points the writer at a byte. */
  open(view: DataView, start: number): void {
    this.view = view;
    this.position = start * 8;
  }

  /** Writes the low `bits` bits of a number, up to 33. */
  write(value: number, bits: number): void {
    if (bits > WORD_BITS) {
      this.write(Math.floor(value / 0x10000), bits - 16);
      this.write(value, 16);
    } else if (bits > 0) {
      const { position } = this;
      this.recent = (this.recent << bits) | (value & ((1 << bits) - 1));
      this.view.setInt32(position >> 3, this.recent << -((position & 7) + bits));
      this.position = position + bits;
    }
  }

  /** Writes so many zeros, and a one. */
  unary(zeros: number): void {
    let left = zeros;
    for (; left >= WORD_BITS; left -= WORD_BITS) this.write(0, WORD_BITS);
    this.write(1, left + 1);
  }

  /** Writes folded residuals as Rice codes. */
  rice(folded: Int32Array, start: number, end: number, parameter: number): void {
    for (let i = start; i < end; i++) {
      if (parameter < WORD_BITS) i = this.shortCodes(folded, i, end, parameter);
      if (i === end) return;
      this.unary(folded[i] >>> parameter);
      this.write(folded[i], parameter);
    }
  }

  /** Writes codes for as long as each fits one store, and gives the index at which it stopped. */
  private shortCodes(folded: Int32Array, start: number, end: number, parameter: number): number {
    const { view } = this;
    const stopBit = 1 << parameter;
    const lowBits = stopBit - 1;
    const longest = WORD_BITS - parameter;
    let { position, recent } = this;
    let i = start;
    for (; i < end; i++) {
      const value = folded[i];
      const zeros = value >> parameter;
      if (zeros >>> 0 >= longest >>> 0) break;
      const length = (zeros + parameter + 1) | 0;
      recent = (recent << length) | stopBit | (value & lowBits);
      view.setInt32(position >> 3, recent << (32 - (position & 7) - length));
      position = (position + length) | 0;
    }
    this.position = position;
    this.recent = recent;
    return i;
  }
}

compileMethodsApart(BitWriter);
