/** Finding and reading symbol files, and the source files that they name. */
import { statSync } from "node:fs";
import { dirname, extname, join, normalize, resolve } from "node:path";
import { explaining, UserError } from "../../common/errors.ts";
import { decodeText } from "../../common/text.ts";
import type { Machine } from "../../emu/machine.ts";
import type { MediaFile } from "../../emu/media.ts";
import { readBytes } from "../../host/read-file.ts";
import { stemOf } from "../../host/session/file-names.ts";
import { faultOf } from "../fault.ts";
import { isCa65, parseCa65 } from "./ca65.ts";
import { isElf, parseElf } from "./elf.ts";
import type { SourceLine } from "./labels.ts";
import { parseList } from "./lists.ts";
import type { SymbolFile } from "./symbol-file.ts";

/** The richest formats first. */
const EXTENSIONS = [".dbg", ".elf", ".out", ".noi", ".sym", ".lbl", ".labels", ".vice", ".vs"];
const LARGEST_FILE = 32 << 20;
const MOST_LABELS = 500_000;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Reads the bytes of a symbol file in any format, which its content tells. */
export function parseSymbolFile(bytes: Uint8Array): SymbolFile {
  const text = isElf(bytes) ? undefined : decodeText(bytes).text;
  const file = text === undefined ? parseElf(bytes) : isCa65(text) ? parseCa65(text) : parseList(text);
  if (file.labels.length + file.lines.length === 0) throw new UserError("it has no symbols in a known format");
  if (file.labels.length > MOST_LABELS) throw new UserError(`it has more than ${MOST_LABELS} symbols`);
  return file;
}

/** Reads a symbol file. The source files that it names are taken to be relative to it, or else to this folder. */
export function readSymbolFile(path: string): SymbolFile {
  const bytes = readBytes(path, LARGEST_FILE);
  const { labels, lines } = explaining(`cannot load ${path}`, () => parseSymbolFile(bytes));
  const places = new Map<string, string>();
  for (const { file } of lines) {
    if (!places.has(file)) places.set(file, isFile(resolve(dirname(path), file)) ? resolve(dirname(path), file) : file);
  }
  return { labels, lines: lines.map((line) => ({ ...line, file: places.get(line.file) ?? line.file })) };
}

/** The files beside a ROM that may hold its symbols: `game.dbg`, `game.nes.dbg`. */
function candidatesBeside(media: MediaFile): string[] {
  const { path } = media;
  if (!path || path === "-") return [];
  const stems = [path.slice(0, path.length - extname(path).length), path, join(dirname(path), stemOf(media))];
  const paths = EXTENSIONS.flatMap((extension) => stems.map((stem) => stem + extension));
  return [...new Set(paths.map((candidate) => normalize(candidate)))].filter(
    (candidate) => candidate !== normalize(path) && isFile(candidate),
  );
}

/** The symbol files beside a machine's media, by path. */
export function symbolFilesBeside({ system, media, warn }: Machine): Map<string, SymbolFile> {
  const files = new Map<string, SymbolFile>();
  const paths = system.slots.flatMap(({ name }) => (media[name] ? candidatesBeside(media[name]) : []));
  const faults = paths.map((path) => faultOf(() => files.set(path, readSymbolFile(path))));
  // A build may leave other files with these endings, which matters only if none of them was of use.
  for (const fault of faults) if (fault && files.size === 0) warn(fault);
  return files;
}

/** The text of source lines. Each file is read once. */
export class SourceTexts {
  private readonly files = new Map<string, string[]>();

  /** Nothing if the file is not at hand. */
  textOf({ file, line }: SourceLine): string {
    if (!this.files.has(file)) this.files.set(file, this.read(file));
    return this.files.get(file)?.[line - 1]?.replace(/\s+/g, " ").trim() ?? "";
  }

  private read(file: string): string[] {
    try {
      return isFile(file) ? decodeText(readBytes(file, LARGEST_FILE)).text.split("\n") : [];
    } catch {
      return [];
    }
  }
}
