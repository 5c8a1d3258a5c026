/** ROM, RAM and banks, by tag. */
import { UserError } from "../../common/errors.ts";
import type { Machine } from "../../emu/machine.ts";
import type { Bank } from "../../emu/memory/bank.ts";
import type { Memory } from "../../emu/memory/memory.ts";
import type { Session } from "../../host/session/session.ts";
import { defineClass, type Members } from "../engine/binding.ts";
import { companion } from "../host.ts";
import { bytewise, everyWidth } from "./widths.ts";

/** A region or a share, with the width of the bus that it is on. */
interface Block {
  machine: Machine;
  memory: Memory;
  /** A block that is two bytes wide is big-endian. */
  width: number;
}

const blocksOf = companion((machine: Machine) => {
  const spaces = machine.devices.flatMap((device) => [...device.spaces.values()]);
  const describe = (memories: ReadonlyMap<string, Memory>): Map<string, Block> =>
    new Map(
      [...memories].map(([tag, memory]) => {
        const users = spaces.filter(({ entries }) =>
          entries.some((entry) => (entry.memory ?? entry.bank?.memory) === memory),
        );
        return [
          tag,
          { machine, memory, width: users.length > 0 && users.every(({ dataBits }) => dataBits === 16) ? 2 : 1 },
        ];
      }),
    );
  return { regions: describe(machine.memory.regions), shares: describe(machine.memory.shares) };
});

/** A machine's regions or shares, as scripts see them. */
export function blockOf(machine: Machine, kind: "regions" | "shares"): ReadonlyMap<string, Block> {
  return blocksOf(machine)[kind];
}

/** A machine's banks, as scripts see them. */
export const banksOf = companion(
  (machine: Machine) => new Map([...machine.memory.banks].map(([tag, bank]) => [tag, { machine, bank }])),
);

/** Changes a byte of ROM or RAM behind the bus's back. */
export function poke(
  machine: Machine,
  { memory, offset, byte }: { memory: Memory; offset: number; byte: number },
): void {
  memory.bytes[offset] = byte;
  machine.wasEdited.emit(memory.kind === "region" ? "rom" : undefined);
}

const BLOCK: Members<Block> = {
  ...everyWidth(
    "",
    bytewise<Block>({
      isBigEndian: ({ width }) => width === 2,
      get: ({ memory }, offset) => memory.bytes[offset] ?? 0,
      set: ({ machine, memory }, offset, byte) => poke(machine, { memory, offset, byte }),
    }),
  ),
  "tag: string": ({ memory }) => memory.tag,
  "size: integer": ({ memory }) => memory.bytes.length,
  "length: integer": ({ memory, width }) => Math.floor(memory.bytes.length / width),
  "endianness: string": ({ width }) => (width === 2 ? "big" : "little"),
  "bitwidth: integer": ({ width }) => 8 * width,
  "bytewidth: integer": ({ width }) => width,
};

/** The classes behind `machine.memory`. */
export const MEMORY = [
  defineClass<Session>(
    { name: "memory_manager", summary: "`machine.memory`." },
    {
      "shares: container<string, memory_share>": ({ machine }) => blockOf(machine, "shares"),
      "regions: container<string, memory_region>": ({ machine }) => blockOf(machine, "regions"),
      "banks: container<string, memory_bank>": ({ machine }) => banksOf(machine),
    },
  ),
  defineClass({ name: "memory_share", summary: "A block of RAM." }, BLOCK),
  defineClass({ name: "memory_region", summary: "A block of ROM." }, BLOCK),
  defineClass<{ machine: Machine; bank: Bank }>(
    { name: "memory_bank", summary: "A movable window on ROM or RAM." },
    {
      "tag: string": ({ bank }) => bank.tag,
      "entry: integer -- A change lasts until the board next selects that bank, or a state is loaded.": {
        get: ({ bank }) => bank.entry,
        set({ machine, bank }, entry: number): void {
          const count = Math.ceil((bank.memory?.bytes.length ?? 0) / bank.size);
          if (entry < 0 || entry >= count) throw new UserError(`the bank ${bank.tag} has no entry ${entry}`);
          bank.select(bank.memory, entry, bank.writable);
          machine.wasEdited.emit("rom");
        },
      },
    },
  ),
];
