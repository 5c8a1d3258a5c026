/** Containers of the devices of one kind, and the tags by which devices are found. */
import { Cassette } from "../../emu/cassette.ts";
import type { Device } from "../../emu/device.ts";
import type { MediaSlot } from "../../emu/media.ts";
import { Palette } from "../../emu/palette.ts";
import { Screen } from "../../emu/screen.ts";
import type { Session } from "../../host/session/session.ts";
import { defineLibrary, type Members } from "../engine/binding.ts";
import type { Collection } from "../engine/values.ts";
import { companion } from "../host.ts";

/** The full form of a tag that is relative to a device. Each `^` is a step up, and a leading `:` is the root. */
export function fullTag(from: Device, tag: string): string {
  const parts = tag.startsWith(":") ? [] : from.tag.split(":").filter(Boolean);
  for (const part of tag.match(/\^|[^:^]+/g) ?? []) {
    if (part === "^") parts.pop();
    else parts.push(part);
  }
  return `:${parts.join(":")}`;
}

/** What a device holds, if it holds media. */
export function mediaSlotOf(device: Device): MediaSlot | undefined {
  return device.machine.system.slots.find(({ tag }) => device.machine.device(tag) === device);
}

const isSlot = (device: Device): boolean => /_(port|slot)$/.test(device.info.type);

interface Kind {
  name: string;
  type: string;
  accepts(device: Device): unknown;
  /** Other keys that find a device. */
  aliasesOf?(device: Device): unknown[];
  /** Where the order is not the tree's. */
  rankOf?(device: Device): number;
}

const KINDS: readonly Kind[] = [
  { name: "device", type: "device", accepts: () => true },
  { name: "palette", type: "device_palette", accepts: (device) => device instanceof Palette },
  // The manual's examples, and many scripts, take the one screen to have this tag.
  {
    name: "screen",
    type: "screen_device",
    accepts: (device) => device instanceof Screen,
    aliasesOf: () => [":screen"],
  },
  { name: "cassette", type: "cassette_image_device", accepts: (device) => device instanceof Cassette },
  {
    name: "image",
    type: "device_image",
    accepts: mediaSlotOf,
    // Before MAME 0.227 these were the keys.
    aliasesOf: (device) => [mediaSlotOf(device)?.name, mediaSlotOf(device)?.brief],
    rankOf: ({ machine, tag }) => machine.system.slots.findIndex((slot) => slot.tag === tag),
  },
  { name: "slot", type: "device_slot", accepts: isSlot },
];

function subtree(device: Device, depth: number): Device[] {
  return [device, ...(depth > 0 ? device.children.flatMap((child) => subtree(child, depth - 1)) : [])];
}

function enumerate(root: Device, { accepts, aliasesOf, rankOf, depth }: Kind & { depth?: number }): Collection {
  const devices = subtree(root, depth ?? Number.POSITIVE_INFINITY).filter(accepts);
  if (rankOf) devices.sort((a, b) => rankOf(a) - rankOf(b));
  const byTag = new Map(devices.map((device) => [device.tag, device]));
  return {
    entries: () => byTag,
    get(tag) {
      if (typeof tag !== "string") return undefined;
      const device = byTag.get(tag) ?? root.machine.device(fullTag(root, tag));
      if (device && accepts(device)) return device;
      return devices.find((each) => aliasesOf?.(each).includes(tag));
    },
  };
}

/** `machine.devices`, `machine.screens` and so on. */
export const ENUMERATOR_PROPERTIES: Members<Session> = Object.fromEntries(
  KINDS.map((kind) => [
    `${kind.name}s: container<string, ${kind.type}>`,
    companion(({ machine }: Session) => enumerate(machine.root, kind)),
  ]),
);

/** `emu.device_enumerator` and its like. */
export const ENUMERATORS = defineLibrary(
  { name: "emu", summary: "" },
  Object.fromEntries(
    KINDS.map((kind) => [
      `${kind.name}_enumerator(root: device, depth?: integer): container<string, ${kind.type}>`,
      (_: unknown, root: Device, depth?: number) => enumerate(root, { ...kind, depth }),
    ]),
  ),
);
