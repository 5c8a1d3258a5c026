import { closeSync, constants, existsSync, fstatSync, openSync, readSync, writeSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { UserError } from "../../common/errors.ts";
import { causeOf } from "../../host/file-errors.ts";
import { expandPaths } from "../../host/options.ts";
import { makeFoldersFor } from "../../host/safe-file.ts";
import { defineClass, defineLibrary } from "../engine/binding.ts";
import { oneOf } from "./common.ts";

const [READ, WRITE, CREATE, CREATE_FOLDERS] = [1, 2, 4, 8];
const LETTERS: Readonly<Record<string, number | undefined>> = { r: READ, w: WRITE, c: CREATE | CREATE_FOLDERS };

class SearchedFile {
  name = "";
  path = "";
  position = 0;
  private opened: number | undefined;
  /** The paths that `openNext` has yet to try. */
  private untried: string[] = [];

  constructor(
    private readonly folders: readonly string[],
    private readonly flags: number,
  ) {}

  get descriptor(): number {
    if (this.opened === undefined) throw new UserError("the file is not open");
    return this.opened;
  }

  get size(): number {
    return this.opened === undefined ? 0 : fstatSync(this.opened).size;
  }

  open(name: string): string | undefined {
    this.name = name;
    this.untried = isAbsolute(name) ? [name] : this.folders.map((folder) => join(folder, name));
    return this.openNext();
  }

  openNext(): string | undefined {
    const { flags, untried } = this;
    const access = flags & WRITE ? (flags & READ ? constants.O_RDWR : constants.O_WRONLY) : constants.O_RDONLY;
    const creates = (flags & WRITE && flags & CREATE) !== 0;
    let failure = "no such file or directory";
    this.close();
    for (let path = untried.shift(); path !== undefined; path = untried.shift()) {
      this.path = path;
      if (!creates && !existsSync(path)) continue;
      try {
        if (creates && flags & CREATE_FOLDERS) makeFoldersFor(path);
        this.opened = openSync(path, access | (creates ? constants.O_CREAT | constants.O_TRUNC : 0));
        return undefined;
      } catch (error) {
        failure = causeOf(error);
      }
    }
    return failure[0].toUpperCase() + failure.slice(1);
  }

  close(): void {
    if (this.opened !== undefined) closeSync(this.opened);
    this.opened = undefined;
    this.position = 0;
  }
}

function read(file: SearchedFile, most: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(0, Math.min(most, file.size - file.position)));
  const length = readSync(file.descriptor, bytes, 0, bytes.length, file.position);
  file.position += length;
  return bytes.subarray(0, length);
}

function write(file: SearchedFile, bytes: Uint8Array): number {
  const length = writeSync(file.descriptor, bytes, 0, bytes.length, file.position);
  file.position += length;
  return length;
}

function seek(file: SearchedFile, whence = "cur", offset = 0): number | undefined {
  const position = { set: 0, cur: file.position, end: file.size }[oneOf(whence, ["set", "cur", "end"])] + offset;
  if (position < 0) return undefined;
  file.position = position;
  return position;
}

function create(first: unknown, second: unknown): SearchedFile {
  const [searchPath, mode] = second === undefined ? ["", first] : [String(first), second];
  const flags =
    typeof mode === "number" ? mode : [...String(mode)].reduce((all, letter) => all | (LETTERS[letter] ?? 0), 0);
  return new SearchedFile(expandPaths(searchPath).split(";"), flags);
}

/** `emu.file`, which older scripts use to look for a file along a search path. */
export const FILES = [
  defineLibrary(
    { name: "emu", summary: "" },
    {
      "file(searchpath: string|integer, flags?: string|integer): emu_file -- Flags: `r` or 1, `w` or 2, `c` or 4.": (
        _,
        first: unknown,
        second: unknown,
      ) => create(first, second),
    },
  ),
  defineClass<SearchedFile>(
    { name: "emu_file", summary: "A file on a search path. It does not look inside archives." },
    {
      "open(name: string): string? -- Gives the reason if it fails.": (file, name: string) => file.open(name),
      "open_next(): string? -- Goes on to the next folder that has the file.": (file) => file.openNext(),
      "read(length: integer): bytes": read,
      "write(data: bytes): integer": write,
      "puts(text: bytes): integer": write,
      "seek(whence?: string, offset?: integer): integer?": seek,
      "size(): integer": ({ size }) => size,
      "filename(): string": ({ name }) => name,
      "fullpath(): string": ({ path }) => path,
      "close()": (file) => file.close(),
      "__gc()": (file) => file.close(),
    },
  ),
];
