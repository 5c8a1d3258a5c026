/** The system calls under C's stdio, on the host's file system. Lua's own `io` library runs on top of them. */
import {
  closeSync,
  constants,
  fstatSync,
  openSync,
  readSync,
  renameSync,
  rmdirSync,
  unlinkSync,
  writeSync,
} from "node:fs";
import { errorCode } from "../../host/file-errors.ts";
import { writeAll, writeOut } from "../../host/report.ts";
import type { Heap } from "./heap.ts";

/** The numbers that the C library inside the module gives to errors. */
export const ERRNO: Readonly<Record<string, number>> = {
  ...{ EACCES: 2, EBADF: 8, EBUSY: 10, EEXIST: 20, EINVAL: 28, EIO: 29, EISDIR: 31, ELOOP: 32, EMFILE: 33 },
  ...{ ENAMETOOLONG: 37, ENOENT: 44, ENOSPC: 51, ENOSYS: 52, ENOTDIR: 54, ENOTEMPTY: 55, ENOTTY: 59, EPERM: 63 },
  ...{ EPIPE: 64, EROFS: 69, ESPIPE: 70, EXDEV: 75 },
};

/** The module's bits for `open`, which are Linux's, and the host's. */
const OPEN_FLAGS = [
  [0o1, constants.O_WRONLY],
  [0o2, constants.O_RDWR],
  [0o100, constants.O_CREAT],
  [0o200, constants.O_EXCL],
  [0o1000, constants.O_TRUNC],
  [0o2000, constants.O_APPEND],
];
const [STDIN, STDOUT, STDERR] = [0, 1, 2];

interface OpenFile {
  /** The runtime has no `lseek`, so this is kept here. A pipe or a device has none. */
  position: number | null;
  appends: boolean;
}

/** Gives 0, or the number of the error. */
function attempt(call: () => unknown): number {
  try {
    call();
    return 0;
  } catch (error) {
    return ERRNO[errorCode(error) ?? "EIO"] ?? ERRNO.EIO;
  }
}

function read(descriptor: number, into: Uint8Array, position: number | null): number {
  for (;;) {
    try {
      return readSync(descriptor, into, 0, into.length, position);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Bun.sleepSync(1);
    }
  }
}

/** The module's imports that concern files. A read of a terminal whose keys are taken fails, as nothing could end it. */
export function fileCalls(heap: Heap, keysAreTaken: () => boolean) {
  const files = new Map<number, OpenFile>();
  const pieces = (list: number, count: number): Buffer[] =>
    Array.from({ length: count }, (_, i) => {
      const [start, length] = heap.words.subarray((list >> 2) + 2 * i);
      return heap.bytes.subarray(start, start + length);
    }).filter((piece) => piece.length > 0);

  function write(descriptor: number, data: Buffer): void {
    const file = files.get(descriptor);
    if (descriptor === STDOUT) writeOut(data);
    else if (!file || file.position === null) writeAll(descriptor, data);
    else if (file.appends) {
      writeAll(descriptor, data);
      file.position = fstatSync(descriptor).size;
    } else {
      for (let done = 0; done < data.length; ) {
        done += writeSync(descriptor, data, done, data.length - done, file.position + done);
      }
      file.position += data.length;
    }
  }

  return {
    __syscall_openat(_folder: number, path: number, bits: number): number {
      const flags = OPEN_FLAGS.reduce((all, [bit, flag]) => (bits & bit ? all | flag : all), 0);
      let descriptor = 0;
      const error = attempt(() => {
        descriptor = openSync(heap.cString(path), flags);
        const position = fstatSync(descriptor).isFile() ? 0 : null;
        files.set(descriptor, { position, appends: (flags & constants.O_APPEND) !== 0 });
      });
      return error ? -error : descriptor;
    },
    fd_close: (descriptor: number) => (files.delete(descriptor) ? attempt(() => closeSync(descriptor)) : 0),
    fd_write: (descriptor: number, list: number, count: number, written: number) =>
      attempt(() => {
        const data = Buffer.concat(pieces(list, count));
        write(descriptor, data);
        heap.words[written >> 2] = data.length;
      }),
    fd_read: (descriptor: number, list: number, count: number, taken: number) =>
      descriptor === STDIN && keysAreTaken()
        ? ERRNO.EBUSY
        : attempt(() => {
            const file = files.get(descriptor);
            let total = 0;
            for (const piece of pieces(list, count)) {
              const length = read(file ? descriptor : STDIN, piece, file?.position ?? null);
              total += length;
              if (file && file.position !== null) file.position += length;
              if (length < piece.length) break;
            }
            heap.words[taken >> 2] = total;
          }),
    fd_seek(descriptor: number, offset: bigint, whence: number, result: number): number {
      const file = files.get(descriptor);
      if (!file || file.position === null || descriptor <= STDERR) return ERRNO.ESPIPE;
      const position = [0, file.position, fstatSync(descriptor).size][whence] + Number(offset);
      if (position < 0) return ERRNO.EINVAL;
      file.position = position;
      heap.setInt64(result, position);
      return 0;
    },
    __syscall_unlinkat: (_folder: number, path: number) => -attempt(() => unlinkSync(heap.cString(path))),
    __syscall_rmdir: (path: number) => -attempt(() => rmdirSync(heap.cString(path))),
    __syscall_renameat: (_folder: number, from: number, _other: number, to: number) =>
      -attempt(() => renameSync(heap.cString(from), heap.cString(to))),
    __syscall_fcntl64: () => 0,
    __syscall_ioctl: () => -ERRNO.ENOTTY,
    // How `os.tmpname` learns that a name is free.
    __syscall_readlinkat: () => -ERRNO.ENOENT,
    __syscall_dup3: () => -ERRNO.ENOSYS,
  };
}
