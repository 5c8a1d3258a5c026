/** The instructions whose course depends on their data. Each runs from after its operand is read to its end. */
import { test } from "./arithmetic.ts";
import { requireEven, trap } from "./exceptions.ts";
import { Access, SP, Vector } from "./layout.ts";
import type { M68000 } from "./m68000.ts";

function countOnes(word: number): number {
  let count = 0;
  for (let rest = word & 0xffff; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** Takes two more cycles for each 1 in the source. */
export function mulu(cpu: M68000, source: number, register: number): void {
  cpu.prefetch();
  cpu.r[register] = test(cpu, Math.imul(source & 0xffff, cpu.r[register] & 0xffff), 0);
  cpu.idle(34 + 2 * countOnes(source));
}

/** Takes two more cycles for each change between neighbouring bits of the source. */
export function muls(cpu: M68000, source: number, register: number): void {
  cpu.prefetch();
  cpu.r[register] = test(cpu, Math.imul((source << 16) >> 16, (cpu.r[register] << 16) >> 16), 0);
  cpu.idle(34 + 2 * countOnes(source ^ (source << 1)));
}

function divideByZero(cpu: M68000, tested: number): void {
  test(cpu, tested, 16);
  cpu.idle(8);
  trap(cpu, Vector.DIVISION_BY_ZERO);
}

function quotientTooLarge(cpu: M68000): void {
  test(cpu, -1, 0);
  cpu.overflow = -1;
}

/** Long division, a bit at a time. A step is quickest when a 1 is shifted out, and slowest when nothing is subtracted. */
export function divu(cpu: M68000, source: number, register: number): void {
  const divisor = source & 0xffff;
  const dividend = cpu.r[register];
  let remainder = dividend >>> 16;
  if (divisor === 0) {
    divideByZero(cpu, remainder);
    return;
  }
  if (remainder >= divisor) {
    quotientTooLarge(cpu);
    cpu.idle(6);
  } else {
    let cycles = 72;
    let quotient = 0;
    for (let bit = 15; bit >= 0; bit--) {
      remainder = (remainder << 1) | ((dividend >> bit) & 1);
      if (bit > 0 && remainder <= 0xffff) cycles += remainder >= divisor ? 2 : 4;
      if (remainder < divisor) continue;
      remainder -= divisor;
      quotient |= 1 << bit;
    }
    cpu.r[register] = (remainder << 16) | test(cpu, quotient, 16);
    cpu.idle(cycles);
  }
  cpu.prefetch();
}

/** Divides the magnitudes. The time depends on the signs and on the zeros of the quotient. */
export function divs(cpu: M68000, source: number, register: number): void {
  const divisor = (source << 16) >> 16;
  const dividend = cpu.r[register];
  if (divisor === 0) {
    divideByZero(cpu, 0);
    return;
  }
  const quotient = Math.trunc(dividend / divisor);
  cpu.idle(dividend < 0 ? 14 : 12);
  if (Math.abs(quotient) <= 0xffff) {
    cpu.idle((divisor < 0 ? 106 : dividend < 0 ? 108 : 104) + 2 * countOnes(~(Math.abs(quotient) | 1)));
  }
  if (quotient !== (quotient << 16) >> 16) quotientTooLarge(cpu);
  else cpu.r[register] = ((dividend % divisor) << 16) | test(cpu, quotient & 0xffff, 16);
  cpu.prefetch();
}

/** Traps unless a register's word is from 0 to a bound. */
export function chk(cpu: M68000, source: number, register: number): void {
  const value = test(cpu, (cpu.r[register] << 16) >> 16, 16);
  const difference = ((source << 16) >> 16) - value;
  // The upper bound is checked first, and a difference that overflows counts as beyond it.
  const above = difference < 0 || difference > 0x7fff;
  cpu.idle(above ? 8 : value < 0 ? 10 : 6);
  if (above || value < 0) trap(cpu, Vector.CHK);
  else cpu.prefetch();
}

/** Goes on at an address. `lead` is as for `requireEven`. */
export function jump(cpu: M68000, target: number, lead: number): void {
  requireEven(cpu, target, Access.FETCH, lead);
  cpu.fetchFrom(target);
  cpu.prefetch();
}

/** DBcc when its condition is false. The chip fetches from the target before it knows that the count has run out. */
export function countDown(cpu: M68000, register: number): void {
  const target = (cpu.fetchAddress + ((cpu.irc << 16) >> 16)) | 0;
  const count = (cpu.r[register] - 1) & 0xffff;
  cpu.idle(2);
  requireEven(cpu, target, Access.FETCH, 2);
  cpu.r[register] = (cpu.r[register] & ~0xffff) | count;
  if (count === 0xffff) {
    cpu.readWord(target);
    cpu.extension();
  } else cpu.fetchFrom(target);
  cpu.prefetch();
}

/** Pushes a long. */
export function push(cpu: M68000, value: number): void {
  cpu.r[SP] -= 4;
  requireEven(cpu, cpu.r[SP], Access.WRITE, 0);
  cpu.writeLong(cpu.r[SP], value);
}

/** Drops bytes from the stack, and returns the address that they are at. */
export function release(cpu: M68000, count: number): number {
  const address = cpu.r[SP];
  requireEven(cpu, address, Access.READ, 0);
  cpu.r[SP] += count;
  return address;
}

/** MOVEM from memory. It reads one word too many, and returns that word's address. */
export function loadRegisters(cpu: M68000, list: number, start: number, size: number): number {
  let address = start;
  for (let rest = list; rest !== 0; rest &= rest - 1) {
    cpu.r[31 - Math.clz32(rest & -rest)] = size === 4 ? cpu.readLong(address) : (cpu.readWord(address) << 16) >> 16;
    address = (address + size) | 0;
  }
  cpu.readWord(address);
  return address;
}

/** MOVEM to memory. */
export function storeRegisters(cpu: M68000, list: number, start: number, size: number): void {
  for (let rest = list, address = start; rest !== 0; rest &= rest - 1, address = (address + size) | 0) {
    const value = cpu.r[31 - Math.clz32(rest & -rest)];
    requireEven(cpu, address, Access.WRITE, 2);
    if (size === 4) cpu.writeLong(address, value);
    else cpu.writeWord(address, value);
  }
}

/** MOVEM to `-(An)`, whose list starts with A7. Returns the lowest address. */
export function pushRegisters(cpu: M68000, list: number, start: number, size: number): number {
  let address = start;
  for (let rest = list; rest !== 0; rest &= rest - 1) {
    const value = cpu.r[Math.clz32(rest & -rest) - 16];
    requireEven(cpu, (address - 2) | 0, Access.WRITE, 2);
    address = (address - size) | 0;
    if (size === 4) cpu.writeLongLowFirst(address, value);
    else cpu.writeWord(address, value);
  }
  return address;
}

/** MOVEP from every second byte of memory. */
export function loadAlternate(cpu: M68000, address: number, size: number): number {
  let value = 0;
  for (let i = 0; i < size; i++) value = (value << 8) | cpu.readByte((address + 2 * i) | 0);
  return value;
}

/** MOVEP to every second byte of memory. */
export function storeAlternate(cpu: M68000, value: number, address: number, size: number): void {
  for (let i = 0; i < size; i++) cpu.writeByte((address + 2 * i) | 0, value >> (8 * (size - 1 - i)));
}
