/** metaflac's stdout. Text is handled as strings of one character a byte, so that stored bytes pass unaltered. */
import { isUtf8 } from "node:buffer";
import { fstatSync } from "node:fs";
import { printable } from "../../common/text.ts";
import { type Conversion, localEncoder } from "../../flac/metadata/charset.ts";
import { latin1 } from "../../flac/metadata/fields.ts";
import { writeOut } from "../../host/report.ts";

const FLUSH_SIZE = 1 << 16;

/** The UTF-8 of some text, one character a byte. */
export function utf8Bytes(text: string): string {
  return Buffer.byteLength(text) === text.length ? text : Buffer.from(text).toString("latin1");
}

/** Collects output into few writes. A pipe or file gets the exact bytes; a terminal gets no control characters. */
export class Output {
  private pending = "";
  private readonly encode: (utf8: string) => string;

  constructor(conversion: Conversion) {
    this.encode = localEncoder(conversion);
  }

  /** A tag or vendor string in the locale's character set. */
  local(utf8: Uint8Array | string): string {
    return this.encode(typeof utf8 === "string" ? utf8 : latin1(utf8));
  }

  write(bytes: string): void {
    this.pending += bytes;
    if (this.pending.length >= FLUSH_SIZE) this.flush();
  }

  flush(): void {
    const bytes = Buffer.from(this.pending, "latin1");
    this.pending = "";
    if (bytes.length === 0) return;
    if (!fstatSync(1).isCharacterDevice()) writeOut(bytes);
    else if (isUtf8(bytes)) writeOut(printable(bytes.toString()));
    else writeOut(Buffer.from(printable(latin1(bytes)), "latin1"));
  }
}
