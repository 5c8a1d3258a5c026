/** Lays out a workload as files that vblank and its peers can all run. */
import { existsSync } from "node:fs";
import { extname, join } from "node:path";
import { parseArguments } from "../src/cli/options/parse.ts";
import { MACHINE_OPTIONS } from "../src/cli/options/table.ts";
import { chooseTarget, createMachine, findSystem } from "../src/cli/target.ts";
import type { Machine } from "../src/emu/machine.ts";
import { formatChange, formatEnd, formatHeader } from "../src/host/recording/format.ts";
import { writeFileSafely } from "../src/host/safe-file.ts";
import { MATERIAL, workFolder } from "./contest.ts";
import { changesOf, type Game } from "./player.ts";
import type { Workload } from "./workloads.ts";

/** A workload that is ready to run. */
export interface Stage {
  folder: string;
  /** Never run: it tells the system, the media and the input fields. */
  machine: Machine;
  /** The system and its media, as both vblank and MAME spell them. */
  args: string[];
  /** The file in the first slot. */
  cartridge: string | undefined;
  seconds: number;
  game: Game;
}

function machineFor({ system, path }: Workload): Promise<Machine> {
  const file = path && join(MATERIAL, path);
  const hasSlot = findSystem(system)?.slots.length;
  const media = !file ? ["-demo"] : hasSlot ? [file] : ["-rompath", join(file, "..")];
  const { operands, options } = parseArguments([system, ...media], MACHINE_OPTIONS);
  return createMachine(chooseTarget(operands, options), options);
}

/** Writes a workload's media into a new folder. A string says what is missing. */
export async function stage(
  workload: Workload,
  { name, seconds }: { name: string; seconds: number },
): Promise<Stage | string> {
  if (workload.path && !existsSync(join(MATERIAL, workload.path))) return workload.path;
  const machine = await machineFor(workload);
  const folder = workFolder(name);
  const args = [workload.system, "-rompath", join(folder, "roms")];
  let cartridge: string | undefined;
  for (const [key, { name, bytes }] of Object.entries(machine.media)) {
    const slot = machine.system.slots.find((candidate) => candidate.name === key);
    const extension = slot?.extensions.find((known) => known === extname(name)) ?? slot?.extensions[0];
    const path = slot ? join(folder, key + extension) : join(folder, "roms", workload.system, key);
    writeFileSafely(path, bytes);
    if (!slot) continue;
    args.push(`-${slot.brief}`, path);
    cartridge ??= path;
  }
  const game = { frames: Math.ceil(seconds * machine.screen.refreshRate), startTaps: workload.startTaps ?? 4 };
  return { folder, machine, args, cartridge, seconds, game };
}

/** Writes the player's presses as a vblank recording, and gives its path. */
export function writeRecording({ folder, machine, game }: Stage): string {
  const lines = [formatHeader({ system: machine.system.name, media: machine.mediaHash })];
  for (const { frame, field, pressed } of changesOf(machine.inputs.fields, game)) {
    field.pressed = pressed;
    lines.push(formatChange(field.port.tag, { frame, value: field.port.live }));
  }
  const path = join(folder, "vblank.inp");
  writeFileSafely(path, lines.join("") + formatEnd(game.frames));
  return path;
}
