/** The iNES file format, and its successor NES 2.0: a header of 16 bytes, perhaps a trainer, then the two ROMs. */
import type { Cartridge } from "../../cores/mapper/nes/cartridge.ts";
import { UserError } from "../../src/common/errors.ts";

const KB = 1024;
const MAGIC = [0x4e, 0x45, 0x53, 0x1a];
const HEADER_SIZE = 16;
const TRAINER_SIZE = 512;
const Flags = { VERTICAL: 0x01, BATTERY: 0x02, TRAINER: 0x04, FOUR_SCREENS: 0x08 } as const;
/** These two boards come with 32 KB of pattern RAM. */
const LARGE_PATTERN_RAM = [28, 30];
const LARGEST_RAM = 512 * KB;

/** What a header says, with an old one's gaps filled in. */
export interface InesHeader extends Omit<Cartridge, "programRom" | "patternRom" | "trainer"> {
  programSize: number;
  patternSize: number;
  trainerSize: number;
  isPal: boolean;
  /** Bytes 7 to 15 hold some tool's signature, and were ignored. */
  hasJunk: boolean;
}

/** Whether a file begins with a whole header. */
export function isInes(bytes: Uint8Array): boolean {
  return bytes.length >= HEADER_SIZE && MAGIC.every((byte, i) => bytes[i] === byte);
}

/** With a high nibble of 15, the low byte is an exponent and an odd multiplier. */
function romSize(low: number, { high, unit }: { high: number; unit: number }): number {
  return high === 0x0f ? 2 ** (low >> 2) * (2 * (low & 3) + 1) : ((high << 8) | low) * unit;
}

/** The two nibbles give volatile and battery-backed RAM as powers of two. */
function ramSize(byte: number): number {
  const size = (shift: number): number => (shift === 0 ? 0 : 64 << shift);
  return Math.min(size(byte & 0x0f) + size(byte >> 4), LARGEST_RAM);
}

/** Reads the header of a file that `isInes`. */
export function readHeader(bytes: Uint8Array): InesHeader {
  const isExact = (bytes[7] & 0x0c) === 0x08;
  const hasJunk = !isExact && ((bytes[7] & 0x0c) !== 0 || bytes.subarray(12, HEADER_SIZE).some((byte) => byte !== 0));
  const header = Array.from(bytes.subarray(0, HEADER_SIZE)).fill(0, hasJunk ? 7 : HEADER_SIZE);
  const extension = (index: number): number => (isExact ? header[index] : 0);
  const mapper = (header[6] >> 4) | (header[7] & 0xf0) | ((extension(8) & 0x0f) << 8);
  const trainerSize = header[6] & Flags.TRAINER ? TRAINER_SIZE : 0;
  const workRamSize = isExact ? ramSize(header[10]) : Math.min(Math.max(1, header[8]) * 8 * KB, LARGEST_RAM);
  return {
    isExact,
    hasJunk,
    mapper,
    submapper: extension(8) >> 4,
    programSize: romSize(header[4], { high: extension(9) & 0x0f, unit: 16 * KB }),
    patternSize: romSize(header[5], { high: extension(9) >> 4, unit: 8 * KB }),
    trainerSize,
    workRamSize: trainerSize > 0 ? Math.max(workRamSize, 8 * KB) : workRamSize,
    patternRamSize: ramSize(extension(11)) || (LARGE_PATTERN_RAM.includes(mapper) ? 32 * KB : 8 * KB),
    hasBattery: (header[6] & Flags.BATTERY) !== 0,
    verticalMirroring: (header[6] & Flags.VERTICAL) !== 0,
    fourScreens: (header[6] & Flags.FOUR_SCREENS) !== 0,
    isPal: isExact ? (header[12] & 3) === 1 : header[9] === 1,
  };
}

/** Takes a file apart. Junk is a warning; a file that lacks part of its ROMs is a `UserError`. */
export function parseInes(bytes: Uint8Array, warn: (message: string) => void): Cartridge & InesHeader {
  if (!isInes(bytes)) throw new UserError("this is not a NES cartridge: it has no iNES header");
  const header = readHeader(bytes);
  const programStart = HEADER_SIZE + header.trainerSize;
  const patternStart = programStart + header.programSize;
  const end = patternStart + header.patternSize;
  if (header.programSize === 0) throw new UserError("the header says that there is no program ROM");
  if (bytes.length < end) {
    throw new UserError(`the file is truncated: its header needs ${end} bytes, and it has ${bytes.length}`);
  }
  if (header.hasJunk) {
    const text = String.fromCharCode(...bytes.subarray(7, HEADER_SIZE)).replace(/[^ -~]/g, "");
    warn(`ignoring junk in bytes 7 to 15 of the header${text ? ` ("${text}")` : ""}`);
  }
  if (header.trainerSize > 0) warn("the file has a copier's trainer, which is loaded at $7000");
  if (bytes.length > end) warn(`ignoring ${bytes.length - end} trailing bytes after the ROMs`);
  return {
    ...header,
    trainer: header.trainerSize > 0 ? bytes.subarray(HEADER_SIZE, programStart) : undefined,
    programRom: bytes.subarray(programStart, patternStart),
    patternRom: bytes.subarray(patternStart, end),
  };
}
