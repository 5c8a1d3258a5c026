/** Text as people save it, and text that is safe to show. */

/** The encodings that `decodeText` tells apart. */
export type TextEncoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

function unicodeForm(bytes: Uint8Array): TextEncoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, UTF-16 gives itself away by the zero halves of its ASCII characters.
  const pairs = Math.min(bytes.length, 512) >> 1;
  const zeros = [0, 0];
  for (let i = 0; i < pairs * 2; i++) if (bytes[i] === 0) zeros[i & 1]++;
  if (zeros[1] * 2 > pairs && zeros[0] * 8 <= zeros[1]) return "utf-16le";
  if (zeros[0] * 2 > pairs && zeros[1] * 8 <= zeros[0]) return "utf-16be";
  return "utf-8";
}

/**
 * Decodes a text file, dropping its byte-order mark and turning every line ending into `\n`.
 * Bytes that are not Unicode are read as Windows-1252. That is a guess: a caller that stores the text should say so.
 */
export function decodeText(bytes: Uint8Array): { text: string; encoding: TextEncoding } {
  let encoding = unicodeForm(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(bytes);
  } catch {
    encoding = "windows-1252";
    text = new TextDecoder(encoding).decode(bytes);
  }
  return { text: text.replace(/\r\n?/g, "\n"), encoding };
}

/** Spells out control characters other than tab and newline, so that foreign text cannot command a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, (control) => `\\x${hex(control.charCodeAt(0), 2)}`);
}

/** Upper-case hexadecimal, padded with zeros. */
export function hex(value: number | bigint, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}
