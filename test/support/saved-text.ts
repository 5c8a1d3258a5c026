// One text in the ways that editors save it.

const crlf = (text: string) => text.replaceAll("\n", "\r\n");

export const WAYS_OF_SAVING: [string, (text: string) => Uint8Array][] = [
  ["a BOM", (text) => Buffer.from(`\ufeff${text}`)],
  ["CRLF and blank lines", (text) => Buffer.from(crlf(`\n${text.replaceAll("\n", "\n\n")}`))],
  ["UTF-16", (text) => Buffer.from(`\ufeff${crlf(text)}`, "utf16le")],
  ["a legacy code page and no last newline", (text) => Buffer.from(text.trimEnd(), "latin1")],
];
