/** Tags are UTF-8. Command lines, files and terminals may not be. */
import { readFileSync } from "node:fs";
import { decodeText } from "../../common/text.ts";
import { warn } from "../../host/report.ts";
import { MetadataError } from "./blocks.ts";

const REPLACEMENT = "\ufffd";

/** What to do with text that is not Unicode. */
export interface Conversion {
  /** `--no-utf8-convert`: it is refused instead of converted. */
  raw?: boolean;
  /** Hears that a character set had to be guessed. Left out, stderr does. */
  onWarning?(message: string): void;
}

/** The decoder of a legacy character set that the locale names. `C` and `POSIX` name none, and so pass UTF-8 through. */
function localDecoder(): TextDecoder | undefined {
  const { LC_ALL, LC_CTYPE, LANG } = process.env;
  const name = /\.([^@]+)/.exec(LC_ALL || LC_CTYPE || LANG || "")?.[1];
  if (name === undefined || /^utf-?8$/i.test(name)) return undefined;
  try {
    return new TextDecoder(name.replace(/^(euc|koi8)(?!-)/i, "$1-") as Bun.Encoding);
  } catch {
    return undefined;
  }
}

/** Decodes text that is to be stored, keeping its line endings. `source` names it in messages. */
export function decodeForStorage(
  bytes: Uint8Array,
  { source, raw, onWarning = warn }: Conversion & { source: string },
): string {
  const { encoding } = decodeText(bytes);
  let decoder = new TextDecoder(encoding as Bun.Encoding, { ignoreBOM: encoding === "utf-8" });
  if (encoding === "windows-1252") {
    if (raw) throw new MetadataError(`${source} is not valid UTF-8`);
    const local = localDecoder();
    if (local) decoder = local;
    else onWarning(`${source} is not UTF-8; reading it as Windows-1252`);
  }
  const text = decoder.decode(bytes);
  if (text.includes("\0")) throw new MetadataError(`${source} is not text: it contains a zero byte`);
  return text;
}

/** The process's arguments as bytes, where the system tells. */
function rawArguments(): Buffer[] {
  try {
    return readFileSync("/proc/self/cmdline", "latin1")
      .split("\0")
      .map((argument) => Buffer.from(argument, "latin1"));
  } catch {
    return [];
  }
}

/** Mends the end of a command-line argument, in which the runtime has replaced any bytes that were not UTF-8. */
export function decodeArgument(text: string, conversion: Conversion = {}): string {
  if (!text.includes(REPLACEMENT)) return text;
  const original = rawArguments().find((bytes) => bytes.toString().endsWith(text));
  if (!original) throw new MetadataError(`"${text}" is not valid UTF-8`);
  const start = Buffer.byteLength(original.toString().slice(0, -text.length));
  return decodeForStorage(original.subarray(start), { ...conversion, source: `"${text}"` });
}

/** Every character that a decoder gives for one or two bytes, and those bytes. */
function encodingTable(decoder: TextDecoder): Map<string, string> {
  const table = new Map<string, string>();
  const learn = (...bytes: number[]): boolean => {
    const character = decoder.decode(Uint8Array.from(bytes));
    const known = character.length === 1 && character !== REPLACEMENT;
    if (known && !table.has(character)) table.set(character, String.fromCharCode(...bytes));
    return known;
  };
  for (let lead = 0; lead < 256; lead++) {
    if (!learn(lead)) for (let trail = 0x40; trail < 256; trail++) learn(lead, trail);
  }
  return table;
}

/** A function from UTF-8 to the locale's character set, with `?` for what that lacks. Both are one character a byte. */
export function localEncoder({ raw }: Conversion): (utf8: string) => string {
  const decoder = raw ? undefined : localDecoder();
  if (!decoder) return (utf8) => utf8;
  const table = encodingTable(decoder);
  return (utf8) =>
    Buffer.from(utf8, "latin1")
      .toString()
      .replace(/./gsu, (character) => table.get(character) ?? "?");
}
