/** Devices, their registers and their saved fields. */
import { UserError } from "../../common/errors.ts";
import { hex } from "../../common/text.ts";
import { DEBUGGERS } from "../../debugger/registry.ts";
import type { Device, Register } from "../../emu/device.ts";
import type { Machine } from "../../emu/machine.ts";
import { Processor } from "../../emu/processor.ts";
import type { StateArray, StateItem } from "../../emu/state/registry.ts";
import { defineClass, defineLibrary } from "../engine/binding.ts";
import { companion, type ScriptHost, sessionOf } from "../host.ts";
import { registerValue } from "../instruction-start.ts";
import { keyed } from "./common.ts";
import { fullTag } from "./enumerators.ts";
import { parametersOf } from "./machine.ts";
import { banksOf, blockOf } from "./memory.ts";

interface StateEntry {
  device: Device;
  register: Register;
}

const stateOf = companion((device: Device) => {
  const entries = device.registers.map((register): StateEntry => ({ device, register }));
  return entries.length > 0 ? keyed(entries, ({ register }) => register.name) : undefined;
});

const siblingTag = (device: Device, tag: string): string => fullTag(device.parent ?? device, tag);

/** A device's saved fields and, for the root, the machine's RAM. */
function itemsOf({ machine, tag, parent }: Device): Map<string, number> {
  const items = new Map<string, number>();
  for (const [index, name] of [...machine.state.items.keys()].entries()) {
    const [owner] = name.split("/");
    if (owner === tag) items.set(`0${name.slice(tag.length)}`, index);
    else if (!parent && machine.memory.shares.has(owner)) items.set(`0/${owner}`, index);
  }
  return items;
}

/** What every device has. */
export const DEVICE = defineClass<Device>(
  { name: "device", summary: "A chip, a slot or a connector." },
  {
    "subtag(tag: string): string": fullTag,
    "siblingtag(tag: string): string": siblingTag,
    "memshare(tag: string): memory_share?": (device, tag: string) =>
      blockOf(device.machine, "shares").get(fullTag(device, tag)),
    "memregion(tag: string): memory_region?": (device, tag: string) =>
      blockOf(device.machine, "regions").get(fullTag(device, tag)),
    "membank(tag: string): memory_bank?": (device, tag: string) => banksOf(device.machine).get(fullTag(device, tag)),
    "ioport(tag: string): ioport_port?": (device, tag: string) => device.machine.inputs.ports.get(fullTag(device, tag)),
    "subdevice(tag: string): device?": (device, tag: string) => device.machine.device(fullTag(device, tag)),
    "siblingdevice(tag: string): device?": (device, tag: string) => device.machine.device(siblingTag(device, tag)),
    "parameter(tag: string): string": (device, tag: string) =>
      parametersOf(sessionOf(device)).get(fullTag(device, tag)) ?? "",
    "tag: string": ({ tag }) => tag,
    "basetag: string": ({ info }) => info.tag,
    "name: string": ({ info }) => info.name,
    "shortname: string": ({ info }) => info.type,
    "owner: device?": ({ parent }) => parent,
    "configured: boolean": () => true,
    "started: boolean": () => true,
    "debug: device_debug?": (device) => DEBUGGERS.get(sessionOf(device))?.engine.cpuOf(device),
    "state: container<string, device_state_entry>?": stateOf,
    "spaces: table<string, address_space>": ({ spaces }) => spaces,
    "items: table<string, integer> -- For `emu.item`. The names are vblank's own.": itemsOf,
  },
);

function display({ device, register }: StateEntry): string {
  if (register.name === "CURFLAGS" && device instanceof Processor) return device.flagsText;
  return hex(registerValue(device, register), Math.ceil(register.bits / 4));
}

const STATE_ENTRY = defineClass<StateEntry>(
  { name: "device_state_entry", summary: "A register. `tostring` shows it as the debugger does." },
  {
    "value: integer": {
      get: ({ device, register }) => registerValue(device, register),
      set({ device, register }, value: number): void {
        if (!register.set) throw new UserError(`cannot set value of read-only device state entry ${register.name}`);
        register.set((value & (2 ** register.bits - 1)) >>> 0);
        device.machine.wasEdited.emit();
      },
    },
    "symbol: string": ({ register }) => register.name,
    "name: string": ({ register }) => register.name,
    "visible: boolean": ({ register }) => !register.hidden,
    "is_visible: boolean": ({ register }) => !register.hidden,
    "writeable: boolean": ({ register }) => register.set !== undefined,
    "is_float: boolean": () => false,
    "datamask: integer": ({ register }) => 2 ** register.bits - 1,
    "datasize: integer": ({ register }) => 2 ** Math.max(0, Math.ceil(Math.log2(register.bits / 8))),
    "max_length: integer": (entry) => display(entry).length,
    "__tostring(): string": display,
  },
);

interface SavedItem extends StateItem {
  machine: Machine;
}

function elementsOf({ owner, field }: SavedItem): StateArray {
  const value = owner[field];
  if (typeof value === "object") return value;
  return typeof value === "boolean" ? Uint8Array.of(Number(value)) : Float64Array.of(value);
}

const SAVE_ITEM = defineClass<SavedItem>(
  { name: "save_item", summary: "A number or an array in the machine's state." },
  {
    "size: integer": (item) => elementsOf(item).BYTES_PER_ELEMENT,
    "count: integer": (item) => elementsOf(item).length,
    "read(index: integer): any": (item, index: number) => elementsOf(item)[index],
    "read_block(offset: integer, length: integer): bytes": (item, offset: number, length: number) => {
      const { buffer, byteOffset, byteLength } = elementsOf(item);
      if (offset < 0 || length < 0 || offset + length > byteLength) throw new UserError("the block is out of range");
      return new Uint8Array(buffer, byteOffset + offset, length);
    },
    "write(index: integer, value: number)": ({ owner, field, machine }, index: number, value: number) => {
      const old = owner[field];
      if (typeof old === "object") old[index] = value;
      else if (index === 0) owner[field] = typeof old === "boolean" ? value !== 0 : value;
      // What chips derive from their fields must follow.
      if (!machine.memory.shares.has((owner as { tag?: string }).tag ?? ""))
        for (const each of [machine.scheduler, ...machine.devices]) each.restored();
      machine.wasEdited.emit();
    },
  },
);

const ITEMS = defineLibrary<ScriptHost>(
  { name: "emu", summary: "" },
  {
    "item(index: integer): save_item?": ({ session: { machine } }, index: number) => {
      const item = [...machine.state.items.values()][index];
      return item && { ...item, machine };
    },
  },
);

/** A device, and the classes of its registers and saved fields. */
export const DEVICES = [DEVICE, STATE_ENTRY, SAVE_ITEM, ITEMS];
