/** MAME's ini files: a name and a value on each line. */
import { statSync } from "node:fs";
import { join } from "node:path";
import type { Options, OptionValue } from "./options.ts";
import { readText } from "./read-file.ts";

const LARGEST_FILE = 1 << 20;
const NAME_WIDTH = 25;

/** A line that sets something. */
export interface IniEntry {
  name: string;
  value: string;
  /** From 1. */
  line: number;
}

/** An ini file that was found. */
export interface IniFile {
  path: string;
  entries: IniEntry[];
}

/** Reads an ini file's text. `#` begins a comment, except between double quotes. */
export function parseIni(text: string): IniEntry[] {
  return text.split("\n").flatMap((line, index) => {
    const content = (/^(?:[^#"]+|"[^"]*"?)*/.exec(line)?.[0] ?? "").trim();
    const [name] = content.split(/\s/, 1);
    const value = content.slice(name.length).trim();
    return name ? [{ name, value: value.replace(/^"(.*)"$/s, "$1"), line: index + 1 }] : [];
  });
}

/** The text of a titled part of an ini file. */
export function formatIni(title: string, values: Iterable<readonly [string, OptionValue]>): string {
  const lines = [...values].map(([name, value]) => {
    const text = String(typeof value === "boolean" ? Number(value) : value);
    return `${name.padEnd(NAME_WIDTH)} ${/[\s#]/.test(text) ? `"${text}"` : text}`.trimEnd();
  });
  return ["#", `# ${title.toUpperCase()}`, "#", ...lines, ""].join("\n");
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** The first `NAME.ini` on `-inipath`. With `-noreadconfig` there is none. */
export function findIni(name: string, options: Options): IniFile | undefined {
  const folders = options.flag("readconfig") ? options.folders("inipath") : [];
  const path = folders.map((folder) => join(folder, `${name}.ini`)).find(isFile);
  return path === undefined ? undefined : { path, entries: parseIni(readText(path, LARGEST_FILE)) };
}
