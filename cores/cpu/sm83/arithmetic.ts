/** The SM83's arithmetic unit. Each operation sets the flags and returns its result. */

/** The flags, kept in the form that is cheapest to produce. */
export interface Flags {
  /** Z is set when this is zero. */
  result: number;
  /** N: 1 after a subtraction. */
  subtracted: number;
  /** H is bit 4 of this. */
  halfCarries: number;
  /** C: 0 or 1. */
  carry: number;
}

/** The bit of `Flags.halfCarries` that counts. */
export const HALF_CARRY = 0x10;

/** Some of the numbers of `shift`. */
const RL = 2;
const SLA = 4;
const SRA = 5;
const SWAP = 6;

/** `add` and `adc`. */
export function add(flags: Flags, left: number, right: number, carry: number): number {
  const sum = left + right + carry;
  flags.subtracted = 0;
  flags.halfCarries = left ^ right ^ sum;
  flags.carry = sum >> 8;
  flags.result = sum & 0xff;
  return sum & 0xff;
}

/** `sub`, `sbc` and `cp`. */
export function subtract(flags: Flags, left: number, right: number, borrow: number): number {
  const difference = left - right - borrow;
  flags.subtracted = 1;
  flags.halfCarries = left ^ right ^ difference;
  flags.carry = (difference >> 8) & 1;
  flags.result = difference & 0xff;
  return difference & 0xff;
}

/** Sets the flags for a result of `or`, `xor` or a shift. */
export function logic(flags: Flags, result: number, carry: number): number {
  flags.subtracted = 0;
  flags.halfCarries = 0;
  flags.carry = carry;
  flags.result = result;
  return result;
}

/** `and`. */
export function and(flags: Flags, left: number, right: number): number {
  logic(flags, left & right, 0);
  flags.halfCarries = HALF_CARRY;
  return left & right;
}

/** `inc` with a step of 1, and `dec` with -1. The carry is kept. */
export function count(flags: Flags, value: number, step: number): number {
  const result = (value + step) & 0xff;
  flags.subtracted = step >>> 31;
  flags.halfCarries = value ^ result;
  flags.result = result;
  return result;
}

/** `rlc`, `rrc`, `rl`, `rr`, `sla`, `sra`, `swap` or `srl`, by its number. */
export function shift(flags: Flags, value: number, which: number): number {
  if (which === SWAP) return logic(flags, ((value << 4) | (value >> 4)) & 0xff, 0);
  const goesLeft = (which & 1) === 0;
  const out = goesLeft ? value >> 7 : value & 1;
  const incoming = which < RL ? out : which < SLA ? flags.carry : which === SRA ? value >> 7 : 0;
  return logic(flags, goesLeft ? ((value << 1) & 0xff) | incoming : (incoming << 7) | (value >> 1), out);
}

/** `scf` and `ccf`. */
export function setCarry(flags: Flags, carry: number): void {
  flags.subtracted = 0;
  flags.halfCarries = 0;
  flags.carry = carry;
}

/** `cpl`. */
export function complement(flags: Flags, value: number): number {
  flags.subtracted = 1;
  flags.halfCarries = HALF_CARRY;
  return value ^ 0xff;
}

/** `daa`. */
export function adjustDecimal(flags: Flags, value: number): number {
  const added = flags.subtracted === 0;
  if (added && value > 0x99) flags.carry = 1;
  const low = (flags.halfCarries & HALF_CARRY) !== 0 || (added && (value & 0x0f) > 9) ? 0x06 : 0;
  const correction = low + flags.carry * 0x60;
  flags.halfCarries = 0;
  flags.result = (added ? value + correction : value - correction) & 0xff;
  return flags.result;
}

/** `bit`. */
export function testBit(flags: Flags, value: number, mask: number): void {
  flags.subtracted = 0;
  flags.halfCarries = HALF_CARRY;
  flags.result = value & mask;
}

/** `add hl,rr`: the carries come from the high byte, and Z is kept. */
export function addWords(flags: Flags, left: number, right: number): number {
  const sum = left + right;
  flags.subtracted = 0;
  flags.halfCarries = (left ^ right ^ sum) >> 8;
  flags.carry = sum >> 16;
  return sum & 0xffff;
}

/** The stack pointer plus a signed byte: the carries come from the low byte, and Z is cleared. */
export function addOffset(flags: Flags, word: number, offset: number): number {
  add(flags, word & 0xff, offset & 0xff, 0);
  flags.result = 1;
  return (word + offset) & 0xffff;
}
