/** Loads native code that is embedded in the executable. The system's loader needs it as real files. */
import { lstatSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { UserError } from "../../common/errors.ts";
import { causeOf } from "../file-errors.ts";
import { writeFileSafely } from "../safe-file.ts";

/** A file inside the executable, and where the addon expects it, relative to the others. */
export interface EmbeddedFile {
  path: string;
  embedded: string;
}

const OTHERS_ACCESS = 0o077;

/** Whether a folder is this user's alone and holds every file whole. */
function isIntact(folder: string, files: readonly EmbeddedFile[]): boolean {
  const status = lstatSync(folder, { throwIfNoEntry: false });
  if (!status?.isDirectory() || status.uid !== process.getuid?.() || status.mode & OTHERS_ACCESS) return false;
  const sizeOf = (path: string): number | undefined => statSync(path, { throwIfNoEntry: false })?.size;
  return files.every(({ path, embedded }) => sizeOf(join(folder, path)) === Bun.file(embedded).size);
}

/** Unpacks into a new private folder, which lasts only as long as `use` unless that moves it. */
function withUnpacked<Result>(
  files: readonly EmbeddedFile[],
  { prefix, use }: { prefix: string; use: (folder: string) => Result },
): Result {
  const folder = mkdtempSync(prefix);
  try {
    for (const { path, embedded } of files) writeFileSafely(join(folder, path), readFileSync(embedded));
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The files' folder in the user's cache. It appears by a rename, so no process sees it half written. */
function cached(name: string, files: readonly EmbeddedFile[]): string {
  const configured = process.env.XDG_CACHE_HOME ?? "";
  const folder = join(isAbsolute(configured) ? configured : join(homedir(), ".cache"), "vblank", name);
  if (isIntact(folder, files)) return folder;
  mkdirSync(dirname(folder), { recursive: true, mode: 0o700 });
  const install = (unpacked: string): void => {
    // Another process may have got there first.
    if (isIntact(folder, files)) return;
    rmSync(folder, { recursive: true, force: true });
    renameSync(unpacked, folder);
  };
  withUnpacked(files, { prefix: `${folder}-`, use: install });
  return folder;
}

/** The exports of an addon, which is the first of `files`. Without a usable cache it is unpacked for this run only. */
export function loadNativeAddon(name: string, files: readonly EmbeddedFile[]): unknown {
  const open = (folder: string): unknown => {
    const addon = { exports: {} };
    process.dlopen(addon, join(folder, files[0].path));
    return addon.exports;
  };
  try {
    return open(cached(name, files));
  } catch (cacheError) {
    try {
      return withUnpacked(files, { prefix: join(tmpdir(), "vblank-"), use: open });
    } catch (error) {
      throw new UserError(
        `cannot load ${name} from the cache (${causeOf(cacheError)}) or from ${tmpdir()} (${causeOf(error)}); ` +
          "set XDG_CACHE_HOME to a writable folder",
      );
    }
  }
}
