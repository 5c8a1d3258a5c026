/** What `vblank` alone does on a terminal: asks for a system and a game. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { autocomplete, cancel, intro, isCancel, outro, path, select } from "@clack/prompts";
import { SYSTEMS } from "../../machines/registry.ts";
import { printable } from "../common/text.ts";
import { VERSION } from "../common/version.ts";
import type { System } from "../emu/system.ts";
import { hasMediaExtension } from "../host/media/load.ts";
import { ROMPATH_OPTION } from "./options/media.ts";

const ROWS = 12;
const OTHER_FILE = "\0";

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** The files that may be for a system, in the current folder and the usual folders of ROMs. */
function gamesFor(system: System): string[] {
  const roms = String(ROMPATH_OPTION.default);
  const mayFit = (name: string): boolean =>
    /\.zip$/i.test(name) || hasMediaExtension(name.replace(/\.gz$/i, ""), [system]);
  if (system.slots.length === 0) return [];
  return [".", roms, join(roms, system.name)].flatMap((folder) =>
    namesIn(folder)
      .filter((name) => !name.startsWith(".") && mayFit(name))
      .map((name) => `./${join(folder, name)}`),
  );
}

/** The words that follow the system's name on a command line, or nothing if the user gave up. */
async function pickGame(system: System): Promise<string[] | undefined> {
  const needsMedia = system.slots.some(({ required }) => required);
  const options = [
    ...gamesFor(system).map((file) => ({ value: file, label: printable(file.slice("./".length)) })),
    ...(system.loadDemo ? [{ value: "-demo", label: "The built-in demo" }] : []),
    ...(needsMedia ? [] : [{ value: "", label: "Just switch it on" }]),
    ...(system.slots.length > 0 ? [{ value: OTHER_FILE, label: "Another file..." }] : []),
  ];
  const choice = await autocomplete({ message: "Which game?", options, maxItems: ROWS });
  const word = choice === OTHER_FILE ? await path({ message: "Which file?" }) : choice;
  if (typeof word !== "string") return undefined;
  return word ? [word] : [];
}

/** Asks what to play, and gives the arguments of `vblank run` for it, or nothing if the user gave up. */
export async function pick(): Promise<string[] | undefined> {
  intro(`vblank ${VERSION}`);
  const options = SYSTEMS.map((system) => ({ value: system, label: system.description, hint: system.name }));
  const system = await select({ message: "Which system?", options, maxItems: ROWS });
  const game = isCancel(system) ? undefined : await pickGame(system);
  if (isCancel(system) || !game) {
    cancel("Nothing chosen");
    return undefined;
  }
  const args = [system.name, ...game];
  outro(printable(`vblank ${args.join(" ")}`));
  return args;
}
