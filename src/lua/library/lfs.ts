import {
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  rmdirSync,
  type Stats,
  statSync,
  symlinkSync,
  utimesSync,
} from "node:fs";
import { UserError } from "../../common/errors.ts";
import { causeOf, fileError } from "../../host/file-errors.ts";
import { defineLibrary } from "../engine/binding.ts";

const MODES: Readonly<Record<number, string>> = {
  ...{ 1: "named pipe", 2: "char device", 4: "directory", 6: "block device" },
  ...{ 8: "file", 10: "link", 12: "socket" },
};

function failure(error: unknown, context = ""): unknown[] {
  const cause = causeOf(error);
  return [
    undefined,
    context + cause[0].toUpperCase() + cause.slice(1),
    Math.abs((error as { errno?: number }).errno ?? 0),
  ];
}

/** Lua's convention: `true`, or `nil` with a message and a number. */
function outcome(action: () => unknown): unknown[] {
  try {
    action();
    return [true];
  } catch (error) {
    return failure(error);
  }
}

function attributesOf(stats: Stats): Record<string, string | number> {
  const { dev, ino, nlink, uid, gid, rdev, size, blocks, blksize, mode } = stats;
  const [access, modification, change] = [stats.atimeMs, stats.mtimeMs, stats.ctimeMs].map((ms) =>
    Math.floor(ms / 1000),
  );
  const permissions = [..."rwxrwxrwx"].map((letter, i) => (mode & (0o400 >> i) ? letter : "-")).join("");
  const kind = MODES[mode >> 12] ?? "other";
  return {
    dev,
    ino,
    nlink,
    uid,
    gid,
    rdev,
    size,
    blocks,
    blksize,
    access,
    modification,
    change,
    permissions,
    mode: kind,
  };
}

function describeWith(stat: (path: string) => Stats) {
  return (_: unknown, path: string, name: unknown): unknown[] => {
    let attributes: Record<string, string | number>;
    try {
      attributes = attributesOf(stat(path));
    } catch (error) {
      return failure(error, `cannot obtain information from file '${path}': `);
    }
    if (typeof name !== "string") return [attributes];
    if (!Object.hasOwn(attributes, name)) throw new UserError(`invalid attribute name '${name}'`);
    return [attributes[name]];
  };
}

const OUTCOME = "boolean?, string?, integer?";

/** LuaFileSystem, which MAME builds in. */
export const LFS = defineLibrary(
  { name: "lfs", summary: "LuaFileSystem, without its locks. `lfs.dir(path)` iterates over `lfs.list(path)`." },
  {
    "attributes(path: string, name: any): any, string?, integer?": describeWith(statSync),
    "symlinkattributes(path: string, name: any): any, string?, integer?": describeWith(lstatSync),
    "currentdir(): string": () => process.cwd(),
    "list(path: string): string[] -- A folder's entries in order, after `.` and `..`.": (_, path: string) => {
      try {
        return [".", "..", ...readdirSync(path).sort()];
      } catch (error) {
        throw fileError(`cannot open ${path}`, error);
      }
    },
    [`chdir(path: string): ${OUTCOME}`]: (_, path: string) => outcome(() => process.chdir(path)),
    [`mkdir(path: string): ${OUTCOME}`]: (_, path: string) => outcome(() => mkdirSync(path)),
    [`rmdir(path: string): ${OUTCOME}`]: (_, path: string) => outcome(() => rmdirSync(path)),
    [`link(old: string, new: string, symbolic?: boolean): ${OUTCOME}`]: (
      _,
      old: string,
      path: string,
      symbolic = false,
    ) => outcome(() => (symbolic ? symlinkSync : linkSync)(old, path)),
    [`touch(path: string, accessed?: number, modified?: number): ${OUTCOME}`]: (
      _,
      path: string,
      accessed: number = Date.now() / 1000,
      modified: number = accessed,
    ) => outcome(() => utimesSync(path, accessed, modified)),
  },
);
