/** metaflac's stdout. Text is handled as strings of one character a byte, so that stored bytes pass unaltered. */
import { fstatSync } from "node:fs";
import { printable } from "../../common/text.ts";
import { type Conversion, localEncoder } from "../../flac/metadata/charset.ts";
import { latin1 } from "../../flac/metadata/fields.ts";
import { writeOut } from "../../host/report.ts";

const FLUSH_SIZE = 1 << 16;
const LAST_ASCII = 0x7f;
/** The most bytes that one unit of a string takes. */
const LONGEST_UTF8 = 3;
/** Text that is the same in every locale. */
const PLAIN = /^[ -~\n]*$/;
/** A character of two, three or four bytes in UTF-8, or else a byte that belongs to none. */
const HIGH_BYTES =
  /[\xc2-\xdf][\x80-\xbf]|(?!\xe0[\x80-\x9f]|\xed[\xa0-\xbf])[\xe0-\xef][\x80-\xbf]{2}|(?!\xf0[\x80-\x8f])[\xf0-\xf7][\x80-\xbf]{3}|[\x80-\xff]/g;

/** What comes before the first zero byte, which is all that metaflac prints of a string. */
export function untilZero(bytes: string): string {
  return bytes.split("\0", 1)[0];
}

/** The UTF-8 of some text, one character a byte. */
export function utf8Bytes(text: string): string {
  return PLAIN.test(text) ? text : Buffer.from(text).toString("latin1");
}

/** Collects output into few writes. A terminal gets no control characters. */
export class Output {
  private pending = Buffer.allocUnsafe(FLUSH_SIZE);
  private length = 0;
  private encode?: (utf8: string) => string;

  constructor(private readonly conversion: Conversion) {}

  /** A tag or vendor string in the locale's character set. */
  local(utf8: Uint8Array | string): string {
    const bytes = typeof utf8 === "string" ? utf8 : latin1(utf8);
    if (PLAIN.test(bytes)) return bytes;
    this.encode ??= localEncoder(this.conversion);
    return this.encode(bytes);
  }

  /** The same for display: unless it is to be raw, it ends at a zero byte and has `#` for each byte that is not UTF-8. */
  shown(utf8: Uint8Array | string): string {
    const bytes = typeof utf8 === "string" ? utf8 : latin1(utf8);
    if (this.conversion.raw || PLAIN.test(bytes)) return bytes;
    return this.local(untilZero(bytes).replace(HIGH_BYTES, (found) => (found.length > 1 ? found : "#")));
  }

  write(bytes: string): void {
    this.reserve(bytes.length);
    if (bytes.length === 1) this.pending[this.length++] = bytes.charCodeAt(0);
    else this.length += this.pending.write(bytes, this.length, "latin1");
  }

  /** Writes the UTF-8 of some text. */
  writeText(text: string): void {
    this.reserve(text.length * LONGEST_UTF8);
    this.length += this.pending.write(text, this.length);
  }

  /** Writes a stretch of bytes if it is ASCII without a zero, and so is shown as it is stored. Says whether it was. */
  writeIfAscii(bytes: Uint8Array, start: number, end: number): boolean {
    this.reserve(end - start);
    const { pending } = this;
    let { length } = this;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte === 0 || byte > LAST_ASCII) return false;
      pending[length++] = byte;
    }
    this.length = length;
    return true;
  }

  flush(): void {
    if (this.length === 0) return;
    const bytes = this.pending.subarray(0, this.length);
    this.length = 0;
    if (!fstatSync(1).isCharacterDevice()) writeOut(bytes);
    else if (Buffer.from(bytes.toString()).equals(bytes)) writeOut(printable(bytes.toString()));
    else writeOut(Buffer.from(printable(latin1(bytes)), "latin1"));
  }

  private reserve(count: number): void {
    if (this.length + count <= this.pending.length) return;
    this.flush();
    if (count > this.pending.length) this.pending = Buffer.allocUnsafe(count);
  }
}
