/** Finds devices, address spaces and regions by the names that commands and expressions give them. */
import type { Device } from "../emu/device.ts";
import type { AddressSpace } from "../emu/memory/address-space.ts";
import type { Memory } from "../emu/memory/memory.ts";

/** The spaces that the suffixes of commands such as `dumpi` stand for. */
export const SPACE_SUFFIXES = { d: "data", i: "io", o: "opcodes" } as const;
/** The letter that names an address space at the end of a command's name. */
export type SpaceSuffix = keyof typeof SPACE_SUFFIXES;

/** The absolute form of a tag. One that starts with `.` is relative to `from`, and each `^` is a step up from it. */
function absoluteTag(tag: string, from: Device): string {
  const [, start, rest] = /^(\.(?=[:^]|$)|(?=\^))?(.*)$/s.exec(tag.toLowerCase()) ?? [];
  const parts = start === undefined ? [] : from.tag.split(":").filter(Boolean);
  for (const part of rest.match(/\^|[^:^]+/g) ?? []) {
    if (part === "^") parts.pop();
    else parts.push(part);
  }
  return `:${parts.join(":")}`;
}

/** A device by its tag, or a CPU by its number. */
export function findDevice(tag: string, from: Device): Device | undefined {
  const { machine } = from;
  const number = /^[\da-f]+$/i.test(tag) ? Number.parseInt(tag, 16) : -1;
  return machine.device(absoluteTag(tag, from)) ?? machine.processors[number];
}

/** ROM, or failing that RAM, by its tag. */
export function findRegion(tag: string, from: Device): Memory | undefined {
  const { regions, shares } = from.machine.memory;
  const absolute = absoluteTag(tag, from);
  return regions.get(absolute) ?? shares.get(absolute);
}

/**
 * A space by `device`, `space` or `device:space`. Where the device is left out it is `from`, and where the space is,
 * it is the suffix's or else the device's first.
 */
export function findSpace(
  name: string,
  { from, suffix }: { from: Device; suffix?: SpaceSuffix },
): AddressSpace | undefined {
  const device = name === "" ? from : findDevice(name, from);
  if (device) return suffix ? device.spaces.get(SPACE_SUFFIXES[suffix]) : device.spaces.values().next().value;
  const colon = name.lastIndexOf(":");
  const owner = colon < 0 ? from : findDevice(name.slice(0, colon), from);
  return owner?.spaces.get(name.slice(colon + 1).toLowerCase());
}
