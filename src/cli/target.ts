/** What a command line asks to run: `FILE`, `SYSTEM`, `SYSTEM FILE` or `SYSTEM -cart FILE`. */
import { dirname } from "node:path";
import { SYSTEMS } from "../../machines/registry.ts";
import { explained, UsageError, UserError } from "../common/errors.ts";
import { didYouMean } from "../common/suggest.ts";
import { Machine } from "../emu/machine.ts";
import type { MediaFile } from "../emu/media.ts";
import { recognize, type System } from "../emu/system.ts";
import { findMedia, loadForSlot, loadMedia } from "../host/media/load.ts";
import type { Options } from "../host/options.ts";
import { warn } from "../host/report.ts";
import { loadRoms, systemOfSet } from "../host/rom-sets.ts";
import type { RestartRequest } from "../host/session/session.ts";
import { ALL_CONNECTORS, ALL_SLOTS } from "./options/media.ts";

/** A system, and the files in its slots. */
export interface Target {
  system: System;
  media: Record<string, MediaFile>;
  /** The user named a file rather than a slot, and wants it to start by itself. */
  autostart?: boolean;
}

/** The system of that name, if there is one. */
export function findSystem(name: string): System | undefined {
  return SYSTEMS.find((system) => system.name === name);
}

function unknownSystem(name: string): UserError {
  const names = SYSTEMS.map((system) => system.name);
  return new UserError(`there is no system or file called ${name}${didYouMean(name, names)}`);
}

/** Reads a file, or a zip or folder that holds a ROM set, and recognises its system. */
export function targetOfFile(name: string, rompath: readonly string[] = []): Target {
  const board = systemOfSet(name, SYSTEMS);
  if (board)
    return { system: board, media: loadRoms(board, { rompath: [dirname(name), ...rompath], first: name, warn }) };
  const search = { systems: SYSTEMS, rompath };
  if (/^\w+$/.test(name) && !findMedia(name, search)) throw unknownSystem(name);
  const file = loadMedia(name, search);
  const found = recognize(file, SYSTEMS);
  if (!found) throw new UserError(`${name} is not for any system that vblank knows; \`vblank list\` shows them`);
  return { system: found.system, media: { [found.slot]: file }, autostart: true };
}

function insert(
  { system, media }: Target,
  { name, slot, options }: { name: string; slot?: string; options: Options },
): void {
  const slots = system.slots.filter((candidate) => slot === undefined || candidate.name === slot);
  if (slots.length === 0) throw new UsageError(`${system.name} takes no ${slot ?? "media"}`);
  const search = { systems: [system], rompath: options.folders("rompath") };
  const file = slot === undefined ? loadMedia(name, search) : loadForSlot(name, { slot: slots[0], search });
  media[slot ?? recognize(file, [system])?.slot ?? slots[0].name] = file;
}

/** Chooses the system and reads the media. */
export function chooseTarget(operands: readonly string[], options: Options): Target {
  const [first, ...rest] = operands;
  if (first === undefined) throw new UsageError("name a file or a system to run; `vblank list` shows the systems");
  const system = findSystem(first);
  const surplus = rest[system ? 1 : 0];
  const target = system
    ? { system, media: {}, autostart: rest.length > 0 }
    : targetOfFile(first, options.folders("rompath"));
  if (surplus !== undefined) throw new UsageError(`unexpected argument ${surplus}`);
  if (rest.length > 0) insert(target, { name: rest[0], options });
  for (const { name: slot } of ALL_SLOTS) {
    // An ini file's media are only for a slot that the system has and the command line leaves empty.
    const vacant = !target.media[slot] && target.system.slots.some(({ name }) => name === slot);
    if (options.text(slot) && (options.given(slot) || vacant))
      insert(target, { name: options.text(slot), slot, options });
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

async function demoOf(system: System): Promise<Target["media"]> {
  if (!system.loadDemo) throw new UserError(`${system.name} has no built-in demo`);
  return system.loadDemo();
}

/** Those of a system's ROMs that are not among the media yet. */
function romsFor({ system, media }: Target, options: Options): Target["media"] {
  const roms = system.roms?.filter(({ name }) => !media[name]) ?? [];
  if (roms.length === 0) return {};
  return loadRoms({ ...system, roms }, { rompath: options.folders("rompath"), warn });
}

function pluggedInto(system: System, options: Options): Record<string, string> {
  const names = Object.keys(ALL_CONNECTORS).filter((name) => options.given(name) || system.connectors?.[name]);
  const unfit = names.find((name) => !system.connectors?.[name]?.includes(options.text(name)));
  if (unfit) throw new UsageError(`${system.name} takes no ${options.text(unfit)} in ${unfit}`);
  return Object.fromEntries(names.map((name) => [name, options.text(name)]));
}

/** Builds and powers a target's machine, with its ROM set. */
export async function createMachine(target: Target, options: Options): Promise<Machine> {
  const { system, autostart } = target;
  const given = options.flag("demo") ? { ...(await demoOf(system)), ...target.media } : target.media;
  const media = { ...given, ...romsFor({ ...target, media: given }, options) };
  const plugged = pluggedInto(system, options);
  try {
    return await Machine.create(system, { media, plugged, autostart, sampleRate: options.number("samplerate"), warn });
  } catch (error) {
    const names = system.slots.flatMap(({ name }) => media[name]?.name ?? []);
    throw names.length > 0 ? explained(`cannot run ${names.join(" with ")}`, error) : error;
  }
}
