/**
 * Finding tags in many files. A short process ends before its code is optimised, so this does as little as it can:
 * small reads into one buffer, no object a block, and no look inside blocks other than the tags.
 */
import { closeSync, constants, openSync, readSync } from "node:fs";
import { BLOCK_KINDS, HEADER_SIZE, LAST_BLOCK, MAX_BLOCK_LENGTH, STREAM_MARKER } from "./blocks.ts";

const TAG_BLOCK = BLOCK_KINDS.indexOf("vorbis-comment");
const EQUALS = 0x3d;
const READ_ONLY = constants.O_RDONLY | constants.O_NONBLOCK;
/** Takes in all the metadata of a file with flac's default padding and no picture. */
const USUAL_READ = 10240;
const MOST_BLOCKS = 32;
/** The marker, and the header of a STREAMINFO block apart from its last-block flag. */
const MARKER = Buffer.from(STREAM_MARKER).readInt32BE();
const STREAMINFO_HEADER = 34;

const window = Buffer.alloc(1 << 16);
const view = new DataView(window.buffer, window.byteOffset);

/** Adds the matching comments of the block that lies in `window`, and tells whether the block is sound. */
function collect(found: string[], { start, end, name }: { start: number; end: number; name: string }): boolean {
  if (start + 8 > end) return false;
  let at = start + 8 + view.getUint32(start, true);
  if (at > end) return false;
  for (let count = view.getUint32(at - 4, true); count > 0; count--) {
    const from = at + 4;
    if (from > end) return false;
    at = from + view.getUint32(at, true);
    if (at > end) return false;
    if (from + name.length >= at || window[from + name.length] !== EQUALS) continue;
    const comment = window.toString("latin1", from, at);
    if (comment.slice(0, name.length).toLowerCase() === name) found.push(comment);
  }
  return true;
}

function search(descriptor: number, name: string): string[] | undefined {
  // The window holds the file's bytes from `base` to `limit`.
  let base = 0;
  let limit = readSync(descriptor, window, 0, USUAL_READ, 0);
  if (limit < 8 || view.getInt32(0) !== MARKER || view.getInt32(4) << 1 !== STREAMINFO_HEADER << 1) return undefined;
  let found: string[] | undefined;
  for (let position = STREAM_MARKER.length, count = 0; count < MOST_BLOCKS; count++) {
    if (position + HEADER_SIZE > limit) return undefined;
    const flags = window[position - base];
    const start = position + HEADER_SIZE;
    const end = start + (view.getInt32(position - base) & MAX_BLOCK_LENGTH);
    const type = flags & ~LAST_BLOCK;
    if (type >= BLOCK_KINDS.length) return undefined;
    const wanted: boolean = type === TAG_BLOCK && !found;
    if (end + HEADER_SIZE > limit) {
      base = wanted ? start : end;
      limit = base + readSync(descriptor, window, 0, Math.min(end - base + USUAL_READ, window.length), base);
      if (end + HEADER_SIZE > limit) return undefined;
    }
    if (wanted) {
      found = [];
      if (!collect(found, { start: start - base, end: end - base, name })) return undefined;
    }
    if (flags & LAST_BLOCK) return found ?? [];
    position = end;
  }
  return undefined;
}

/**
 * A file's comments of a lower-case name, one character a byte. Gives nothing for a file that is unusual in any way,
 * unreadable or cut short, which is then for `FlacFile` to read or to refuse.
 */
export function findTagsQuickly(path: string, name: string): string[] | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, READ_ONLY);
    return search(descriptor, name);
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
