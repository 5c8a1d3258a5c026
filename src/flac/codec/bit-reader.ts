/** Reading a frame's bits. */
import { compileMethodsApart } from "../../common/compile-apart.ts";

/** Bytes that must follow the data in its buffer, since the reader loads whole words. Their content is ignored. */
export const READ_SLACK = 16;

/** Bits that one unaligned 32-bit load is sure to hold. */
const WORD_BITS = 25;

/** A frame that breaks the format's rules. */
export class BadFrame extends Error {}

/** A frame that runs past the bytes at hand. */
export class ShortFrame extends Error {}

/** The value of the Rice code in a word's top `length` bits. Its stop bit counts as one step of the high part. */
function unfold(word: number, length: number, parameter: number): number {
  const folded = ((word >>> (32 - length)) + ((length - parameter - 2) << parameter)) | 0;
  return (folded >> 1) ^ ((folded << 31) >> 31);
}

/** A cursor over bits, high bit first. */
export class BitReader {
  view: DataView = new DataView(new ArrayBuffer(READ_SLACK));
  /** Counted in bits, as is `limit`. */
  position = 0;
  limit = 0;

  /** Points the reader at the bytes from `start` to `end`. */
  open(view: DataView, start: number, end: number): void {
    this.view = view;
    this.position = start * 8;
    this.limit = end * 8;
  }

  /** Reads up to 33 bits. */
  unsigned(bits: number): number {
    if (bits > WORD_BITS) return this.unsigned(bits - 16) * 0x10000 + this.unsigned(16);
    return bits === 0 ? 0 : this.take(bits) >>> (32 - bits);
  }

  /** Reads up to 33 bits as two's complement. */
  signed(bits: number): number {
    if (bits > WORD_BITS) return this.signed(bits - 16) * 0x10000 + this.unsigned(16);
    return bits === 0 ? 0 : this.take(bits) >> (32 - bits);
  }

  /** Counts zeros up to the next one, and passes it. */
  unary(): number {
    const start = this.position;
    for (;;) {
      const word = this.view.getInt32(this.position >> 3) << (this.position & 7);
      this.take(word === 0 ? WORD_BITS : Math.clz32(word) + 1);
      if (word !== 0) return this.position - start - 1;
    }
  }

  /** Reads `end - start` Rice codes into `out`. */
  rice(out: Int32Array, start: number, end: number, parameter: number): void {
    for (let i = start; i < end; ) {
      i = this.shortCodes(out, i, end, parameter);
      if (i === end) return;
      const high = this.unary();
      if (high >= 2 ** (32 - parameter)) throw new BadFrame("a residual does not fit in 32 bits");
      const folded = (high << parameter) | this.unsigned(parameter);
      out[i++] = (folded >>> 1) ^ -(folded & 1);
    }
  }

  /** Reads codes for as long as each fits one load, and gives the index at which it stopped. */
  private shortCodes(out: Int32Array, start: number, end: number, parameter: number): number {
    const view = this.view;
    let position = this.position;
    const stop = Math.min(end, start + (((this.limit - position) / WORD_BITS) | 0));
    const tail = parameter + 1;
    let i = start;
    while (i < stop) {
      const word = view.getInt32(position >> 3) << (position & 7);
      const length = (Math.clz32(word) + tail) | 0;
      if (length > WORD_BITS) break;
      out[i++] = unfold(word, length, parameter);
      position = (position + length) | 0;
      // Each load waits for the code before it, so one that holds a second code saves much.
      const next = (Math.clz32(word << length) + tail) | 0;
      if (((length + next) | 0) > WORD_BITS || i === stop) continue;
      out[i++] = unfold(word << length, next, parameter);
      position = (position + next) | 0;
    }
    this.position = position;
    return i;
  }

  /** Passes `bits` bits, and gives them at the top of a word. */
  private take(bits: number): number {
    const position = this.position;
    if (position + bits > this.limit) throw new ShortFrame();
    this.position = position + bits;
    return this.view.getInt32(position >> 3) << (position & 7);
  }
}

compileMethodsApart(BitReader);
