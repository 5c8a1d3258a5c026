/** What a command line asks to run: `FILE`, `SYSTEM`, `SYSTEM FILE` or `SYSTEM -cart FILE`. */
import { SYSTEMS } from "../../machines/registry.ts";
import { UsageError, UserError } from "../common/errors.ts";
import { didYouMean } from "../common/suggest.ts";
import { Machine } from "../emu/machine.ts";
import type { MediaFile } from "../emu/media.ts";
import type { System } from "../emu/system.ts";
import { findMedia, loadMedia, recognize } from "../host/media/load.ts";
import type { Options } from "../host/options.ts";
import { warn } from "../host/report.ts";
import type { RestartRequest } from "../host/session/session.ts";
import { ALL_SLOTS } from "./options/media.ts";

/** A system, and the files in its slots. */
export interface Target {
  system: System;
  media: Record<string, MediaFile>;
}

/** The system of that name, if there is one. */
export function findSystem(name: string): System | undefined {
  return SYSTEMS.find((system) => system.name === name);
}

function unknownSystem(name: string): UserError {
  const names = SYSTEMS.map((system) => system.name);
  return new UserError(`there is no system or file called ${name}${didYouMean(name, names)}`);
}

/** Reads a file and recognises its system. */
export function targetOfFile(name: string, rompath: readonly string[] = []): Target {
  const search = { systems: SYSTEMS, rompath };
  if (/^\w+$/.test(name) && !findMedia(name, search)) throw unknownSystem(name);
  const file = loadMedia(name, search);
  const found = recognize(file, SYSTEMS);
  if (!found) throw new UserError(`${name} is not for any system that vblank knows; \`vblank list\` shows them`);
  return { system: found.system, media: { [found.slot]: file } };
}

function insert(
  { system, media }: Target,
  { name, slot, options }: { name: string; slot?: string; options: Options },
): void {
  const slots = system.slots.filter((candidate) => slot === undefined || candidate.name === slot);
  if (slots.length === 0) throw new UsageError(`${system.name} takes no ${slot ?? "media"}`);
  const file = loadMedia(name, { systems: [system], rompath: options.folders("rompath") });
  media[slot ?? recognize(file, [system])?.slot ?? slots[0].name] = file;
}

/** Chooses the system and reads the media. */
export function chooseTarget(operands: readonly string[], options: Options): Target {
  const [first, ...rest] = operands;
  if (first === undefined) throw new UsageError("name a file or a system to run; `vblank list` shows the systems");
  const system = findSystem(first);
  const surplus = rest[system ? 1 : 0];
  const target = system ? { system, media: {} } : targetOfFile(first, options.folders("rompath"));
  if (surplus !== undefined) throw new UsageError(`unexpected argument ${surplus}`);
  if (rest.length > 0) insert(target, { name: rest[0], options });
  for (const { name: slot } of ALL_SLOTS) {
    if (options.text(slot)) insert(target, { name: options.text(slot), slot, options });
  }
  return target;
}

/** What a running machine's target becomes when its media or system is changed. */
export function changedTarget(
  current: Target,
  { request, options }: { request: RestartRequest; options: Options },
): Target {
  const system = request.system === undefined ? current.system : findSystem(request.system);
  if (!system) throw unknownSystem(request.system ?? "");
  const target = { system, media: system === current.system ? { ...current.media } : {} };
  for (const [slot, name] of Object.entries(request.media ?? {})) {
    if (name) insert(target, { name, slot, options });
    else delete target.media[slot];
  }
  return target;
}

/** Builds and powers a target's machine. */
export function createMachine({ system, media }: Target, options: Options): Promise<Machine> {
  return Machine.create(system, { media, sampleRate: options.number("samplerate"), warn });
}
