/** The bus cycles that lead to an operand's address. */
import type { M6502 } from "./m6502.ts";
import type { Mode } from "./opcodes.ts";

/** Gives the address. An instruction that `writes` always spends the cycle that mends an indexed high byte. */
type Addressing = (cpu: M6502, writes: boolean) => number;

/** Reads a two-byte operand. */
export function absolute(cpu: M6502): number {
  const low = cpu.fetch();
  return low | (cpu.fetch() << 8);
}

/** Reads an address from memory. The pointer's high byte is never carried into. */
export function readPointer(cpu: M6502, at: number): number {
  const low = cpu.read(at);
  return low | (cpu.read((at & 0xff00) | ((at + 1) & 0xff)) << 8);
}

function zeroPageIndexed(cpu: M6502, index: number): number {
  const base = cpu.fetch();
  cpu.read(base);
  return (base + index) & 0xff;
}

/** Adds an index. The chip first reads with only the low byte added. */
export function indexed(cpu: M6502, base: number, index: number, writes: boolean): number {
  const address = (base + index) & 0xffff;
  if (writes || (address ^ base) > 0xff) cpu.read((base & 0xff00) | (address & 0xff));
  return address;
}

/** The modes whose operand is in memory. */
export const ADDRESSING: Partial<Record<Mode, Addressing>> = {
  zpg: (cpu) => cpu.fetch(),
  zpx: (cpu) => zeroPageIndexed(cpu, cpu.x),
  zpy: (cpu) => zeroPageIndexed(cpu, cpu.y),
  izx: (cpu) => readPointer(cpu, zeroPageIndexed(cpu, cpu.x)),
  izy: (cpu, writes) => indexed(cpu, readPointer(cpu, cpu.fetch()), cpu.y, writes),
  abs: absolute,
  abx: (cpu, writes) => indexed(cpu, absolute(cpu), cpu.x, writes),
  aby: (cpu, writes) => indexed(cpu, absolute(cpu), cpu.y, writes),
  ind: (cpu) => readPointer(cpu, absolute(cpu)),
};
