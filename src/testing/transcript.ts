const KEPT_BYTES = 1 << 18;

/** The bytes that a program prints. Of a flood, the last quarter to half of a mebibyte is kept. */
export class Transcript {
  /** How many there have been in all. */
  count = 0;
  bytes: number[] = [];

  get text(): string {
    const bytes = Buffer.from(this.bytes);
    const asUtf8 = bytes.toString("utf8");
    const text = (asUtf8.includes("\ufffd") ? bytes.toString("latin1") : asUtf8).replace(/\r\n?/g, "\n");
    return this.bytes.length < this.count ? `[earlier output was dropped]\n${text}` : text;
  }

  clear(): void {
    this.bytes = [];
    this.count = 0;
  }

  add(byte: number): void {
    if (this.bytes.length === 2 * KEPT_BYTES) this.bytes = this.bytes.slice(KEPT_BYTES);
    this.bytes.push(byte & 0xff);
    this.count++;
  }
}
