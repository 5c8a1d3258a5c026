import { READ_SLACK } from "./bit-reader.ts";
import { borrow } from "./spare-memory.ts";

const FIRST_CAPACITY = 1 << 17;

/** The part of a stream that has been read and not yet used: `bytes` from `start` to `end`. */
export class ByteWindow {
  bytes: Uint8Array = new Uint8Array(READ_SLACK);
  view = new DataView(this.bytes.buffer);
  start = 0;
  end = 0;
  /** Set once the stream has nothing after `end`. */
  ended = false;
  /** The stream offset of `bytes[0]`. */
  private base: number;

  constructor(offset = 0) {
    this.base = offset;
  }

  get length(): number {
    return this.end - this.start;
  }

  /** The stream offset of the first unused byte. */
  get offset(): number {
    return this.base + this.start;
  }

  /** Free space after `end`, enough to bring the window to `length` bytes. Report what went in with `added`. */
  room(length: number): Uint8Array {
    if (this.start + length + READ_SLACK > this.bytes.length) {
      const old = this.bytes;
      if (2 * length + READ_SLACK > old.length) {
        this.bytes = borrow(Math.max(FIRST_CAPACITY, 2 * length) + READ_SLACK);
        this.view = new DataView(this.bytes.buffer);
      }
      this.bytes.set(old.subarray(this.start, this.end));
      this.base += this.start;
      this.end -= this.start;
      this.start = 0;
    }
    return this.bytes.subarray(this.end, this.bytes.length - READ_SLACK);
  }

  /** Takes in bytes that were put in the `room`. None means the end of the stream. */
  added(count: number): void {
    this.end += count;
    this.ended = count === 0;
  }

  /** Empties the window, to be filled from another place in the stream. */
  moveTo(offset: number): void {
    this.base = offset;
    this.start = 0;
    this.end = 0;
    this.ended = false;
  }
}
