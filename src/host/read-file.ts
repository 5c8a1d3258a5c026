import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { UserError } from "../common/errors.ts";
import { decodeText } from "../common/text.ts";
import { errorCode, fileError } from "./file-errors.ts";

const MIB = 1 << 20;
const DEFAULT_LIMIT = 256 * MIB;

function readUpTo(descriptor: number, limit: number): Uint8Array | undefined {
  const { size } = fstatSync(descriptor);
  if (size > limit) return undefined;
  // A pipe or device has no size, so the buffer grows until the input ends or passes the limit.
  let buffer = new Uint8Array(size + 1);
  for (let length = 0; length <= limit; ) {
    if (length === buffer.length) buffer = new Uint8Array(buffer.buffer.transfer(Math.max(length * 2, 65536)));
    try {
      const count = readSync(descriptor, buffer, length, buffer.length - length, null);
      if (count === 0) return buffer.subarray(0, length);
      length += count;
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Bun.sleepSync(1);
    }
  }
  return undefined;
}

/** Reads a whole file, or stdin for `-`. One of more than `limit` bytes is refused. */
export function readBytes(path: string, limit = DEFAULT_LIMIT): Uint8Array {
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
export function readText(path: string, limit?: number): string {
  return decodeText(readBytes(path, limit)).text;
}
