// Runs builds, and sees what they change.
import { cpSync, readdirSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { scratch, spawn } from "../../support/executable.ts";
import type { Case } from "../suite.ts";

/** Runs a program that must succeed, and gives its output. */
export function must(command: string[], options: Parameters<typeof spawn>[1]) {
  const { status, stdout, stderr } = spawn(command, options);
  if (status !== 0) throw new Error(`${command.join(" ")}: ${stdout}${stderr}`);
  return stdout;
}

/** A copy of a folder that can be built in. */
export function copyOf(source: string) {
  const folder = scratch();
  cpSync(source, folder, { recursive: true, dereference: true });
  return folder;
}

/** When each file below a folder was last written. */
export function timesIn(folder: string) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map(({ parentPath, name }) => join(parentPath, name));
  return new Map(paths.map((path) => [path, statSync(path).mtimeMs]));
}

/** The names of the files that a command writes, without ninja's log. */
export function changedBy(command: string[], cwd: string) {
  const before = timesIn(cwd);
  must(command, { cwd });
  const changed = [...timesIn(cwd)].filter(([path, time]) => before.get(path) !== time);
  return changed.flatMap(([path]) => (path.endsWith(".ninja_log") ? [] : basename(path))).sort();
}

/** Makes a file the newest in a folder, once the disk's clock has moved on. */
export function touch(folder: string, name: string) {
  const [newest, clock] = [Math.max(...timesIn(folder).values()), join(scratch(), "clock")];
  do writeFileSync(clock, "tick");
  while (statSync(clock).mtimeMs < newest + 2);
  const now = statSync(clock).mtimeMs / 1000 - 0.001;
  utimesSync(join(folder, name), now, now);
}

/** Passes when two values are equal. */
export function same(name: string, [found, expected]: unknown[]): Case {
  const passed = Bun.deepEquals(found, expected);
  return { name, passed, detail: passed ? undefined : `${JSON.stringify(found)}, not ${JSON.stringify(expected)}` };
}
