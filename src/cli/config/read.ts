/** Gives options their defaults from ini files, in MAME's order. */
import { UsageError } from "../../common/errors.ts";
import { didYouMean } from "../../common/suggest.ts";
import { debugMode } from "../../debugger/mode.ts";
import type { Screen } from "../../emu/screen.ts";
import type { System } from "../../emu/system.ts";
import { findIni, type IniFile } from "../../host/ini.ts";
import type { Options } from "../../host/options.ts";
import { notice, warn } from "../../host/report.ts";
import { MACHINE_OPTIONS } from "../options/table.ts";

const MOST_FAULTS = 10;

/** What is known so far of the machine. */
export interface Subject {
  system?: System;
  screen?: Screen;
}

function kindOf({ slots }: System): string {
  if (slots.length === 0) return "arcade";
  return slots.some(({ name }) => name === "cassette") ? "computer" : "console";
}

/** The files of a machine, each of which overrides those before it. */
function namesFor({ system, screen }: Subject): string[] {
  const orientation = screen && (screen.rotation % 180 === 0 ? "horizont" : "vertical");
  const names = [orientation, system && kindOf(system), screen?.kind, system?.parent, system?.name];
  return names.filter((name) => name !== undefined);
}

/** Sets a file's values, and gives what is wrong with it. As in MAME, a bad line is passed over. */
function apply({ path, entries }: IniFile, options: Options): string[] {
  const specs = MACHINE_OPTIONS.flatMap((group) => group.options);
  const names = new Map(specs.flatMap(({ name, aliases = [] }) => [name, ...aliases].map((word) => [word, name])));
  const [unknown, ...moreUnknown] = entries.filter(({ name }) => !names.has(name));
  const faults: string[] = [];
  if (unknown) {
    // One line for them all, because a copy of mame.ini has a hundred.
    const more =
      moreUnknown.length > 0 ? ` and ${moreUnknown.length} more` : didYouMean(unknown.name, [...names.keys()]);
    faults.push(`${path}:${unknown.line}: unknown option ${unknown.name}${more}`);
  }
  for (const { name, value, line } of entries) {
    try {
      const known = names.get(name);
      if (known) options.setDefault(known, value);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      faults.push(`${path}:${line}: ${error.message}`);
    }
  }
  return faults;
}

/** The ini files of one command. They are read again as more becomes known, and each is reported once. */
export class Config {
  private readonly seen = new Set<string>();

  constructor(readonly options: Options) {}

  /** Sets the defaults afresh, and returns whether that took a file not read before. */
  read(subject: Subject = {}): boolean {
    const before = this.seen.size;
    this.options.resetDefaults();
    // Twice, because the first may change -inipath.
    this.readFile("vblank");
    this.readFile("vblank");
    if (debugMode(this.options)) this.readFile("debug");
    for (const name of namesFor(subject)) this.readFile(name);
    return this.seen.size > before;
  }

  private readFile(name: string): void {
    const { options, seen } = this;
    const file = findIni(name, options);
    if (!file) return;
    const faults = apply(file, options);
    if (seen.has(file.path)) return;
    seen.add(file.path);
    if (options.flag("verbose")) notice(`Loaded ${file.path}`);
    for (const fault of faults.slice(0, MOST_FAULTS)) warn(fault);
  }
}
