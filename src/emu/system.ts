/** How a machine is described to the rest of vblank. */
import type { Machine } from "./machine.ts";
import type { MediaFile, MediaSlot } from "./media.ts";
import type { Rotation } from "./picture.ts";
import type { RomFile } from "./rom-set.ts";

/** Wires a board's chips together on an empty machine. */
export type Board = (machine: Machine) => void;

/** How sure a system is that a file is for it. The surest system runs the file; among equals, the first listed. */
export const Match = {
  NONE: 0,
  /** Only the file's name suggests it. */
  NAME: 1,
  /** The content is in this system's format, but asks for a sibling, such as another region's. */
  FAMILY: 2,
  CONTENT: 3,
} as const;
export type Match = (typeof Match)[keyof typeof Match];

/** A kind of machine. The description is light; the chips are loaded only when it runs. */
export interface System {
  /** MAME's short name: `nes`. */
  name: string;
  description: string;
  year: string;
  manufacturer: string;
  /** The system that this is a variant of. */
  parent?: string;
  /** How the display is mounted, where it is turned. */
  rotation?: Rotation;
  /** Ticks a second. */
  crystal: number;
  slots: readonly MediaSlot[];
  /** For each connector that has a choice, what can be plugged into it, the usual thing first. */
  connectors?: Readonly<Record<string, readonly string[]>>;
  /** The ROM set, which is found on `-rompath`. */
  roms?: readonly RomFile[];
  /** Whether a file is for this system, and for which slot. */
  recognize?(file: MediaFile): { match: Match; slot: string };
  /** What `vblank info` says of a file. Throws a `UserError` if the file cannot be used. */
  inspect?(file: MediaFile, warn: (message: string) => void): Record<string, string | number | boolean>;
  loadBoard(): Promise<Board>;
  /** Media made by this project, by slot or ROM name, that draws and plays music: for `vblank bench` and the tests. */
  loadDemo?(): Promise<Record<string, MediaFile>>;
}

/** A system that takes a file, and the slot for it. */
export interface Recognition {
  system: System;
  slot: string;
  match: Match;
}

/** The system that is surest of a file. */
export function recognize(file: MediaFile, systems: readonly System[]): Recognition | undefined {
  let best: Recognition | undefined;
  for (const system of systems) {
    const answer = system.recognize?.(file);
    if (answer && answer.match > (best?.match ?? Match.NONE)) best = { system, ...answer };
  }
  return best;
}
