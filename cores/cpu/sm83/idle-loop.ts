/** What an instruction in a waiting loop depends on. Such a loop may change registers, and nothing else. */
import { bitSyntax, mainSyntax, PREFIX } from "./opcodes.ts";
import type { Sm83Registers } from "./registers.ts";

/** The instruction reads nothing but its own bytes. */
export const NO_ADDRESS = -1;
/** The instruction has no place in a waiting loop. */
export const NOT_WAITING = -2;

/** The loop may depend on every bit of what it reads. */
export const NOT_COMPARED = -1;

const LDH_A = 0xf0;
const LD_A = 0xfa;
const CP = 0xfe;
/** `jr nz`, and the bits that choose another condition. */
const JR_IF = 0x20;
const CONDITION = 0x18;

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
  sources[index] ??= sourceOf(first === PREFIX ? bitSyntax(index & 0xff) : mainSyntax(first));
  return sources[index](cpu);
}

/** If the loop at `pc` only loads A, compares it with a constant and jumps back on the outcome, that constant. */
export function comparedWith(cpu: Sm83Registers): number {
  const load = byteAt(cpu, 0);
  const at = load === LDH_A ? 2 : 3;
  if ((load !== LDH_A && load !== LD_A) || cpu.program.offsetOf((cpu.pc + at + 3) & 0xffff) < 0) return NOT_COMPARED;
  const jumpsBack = (byteAt(cpu, at + 2) & ~CONDITION) === JR_IF && byteAt(cpu, at + 3) === 0x100 - at - 4;
  return byteAt(cpu, at) === CP && jumpsBack ? byteAt(cpu, at + 1) : NOT_COMPARED;
}
