/** The names of the files that a running machine leaves behind. */
import { existsSync } from "node:fs";
import { extname } from "node:path";
import type { Machine } from "../../emu/machine.ts";
import type { MediaFile } from "../../emu/media.ts";

/** In bytes. It leaves room for an extension within the usual 255. */
const LONGEST_STEM = 200;

/** A media file's name without its extension, made safe as one part of a path. */
export function stemOf({ name }: MediaFile): string {
  const letters = [...name.slice(0, name.length - extname(name).length).replace(/[\p{Cc}/\\]|^\.+/gu, "_")];
  while (Buffer.byteLength(letters.join("")) > LONGEST_STEM)
    letters.length = Math.min(letters.length - 1, LONGEST_STEM);
  return letters.join("") || "_";
}

/** Fills in one of MAME's name patterns: `%g` is the system, `%d_cart` a slot's file and `%i` the index. */
export function expandName(pattern: string, { machine, index = 0 }: { machine: Machine; index?: number }): string {
  return pattern.replace(/%g|%i|%d_([a-z]+\d*)/g, (code, device?: string) => {
    if (code === "%i") return String(index).padStart(4, "0");
    const slot = machine.system.slots.find(({ name, brief }) => device === name || device === brief);
    const file = slot && machine.media[slot.name];
    return file ? stemOf(file) : machine.system.name;
  });
}

/** The first of a numbered series of paths that is free. If the number changes nothing, that one path. */
export function firstFreePath(pathOf: (index: number) => string): string {
  let index = 0;
  if (pathOf(0) !== pathOf(1)) while (existsSync(pathOf(index))) index++;
  return pathOf(index);
}
