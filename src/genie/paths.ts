/** Paths and wildcards as build scripts write them: with forward slashes, on any system. */
import { existsSync, readdirSync, type Stats, statSync } from "node:fs";
import { posix } from "node:path";

/** A make variable at the start of a path, as in `$(SDK)/include`. Any other `$` in a path is text. */
export const LEADING_VARIABLE = /^\$(?:\(\w+\)|\{\w+\})/;

/** With forward slashes for backslashes. */
export function slashed(path: string): string {
  return path.replaceAll("\\", "/");
}

function isRootedElsewhere(path: string): boolean {
  const variable = LEADING_VARIABLE.exec(path)?.[0];
  return /^[a-z]:\//i.test(path) || (variable !== undefined && !existsSync(path.split("/")[0]));
}

/** Resolves against the working folder. A path that starts with a drive or a variable stays as it is. */
export function absolute(path: string): string {
  return isRootedElsewhere(slashed(path)) ? slashed(path) : posix.resolve(slashed(path));
}

/** The way from one absolute path to another. Paths that share only the root are not related. */
export function relative(from: string, to: string): string {
  if (!to.startsWith("/") || (from !== "/" && from.split("/")[1] !== to.split("/")[1])) return to;
  return posix.relative(from, to) || ".";
}

/** The last dot of the file's name and what follows it, or `""`. */
export function extensionOf(path: string): string {
  return /\.[^./\\]*$/.exec(path)?.[0] ?? "";
}

/** The language of a source file, by its name. gcc takes assembly and Objective-C as it takes C. */
export function languageOf(path: string): "C" | "C++" | undefined {
  const extension = extensionOf(path).toLowerCase();
  if ([".c", ".s", ".m"].includes(extension)) return "C";
  return [".cc", ".cpp", ".cxx", ".c++", ".mm"].includes(extension) ? "C++" : undefined;
}

/** Whether a pattern matches the whole text. `*` stays within a folder, and `**` does not. */
export function matchesWildcards(pattern: string, text: string): boolean {
  // Every offset that the pattern so far can reach is followed at once, so that no pattern takes long.
  let reached = [0];
  for (const piece of pattern.match(/\*+|[^*]+/g) ?? []) {
    const next: number[] = [];
    for (const from of reached) {
      if (!piece.startsWith("*")) {
        if (text.startsWith(piece, from)) next.push(from + piece.length);
        continue;
      }
      const slash = piece === "*" ? text.indexOf("/", from) : -1;
      const last = slash < 0 ? text.length : slash;
      for (let to = Math.max(from, (next.at(-1) ?? -1) + 1); to <= last; to++) next.push(to);
    }
    reached = next;
  }
  return reached.includes(text.length);
}

/** What is at a path, following links. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** The files or folders that match a pattern, by name, a folder's own before those below it. Hidden ones are left out. */
export function findMatches(written: string, kind: "file" | "folder"): string[] {
  const pattern = slashed(written).replace(/^(\.\/)+/, "");
  const root = pattern.slice(0, pattern.split("*")[0].lastIndexOf("/") + 1);
  const levels = pattern.includes("**") ? Number.POSITIVE_INFINITY : pattern.slice(root.length).split("/").length;
  const wantsHidden = /(^|\/)\./.test(pattern.slice(root.length));
  const found: string[] = [];
  // A link may lead back to a folder on the way here.
  const walk = (prefix: string, above: (number | undefined)[]): void => {
    const below: [string, number][] = [];
    for (const name of namesIn(prefix || ".")) {
      const stats = name.startsWith(".") && !wantsHidden ? undefined : statOf(prefix + name);
      if (!stats) continue;
      if (stats.isDirectory() === (kind === "folder") && matchesWildcards(pattern, prefix + name)) {
        found.push(prefix + name);
      }
      if (stats.isDirectory() && above.length < levels && !above.includes(stats.ino)) below.push([name, stats.ino]);
    }
    for (const [name, inode] of below) walk(`${prefix}${name}/`, [...above, inode]);
  };
  walk(root, [statOf(root || ".")?.ino]);
  return found;
}
