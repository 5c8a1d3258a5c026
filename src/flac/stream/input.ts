/** Bytes from a file, a pipe, memory or an Ogg stream, read through one window. */
import { ByteWindow } from "../codec/byte-window.ts";

/** Where bytes come from. */
export interface Source {
  /** Known only when any position can be read; otherwise reads follow each other. */
  size?: number;
  /** Gives the count of bytes put `into`: 0 at the end, and nothing if it has to be asked again. */
  read(into: Uint8Array, position: number): number | undefined;
}

const READ_LENGTH = 1 << 18;

/** A source over bytes in memory. */
export function memorySource(bytes: Uint8Array): Source {
  return {
    size: bytes.length,
    read(into, position) {
      const piece = bytes.subarray(position, position + into.length);
      into.set(piece);
      return piece.length;
    },
  };
}

/** A cursor over a source. What it returns is overwritten by the next read unless the method says otherwise. */
export class Input {
  readonly window = new ByteWindow();

  constructor(private readonly source: Source) {}

  get size(): number | undefined {
    return this.source.size;
  }

  get position(): number {
    return this.window.offset;
  }

  /** Asks the source once for more. */
  fill(): void {
    const { window } = this;
    const room = window.room(window.length + READ_LENGTH).subarray(0, READ_LENGTH);
    const count = this.source.read(room, window.offset + window.length);
    if (count !== undefined) window.added(count);
  }

  /** The next `length` bytes, or fewer where the input ends, left unread. */
  peek(length: number): Buffer {
    const { window } = this;
    while (window.length < length && !window.ended) this.fill();
    return Buffer.from(window.bytes.buffer, window.start, Math.min(length, window.length));
  }

  /** Reads a copy of the next `length` bytes, or of fewer where the input ends. */
  take(length: number): Buffer {
    const bytes = Buffer.from(this.peek(length));
    this.window.start += bytes.length;
    return bytes;
  }

  /** Moves to a position. Without a `size`, only forward and no further than the end. */
  seek(position: number): void {
    const { window } = this;
    const inWindow = position >= window.offset && position <= window.offset + window.length;
    if (!inWindow && this.size !== undefined) window.moveTo(Math.min(position, this.size));
    else {
      while (position > window.offset + window.length && !window.ended) {
        window.start = window.end;
        this.fill();
      }
      window.start += Math.min(position - window.offset, window.length);
    }
  }
}
