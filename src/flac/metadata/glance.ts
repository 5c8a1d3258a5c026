/**
 * Reading many files in one short process, which ends before its code is optimised. So this does as little as it can:
 * small reads into one buffer, no object a block, and of most blocks only the fields that add up to their length.
 */
import { closeSync, constants, openSync, readSync } from "node:fs";
import {
  BLOCK_KINDS,
  FIXED_SIZE,
  HEADER_SIZE,
  LAST_BLOCK,
  MAX_BLOCK_LENGTH,
  SEEK_POINT_SIZE,
  STREAM_MARKER,
} from "./blocks.ts";

const EQUALS = 0x3d;
const CAPITAL_A = 0x41;
const CAPITAL_Z = 0x5a;
const LOWER_CASE = 0x20;
const READ_ONLY = constants.O_RDONLY | constants.O_NONBLOCK;
/** Takes in the seek table and tags of most files. */
const USUAL_READ = 2048;
const MOST_BLOCKS = 32;
const MARKER = Buffer.from(STREAM_MARKER).readInt32BE();
const INFO_START = STREAM_MARKER.length + HEADER_SIZE;
const INFO_END = INFO_START + FIXED_SIZE.streamInfo;

/** Holds what has been read of the file, piece after piece. */
const memory = Buffer.allocUnsafe(1 << 17);
const view = new DataView(memory.buffer, memory.byteOffset);

/** Is shown where some stored text lies. */
export type TextVisitor = (bytes: Uint8Array, start: number, end: number) => void;

/** One file's STREAMINFO and tags. Only one glance is valid at a time. */
export class Glance {
  private descriptor = 0;
  /** The last piece ends at `limit` in the file, and at `used` in the memory. */
  private limit = 0;
  private used = 0;
  /** Where the vendor string and the first comment start, each with its length. Zero without a tag block. */
  private vendorAt = 0;
  private commentsAt = 0;
  private count = 0;

  /** The body of the STREAMINFO block. */
  readonly streamInfo = memory.subarray(INFO_START, INFO_END);

  /** Gives false for a file that is unreadable or unusual in any way, which is then for `FlacFile` to read or refuse. */
  take(path: string): boolean {
    this.limit = this.used = this.vendorAt = this.count = 0;
    this.descriptor = -1;
    try {
      this.descriptor = openSync(path, READ_ONLY);
      return this.walk();
    } catch {
      return false;
    } finally {
      if (this.descriptor >= 0) closeSync(this.descriptor);
    }
  }

  /** Visits the vendor string, if there is a tag block. */
  visitVendor(visit: TextVisitor): void {
    if (this.vendorAt !== 0) visit(memory, this.vendorAt + 4, this.commentsAt - 4);
  }

  /** Visits the comments of a lower-case name, or all of them. */
  visitComments(visit: TextVisitor, name?: string): void {
    for (let left = this.count, end = this.commentsAt; left > 0; left--) {
      const start = end + 4;
      end = start + view.getInt32(end, true);
      if (name && !(memory[start + name.length] === EQUALS && start + name.length < end && spells(start, name)))
        continue;
      visit(memory, start, end);
    }
  }

  /** Where some bytes of the file, no earlier than the last ones, are in the memory. Throws if the file lacks them or the memory is full. */
  private fetch(position: number, length: number): number {
    if (position + length > this.limit) {
      const count = readSync(this.descriptor, memory, this.used, length + USUAL_READ, position);
      if (count < length) throw new RangeError();
      this.limit = position + count;
      this.used += count;
    }
    return this.used - (this.limit - position);
  }

  private walk(): boolean {
    this.fetch(0, INFO_END);
    let header = view.getInt32(4);
    if (view.getInt32(0) !== MARKER || header << 1 !== FIXED_SIZE.streamInfo << 1) return false;
    // The last-block flag is the header's sign.
    for (let position = INFO_END, count = 0; header >= 0; count++) {
      const start = position + HEADER_SIZE;
      header = view.getInt32(
        start <= this.limit ? this.used - this.limit + position : this.fetch(position, HEADER_SIZE),
      );
      const kind = BLOCK_KINDS[(header >>> 24) & ~LAST_BLOCK];
      const length = header & MAX_BLOCK_LENGTH;
      position = start + length;
      if (count === MOST_BLOCKS) return false;
      if (kind === "padding") continue;
      const sound =
        kind === "vorbis-comment"
          ? this.vendorAt === 0 && this.takeTags(this.fetch(start, length), length)
          : kind === "seektable"
            ? length % SEEK_POINT_SIZE === 0
            : this.isSound(kind, start, length);
      if (!sound) return false;
      if (position > this.limit) this.fetch(position - 1, 1);
    }
    return true;
  }

  private isSound(kind: string | undefined, position: number, length: number): boolean {
    if (kind === "cuesheet") return cueSheetLength(this.fetch(position, length)) === length;
    if (kind === "picture") return this.pictureLength(position) === length;
    return kind === "application" && length >= 4;
  }

  private takeTags(start: number, length: number): boolean {
    const end = start + length;
    let at = start + 8 + view.getUint32(start, true);
    this.vendorAt = start;
    this.commentsAt = at;
    this.count = view.getUint32(at - 4, true);
    for (let left = this.count; left > 0 && at <= end; left--) at += 4 + view.getUint32(at, true);
    return at <= end;
  }

  private pictureLength(position: number): number {
    const mimeType = view.getUint32(this.fetch(position + 4, 4));
    const text = mimeType + view.getUint32(this.fetch(position + 8 + mimeType, 4));
    return FIXED_SIZE.picture + text + view.getUint32(this.fetch(position + FIXED_SIZE.picture + text - 4, 4));
  }
}

/** Whether the memory has a lower-case name at some place, in either case. */
function spells(start: number, name: string): boolean {
  for (let i = 0; i < name.length; i++) {
    const byte = memory[start + i];
    if ((byte >= CAPITAL_A && byte <= CAPITAL_Z ? byte | LOWER_CASE : byte) !== name.charCodeAt(i)) return false;
  }
  return true;
}

/** The sheet's fixed fields end with its count of tracks, and a track's with its count of index points. */
function cueSheetLength(start: number): number {
  let at = start + FIXED_SIZE.cueSheet;
  for (let left = memory[at - 1]; left > 0; left--) {
    at += FIXED_SIZE.cueTrack;
    at += memory[at - 1] * FIXED_SIZE.cueIndex;
  }
  return at - start;
}
