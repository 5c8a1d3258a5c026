/** What an instruction in a waiting loop depends on. Such a loop may change registers, and nothing else. */
import { bitOpcode, mainOpcode, PREFIX } from "./opcodes.ts";
import type { Sm83Registers } from "./registers.ts";

/** The instruction reads nothing but its own bytes. */
export const NO_ADDRESS = -1;
/** The instruction has no place in a waiting loop. */
export const NOT_WAITING = -2;

type Source = (cpu: Sm83Registers) => number;

function byteAt({ program, pc }: Sm83Registers, offset: number): number {
  return program.arena[program.offsetOf((pc + offset) & 0xffff)];
}

const SOURCES: Record<string, Source> = {
  "(hl)": (cpu) => cpu.hl,
  "(bc)": (cpu) => cpu.bc,
  "(de)": (cpu) => cpu.de,
  "(c)": (cpu) => 0xff00 | cpu.c,
  "(N)": (cpu) => 0xff00 | byteAt(cpu, 1),
  "(NN)": (cpu) => byteAt(cpu, 1) | (byteAt(cpu, 2) << 8),
  "": () => NO_ADDRESS,
};

const READS_ONLY = /^(?:ldh? a,|add a,|sub |and |xor |or |cp |bit \d,)(?:[a-ehlN]|(\(\w+\)))$/;
const READS_NOTHING = /^(?:nop|cpl|r[lr]c?a|(?:inc|dec) a|j[pr] (?:\w+,)?(?:E|NN))$/;

/** By opcode, with the prefixed ones after the others. Each is worked out when it is first met. */
const sources: (Source | undefined)[] = new Array(0x200).fill(undefined);

function sourceOf(syntax: string): Source {
  const [isRead, address = ""] = READS_ONLY.exec(syntax) ?? [];
  return isRead || READS_NOTHING.test(syntax) ? SOURCES[address] : () => NOT_WAITING;
}

/** The address that the next instruction reads, `NO_ADDRESS` or `NOT_WAITING`. Its bytes must be in plain memory. */
export function addressRead(cpu: Sm83Registers): number {
  const first = byteAt(cpu, 0);
  const index = first === PREFIX ? 0x100 | byteAt(cpu, 1) : first;
  sources[index] ??= sourceOf((first === PREFIX ? bitOpcode(index & 0xff) : mainOpcode(first)).syntax);
  return sources[index](cpu);
}
