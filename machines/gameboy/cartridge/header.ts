/** What a Game Boy cartridge says of itself at $0100 to $014F, and what is made of a file that disagrees with it. */

import { UserError } from "../../../src/common/errors.ts";
import { crc32 } from "../../../src/common/runtime.ts";
import { hex } from "../../../src/common/text.ts";
import type { MediaFile } from "../../../src/emu/media.ts";

/** Where the header's fields are. */
export const LOGO = 0x104;
export const TITLE = 0x134;
export const COLOR_FLAG = 0x143;
export const HEADER_CHECKSUM = 0x14d;
const NEW_LICENSEE = 0x144;
const TYPE = 0x147;
const ROM_SIZE = 0x148;
const RAM_SIZE = 0x149;
const OLD_LICENSEE = 0x14b;
const HEADER_END = 0x150;

/** The logo is Nintendo's, so only its checksum is here. */
const LOGO_CRC = 0x46195417;
const KIB = 1024;
const SMALLEST_ROM = 32 * KIB;
const LARGEST_ROM = 8192 * KIB;
const RAM_SIZES = [0, 2 * KIB, 8 * KIB, 32 * KIB, 128 * KIB, 64 * KIB];
const MBC2_RAM = 512;
/** A multicart is four games of this size, of which the second starts with a header of its own. */
const MULTICART_GAME = 256 * KIB;

/** MBC1M is the MBC1 as a multicart wires it. */
export type MapperKind = "none" | "MBC1" | "MBC1M" | "MBC2" | "MBC3" | "MBC5" | "HuC1";

/** The type byte's meanings, for the mappers that are emulated. */
const TYPES: Record<number, readonly [MapperKind, ...("ram" | "battery" | "clock" | "rumble")[]]> = {
  0: ["none"],
  1: ["MBC1"],
  2: ["MBC1", "ram"],
  3: ["MBC1", "ram", "battery"],
  5: ["MBC2"],
  6: ["MBC2", "battery"],
  8: ["none", "ram"],
  9: ["none", "ram", "battery"],
  15: ["MBC3", "clock", "battery"],
  16: ["MBC3", "clock", "ram", "battery"],
  17: ["MBC3"],
  18: ["MBC3", "ram"],
  19: ["MBC3", "ram", "battery"],
  25: ["MBC5"],
  26: ["MBC5", "ram"],
  27: ["MBC5", "ram", "battery"],
  28: ["MBC5", "rumble"],
  29: ["MBC5", "rumble", "ram"],
  30: ["MBC5", "rumble", "ram", "battery"],
  255: ["HuC1", "ram", "battery"],
};

/** A cartridge, as far as its file describes it. */
export interface CartridgeImage {
  /** The file, padded to a power of two. */
  rom: Uint8Array;
  mapper: MapperKind;
  ramSize: number;
  hasBattery: boolean;
  hasClock: boolean;
  hasRumble: boolean;
}

/** What the header's checksum should be. */
export function headerChecksum(bytes: Uint8Array): number {
  return bytes.subarray(TITLE, HEADER_CHECKSUM).reduce((sum, byte) => sum - byte - 1, 0) & 0xff;
}

function hasLogo(bytes: Uint8Array): boolean {
  return crc32(bytes.subarray(LOGO, TITLE)) === LOGO_CRC;
}

/** Whether a file has the logo, or failing that a header that makes sense and adds up. */
export function hasHeader(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_END) return false;
  const isPlausible = bytes[TYPE] in TYPES && SMALLEST_ROM * 2 ** bytes[ROM_SIZE] === bytes.length;
  return hasLogo(bytes) || (isPlausible && bytes[HEADER_CHECKSUM] === headerChecksum(bytes));
}

/** Whether a program asks for the Game Boy Color's features. */
export function wantsColor(bytes: Uint8Array): boolean {
  return (bytes[COLOR_FLAG] & 0x80) !== 0;
}

/** The colour boot ROM treats such cartridges specially. */
export function isByNintendo(bytes: Uint8Array): boolean {
  const code = bytes[OLD_LICENSEE];
  return code === 1 || (code === 0x33 && String.fromCharCode(bytes[NEW_LICENSEE], bytes[NEW_LICENSEE + 1]) === "01");
}

function padRom({ name, bytes }: MediaFile, warn: (message: string) => void): Uint8Array {
  if (bytes.length < HEADER_END) {
    throw new UserError(
      `${name} is too short for a Game Boy cartridge: ${bytes.length} bytes, and the header ends at ${HEADER_END}`,
    );
  }
  if (bytes.length > LARGEST_ROM) {
    throw new UserError(`${name} is too large for a Game Boy cartridge: ${bytes.length} bytes, and the limit is 8 MiB`);
  }
  if (SMALLEST_ROM * 2 ** bytes[ROM_SIZE] !== bytes.length) {
    const claim = bytes[ROM_SIZE] <= 8 ? `says ${SMALLEST_ROM << bytes[ROM_SIZE]}` : "gives no size";
    warn(`${name} has ${bytes.length} bytes, but its header ${claim}; going by the file`);
  }
  const size = Math.max(SMALLEST_ROM, 2 ** Math.ceil(Math.log2(bytes.length)));
  if (size === bytes.length) return bytes;
  const rom = new Uint8Array(size).fill(0xff);
  rom.set(bytes);
  return rom;
}

/** Reads a cartridge's file. Only one that is too short for a header, or over 8 MiB, is refused. */
export function parseCartridge(file: MediaFile, warn: (message: string) => void): CartridgeImage {
  const rom = padRom(file, warn);
  if (rom[HEADER_CHECKSUM] !== headerChecksum(rom)) {
    warn(`${file.name} has a wrong header checksum, so a real Game Boy would not start it`);
  }
  if (!(rom[TYPE] in TYPES))
    warn(`${file.name} is of cartridge type $${hex(rom[TYPE], 2)}, which is not emulated; trying MBC5`);
  const [named, ...features] = TYPES[rom[TYPE]] ?? ["MBC5", "ram", "battery"];
  let mapper = named;
  if (named === "MBC1" && rom.length === 4 * MULTICART_GAME && hasLogo(rom.subarray(MULTICART_GAME))) mapper = "MBC1M";
  if (named === "none" && rom.length > SMALLEST_ROM) {
    warn(`${file.name} is too large to have no mapper, as its header says; trying MBC5`);
    mapper = "MBC5";
  }
  // Homebrew often fills in only one of the two bytes that ask for RAM.
  const ramSize = RAM_SIZES[rom[RAM_SIZE]] || (features.includes("ram") ? 8 * KIB : 0);
  return {
    rom,
    mapper,
    ramSize: mapper === "MBC2" ? MBC2_RAM : ramSize,
    hasBattery: features.includes("battery"),
    hasClock: features.includes("clock"),
    hasRumble: features.includes("rumble"),
  };
}

/** What `vblank info` says. */
export function inspectCartridge(
  file: MediaFile,
  warn: (message: string) => void,
): Record<string, string | number | boolean> {
  const { rom, mapper, ramSize, hasBattery, hasClock } = parseCartridge(file, warn);
  const title = String.fromCharCode(...rom.subarray(TITLE, wantsColor(rom) ? COLOR_FLAG : COLOR_FLAG + 1));
  return {
    title: title.replace(/[^ -~].*/s, "").trim(),
    color: !wantsColor(rom) ? "no" : rom[COLOR_FLAG] === 0xc0 ? "required" : "optional",
    mapper,
    romSize: rom.length,
    ramSize,
    battery: hasBattery,
    clock: hasClock,
    logo: hasLogo(rom),
  };
}
