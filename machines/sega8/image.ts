/** Sega 8-bit cartridge files: plain ROM, sometimes after a copier's header. */
import { UserError } from "../../src/common/errors.ts";
import { hex } from "../../src/common/text.ts";
import type { MediaFile } from "../../src/emu/media.ts";

const KIB = 1024;
const COPIER_HEADER_SIZE = 512;
const LARGEST_ROM = 4096 * KIB;
const SIGNATURE = "TMR SEGA";
const HEADER_PLACES = [0x7ff0, 0x3ff0, 0x1ff0];
const HEADER_SIZE = 16;
const CODEMASTERS_CHECKSUM_AT = 0x7fe6;

/** The region for which a console's boot ROM insists on the checksum. */
const EXPORT_MASTER_SYSTEM = 4;
const FIRST_GAME_GEAR_REGION = 5;
const REGIONS = ["", "", "", "Japan", "export", "Japan", "export", "international"];
/** How much of the ROM the checksum covers, in KiB, by the header's size code. */
const CHECKED_SIZES = [256, 512, 1024, 0, 0, 0, 0, 0, 0, 0, 8, 16, 32, 48, 64, 128];

/** What the "TMR SEGA" header says. */
interface Header {
  offset: number;
  checksum: number;
  region: number;
  size: number;
}

/** A cartridge's content. */
export interface CartridgeImage {
  rom: Uint8Array;
  header: Header | undefined;
  mapper: "none" | "Sega" | "Codemasters";
}

function wordAt(rom: Uint8Array, at: number): number {
  return rom[at] | (rom[at + 1] << 8);
}

function headerOf(rom: Uint8Array): Header | undefined {
  const offset = HEADER_PLACES.find(
    (at) => at + HEADER_SIZE <= rom.length && String.fromCharCode(...rom.subarray(at, at + 8)) === SIGNATURE,
  );
  if (offset === undefined) return undefined;
  const codes = rom[offset + 15];
  return { offset, checksum: wordAt(rom, offset + 10), region: codes >> 4, size: CHECKED_SIZES[codes & 15] * KIB };
}

/** Takes a file apart, without judging it. */
export function parseImage(bytes: Uint8Array): CartridgeImage {
  // A small program can have any length, so its first 512 bytes must not be taken for a copier's.
  const hasCopierHeader = bytes.length > 8 * KIB && bytes.length % (8 * KIB) === COPIER_HEADER_SIZE && !headerOf(bytes);
  const rom = hasCopierHeader ? bytes.subarray(COPIER_HEADER_SIZE) : bytes;
  // Codemasters' own header has a checksum and then its negation.
  const isCodemasters = wordAt(rom, CODEMASTERS_CHECKSUM_AT) + wordAt(rom, CODEMASTERS_CHECKSUM_AT + 2) === 0x10000;
  return {
    rom,
    header: headerOf(rom),
    mapper: rom.length <= 32 * KIB ? "none" : isCodemasters ? "Codemasters" : "Sega",
  };
}

/** Whether a header names the Game Gear. */
export function isForGameGear({ region }: Header): boolean {
  return region >= FIRST_GAME_GEAR_REGION && region < REGIONS.length;
}

function checksumOf(rom: Uint8Array, { size }: Header): number {
  // The last sixteen bytes of the first 32 KiB, or of a smaller ROM, are left out.
  const firstPart = size === 48 * KIB ? size : Math.min(size, 32 * KIB);
  const sum = (bytes: Uint8Array): number => bytes.reduce((total, byte) => total + byte, 0);
  return (sum(rom.subarray(0, firstPart - HEADER_SIZE)) + sum(rom.subarray(firstPart, size))) & 0xffff;
}

/** Reads a file, warning of what is odd about it and refusing what cannot be a cartridge. */
export function readImage({ name, bytes }: MediaFile, warn: (message: string) => void): CartridgeImage {
  const image = parseImage(bytes);
  const { rom, header } = image;
  if (rom.length === 0) throw new UserError("it is empty");
  if (rom.length > LARGEST_ROM) {
    throw new UserError(`it has ${rom.length} bytes, and no Sega 8-bit cartridge holds more than ${LARGEST_ROM}`);
  }
  if (rom.length < bytes.length)
    warn(`${name} starts with a ${COPIER_HEADER_SIZE}-byte copier header, which is ignored`);
  if (rom.length % (8 * KIB) !== 0)
    warn(`${name} has ${rom.length} bytes, not a whole ROM chip: the rest reads as $FF`);
  if (header && header.size > rom.length) {
    warn(`the header of ${name} says ${header.size} bytes, but there are ${rom.length}`);
  } else if (header?.region === EXPORT_MASTER_SYSTEM && header.size > 0) {
    const actual = checksumOf(rom, header);
    if (actual !== header.checksum) {
      warn(`the checksum of ${name} is ${hex(actual, 4)}, but its header says ${hex(header.checksum, 4)}`);
    }
  }
  return image;
}

/** What `vblank info` shows. */
export function inspectImage(file: MediaFile, warn: (message: string) => void): Record<string, string | number> {
  const { rom, header, mapper } = readImage(file, warn);
  const facts = { size: rom.length, mapper };
  if (!header) return { ...facts, header: "none" };
  const region = `${isForGameGear(header) ? "Game Gear" : "Master System"}, ${REGIONS[header.region] || "unknown"}`;
  return { ...facts, header: `$${hex(header.offset, 4)}`, region, checksum: hex(header.checksum, 4) };
}
