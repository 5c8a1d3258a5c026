/** The operating system's side of a terminal: descriptors, raw mode and the window's size. */
import { dlopen } from "bun:ffi";
import { constants, openSync, readSync, writeSync } from "node:fs";
import { isatty, ReadStream } from "node:tty";
import { errorCode } from "../../host/file-errors.ts";
import { writeOut } from "../../host/report.ts";
import type { Size } from "./abilities.ts";

/** Beyond any real window, and small enough for a grid to fit in memory. */
const MAX_CELLS = 2000;
const TIOCGWINSZ = 0x5413;

function openFirst(paths: readonly string[], flags: number): number | undefined {
  for (const path of paths) {
    try {
      return openSync(path, flags | constants.O_NOCTTY);
    } catch {}
  }
  return undefined;
}

/** The terminal on stdout. If stdout is a file or a pipe, it takes every byte and has no keyboard. */
export class Port {
  /** Opened afresh, because making stdout itself non-blocking would affect the shell as well. */
  private readonly descriptor = isatty(1)
    ? openFirst(["/proc/self/fd/1", "/dev/tty"], constants.O_RDWR | constants.O_NONBLOCK)
    : undefined;
  private readonly keyboard = this.openKeyboard();
  private listener: ((bytes: Uint8Array) => void) | undefined = undefined;

  /** Whether anything can come back. */
  get interactive(): boolean {
    return this.keyboard !== undefined;
  }

  /** In cells. */
  get size(): Size {
    const cells = (known: number | undefined, usual: number): number =>
      Math.min(MAX_CELLS, known && known >= 1 ? Math.floor(known) : usual);
    const window = isatty(1) ? process.stdout : undefined;
    return {
      width: cells(window?.columns || Number(process.env.COLUMNS), 80),
      height: cells(window?.rows || Number(process.env.LINES), 24),
    };
  }

  /** The window in pixels as Linux knows it, which may be 0 by 0. Debian's xterm tells it in no other way. */
  get pixelSize(): Size | undefined {
    const rowsColumnsWidthHeight = new Uint16Array(4);
    try {
      const libc = dlopen("libc.so.6", { ioctl: { args: ["int", "u64", "ptr"], returns: "int" } });
      libc.symbols.ioctl(1, TIOCGWINSZ, rowsColumnsWidthHeight);
      libc.close();
    } catch {
      return undefined;
    }
    const [, , width, height] = rowsColumnsWidthHeight;
    return { width, height };
  }

  /** Hands what is typed to one listener: in raw mode byte by byte and without echo, otherwise by the line. */
  listen(listener: ((bytes: Uint8Array) => void) | undefined, { raw }: { raw: boolean }): void {
    if (this.listener) this.keyboard?.off("data", this.listener).pause();
    this.listener = listener;
    this.keyboard?.setRawMode(raw);
    if (listener) this.keyboard?.on("data", listener).resume();
  }

  /** Writes what the terminal will take now, and returns how much that was. One that has gone takes everything. */
  write(bytes: Uint8Array): number {
    if (this.descriptor === undefined && !isatty(1)) {
      writeOut(bytes);
      return bytes.length;
    }
    try {
      return writeSync(this.descriptor ?? 1, bytes);
    } catch (error) {
      return errorCode(error) === "EAGAIN" ? 0 : bytes.length;
    }
  }

  /** What is waiting to be read, for when the event loop is not running. Undefined if the terminal has gone. */
  read(): Uint8Array | undefined {
    if (this.descriptor === undefined) return undefined;
    const buffer = new Uint8Array(4096);
    try {
      const count = readSync(this.descriptor, buffer);
      return count === 0 ? undefined : buffer.subarray(0, count);
    } catch (error) {
      return errorCode(error) === "EAGAIN" ? buffer.subarray(0, 0) : undefined;
    }
  }

  private openKeyboard(): ReadStream | undefined {
    if (!isatty(1)) return undefined;
    // Stdin may have brought the ROM.
    const own = isatty(0) ? undefined : openFirst(["/dev/tty"], constants.O_RDONLY);
    const stream = isatty(0) ? process.stdin : own === undefined ? undefined : new ReadStream(own);
    // Reading and changing modes fail once the window is closed, and SIGHUP follows.
    return stream?.on("error", () => {});
  }
}
