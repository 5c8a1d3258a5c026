/** The symbol table of a 32-bit ELF file. */
import { UserError } from "../../common/errors.ts";
import type { FileLabel, SymbolFile } from "./symbol-file.ts";

const MAGIC = "\x7fELF";
const Header = { CLASS: 4, BYTE_ORDER: 5, SECTIONS: 32, SECTION_SIZE: 46, SECTION_COUNT: 48 } as const;
const Section = { TYPE: 4, OFFSET: 16, SIZE: 20, LINK: 24 } as const;
const Entry = { NAME: 0, VALUE: 4, LENGTH: 8, INFO: 12, SECTION: 14, SIZE: 16 } as const;
const CLASS_32 = 1;
const LITTLE_ENDIAN = 1;
const SYMBOL_TABLE = 2;
/** The types up to this one are plain labels, data and functions. */
const FUNCTION = 2;
const UNDEFINED = 0;
const ABSOLUTE = 0xfff1;
const LONGEST_NAME = 256;

/** Whether a file has ELF's signature. */
export function isElf(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, MAGIC.length)) === MAGIC;
}

function readLabels(file: Buffer): FileLabel[] {
  const little = file[Header.BYTE_ORDER] === LITTLE_ENDIAN;
  const read = (at: number, size = 4): number => (little ? file.readUIntLE(at, size) : file.readUIntBE(at, size));
  const sections = Array.from(
    { length: read(Header.SECTION_COUNT, 2) },
    (_, i) => read(Header.SECTIONS) + i * read(Header.SECTION_SIZE, 2),
  );
  const table = sections.find((section) => read(section + Section.TYPE) === SYMBOL_TABLE);
  if (table === undefined) throw new UserError("it has been stripped of its symbols");
  const names = read((sections[read(table + Section.LINK)] ?? file.length) + Section.OFFSET);
  const start = read(table + Section.OFFSET);
  const labels: FileLabel[] = [];
  for (let at = start; at < start + read(table + Section.SIZE); at += Entry.SIZE) {
    const nameAt = names + read(at + Entry.NAME);
    const [name] = file.toString("utf8", nameAt, nameAt + LONGEST_NAME).split("\0", 1);
    const section = read(at + Entry.SECTION, 2);
    if (name === "" || section === UNDEFINED || (read(at + Entry.INFO, 1) & 0xf) > FUNCTION) continue;
    const inner = name.startsWith(".") ? "local" : undefined;
    const kind = section === ABSOLUTE ? "constant" : inner;
    labels.push({ name, kind, address: read(at + Entry.VALUE), size: read(at + Entry.LENGTH) || undefined });
  }
  // Global symbols come last in the table, and make the better names.
  return labels.reverse();
}

/** The labels of an ELF file. */
export function parseElf(bytes: Uint8Array): SymbolFile {
  if (bytes[Header.CLASS] !== CLASS_32) throw new UserError("it is not a 32-bit ELF file");
  try {
    return { labels: readLabels(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)), lines: [] };
  } catch (error) {
    throw error instanceof RangeError ? new UserError("the ELF file is damaged or cut short") : error;
  }
}
