/** What vblank tells the user: results on stdout, warnings and errors on stderr. */
import { writeSync } from "node:fs";
import { printable } from "../common/text.ts";
import { errorCode, fileError } from "./file-errors.ts";

/** The status of a process that SIGPIPE ended. */
const BROKEN_PIPE_STATUS = 141;

/** Is offered what is about to be written to a file descriptor, and returns whether it has taken it. */
type Diversion = (data: Uint8Array, descriptor: number) => boolean;

let diversion: Diversion | undefined;

/** While the terminal is being drawn on, sends what would be written to it somewhere else. */
export function divertOutput(to: Diversion | undefined): void {
  diversion = to;
}

/** Writes everything to a file descriptor before returning, waiting for a full pipe to drain. */
export function writeAll(descriptor: number, data: Uint8Array): void {
  if (diversion?.(data, descriptor)) return;
  for (let done = 0; done < data.length; ) {
    try {
      done += writeSync(descriptor, data, done);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Bun.sleepSync(1);
    }
  }
}

/** Writes to stdout. A failed write is an error; a reader that has left ends the process quietly. */
export function writeOut(data: string | Uint8Array): void {
  try {
    writeAll(1, typeof data === "string" ? Buffer.from(data) : data);
  } catch (error) {
    if (errorCode(error) === "EPIPE") process.exit(BROKEN_PIPE_STATUS);
    throw fileError("cannot write to stdout", error);
  }
}

/** Prints a line of results. */
export function print(line = ""): void {
  writeOut(`${line}\n`);
}

/** Writes to stderr, which has nowhere to report its own failure. */
export function writeError(text: string): void {
  try {
    writeAll(2, Buffer.from(text));
  } catch {}
}

/** Prints a line of progress or advice. */
export function notice(message: string): void {
  writeError(`${printable(message)}\n`);
}

/** Prints a warning. */
export function warn(message: string): void {
  notice(`vblank: warning: ${message}`);
}
