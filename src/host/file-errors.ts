import { messageOf, UserError } from "../common/errors.ts";

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EDQUOT: "disk quota exceeded",
  EEXIST: "a file of that name is in the way",
  EFBIG: "the file is too large",
  EIO: "input/output error",
  EISDIR: "it is a folder",
  ELOOP: "too many symbolic links",
  ENAMETOOLONG: "the name is too long",
  ENOENT: "no such file or folder",
  ENOSPC: "no space left on the device",
  ENOTDIR: "part of the path is not a folder",
  EPERM: "not permitted",
  EPIPE: "the reader closed the pipe",
  EROFS: "the file system is read-only",
};

/** The `ENOENT`-style code of a failed system call. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** Why a system call failed, in plain words. */
export function causeOf(error: unknown): string {
  return CAUSES[errorCode(error) ?? ""] ?? messageOf(error);
}

/** An error such as "cannot read game.nes: permission denied". */
export function fileError(action: string, error: unknown): UserError {
  return error instanceof UserError ? error : new UserError(`${action}: ${causeOf(error)}`);
}
