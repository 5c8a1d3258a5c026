import { UserError } from "../../common/errors.ts";
import { DEBUGGERS } from "../../debugger/registry.ts";
import type { AddressSpace } from "../../emu/memory/address-space.ts";
import type { MapEntry, Tap } from "../../emu/memory/map-entry.ts";
import { Signal } from "../../emu/signal.ts";
import { defineClass } from "../engine/binding.ts";
import type { Callback } from "../engine/values.ts";
import { companion, sessionOf } from "../host.ts";
import { countTap } from "../instruction-start.ts";
import { constants, subscribe } from "./common.ts";
import { poke } from "./memory.ts";
import { type Access, bytewise, everyWidth, readWide } from "./widths.ts";

const LONGEST_RANGE = 64 << 20;
const SPACE_NUMBERS: Readonly<Record<string, number>> = { data: 1, io: 2, opcodes: 3, cpu_space: 4 };

const isBigEndian = ({ dataBits }: AddressSpace): boolean => dataBits === 16;
const numberOf = ({ name }: AddressSpace): number => SPACE_NUMBERS[name] ?? 0;

const BYTES = bytewise<AddressSpace>({
  isBigEndian,
  get: (space, address) => space.read8(address & space.mask),
  set: (space, address, byte) => space.write8(address & space.mask, byte),
});

function readBus(space: AddressSpace, address: number, size: number): number {
  if (size === 1) return space.read8(address & space.mask);
  if (space.dataBits === 8 || address & 1) return BYTES.read(space, address, size);
  const word = space.read16(address & space.mask);
  return size === 2 ? word : (word << 16) | space.read16((address + 2) & space.mask);
}

function writeBus(space: AddressSpace, address: number, { value, size }: { value: number; size: number }): void {
  if (size === 1 || space.dataBits === 8 || address & 1) BYTES.write(space, address, value, size);
  else
    for (let i = 0; i < size; i += 2)
      space.write16((address + i) & space.mask, (value >> (8 * (size - 2 - i))) & 0xffff);
}

/** A script's own accesses pass through taps, but set off no watchpoint. */
function unwatched<Result>({ device }: AddressSpace, access: () => Result): Result {
  const engine = DEBUGGERS.get(sessionOf(device))?.engine;
  return engine ? engine.unwatched(access) : access();
}

const isPlain = (space: AddressSpace, address: number): boolean => space.offsetOf(address & space.mask) >= 0;

function readSlowly(space: AddressSpace, address: number, size: number): number {
  const value = unwatched(space, () => readBus(space, address, size));
  // Reading a device may change it.
  if (!space.locate(address)) space.device.machine.wasEdited.emit();
  return value;
}

/** Accesses with their side effects. A 16-bit bus takes whole words where they are aligned. */
const BUS: Access<AddressSpace> = {
  isBigEndian,
  read(space, address, size) {
    if (isPlain(space, address) && (size === 1 || isPlain(space, address + size - 1)))
      return readBus(space, address, size);
    return readSlowly(space, address, size);
  },
  write(space, address, value, size) {
    unwatched(space, () => writeBus(space, address, { value, size }));
    space.device.machine.wasEdited.emit();
  },
};

/** Accesses to the ROM or RAM behind an address. */
const DIRECT = bytewise<AddressSpace>({
  isBigEndian,
  get(space, address) {
    const cell = space.locate(address);
    return cell?.memory.bytes[cell.offset] ?? 0;
  },
  set(space, address, byte) {
    const cell = space.locate(address);
    if (cell) poke(space.device.machine, { ...cell, byte });
  },
});

function readRange(space: AddressSpace, first: number, last: number, width: number, step = 1): Uint8Array {
  if (first < 0 || last < first || last > space.mask) throw new UserError("Invalid offset");
  if (![8, 16, 32, 64].includes(width)) throw new UserError("Invalid width. Must be 8/16/32/64");
  if (step < 1) throw new UserError("Invalid step");
  const size = width / 8;
  const length = size * (Math.floor((last - first) / step) + 1);
  if (length > LONGEST_RANGE) throw new UserError(`a range can be at most ${LONGEST_RANGE >> 20} MiB`);
  const bytes = Buffer.alloc(length);
  for (let at = 0, address = first; at < length; at += size, address += step) {
    if (size === 1) bytes[at] = BUS.read(space, address, size);
    else if (size === 8) bytes.writeBigUInt64LE(readWide(BUS, space, address), at);
    else bytes.writeUIntLE(BUS.read(space, address, size) >>> 0, at, size);
  }
  return bytes;
}

const changesOf = companion((_: AddressSpace) => new Signal<[access: string]>());

interface ScriptTap extends Tap {
  name: string;
  space: AddressSpace;
  remove?: () => void;
}

function install(tap: ScriptTap): void {
  if (tap.remove) return;
  tap.remove = tap.space.tap(tap);
  countTap(tap.space.device, 1);
  changesOf(tap.space).emit(tap.access[0]);
}

function tapper(access: Tap["access"]) {
  return (space: AddressSpace, start: number, end: number, name: string, script: Callback): ScriptTap => {
    if (start < 0 || end < start || end > space.mask)
      throw new UserError(`the range of the tap ${name} is not within the space`);
    const mask = 2 ** space.dataBits - 1;
    const callback: Tap["callback"] = (address, data, lanes) => {
      const changed = script.callNow(address, data, lanes)?.[0];
      if (typeof changed === "bigint") return Number(changed & BigInt(mask));
      return Number.isInteger(changed) ? (changed as number) & mask : undefined;
    };
    const tap = { access, start, end, name, space, callback };
    install(tap);
    return tap;
  };
}

const TAP_PARAMETERS = "(first: integer, last: integer, name: string, callback: function): memory_passthrough_handler";

const SPACE = defineClass<AddressSpace>(
  { name: "address_space", summary: "A bus. No CPU here translates addresses, so `readv` is `read`." },
  {
    ...everyWidth("", BUS),
    ...everyWidth("v", BUS),
    ...everyWidth("_direct", DIRECT),
    "read_range(first: integer, last: integer, width: integer, step?: integer): bytes": readRange,
    "add_change_notifier(callback: function): notifier_subscription -- Maps are fixed, so only taps cause calls.": (
      space,
      callback: Callback,
    ) => subscribe(changesOf(space), callback),
    [`install_read_tap${TAP_PARAMETERS}`]: tapper("read"),
    [`install_write_tap${TAP_PARAMETERS}`]: tapper("write"),
    "name: string": ({ name }) => name,
    "shift: integer": () => 0,
    "index: integer": numberOf,
    "address_mask: integer": ({ mask }) => mask,
    "data_width: integer": ({ dataBits }) => dataBits,
    "endianness: string": (space) => (isBigEndian(space) ? "big" : "little"),
    "map: address_map": (space) => space,
  },
);

const TAP = defineClass<ScriptTap>(
  { name: "memory_passthrough_handler", summary: "A tap. It stays until it is removed, even if the script drops it." },
  {
    "reinstall()": install,
    "remove()": (tap) => {
      const { remove } = tap;
      if (!remove) return;
      tap.remove = undefined;
      remove();
      countTap(tap.space.device, -1);
      changesOf(tap.space).emit(tap.access[0]);
    },
    "addrstart: integer": ({ start }) => start,
    "addrend: integer": ({ end }) => end,
    "name: string": ({ name }) => name,
  },
);

interface Line extends MapEntry {
  space: AddressSpace;
}

interface Handler {
  handlertype: string;
  bits?: number;
  name?: string;
  tag?: string;
}

const linesOf = companion((space: AddressSpace) => space.entries.map((entry): Line => ({ ...entry, space })));

function handlerOf(line: Line, access: Tap["access"]): Handler {
  const { memory, bank, name, space } = line;
  if (line[access]) return { handlertype: "delegate", bits: space.dataBits, name };
  if (bank) return { handlertype: "bank", tag: bank.tag.slice(1) };
  if (memory?.kind === "share") return { handlertype: "ram" };
  return { handlertype: memory && access === "read" ? "rom" : "none" };
}

/** MAME gives these tags relative to the root. */
const tagOf = (kind: string) => (line: Line) => (line.memory?.kind === kind ? line.memory.tag.slice(1) : undefined);

/** Address spaces, their taps and their maps. */
export const SPACES = [
  SPACE,
  TAP,
  defineClass<AddressSpace>(
    { name: "address_map", summary: "How a board wires a space." },
    {
      "spacenum: integer": numberOf,
      "device: device": ({ device }) => device,
      "unmap_value: integer -- What the open bus holds now.": (space) => space.openBus(0, 2 ** space.dataBits - 1),
      "global_mask: integer": ({ mask, addressBits, shownBits }) => (shownBits > addressBits ? mask : 0),
      "entries: container<integer, address_map_entry>": linesOf,
    },
  ),
  defineClass<Line>(
    { name: "address_map_entry", summary: "A line of a map. A later line covers an earlier one." },
    {
      "address_start: integer": ({ start }) => start,
      "address_end: integer": ({ end }) => end,
      "address_mirror: integer": ({ mirror }) => mirror ?? 0,
      ...constants(0, { type: "integer", names: "address_mask mask cswidth" }),
      "read: map_handler_data": (line) => handlerOf(line, "read"),
      "write: map_handler_data": (line) => handlerOf(line, "write"),
      "share: string?": tagOf("share"),
      "region: string?": tagOf("region"),
      "region_offset: integer": ({ offset }) => offset ?? 0,
    },
  ),
  defineClass<Handler>(
    { name: "map_handler_data", summary: "What answers a line's reads or writes." },
    {
      "handlertype: string": ({ handlertype }) => handlertype,
      "bits: integer": ({ bits }) => bits ?? 0,
      "name: string?": ({ name }) => name,
      "tag: string?": ({ tag }) => tag,
    },
  ),
];
