/** Writing a file so that a failure at any moment leaves either the old content or the new. */
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileError } from "./file-errors.ts";
import { writeAll } from "./report.ts";

const unfinished = new Set<SafeFile>();
process.on("exit", () => {
  for (const file of unfinished) file.discard();
});

/** Where a chain of symbolic links ends, whether or not a file is there yet. */
function linkTarget(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return linkTarget(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

/**
 * A file written beside its destination and renamed over it by `commit`. A replaced file keeps its mode and owner,
 * and a symbolic link to it stays a link. A device or named pipe is written directly.
 */
export class SafeFile {
  readonly descriptor: number;
  /** False for a device or pipe, which takes only `write`. */
  readonly seekable: boolean;
  private readonly rename?: { from: string; to: string };

  /** `force` replaces even a file that is read-only. */
  constructor(
    readonly path: string,
    { force = false }: { force?: boolean } = {},
  ) {
    try {
      const old = statSync(path, { throwIfNoEntry: false });
      this.seekable = old?.isFile() ?? true;
      if (this.seekable) {
        if (old && !force) accessSync(path, constants.W_OK);
        const to = linkTarget(path);
        this.rename = { from: join(dirname(to), `.vblank-${Math.random().toString(36).slice(2)}.tmp`), to };
      }
      this.descriptor = this.rename ? openSync(this.rename.from, "wx+", old ? 0o600 : 0o666) : openSync(path, "w");
      unfinished.add(this);
      if (old && this.rename) {
        try {
          fchownSync(this.descriptor, old.uid, old.gid);
        } catch {
          // Only root may give a file away; anyone else becomes its owner.
        }
        fchmodSync(this.descriptor, old.mode & 0o7777);
      }
    } catch (error) {
      throw this.fail(error);
    }
  }

  /** False once the file is committed or discarded, as it is by a failure. */
  get open(): boolean {
    return unfinished.has(this);
  }

  /** Appends to what was written. */
  write(data: Uint8Array | string): void {
    try {
      writeAll(this.descriptor, typeof data === "string" ? Buffer.from(data) : data);
    } catch (error) {
      throw this.fail(error);
    }
  }

  /** Overwrites earlier bytes, such as a header's sizes. */
  writeAt(position: number, data: Uint8Array): void {
    try {
      for (let done = 0; done < data.length; ) {
        done += writeSync(this.descriptor, data, done, data.length - done, position + done);
      }
    } catch (error) {
      throw this.fail(error);
    }
  }

  /** Puts the file in place. `sync: false` skips the wait for the disk, for output whose source is kept. */
  commit({ sync = true }: { sync?: boolean } = {}): void {
    try {
      if (this.rename) {
        if (sync) fsyncSync(this.descriptor);
        renameSync(this.rename.from, this.rename.to);
      }
      unfinished.delete(this);
      closeSync(this.descriptor);
    } catch (error) {
      throw this.fail(error);
    }
  }

  /** Forgets what was written. Does nothing after `commit`; also happens by itself at exit. */
  discard(): void {
    if (!unfinished.delete(this)) return;
    if (this.rename) rmSync(this.rename.from, { force: true });
    closeSync(this.descriptor);
  }

  private fail(error: unknown): Error {
    this.discard();
    return fileError(`cannot write ${this.path}`, error);
  }
}

/** Creates the folders that lead to a file. */
export function makeFoldersFor(path: string): void {
  try {
    mkdirSync(dirname(resolve(path)), { recursive: true });
  } catch (error) {
    throw fileError(`cannot create the folder ${dirname(path)}`, error);
  }
}

/** Writes a whole file through a `SafeFile`, creating its folders. */
export function writeFileSafely(path: string, data: Uint8Array | string): void {
  makeFoldersFor(path);
  const file = new SafeFile(path);
  file.write(data);
  file.commit();
}
