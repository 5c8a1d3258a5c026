// One text in the ways that editors save it.
import { join } from "node:path";
import { writeFileSafely } from "../../src/host/safe-file.ts";
import { scratch } from "./executable.ts";

const crlf = (text: string) => text.replaceAll("\n", "\r\n");

export const WAYS_OF_SAVING: [string, (text: string) => Uint8Array][] = [
  ["a BOM", (text) => Buffer.from(`\ufeff${text}`)],
  ["CRLF and blank lines", (text) => Buffer.from(crlf(`\n${text.replaceAll("\n", "\n\n")}`))],
  ["UTF-16", (text) => Buffer.from(`\ufeff${crlf(text)}`, "utf16le")],
  ["a legacy code page and no last newline", (text) => Buffer.from(text.trimEnd(), "latin1")],
];

/** A new folder that holds the given files. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) writeFileSafely(join(folder, name), content);
  return folder;
}
