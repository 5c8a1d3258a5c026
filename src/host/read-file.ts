import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { UserError } from "../common/errors.ts";
import { decodeText } from "../common/text.ts";
import { errorCode, fileError } from "./file-errors.ts";

const MIB = 1 << 20;
const LARGEST_FILE = 256 * MIB;
const LARGEST_TEXT = 64 * MIB;
const CHUNK_SIZE = 1 << 16;

/** Fills a buffer, or as much of it as the input has left. */
function readInto(descriptor: number, buffer: Uint8Array): Uint8Array {
  let length = 0;
  while (length < buffer.length) {
    try {
      const count = readSync(descriptor, buffer, length, buffer.length - length, null);
      if (count === 0) break;
      length += count;
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Bun.sleepSync(1);
    }
  }
  return buffer.subarray(0, length);
}

function readUpTo(descriptor: number, limit: number): Uint8Array | undefined {
  const { size } = fstatSync(descriptor);
  if (size > limit) return undefined;
  // A pipe or device has no size, so it comes in chunks, which are joined only if it ends within the limit.
  const chunks: Uint8Array[] = [];
  for (let total = 0, wanted = size + 1; total <= limit; wanted = CHUNK_SIZE) {
    const chunk = readInto(descriptor, new Uint8Array(wanted));
    chunks.push(chunk);
    total += chunk.length;
    if (chunk.length === wanted || total > limit) continue;
    return chunks.length === 1 ? chunk : Bun.concatArrayBuffers(chunks, total, true);
  }
  return undefined;
}

/** Reads a whole file, or stdin for `-`. One of more than `limit` bytes is refused. */
export function readBytes(path: string, limit = LARGEST_FILE): Uint8Array {
  let descriptor = 0;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    const bytes = readUpTo(descriptor, limit);
    if (!bytes) throw new UserError(`${path} is too large: the limit is ${limit / MIB} MiB`);
    return bytes;
  } catch (error) {
    throw fileError(`cannot read ${path === "-" ? "stdin" : path}`, error);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** Reads a text file in any encoding that `decodeText` knows. */
export function readText(path: string, limit = LARGEST_TEXT): string {
  return decodeText(readBytes(path, limit)).text;
}
