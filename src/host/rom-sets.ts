/** Finds a system's ROMs in the folders and zips on `-rompath`. */
import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { explaining, UserError } from "../common/errors.ts";
import { crc32 } from "../common/runtime.ts";
import { hex } from "../common/text.ts";
import type { MediaFile } from "../emu/media.ts";
import type { RomFile } from "../emu/rom-set.ts";
import type { System } from "../emu/system.ts";
import { causeOf } from "./file-errors.ts";
import { listZip, type ZipEntry } from "./media/archive.ts";
import { readBytes } from "./read-file.ts";

/** Larger files are not ROM chips, and are passed over. */
const LARGEST_ROM = 1 << 20;
const MOST_FILES_IN_A_SET = 512;

/** A file of a set, with its checksum as `RomFile` spells it. */
export type Dump = MediaFile & { crc: string };

/** Where to look. */
export interface RomSearch {
  rompath: readonly string[];
  /** A zip or folder to look in before those. */
  first?: string;
  warn: (message: string) => void;
}

function kindOf(path: string): "folder" | "file" | undefined {
  try {
    const status = statSync(path);
    return status.isDirectory() ? "folder" : status.isFile() ? "file" : undefined;
  } catch {
    return undefined;
  }
}

function filesOfFolder(folder: string): MediaFile[] {
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => kindOf(path) === "file" && statSync(path).size <= LARGEST_ROM)
    .slice(0, MOST_FILES_IN_A_SET)
    .map((path) => ({ name: basename(path), bytes: readBytes(path), path }));
}

function entriesOfZip(path: string): ZipEntry[] {
  return listZip(readBytes(path))
    .filter(({ size }) => size <= LARGEST_ROM)
    .slice(0, MOST_FILES_IN_A_SET);
}

function filesOfZip(path: string): MediaFile[] {
  return entriesOfZip(path).map((entry) => ({ name: basename(entry.path), bytes: new Uint8Array(entry.read()), path }));
}

function spelt(crc: number): string {
  return hex(crc, 8).toLowerCase();
}

/** The files in a zip or a folder. One that cannot be read gets a warning, since another may hold the same ROMs. */
function dumpsIn(path: string, warn: (message: string) => void): Dump[] {
  const kind = kindOf(path);
  try {
    const files = kind === "folder" ? filesOfFolder(path) : kind === "file" ? filesOfZip(path) : [];
    return files.map((file) => ({ ...file, crc: spelt(crc32(file.bytes)) }));
  } catch (error) {
    warn(`cannot read ${path}: ${causeOf(error)}`);
    return [];
  }
}

/** The board whose ROM set a zip or a folder is: the one that it is named after, or else that it has most of. */
export function systemOfSet(path: string, systems: readonly System[]): System | undefined {
  const kind = kindOf(path);
  if (kind !== "folder" && !(kind === "file" && /\.zip$/i.test(path))) return undefined;
  const files = explaining(`cannot load ${path}`, () =>
    kind === "folder"
      ? dumpsIn(path, () => {})
      : entriesOfZip(path).map((entry) => ({ name: basename(entry.path), crc: spelt(entry.crc) })),
  );
  const held = ({ roms = [] }: System): number =>
    roms.filter((rom) => files.some(({ name, crc }) => crc === rom.crc || name.toLowerCase() === rom.name)).length;
  const boards = systems.filter((system) => system.slots.length === 0 && held(system) > 0);
  const named = boards.find(({ name }) => name === basename(path).toLowerCase().replace(".zip", ""));
  return named ?? boards.sort((one, other) => held(other) - held(one))[0];
}

function setNames(system: System): string[] {
  return system.parent ? [system.name, system.parent] : [system.name];
}

/**
 * What was found for each of a system's ROMs, in its own set or its parent's: a file with the right checksum under
 * any name, or else one with the right name.
 */
export function findRoms(system: System, { rompath, first, warn }: RomSearch): Map<RomFile, Dump | undefined> {
  const sets = setNames(system).flatMap((name) => rompath.map((folder) => join(folder, name)));
  const places = [...(first ? [first] : []), ...sets.flatMap((set) => [set, `${set}.zip`])];
  const dumps = system.roms ? [...new Set(places)].flatMap((place) => dumpsIn(place, warn)) : [];
  const find = (rom: RomFile): Dump | undefined =>
    dumps.find(({ crc, bytes }) => crc === rom.crc && bytes.length === rom.size) ??
    dumps.find(({ name }) => name.toLowerCase() === rom.name);
  return new Map(system.roms?.map((rom) => [rom, find(rom)]));
}

/** People put a computer's one ROM straight into a folder of the path, and would not want the free one in its place. */
function substituteFor({ name, substitute }: RomFile, rompath: readonly string[]): MediaFile | undefined {
  const paths = substitute ? [...rompath.map((folder) => join(folder, name)), substitute.path] : [];
  const path = paths.find((candidate) => kindOf(candidate) === "file");
  return path === undefined ? undefined : { name: basename(path), bytes: readBytes(path, LARGEST_ROM), path };
}

function missingRoms(
  system: System,
  { missing, rompath }: { missing: RomFile[]; rompath: readonly string[] },
): UserError {
  const sets = setNames(system).flatMap((name) => [`${name}/`, `${name}.zip`]);
  const free = missing.find(({ substitute }) => substitute)?.substitute;
  const lines = [
    `${system.name} needs ROMs that were not found:`,
    ...missing.map(({ name, size, crc }) => `  ${name} (${size} bytes, CRC ${crc})`),
    `Put them in ${sets.join(" or ")} in a folder of -rompath, which is "${rompath.join(";")}".`,
    ...(free ? [`For a free replacement, install the ${free.package} package: apt install ${free.package}`] : []),
  ];
  return new UserError(lines.join("\n"), 2);
}

/** A system's ROMs as media for its machine. An altered one gets a warning; missing ones are listed in the error. */
export function loadRoms(system: System, search: RomSearch): Record<string, MediaFile> {
  const media: Record<string, MediaFile> = {};
  const missing: RomFile[] = [];
  for (const [rom, dump] of findRoms(system, search)) {
    if (dump && dump.bytes.length !== rom.size) {
      search.warn(`${rom.name} has the wrong length: ${dump.bytes.length} bytes, not ${rom.size}`);
    } else if (dump && dump.crc !== rom.crc) {
      search.warn(`${rom.name} has the wrong checksum: CRC ${dump.crc}, not ${rom.crc}`);
    }
    const file = dump ?? substituteFor(rom, search.rompath);
    if (file) media[rom.name] = file;
    else if (!rom.optional) missing.push(rom);
  }
  if (missing.length > 0) throw missingRoms(system, { missing, rompath: search.rompath });
  return media;
}
