/** Reading and writing the fields of a block's body. Numbers are big-endian unless a name says otherwise. */
import { MetadataError } from "./blocks.ts";

/** The same memory as a `Buffer`. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Bytes as a string of one character each, which loses nothing. */
export function latin1(bytes: Uint8Array): string {
  return asBuffer(bytes).toString("latin1");
}

/** Takes fields from the front of a body, and refuses to run past its end. */
export class FieldReader {
  private readonly body: Buffer;
  private position = 0;

  constructor(body: Uint8Array) {
    this.body = asBuffer(body);
  }

  get remaining(): number {
    return this.body.length - this.position;
  }

  /** Moves past `count` bytes and gives the position of the first. */
  skip(count: number): number {
    if (count > this.remaining) throw new MetadataError("its content is longer than its header says");
    this.position += count;
    return this.position - count;
  }

  uint(size: number): number {
    return this.body.readUIntBE(this.skip(size), size);
  }

  uint32LittleEndian(): number {
    return this.body.readUInt32LE(this.skip(4));
  }

  uint64(): bigint {
    return this.body.readBigUInt64BE(this.skip(8));
  }

  bytes(count: number): Uint8Array {
    return this.body.subarray(this.skip(count), this.position);
  }

  /** A field of fixed size, less the zeros that fill it up. */
  paddedText(size: number): string {
    return latin1(this.bytes(size)).replace(/\0+$/, "");
  }
}

/** Fills a zeroed buffer with fields. */
export class FieldWriter {
  private position = 0;

  constructor(readonly buffer: Buffer) {}

  /** Leaves `count` bytes zero. */
  skip(count: number): void {
    this.position += count;
  }

  uint(value: number, size: number): void {
    this.position = this.buffer.writeUIntBE(value, this.position, size);
  }

  uint32LittleEndian(value: number): void {
    this.position = this.buffer.writeUInt32LE(value, this.position);
  }

  uint64(value: bigint): void {
    this.position = this.buffer.writeBigUInt64BE(value, this.position);
  }

  bytes(bytes: Uint8Array): void {
    this.buffer.set(bytes, this.position);
    this.position += bytes.length;
  }

  /** Writes one byte a character into a field of `size` bytes. */
  paddedText(text: string, size: number): void {
    this.buffer.write(text, this.position, size, "latin1");
    this.position += size;
  }
}
