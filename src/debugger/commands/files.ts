/** The files that commands write and read. */
import { UserError } from "../../common/errors.ts";
import { readBytes } from "../../host/read-file.ts";
import { warn } from "../../host/report.ts";
import { SafeFile } from "../../host/safe-file.ts";
import type { Parameters } from "../console/parameters.ts";

/** In characters. */
const CHUNK_SIZE = 1 << 16;

/** Does some work on a file. If that fails, the console gets MAME's message and stderr the cause. */
export function opening<Result>(message: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    warn(error.message);
    throw new UserError(message);
  }
}

/** MAME's message for a file that cannot be used. */
export function cannotOpen(path: string): string {
  return `Error opening file '${path}'`;
}

/** Reads a file, or fails with MAME's message. */
export function readFile(path: string): Uint8Array {
  return opening(cannotOpen(path), () => readBytes(path));
}

/** Replaces a file whole, or fails with MAME's message. */
export function writeFile(path: string, chunks: Iterable<Uint8Array | string>): void {
  opening(cannotOpen(path), () => {
    const file = new SafeFile(path);
    for (const chunk of chunks) file.write(chunk);
    file.commit({ sync: false });
  });
}

function* inChunks(lines: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_SIZE) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

/** Writes lines to a file, or to the console for `-`. Tells whether it was a file. */
export function writeLines(given: Parameters, { path, lines }: { path: string; lines: Iterable<string> }): boolean {
  if (path === "-") for (const line of lines) given.print(line);
  else writeFile(path, inChunks(lines));
  return path !== "-";
}
