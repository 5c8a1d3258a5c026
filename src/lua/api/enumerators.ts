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

const isScreen = (device: Device): boolean => device instanceof Screen;
const isSlot = (device: Device): boolean => /_(port|slot)$/.test(device.info.type);

const KINDS: readonly { name: string; type: string; accepts(device: Device): unknown }[] = [
  { name: "device", type: "device", accepts: () => true },
  { name: "palette", type: "device_palette", accepts: (device) => device instanceof Palette },
  { name: "screen", type: "screen_device", accepts: isScreen },
  { name: "cassette", type: "cassette_image_device", accepts: (device) => device instanceof Cassette },
  { name: "image", type: "device_image", accepts: mediaSlotOf },
  { name: "slot", type: "device_slot", accepts: isSlot },
];

function subtree(device: Device, depth: number): Device[] {
  return [device, ...(depth > 0 ? device.children.flatMap((child) => subtree(child, depth - 1)) : [])];
}

function enumerate(root: Device, { accepts, depth }: { accepts(device: Device): unknown; depth?: number }): Collection {
  const devices = subtree(root, depth ?? Number.POSITIVE_INFINITY).filter(accepts);
  // Scripts count on MAME's order of the images.
  const rank = (device: Device): number => root.machine.system.slots.findIndex(({ tag }) => tag === device.tag);
  if (accepts === mediaSlotOf) devices.sort((a, b) => rank(a) - rank(b));
  const byTag = new Map(devices.map((device) => [device.tag, device]));
  return {
    entries: () => byTag,
    get(tag) {
      if (typeof tag !== "string") return undefined;
      const device = byTag.get(tag) ?? root.machine.device(fullTag(root, tag));
      // The manual's examples, and many scripts, take the one screen to have this tag.
      if (!device && accepts === isScreen && fullTag(root, tag) === ":screen") return root.machine.screen;
      return device && accepts(device) ? device : undefined;
    },
  };
}

/** `machine.devices`, `machine.screens` and so on. */
export const ENUMERATOR_PROPERTIES: Members<Session> = Object.fromEntries(
  KINDS.map(({ name, type, accepts }) => [
    `${name}s: container<string, ${type}>`,
    companion(({ machine }: Session) => enumerate(machine.root, { accepts })),
  ]),
);

export const ENUMERATORS = defineLibrary(
  { name: "emu", summary: "" },
  Object.fromEntries(
    KINDS.map(({ name, type, accepts }) => [
      `${name}_enumerator(root: device, depth?: integer): container<string, ${type}>`,
      (_: unknown, root: Device, depth?: number) => enumerate(root, { accepts, depth }),
    ]),
  ),
);
