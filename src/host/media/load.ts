/** Finding a media file, taking it out of its archive and telling which system it is for. */
import { statSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join } from "node:path";
import { explaining, UserError } from "../../common/errors.ts";
import type { MediaFile, MediaSlot } from "../../emu/media.ts";
import { Match, recognize, type System } from "../../emu/system.ts";
import { readBytes } from "../read-file.ts";
import { gunzip, isGzip, isZip, listZip, type ZipEntry } from "./archive.ts";

/** The systems that a file may be for, and the folders in which it may be. */
export interface MediaSearch {
  systems: readonly System[];
  rompath?: readonly string[];
}

const LARGEST_MEDIA = 64 << 20;
/** Room for a whole cassette as sound. */
const LARGEST_SOUND = 256 << 20;
const CANDIDATES_SHOWN = 20;
/** An archive with more possible games than this is not unpacked to look at them. */
const MOST_BYTES_PROBED = 64 << 20;

/** Whether a name ends as the media of one of these systems do. */
export function hasMediaExtension(name: string, systems: readonly System[]): boolean {
  const extension = extname(name).toLowerCase();
  return systems.some(({ slots }) => slots.some(({ extensions }) => extensions.includes(extension)));
}

function isFile(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Splits `games.zip/a/b.nes` into the file on disk and the member in it. */
function splitAtArchive(path: string): { path: string; member?: string } | undefined {
  if (isFile(path)) return { path };
  for (let outer = dirname(path); outer !== dirname(outer); outer = dirname(outer)) {
    if (isFile(outer)) return { path: outer, member: path.slice(outer.length + 1) };
  }
  return undefined;
}

/** Where a file is: as named, or else in a folder of the ROM path or a system's subfolder, with any likely ending. */
export function findMedia(name: string, { systems, rompath = [] }: MediaSearch): string | undefined {
  if (name === "-" || splitAtArchive(name)) return name;
  if (isAbsolute(name)) return undefined;
  const folders = rompath.flatMap((folder) => [folder, ...systems.map((system) => join(folder, system.name))]);
  const extensions = systems.flatMap(({ slots }) => slots.flatMap((slot) => slot.extensions));
  const endings = [...new Set(["", ...extensions, ".zip"])];
  return folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))).find(isFile);
}

/** Hidden files, macOS resource forks and the usual companions, of which `README.md` could pass for a cartridge. */
function isClutter({ path }: ZipEntry): boolean {
  return /(^|\/)(\.[^./]|__MACOSX\/|(readme|licen[cs]e|changelog|copying|credits)(\.\w+)?$)/i.test(path);
}

function fileOf(entry: ZipEntry): MediaFile {
  return { name: basename(entry.path), bytes: entry.read() };
}

function listed(entries: readonly ZipEntry[]): string {
  const more = entries.length > CANDIDATES_SHOWN ? [`and ${entries.length - CANDIDATES_SHOWN} more`] : [];
  return [...entries.slice(0, CANDIDATES_SHOWN).map(({ path }) => path), ...more].map((line) => `\n  ${line}`).join("");
}

/** The one game in an archive: names narrow the choice, and content settles it. */
function onlyGame(entries: readonly ZipEntry[], systems: readonly System[]): ZipEntry {
  const files = entries.filter((entry) => !isClutter(entry));
  const named = files.filter(({ path }) => hasMediaExtension(path, systems));
  let candidates = named.length > 0 ? named : files;
  if (named.length !== 1 && candidates.reduce((total, { size }) => total + size, 0) <= MOST_BYTES_PROBED) {
    const sure = candidates.filter((entry) => (recognize(fileOf(entry), systems)?.match ?? Match.NONE) > Match.NAME);
    if (sure.length > 0 || named.length === 0) candidates = sure;
  }
  if (candidates.length === 1) return candidates[0];
  if (candidates.length === 0)
    throw new UserError(`there is no game in it${entries.length ? ", only:" : ""}${listed(entries)}`);
  throw new UserError(`it holds several games; choose one as ARCHIVE.zip/NAME:${listed(candidates)}`);
}

function memberNamed(entries: readonly ZipEntry[], member: string): ZipEntry {
  const entry = entries.find(({ path }) => path === member) ?? entries.find(({ path }) => basename(path) === member);
  if (!entry) throw new UserError(`there is no ${member} in it, only:${listed(entries)}`);
  return entry;
}

/** Reads a media file, or stdin for `-`. From a zip it takes the only game, or the one named as `games.zip/a.nes`. */
export function loadMedia(name: string, search: MediaSearch): MediaFile {
  const found = findMedia(name, search) ?? name;
  const { path, member } = splitAtArchive(found) ?? { path: found };
  const isSound = /\.(wav|flac)$/i.test(path) && hasMediaExtension(path, search.systems);
  const bytes = readBytes(path, isSound ? LARGEST_SOUND : LARGEST_MEDIA);
  if (path === "-" && bytes.length === 0) throw new UserError("stdin is empty");
  const file = explaining(`cannot load ${path}`, (): MediaFile => {
    if (isZip(bytes)) {
      const entries = listZip(bytes);
      return fileOf(member === undefined ? onlyGame(entries, search.systems) : memberNamed(entries, member));
    }
    if (member !== undefined) throw new UserError(`it is not a zip file, so it holds no ${member}`);
    const ownName = path === "-" ? "stdin" : basename(path);
    return isGzip(bytes) ? { name: ownName.replace(/\.gz$/i, ""), bytes: gunzip(bytes) } : { name: ownName, bytes };
  });
  if (file.bytes.length === 0) throw new UserError(`cannot load ${found}: it is empty`);
  // `slice` on a Buffer does not copy, so the machine must not be given one.
  return { name: file.name, bytes: Buffer.isBuffer(file.bytes) ? new Uint8Array(file.bytes) : file.bytes, path };
}

/** Reads the file for a slot. Where the slot can record, a file that is not there yet is an empty one. */
export function loadForSlot(name: string, { slot, search }: { slot: MediaSlot; search: MediaSearch }): MediaFile {
  const blank = slot.creatable && !findMedia(name, search);
  return blank ? { name: basename(name), bytes: new Uint8Array(0), path: name } : loadMedia(name, search);
}
