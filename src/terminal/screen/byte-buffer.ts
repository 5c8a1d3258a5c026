/** The bytes of a frame, built without making strings. Only `text` checks for room: the rest rely on `reserve`. */
export class ByteBuffer {
  bytes = Buffer.allocUnsafe(1 << 16);
  length = 0;

  /** Makes room for so many more bytes. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + count));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    this.length += this.bytes.write(text, this.length);
  }

  byte(value: number): void {
    this.bytes[this.length++] = value;
  }

  /** A whole number, in ASCII. */
  decimal(value: number): void {
    if (value >= 1000) this.decimal((value / 1000) | 0);
    if (value >= 100) this.byte(0x30 + (((value / 100) | 0) % 10));
    if (value >= 10) this.byte(0x30 + (((value / 10) | 0) % 10));
    this.byte(0x30 + (value % 10));
  }

  /** A character, in UTF-8. */
  codePoint(code: number): void {
    if (code < 0x80) {
      this.byte(code);
      return;
    }
    const followers = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    this.byte(((0xff80 >> followers) & 0xff) | (code >> (6 * followers)));
    for (let shift = 6 * (followers - 1); shift >= 0; shift -= 6) this.byte(0x80 | ((code >> shift) & 0x3f));
  }

  /** Empties the buffer and gives what it held, which the next write overwrites. */
  take(): Uint8Array {
    const content = this.bytes.subarray(0, this.length);
    this.length = 0;
    return content;
  }
}
