/** The .sna and .z80 snapshot formats. */
import { UserError } from "../../src/common/errors.ts";
import type { MediaFile } from "../../src/emu/media.ts";
import { PAGE_SIZE, PAGES_48K } from "./pages.ts";

const SNA_HEADER = 27;
const SNA_48K = SNA_HEADER + 3 * PAGE_SIZE;
/** A 128K file is a page longer when the page at C000 is also at 4000 or 8000. */
const SNA_SIZES = [SNA_48K, SNA_48K + 4 + 5 * PAGE_SIZE, SNA_48K + 4 + 6 * PAGE_SIZE];

const Z80_HEADER = 30;
const VERSION_2_EXTRA = 23;
const VERSION_3_EXTRAS = [54, 55];
const COMPRESSED = 0x20;
/** An end mark, and whatever a file transfer added. */
const MOST_PADDING = 1024;
const RUN_MARK = 0xed;
const UNCOMPRESSED_PAGE = 0xffff;
/** The .z80 format's numbers for a 48K's pages. */
const Z80_PAGES_48K = [8, 4, 5];

type RegisterName =
  `${"af" | "bc" | "de" | "hl"}${"" | "2"}` | ("ix" | "iy" | "sp" | "pc" | "i" | "r" | "im" | "iff1" | "iff2");

/** A stopped Spectrum. */
export interface Snapshot {
  format: string;
  registers: Record<RegisterName, number>;
  border: number;
  /** By the 128K's page numbers. */
  pages: Map<number, Uint8Array>;
  /** Port 7FFD, for a 128K. */
  paging?: number;
  sound?: { selected: number; registers: Uint8Array };
}

function splitPages(ram: Uint8Array, numbers: readonly number[]): [number, Uint8Array][] {
  return numbers.map((number, index) => [number, ram.subarray(index * PAGE_SIZE, (index + 1) * PAGE_SIZE)]);
}

function wordsAt<Name extends string>(bytes: Uint8Array, places: Record<Name, number>): Record<Name, number> {
  const entries = Object.entries<number>(places).map(([name, at]) => [name, bytes[at] | (bytes[at + 1] << 8)]);
  return Object.fromEntries(entries);
}

function parseSna(bytes: Uint8Array): Snapshot {
  if (!SNA_SIZES.includes(bytes.length)) {
    throw new UserError(`it has ${bytes.length} bytes, and a .sna file has ${SNA_SIZES.join(" or ")}`);
  }
  const words = wordsAt(bytes, {
    hl2: 1,
    de2: 3,
    bc2: 5,
    af2: 7,
    hl: 9,
    de: 11,
    bc: 13,
    iy: 15,
    ix: 17,
    af: 21,
    sp: 23,
  });
  const iff = (bytes[19] >> 2) & 1;
  const registers = {
    ...words,
    i: bytes[0],
    r: bytes[20],
    im: Math.min(bytes[25] & 3, 2),
    iff1: iff,
    iff2: iff,
    pc: 0,
  };
  const snapshot = { format: "SNA", registers, border: bytes[26] & 7 };
  const ram = bytes.subarray(SNA_HEADER, SNA_48K);
  if (bytes.length === SNA_48K) {
    // The file was made by an NMI, so PC is on the stack.
    const stacked = (offset: number): number => ram[((words.sp + offset) & 0xffff) - PAGE_SIZE] ?? 0;
    registers.pc = stacked(0) | (stacked(1) << 8);
    registers.sp = (words.sp + 2) & 0xffff;
    return { ...snapshot, pages: new Map(splitPages(ram, PAGES_48K)) };
  }
  registers.pc = wordsAt(bytes, { pc: SNA_48K }).pc;
  const paging = bytes[SNA_48K + 2];
  const mapped = [5, 2, paging & 7];
  const others = [0, 1, 2, 3, 4, 5, 6, 7].filter((page) => !mapped.includes(page));
  const pages = new Map([...splitPages(ram, mapped), ...splitPages(bytes.subarray(SNA_48K + 4), others)]);
  return { ...snapshot, paging, pages };
}

/** `ED ED count byte` is a run. */
function expand(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let length = 0;
  for (let at = 0; at < packed.length && length < size; ) {
    if (packed[at] === RUN_MARK && packed[at + 1] === RUN_MARK && at + 3 < packed.length) {
      bytes.fill(packed[at + 3], length, length + packed[at + 2]);
      length += packed[at + 2];
      at += 4;
    } else bytes[length++] = packed[at++];
  }
  return bytes.subarray(0, length);
}

function z80Pages(bytes: Uint8Array, is128: boolean): Map<number, Uint8Array> {
  const pages = new Map<number, Uint8Array>();
  for (let at = 0; at + 3 <= bytes.length; ) {
    const { length } = wordsAt(bytes, { length: at });
    const end = at + 3 + (length === UNCOMPRESSED_PAGE ? PAGE_SIZE : length);
    const number = is128 ? bytes[at + 2] - 3 : PAGES_48K[Z80_PAGES_48K.indexOf(bytes[at + 2])];
    const data = bytes.subarray(at + 3, end);
    if (number >= 0 && number < 8) pages.set(number, length === UNCOMPRESSED_PAGE ? data : expand(data, PAGE_SIZE));
    at = end;
  }
  return pages;
}

function parseZ80(bytes: Uint8Array): Snapshot {
  if (bytes.length < Z80_HEADER + 2) throw new UserError("it is too short to be a .z80 file");
  const flags = bytes[12] === 0xff ? 1 : bytes[12];
  const registers = {
    ...wordsAt(bytes, { bc: 2, hl: 4, pc: 6, sp: 8, de: 13, bc2: 15, de2: 17, hl2: 19, iy: 23, ix: 25 }),
    ...{ af: (bytes[0] << 8) | bytes[1], af2: (bytes[21] << 8) | bytes[22] },
    ...{ i: bytes[10], r: (bytes[11] & 0x7f) | ((flags & 1) << 7) },
    ...{ iff1: bytes[27] ? 1 : 0, iff2: bytes[28] ? 1 : 0, im: Math.min(bytes[29] & 3, 2) },
  };
  const common = { registers, border: (flags >> 1) & 7 };
  if (registers.pc !== 0) {
    const body = bytes.subarray(Z80_HEADER);
    const ram = flags & COMPRESSED ? expand(body, 4 * PAGE_SIZE) : body;
    if (ram.length > 3 * PAGE_SIZE + MOST_PADDING) throw new UserError("it holds more than the RAM of a 48K");
    return { ...common, format: "Z80 version 1", pages: new Map(splitPages(ram, PAGES_48K)) };
  }
  const { extra, pc } = wordsAt(bytes, { extra: 30, pc: 32 });
  const version = extra === VERSION_2_EXTRA ? 2 : VERSION_3_EXTRAS.includes(extra) ? 3 : undefined;
  if (!version) throw new UserError("its header is not that of any version of the .z80 format");
  registers.pc = pc;
  // The 48K's variants come first among the models, and version 3 has one more of them.
  const is128 = bytes[34] > version;
  const pages = z80Pages(bytes.subarray(Z80_HEADER + 2 + extra), is128);
  const only128 = { paging: bytes[35], sound: { selected: bytes[38], registers: bytes.subarray(39, 55) } };
  return { ...common, format: `Z80 version ${version}`, pages, ...(is128 ? only128 : {}) };
}

/** Reads either format. A .sna file has no signature, but only three sizes. */
export function parseSnapshot({ name, bytes }: MediaFile): Snapshot {
  const isSna = /\.sna$/i.test(name) || (!/\.z80$/i.test(name) && SNA_SIZES.includes(bytes.length));
  const snapshot = isSna ? parseSna(bytes) : parseZ80(bytes);
  const needed = snapshot.paging === undefined ? PAGES_48K : [0, 1, 2, 3, 4, 5, 6, 7];
  const lacking = needed.find((page) => snapshot.pages.get(page)?.length !== PAGE_SIZE);
  if (lacking !== undefined)
    throw new UserError(`it is cut short or damaged: page ${lacking} of its RAM is incomplete`);
  return snapshot;
}
