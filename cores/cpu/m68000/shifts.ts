/** Shifts and rotations by 0 to 63 places, in the manner of `arithmetic.ts`. A count of 0 leaves X alone. */
import { type Operation, test } from "./arithmetic.ts";
import type { M68000 } from "./m68000.ts";

function lsl(cpu: M68000, count: number, target: number, unused: number): number {
  if (count === 0) return test(cpu, target, unused);
  const allButLast = count > 32 ? 0 : target << (count - 1);
  const result = test(cpu, allButLast << 1, unused);
  cpu.extend = cpu.carry = allButLast << unused;
  return result;
}

/** V tells whether the sign changed at any step, that is, whether shifting back fails to restore the value. */
function asl(cpu: M68000, count: number, target: number, unused: number): number {
  const result = lsl(cpu, count, target, unused);
  cpu.overflow = (result << unused) >> Math.min(count, 31) === target << unused ? 0 : -1;
  return result;
}

function lsr(cpu: M68000, count: number, target: number, unused: number): number {
  if (count === 0) return test(cpu, target, unused);
  const allButLast = count > 32 ? 0 : ((target & (-1 >>> unused)) >>> (count - 1)) | 0;
  const result = test(cpu, allButLast >>> 1, unused);
  cpu.extend = cpu.carry = allButLast << 31;
  return result;
}

function asr(cpu: M68000, count: number, target: number, unused: number): number {
  if (count === 0) return test(cpu, target, unused);
  const allButLast = ((target << unused) >> unused) >> Math.min(count - 1, 31);
  const result = test(cpu, allButLast >> 1, unused);
  cpu.extend = cpu.carry = allButLast << 31;
  return result;
}

function rotateLeft(value: number, count: number, unused: number): number {
  const places = count & (31 - unused);
  return (value << places) | (((value << unused) >>> 1) >>> (31 - places));
}

function rol(cpu: M68000, count: number, target: number, unused: number): number {
  const result = test(cpu, rotateLeft(target, count, unused), unused);
  if (count !== 0) cpu.carry = result << 31;
  return result;
}

function ror(cpu: M68000, count: number, target: number, unused: number): number {
  const result = test(cpu, rotateLeft(target, 64 - count, unused), unused);
  if (count !== 0) cpu.carry = result << unused;
  return result;
}

function roxl(cpu: M68000, count: number, target: number, unused: number): number {
  let result = target;
  for (let i = 0; i < count; i++) {
    const out = result << unused;
    result = (result << 1) | (cpu.extend >>> 31);
    cpu.extend = out;
  }
  test(cpu, result, unused);
  cpu.carry = cpu.extend;
  return result;
}

function roxr(cpu: M68000, count: number, target: number, unused: number): number {
  let result = target & (-1 >>> unused);
  for (let i = 0; i < count; i++) {
    const out = result << 31;
    result = (result >>> 1) | ((cpu.extend >>> 31) << (31 - unused));
    cpu.extend = out;
  }
  test(cpu, result, unused);
  cpu.carry = cpu.extend;
  return result;
}

/** By mnemonic, in the order of their codes: the kind, then right before left. */
export const SHIFTS = { asr, asl, lsr, lsl, roxr, roxl, ror, rol } satisfies Record<string, Operation>;
