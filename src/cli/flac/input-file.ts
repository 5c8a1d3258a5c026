import { closeSync, fstatSync, openSync, read, readSync, type Stats } from "node:fs";
import { giveBack } from "../../flac/codec/spare-memory.ts";
import { Input, type Source } from "../../flac/stream/input.ts";
import { errorCode, fileError } from "../../host/file-errors.ts";

const STDIN = 0;
const PIPE_BUFFER_LENGTH = 1 << 18;

function readSome(descriptor: number, buffer: Uint8Array): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    read(descriptor, buffer, 0, buffer.length, null, (error, count) =>
      error ? reject(error) : resolve(buffer.subarray(0, count)),
    );
  });
}

/** A file, or stdin for `-`. Errors do not name it, which is left to the caller. */
export class InputFile implements Source, Disposable {
  readonly input = new Input(this);
  readonly stats: Stats;
  /** Known for a regular file that was opened by name. */
  readonly size?: number;
  readonly descriptor: number;
  private buffer?: Uint8Array;
  /** What `wait` has read ahead. Empty at the end of the input. */
  private pending?: Uint8Array;

  constructor(readonly path: string) {
    try {
      this.descriptor = path === "-" ? STDIN : openSync(path, "r");
      this.stats = fstatSync(this.descriptor);
    } catch (error) {
      throw fileError("cannot open it", error);
    }
    if (path !== "-" && this.stats.isFile()) this.size = this.stats.size;
  }

  /** Whether the next read may have to wait for another program. */
  get mayBlock(): boolean {
    return !this.stats.isFile() && !this.pending;
  }

  read(into: Uint8Array, position: number): number | undefined {
    if (this.pending) {
      const piece = this.pending.subarray(0, into.length);
      into.set(piece);
      this.pending = piece.length < this.pending.length ? this.pending.subarray(piece.length) : undefined;
      return piece.length;
    }
    try {
      return readSync(this.descriptor, into, 0, into.length, this.size === undefined ? null : position);
    } catch (error) {
      return this.backOff(error);
    }
  }

  /** Waits until a read will not block, without holding up signals and timers. */
  async wait(): Promise<void> {
    this.buffer ??= new Uint8Array(PIPE_BUFFER_LENGTH);
    while (this.mayBlock) {
      try {
        this.pending = await readSome(this.descriptor, this.buffer);
      } catch (error) {
        this.backOff(error);
      }
    }
  }

  [Symbol.dispose](): void {
    giveBack(this.input.window.bytes);
    if (this.descriptor !== STDIN) closeSync(this.descriptor);
  }

  /** A pipe that its writer made non-blocking has to be asked again. */
  private backOff(error: unknown): undefined {
    if (errorCode(error) !== "EAGAIN") throw fileError("cannot read it", error);
    Bun.sleepSync(1);
  }
}
