/** Short ways to list an arcade cabinet's buttons and switches under MAME's names. */
import type { Device } from "../../src/emu/device.ts";
import { type FieldOptions, InputPort, type InputType } from "../../src/emu/inputs.ts";
import type { MapEntry } from "../../src/emu/memory/map-entry.ts";

function kindOf(name: string): { type: InputType; player?: number } {
  const [first, second, third] = name.split(" ");
  if (third === "Start") return { type: `START${Number(first)}` };
  if (first === "Coin") return { type: `COIN${Number(second)}` };
  if (first === "Service") return { type: `SERVICE${Number(second)}` };
  const type = third ? `BUTTON${third}` : `JOYSTICK_${second.toUpperCase()}`;
  return { type: type as InputType, player: Number(first[1]) - 1 };
}

/** Buttons that set their bit, by name from bit 0 up. An empty name skips a bit. */
export function activeHigh(...names: string[]): FieldOptions[] {
  return names.flatMap((name, bit) => (name ? [{ name, mask: 1 << bit, ...kindOf(name) }] : []));
}

/** The same for buttons that clear their bit. */
export function activeLow(...names: string[]): FieldOptions[] {
  return activeHigh(...names).map((field) => ({ ...field, defaultValue: field.mask }));
}

/** A DIP switch. Its positions are named in the order of their values, and a star marks the factory's. */
export function dipSwitch(name: string, [mask, ...positions]: [mask: number, ...positions: string[]]): FieldOptions {
  const step = mask & -mask;
  const settings = positions.map((position, index) => [position.replace("*", ""), index * step] as const);
  const defaultValue = step * positions.findIndex((position) => position.endsWith("*"));
  return { name, type: "DIPSWITCH", mask, settings, defaultValue };
}

/** The same for a solder pad or a choice of wiring. */
export function jumper(...description: Parameters<typeof dipSwitch>): FieldOptions {
  return { ...dipSwitch(...description), type: "CONFIG" };
}

/** Bits that are wired high. */
export function tiedHigh(mask: number): FieldOptions {
  return { name: "Unused", type: "UNUSED", mask, defaultValue: mask };
}

/** Adds ports by their tags. */
export function addPorts<Tag extends string>(root: Device, ports: Record<Tag, FieldOptions[]>): Record<Tag, InputPort> {
  const entries = Object.entries<FieldOptions[]>(ports).map(([tag, fields]) => [
    tag,
    new InputPort(root, { tag, fields }),
  ]);
  return Object.fromEntries(entries);
}

/** The part of a map entry that reads a port. */
export function reading(port: InputPort): Pick<MapEntry, "name" | "read" | "peek"> {
  const read = (): number => port.value;
  return { name: port.tag.slice(1), read, peek: read };
}
