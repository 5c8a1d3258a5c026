/** The ROMs that are part of a machine. They reach it as media, each under its file name in place of a slot's. */
import type { Machine } from "./machine.ts";
import type { MediaFile } from "./media.ts";
import type { Memory } from "./memory/memory.ts";

/** One chip, under MAME's name for its file. */
export interface RomFile {
  name: string;
  size: number;
  /** In lower-case hexadecimal. */
  crc: string;
  sha1: string;
  /** The tag of the region that it is part of. */
  region: string;
  /** The machine runs without it. */
  optional?: boolean;
  /** A free replacement that a package may have installed. */
  substitute?: { path: string; package: string };
}

/** The files that make up a region, in order. */
export function romRegion(
  region: string,
  files: readonly (readonly [name: string, size: number, crc: string, sha1: string])[],
): RomFile[] {
  return files.map(([name, size, crc, sha1]) => ({ name, size, crc, sha1, region }));
}

/** Makes a region from its files. One that is too short is padded with zeros, and one that is too long is cut. */
export function loadRegion(machine: Machine, tag: string): Memory {
  const files = (machine.system.roms ?? []).filter(({ region }) => region === tag);
  const memory = machine.memory.region(
    tag,
    files.reduce((total, { size }) => total + size, 0),
  );
  let offset = 0;
  for (const { name, size } of files) {
    memory.bytes.set(machine.media[name]?.bytes.subarray(0, size) ?? [], offset);
    offset += size;
  }
  return memory;
}

/** The files of a set whose regions are to hold some bytes, and zeros after them. */
export function splitRegions(roms: readonly RomFile[], regions: Record<string, Uint8Array>): Record<string, MediaFile> {
  const rest = { ...regions };
  const files = roms.map(({ name, size, region }) => {
    const bytes = new Uint8Array(size);
    bytes.set(rest[region]?.subarray(0, size) ?? []);
    rest[region] &&= rest[region].subarray(size);
    return [name, { name, bytes }];
  });
  return Object.fromEntries(files);
}
