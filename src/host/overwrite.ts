/** Changing bytes inside a file so that a process killed meanwhile leaves all of the change or none. */
import { closeSync, constants, fstatSync, openSync, readSync, writeSync } from "node:fs";
import { errorCode } from "./file-errors.ts";

/** A write through the page cache can be cut short by a kill, but only between pages. */
const PAGE = 4096;
const WASM_PAGE = 65536;

/** Direct writes need memory that starts on a page, which only WebAssembly's is known to do. */
function alignedCopy(bytes: Uint8Array): Uint8Array {
  const { buffer } = new WebAssembly.Memory({ initial: Math.ceil(bytes.length / WASM_PAGE) });
  const copy = new Uint8Array(buffer, 0, bytes.length);
  copy.set(bytes);
  return copy;
}

/** Writes past the cache, which the kernel finishes once it has begun. Gives nothing where that is not offered. */
function writeDirect(path: string, { pages, position }: { pages: Uint8Array; position: number }): number | undefined {
  if (constants.O_DIRECT === undefined) return undefined;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, constants.O_WRONLY | constants.O_DIRECT);
    return writeSync(descriptor, alignedCopy(pages), 0, pages.length, position);
  } catch (error) {
    if (errorCode(error) === "EINVAL") return undefined;
    throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function readAt(descriptor: number, { start, end }: { start: number; end: number }): Buffer {
  const buffer = Buffer.allocUnsafe(end - start);
  return buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, start));
}

/** The whole pages in which `data` differs from what the file has at `position`. */
function changedPages(descriptor: number, { data, position }: Patch): { start: number; end: number } {
  const old = readAt(descriptor, { start: position, end: position + data.length });
  let first = 0;
  let last = data.length;
  while (first < last && old[first] === data[first]) first++;
  while (last > first && old[last - 1] === data[last - 1]) last--;
  return { start: Math.floor((position + first) / PAGE) * PAGE, end: Math.ceil((position + last) / PAGE) * PAGE };
}

/** Bytes for a place in a file. */
export interface Patch {
  data: Uint8Array;
  position: number;
}

/**
 * Applies a patch with a single write, and puts the old bytes back if only part of it is taken. Gives false, with
 * nothing written, when a change of several pages reaches the file's unfilled last page: that needs a `SafeFile`.
 */
export function overwrite(path: string, patch: Patch): boolean {
  const descriptor = openSync(path, "r+");
  try {
    const { start, end } = changedPages(descriptor, patch);
    const severalPages = end - start > PAGE;
    if (severalPages && end > fstatSync(descriptor).size) return false;
    const old = readAt(descriptor, { start, end });
    const pages = Buffer.from(old);
    const from = Math.max(start, patch.position);
    pages.set(patch.data.subarray(from - patch.position, end - patch.position), from - start);
    const written =
      (severalPages ? writeDirect(path, { pages, position: start }) : undefined) ??
      writeSync(descriptor, pages, 0, pages.length, start);
    if (written === pages.length) return true;
    writeSync(descriptor, old, 0, written, start);
    throw new Error("the disk took only part of the change, which was undone");
  } finally {
    closeSync(descriptor);
  }
}
