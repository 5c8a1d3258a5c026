/** Cartridge files: the layouts that copiers left behind, and the header at $100. */
import { UserError } from "../../src/common/errors.ts";
import { hex } from "../../src/common/text.ts";
import type { MediaFile } from "../../src/emu/media.ts";

/** The 64 banks that the SSF2 mapper can reach. */
const LARGEST_ROM = 32 << 20;
const COPIER_HEADER = 512;
const SMD_BLOCK = 0x4000;
/** The vectors and the header. */
const HEAD_SIZE = 0x200;
const LARGEST_SAVE = 0x10000;
const Header = {
  SYSTEM: 0x100,
  TITLE: 0x150,
  SERIAL: 0x180,
  CHECKSUM: 0x18e,
  ROM_END: 0x1a4,
  SAVE: 0x1b0,
  REGIONS: 0x1f0,
};
/** The two bytes after `RA`. */
const SaveFlags = { BATTERY: 0x4000, ONE_LANE: 0x1000, ODD_LANE: 0x0800, EEPROM: 0x0040 } as const;

/** Where each byte of the ROM is in a file's body. */
const LAYOUTS = {
  plain: (at: number) => at,
  "byte-swapped": (at: number) => at ^ 1,
  /** Super Magic Drive: each block has its odd bytes, then its even ones. */
  interleaved: (at: number) => (at & -SMD_BLOCK) + (at & 1 ? 0 : SMD_BLOCK / 2) + ((at & (SMD_BLOCK - 1)) >> 1),
  /** Multi Game Doctor: the whole file is one such block. */
  "interleaved as a whole": (at: number, size: number) => (at & 1 ? 0 : size >> 1) + (at >> 1),
} as const;

/** A market, as the header spells it. */
export type Region = "U" | "E" | "J";

/** How a file holds its ROM. */
export interface Layout {
  name: keyof typeof LAYOUTS;
  /** Bytes before the ROM. */
  skip: number;
  /** What told: `SEGA` in the header, only a plausible reset vector, or nothing. */
  evidence: "header" | "vectors" | "none";
}

/** RAM on the cartridge. */
export interface SaveRam {
  /** Even. */
  start: number;
  size: number;
  /** The bytes of each word that exist. */
  lanes: number;
  battery: boolean;
}

/** A cartridge. */
export interface CartridgeImage {
  layout: Layout;
  rom: Buffer;
  saveRam: SaveRam | undefined;
  /** Whether it has the bank registers of Super Street Fighter II. */
  banked: boolean;
}

function extract(bytes: Uint8Array, { name, skip }: Omit<Layout, "evidence">, length: number): Buffer {
  const body = bytes.subarray(skip);
  const rom = Buffer.alloc(length, 0xff);
  if (name === "plain") rom.set(body.subarray(0, length));
  else for (let at = 0; at < length; at++) rom[at] = body[LAYOUTS[name](at, body.length)] ?? 0xff;
  return rom;
}

function textAt(rom: Buffer, [start, length]: [number, number]): string {
  const text = rom.toString("latin1", start, start + length);
  return text.replace(/[^!-~]+/g, " ").trim();
}

/** Works out a file's layout from its content. */
export function layoutOf(bytes: Uint8Array): Layout {
  const names = Object.keys(LAYOUTS) as Layout["name"][];
  const skips = bytes.length % SMD_BLOCK === COPIER_HEADER ? [COPIER_HEADER, 0] : [0, COPIER_HEADER];
  const choices = skips.flatMap((skip) =>
    names.map((name) => ({ name, skip, head: extract(bytes, { name, skip }, HEAD_SIZE) })),
  );
  const named = choices.find(({ head }) => head.subarray(Header.SYSTEM, Header.SYSTEM + 5).includes("SEGA"));
  const started = choices.find(({ head, skip }) => {
    const [stack, start] = [head.readUInt32BE(0) & 0xffffff, head.readUInt32BE(4)];
    const isStackInRam = stack % 2 === 0 && (stack === 0 || stack >= 0xe00000);
    return skip === skips[0] && isStackInRam && start % 2 === 0 && start >= 8 && start < bytes.length - skip;
  });
  const { name, skip } = named ?? started ?? { name: "plain", skip: 0 };
  return { name, skip, evidence: named ? "header" : started ? "vectors" : "none" };
}

/** The markets that a file's header names: in words, in letters, or in the bits of one digit. */
export function regionsOf(bytes: Uint8Array, layout: Layout): Region[] {
  const text = textAt(extract(bytes, layout, HEAD_SIZE), [Header.REGIONS, 3])
    .toUpperCase()
    .replace("EUR", "E");
  const bits = /^[\dA-DF]$/.test(text) ? Number.parseInt(text, 16) : 0;
  const masks = { U: 4, E: 8, J: 1 };
  return (["U", "E", "J"] as const).filter((region) => text.includes(region) || bits & masks[region]);
}

function saveRamOf(rom: Buffer, warn: (message: string) => void): SaveRam | undefined {
  if (textAt(rom, [Header.SAVE, 2]) !== "RA") return undefined;
  const flags = rom.readUInt16BE(Header.SAVE + 2);
  const [first, last] = [4, 8].map((offset) => rom.readUInt32BE(Header.SAVE + offset) & 0xffffff);
  const start = first & ~1;
  if (flags & SaveFlags.EEPROM) warn("the cartridge saves to a serial EEPROM, which is not emulated");
  else if (last < first || start < 0x200000 || last > 0x3fffff)
    warn("the header's save RAM is at an impossible address");
  else {
    const lanes = flags & SaveFlags.ONE_LANE ? (flags & SaveFlags.ODD_LANE ? 0x00ff : 0xff00) : 0xffff;
    return {
      start,
      size: Math.min(LARGEST_SAVE, (last | 1) + 1 - start),
      lanes,
      battery: (flags & SaveFlags.BATTERY) !== 0,
    };
  }
  return undefined;
}

/** Sega's checksum adds the words after the header. */
function checksumOf(rom: Buffer): number {
  let sum = 0;
  for (let at = HEAD_SIZE; at < rom.length; at += 2) sum = (sum + (rom[at] << 8) + rom[at + 1]) & 0xffff;
  return sum;
}

/** SGDK's checksum instead makes the exclusive or of all words 0. */
function hasEvenParity(rom: Buffer): boolean {
  let parity = 0;
  for (let at = 0; at < rom.length; at += 2) parity ^= (rom[at] << 8) | rom[at + 1];
  return parity === 0;
}

function checkHeader(rom: Buffer, warn: (message: string) => void): void {
  const declared = rom.readUInt32BE(Header.ROM_END) + 1;
  if (declared !== rom.length) warn(`the header gives the size as ${declared} bytes; using the file's ${rom.length}`);
  const [given, actual] = [rom.readUInt16BE(Header.CHECKSUM), checksumOf(rom)];
  if (given !== actual && !hasEvenParity(rom))
    warn(`the header's checksum is ${hex(given, 4)}, and the ROM's ${hex(actual, 4)}`);
}

/** Fills in a ROM's size and checksum, and returns it. */
export function completeHeader(rom: Buffer): Buffer {
  rom.writeUInt32BE(rom.length - 1, Header.ROM_END);
  rom.writeUInt16BE(checksumOf(rom), Header.CHECKSUM);
  return rom;
}

/** Reads a cartridge file of any layout. Its size is the file's, whatever the header says. */
export function readImage({ name, bytes }: MediaFile, warn: (message: string) => void): CartridgeImage {
  if (bytes.length < 8) throw new UserError(`${name} has ${bytes.length} bytes, too few for a Mega Drive cartridge`);
  if (bytes.length > LARGEST_ROM + COPIER_HEADER) {
    throw new UserError(`${name} has ${bytes.length} bytes, and a Mega Drive cartridge at most ${LARGEST_ROM}`);
  }
  const layout = layoutOf(bytes);
  const size = bytes.length - layout.skip;
  const rom = extract(bytes, layout, Math.max(HEAD_SIZE, size + (size & 1)));
  const warnOfFile = (message: string): void => warn(`${name}: ${message}`);
  if (layout.evidence === "header") checkHeader(rom, warnOfFile);
  else warnOfFile("there is no Mega Drive header");
  const banked = size > 4 << 20 || textAt(rom, [Header.SYSTEM, 16]).startsWith("SEGA SSF");
  return { layout, rom, banked, saveRam: saveRamOf(rom, warnOfFile) };
}

/** What `vblank info` shows. */
export function inspectImage(
  file: MediaFile,
  warn: (message: string) => void,
): Record<string, string | number | boolean> {
  const { layout, rom, banked, saveRam } = readImage(file, warn);
  const header = layout.evidence === "header" && {
    title: textAt(rom, [Header.TITLE, 48]),
    serial: textAt(rom, [Header.SERIAL, 14]),
    regions: regionsOf(file.bytes, layout).join(""),
  };
  return {
    ...header,
    layout: layout.skip ? `${layout.name}, after a copier's header` : layout.name,
    romSize: rom.length,
    mapper: banked ? "SSF2" : "none",
    ramSize: saveRam ? saveRam.size >> (saveRam.lanes === 0xffff ? 0 : 1) : 0,
    battery: saveRam?.battery ?? false,
  };
}
