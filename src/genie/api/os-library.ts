/** `os`, with GENie's additions. */
import { createHash, randomUUID } from "node:crypto";
import { chmodSync, existsSync, lstatSync, mkdirSync, renameSync, rmdirSync, rmSync, statSync } from "node:fs";
import { release, tmpdir, type } from "node:os";
import { basename, join } from "node:path";
import { Table } from "lua-in-js";
import { readBytes, readText } from "../../host/read-file.ts";
import { writeFileSafely } from "../../host/safe-file.ts";
import { findMatches, statOf } from "../paths.ts";
import type { Interpreter } from "../script/interpreter.ts";
import { type Arguments, attempt, converting, natives } from "../script/native.ts";
import { execute, outputOf } from "../script/shell.ts";
import { LuaTable, textsOf, toLua, type Value } from "../script/values.ts";

const LIBRARY_FOLDERS = ["/lib", "/usr/lib", "/usr/local/lib", "/lib64", "/usr/lib64", "/opt/homebrew/lib"];
/** What lua-in-js lacks of `strftime`. */
const DATE_SHORTHANDS: Readonly<Record<string, string>> = { "%F": "%Y-%m-%d", "%T": "%H:%M:%S", "%D": "%m/%d/%y" };

/** A random identifier, or the one that a name always has. */
export function makeUuid(name?: string): string {
  const digits = name === undefined ? randomUUID().replaceAll("-", "") : createHash("md5").update(name).digest("hex");
  return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-").toUpperCase();
}

function findLibrary(name: string): string | undefined {
  const configured = ["/etc/ld.so.conf", ...findMatches("/etc/ld.so.conf.d/*.conf", "file")]
    .filter((file) => existsSync(file))
    .flatMap((file) => readText(file).match(/^\/\S+/gm) ?? []);
  const { LD_LIBRARY_PATH = "", DYLD_LIBRARY_PATH = "" } = process.env;
  const folders = [...`${LD_LIBRARY_PATH}:${DYLD_LIBRARY_PATH}`.split(":"), ...configured, ...LIBRARY_FOLDERS];
  const names = [name, ...[".so", ".dylib"].flatMap((extension) => [`lib${name}${extension}`, name + extension])];
  return folders.find((folder) => folder !== "" && names.some((file) => statOf(join(folder, file))?.isFile()));
}

function copyFile(source: string, destination: string): void {
  const { mode } = statSync(source);
  const path = statOf(destination)?.isDirectory() ? join(destination, basename(source)) : destination;
  writeFileSafely(path, readBytes(source));
  chmodSync(path, mode & 0o777);
}

function removeFolder(path: string): void {
  // `rmdir` gives the reason for refusing what is not a folder.
  if (lstatSync(path).isDirectory()) rmSync(path, { recursive: true });
  else rmdirSync(path);
}

function momentOf(date: LuaTable): number {
  const part = (name: string, fallback = 0): number => Number(date.get(name) ?? fallback);
  return new Date(part("year"), part("month") - 1, part("day"), part("hour", 12), part("min"), part("sec")).getTime();
}

/** A function of one path, or of two, that reports through `attempt`. */
function onFiles(work: (path: string, other: string) => unknown): (args: Arguments) => Value[] {
  return (args) => {
    const [path, other] = [args.text(0), args.text(1, "")];
    return attempt(path, () => work(path, other));
  };
}

/** Makes the `os` table. `system` is the one that is built for; `beforeExit` is called by `os.exit`. */
export function osLibrary(lua: Interpreter, { system, beforeExit }: { system: string; beforeExit(): void }): LuaTable {
  const { date, difftime } = lua.library("os");
  return LuaTable.of({
    difftime,
    ...natives({
      date: ({ values: [format = "%c", moment] }) => {
        const spelled = String(format).replace(/%[FTD%]/g, (mark) => DATE_SHORTHANDS[mark] ?? mark);
        const [result] = lua.call(date, [spelled, moment]);
        return result instanceof Table ? LuaTable.of(result.strValues) : result;
      },
      chdir: onFiles((path) => process.chdir(path)),
      copyfile: onFiles(copyFile),
      mkdir: onFiles((path) => mkdirSync(path, { recursive: true })),
      remove: onFiles((path) => (lstatSync(path).isDirectory() ? rmdirSync(path) : rmSync(path))),
      rename: onFiles(renameSync),
      rmdir: onFiles(removeFolder),
      stat: onFiles((path) => toLua({ mtime: Math.floor(statSync(path).mtimeMs / 1000), size: statSync(path).size })),
      execute: (args) => execute(args.text(0)),
      executef: (args) => execute(textsOf(lua.call(lua.strings.get("format"), args.values)[0])[0]),
      outputof: (args) => outputOf(args.text(0)),
      exit: ({ values: [status = 0] }) => {
        const code = typeof status === "number" ? status : Number(!status);
        if (code === 0) beforeExit();
        return process.exit(code);
      },
    }),
    ...converting({
      clock: () => process.uptime(),
      findlib: (args) => findLibrary(args.text(0)),
      get: () => system,
      getcwd: () => process.cwd(),
      getenv: (args) => (Object.hasOwn(process.env, args.text(0)) ? process.env[args.text(0)] : undefined),
      getversion: () => {
        const [majorversion = 0, minorversion = 0, revision = 0] = release().match(/\d+/g)?.map(Number) ?? [];
        return { majorversion, minorversion, revision, description: type() };
      },
      is: (args) => args.text(0).toLowerCase() === system,
      is64bit: () => process.arch.endsWith("64"),
      isdir: (args) => statOf(args.text(0))?.isDirectory() ?? false,
      isfile: (args) => statOf(args.text(0))?.isFile() ?? false,
      matchdirs: (args) => args.values.flatMap(textsOf).flatMap((pattern) => findMatches(pattern, "folder")),
      matchfiles: (args) => args.values.flatMap(textsOf).flatMap((pattern) => findMatches(pattern, "file")),
      pathsearch: (args) =>
        args.values
          .slice(1)
          .flatMap(textsOf)
          .flatMap((folders) => folders.split(folders.includes(";") ? ";" : ":"))
          .find((folder) => statOf(join(folder, args.text(0)))?.isFile()),
      time: (args) => Math.floor((args.flag(0) ? momentOf(args.table(0)) : Date.now()) / 1000),
      tmpname: () => join(tmpdir(), `genie-${randomUUID()}`),
      uuid: (args) => makeUuid(args.flag(0) ? args.text(0) : undefined),
    }),
  });
}
