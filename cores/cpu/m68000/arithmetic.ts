/**
 * Sums, logic and conditions.
 *
 * An operation moves its operands up by `unused` bits (24 for a byte, 16 for a word, 0 for a long), so that one piece
 * of code finds every size's flags in bit 31. Bits above the size are ignored on the way in and undefined on the way out.
 */
import type { M68000 } from "./m68000.ts";

/** Sets N and Z from a value, clears V and C, and returns the value. */
export function test(cpu: M68000, value: number, unused: number): number {
  cpu.negative = cpu.nonzero = value << unused;
  cpu.overflow = cpu.carry = 0;
  return value;
}

function sumFlags(cpu: M68000, source: number, target: number, result: number): void {
  cpu.negative = result;
  cpu.overflow = (source ^ result) & (target ^ result);
  cpu.carry = (source & target) | (~result & (source | target));
}

function differenceFlags(cpu: M68000, source: number, target: number, result: number): void {
  cpu.negative = result;
  cpu.overflow = (source ^ target) & (result ^ target);
  cpu.carry = (source & result) | (~target & (source | result));
}

function add(cpu: M68000, source: number, target: number, unused: number): number {
  const result = (target + source) | 0;
  cpu.nonzero = result << unused;
  sumFlags(cpu, source << unused, target << unused, result << unused);
  cpu.extend = cpu.carry;
  return result;
}

function cmp(cpu: M68000, source: number, target: number, unused: number): number {
  const result = (target - source) | 0;
  cpu.nonzero = result << unused;
  differenceFlags(cpu, source << unused, target << unused, result << unused);
  return result;
}

function sub(cpu: M68000, source: number, target: number, unused: number): number {
  const result = cmp(cpu, source, target, unused);
  cpu.extend = cpu.carry;
  return result;
}

/** The operations that take X in only ever clear Z, so that it describes a whole chain of them. */
function addx(cpu: M68000, source: number, target: number, unused: number): number {
  const result = (target + source + (cpu.extend >>> 31)) | 0;
  cpu.nonzero |= result << unused;
  sumFlags(cpu, source << unused, target << unused, result << unused);
  cpu.extend = cpu.carry;
  return result;
}

function subx(cpu: M68000, source: number, target: number, unused: number): number {
  const result = (target - source - (cpu.extend >>> 31)) | 0;
  cpu.nonzero |= result << unused;
  differenceFlags(cpu, source << unused, target << unused, result << unused);
  cpu.extend = cpu.carry;
  return result;
}

function decimalFlags(cpu: M68000, result: number, carried: boolean): number {
  cpu.extend = cpu.carry = carried ? -1 : 0;
  cpu.negative = result << 24;
  cpu.nonzero |= result & 0xff;
  return result;
}

/** V tells whether the decimal correction turned bit 7 on (for a sum) or off (for a difference). */
function abcd(cpu: M68000, source: number, target: number): number {
  const extend = cpu.extend >>> 31;
  const binary = (source & 0xff) + (target & 0xff) + extend;
  const carried = binary > 0x99;
  const result = binary + ((source & 15) + (target & 15) + extend > 9 ? 6 : 0) + (carried ? 0x60 : 0);
  cpu.overflow = (~binary & result) << 24;
  return decimalFlags(cpu, result, carried);
}

function sbcd(cpu: M68000, source: number, target: number): number {
  const extend = cpu.extend >>> 31;
  const binary = (target & 0xff) - (source & 0xff) - extend;
  const result = binary - ((target & 15) - (source & 15) - extend < 0 ? 6 : 0) - (binary < 0 ? 0x60 : 0);
  cpu.overflow = (binary & ~result) << 24;
  return decimalFlags(cpu, result, result < 0);
}

/** Sets Z from one bit of a value, and returns that bit's mask. The bit's number wraps at the size. */
function btst(cpu: M68000, bit: number, target: number, unused: number): number {
  const mask = 1 << (bit & (31 - unused));
  cpu.nonzero = target & mask;
  return mask;
}

/** Computes a result and sets the flags. An operation on one operand gets 0 as its source. */
export type Operation = (cpu: M68000, source: number, target: number, unused: number) => number;

/** The operations of this file, by mnemonic. */
export const ARITHMETIC = {
  add,
  addx,
  sub,
  subx,
  cmp,
  abcd,
  sbcd,
  btst,
  bchg: (cpu, bit, target, unused) => target ^ btst(cpu, bit, target, unused),
  bclr: (cpu, bit, target, unused) => target & ~btst(cpu, bit, target, unused),
  bset: (cpu, bit, target, unused) => target | btst(cpu, bit, target, unused),
  and: (cpu, source, target, unused) => test(cpu, source & target, unused),
  or: (cpu, source, target, unused) => test(cpu, source | target, unused),
  eor: (cpu, source, target, unused) => test(cpu, source ^ target, unused),
  not: (cpu, _, target, unused) => test(cpu, ~target, unused),
  clr: (cpu) => test(cpu, 0, 0),
  neg: (cpu, _, target, unused) => sub(cpu, target, 0, unused),
  negx: (cpu, _, target, unused) => subx(cpu, target, 0, unused),
  nbcd: (cpu, _, target) => sbcd(cpu, target, 0),
} satisfies Record<string, Operation>;

/** The sixteen conditions, in the order of their codes. */
export const CONDITIONS: Record<string, (cpu: M68000) => boolean> = {
  t: () => true,
  f: () => false,
  hi: (cpu) => cpu.carry >= 0 && cpu.nonzero !== 0,
  ls: (cpu) => cpu.carry < 0 || cpu.nonzero === 0,
  cc: (cpu) => cpu.carry >= 0,
  cs: (cpu) => cpu.carry < 0,
  ne: (cpu) => cpu.nonzero !== 0,
  eq: (cpu) => cpu.nonzero === 0,
  vc: (cpu) => cpu.overflow >= 0,
  vs: (cpu) => cpu.overflow < 0,
  pl: (cpu) => cpu.negative >= 0,
  mi: (cpu) => cpu.negative < 0,
  ge: (cpu) => (cpu.negative ^ cpu.overflow) >= 0,
  lt: (cpu) => (cpu.negative ^ cpu.overflow) < 0,
  gt: (cpu) => (cpu.negative ^ cpu.overflow) >= 0 && cpu.nonzero !== 0,
  le: (cpu) => (cpu.negative ^ cpu.overflow) < 0 || cpu.nonzero === 0,
};
