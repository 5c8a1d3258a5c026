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

function addWithCarry(flags: Flags, left: number, right: number, carry: number): number {
  const sum = left + right + carry;
  flags.subtracted = 0;
  flags.halfCarries = left ^ right ^ sum;
  flags.carry = sum >> 8;
  flags.result = sum & 0xff;
  return sum & 0xff;
}

function subtractWithBorrow(flags: Flags, left: number, right: number, borrow: number): number {
  const difference = left - right - borrow;
  flags.subtracted = 1;
  flags.halfCarries = left ^ right ^ difference;
  flags.carry = (difference >> 8) & 1;
  flags.result = difference & 0xff;
  return difference & 0xff;
}

function logic(flags: Flags, result: number, carry: number): number {
  flags.subtracted = 0;
  flags.halfCarries = 0;
  flags.carry = carry;
  flags.result = result;
  return result;
}

function count(flags: Flags, value: number, step: number): number {
  const result = (value + step) & 0xff;
  flags.subtracted = step < 0 ? 1 : 0;
  flags.halfCarries = value ^ result;
  flags.result = result;
  return result;
}

function setCarry(flags: Flags, carry: number): void {
  flags.subtracted = 0;
  flags.halfCarries = 0;
  flags.carry = carry;
}

/** Operations on the accumulator and a byte, by mnemonic. */
export const BINARY: Record<string, (flags: Flags, a: number, value: number) => number> = {
  add: (flags, a, value) => addWithCarry(flags, a, value, 0),
  adc: (flags, a, value) => addWithCarry(flags, a, value, flags.carry),
  sub: (flags, a, value) => subtractWithBorrow(flags, a, value, 0),
  sbc: (flags, a, value) => subtractWithBorrow(flags, a, value, flags.carry),
  xor: (flags, a, value) => logic(flags, a ^ value, 0),
  or: (flags, a, value) => logic(flags, a | value, 0),
  and(flags, a, value) {
    logic(flags, a & value, 0);
    flags.halfCarries = HALF_CARRY;
    return a & value;
  },
  cp(flags, a, value) {
    subtractWithBorrow(flags, a, value, 0);
    return a;
  },
};

/** Operations on one byte, by mnemonic. Those that name no operand work on the accumulator. */
export const UNARY: Record<string, (flags: Flags, value: number) => number> = {
  inc: (flags, value) => count(flags, value, 1),
  dec: (flags, value) => count(flags, value, -1),
  rlc: (flags, value) => logic(flags, ((value << 1) | (value >> 7)) & 0xff, value >> 7),
  rrc: (flags, value) => logic(flags, ((value << 7) | (value >> 1)) & 0xff, value & 1),
  rl: (flags, value) => logic(flags, ((value << 1) | flags.carry) & 0xff, value >> 7),
  rr: (flags, value) => logic(flags, (flags.carry << 7) | (value >> 1), value & 1),
  sla: (flags, value) => logic(flags, (value << 1) & 0xff, value >> 7),
  sra: (flags, value) => logic(flags, (value & 0x80) | (value >> 1), value & 1),
  srl: (flags, value) => logic(flags, value >> 1, value & 1),
  swap: (flags, value) => logic(flags, ((value << 4) | (value >> 4)) & 0xff, 0),
  cpl(flags, value) {
    flags.subtracted = 1;
    flags.halfCarries = HALF_CARRY;
    return value ^ 0xff;
  },
  scf(flags, value) {
    setCarry(flags, 1);
    return value;
  },
  ccf(flags, value) {
    setCarry(flags, flags.carry ^ 1);
    return value;
  },
  daa(flags, value) {
    const added = flags.subtracted === 0;
    if (added && value > 0x99) flags.carry = 1;
    const low = (flags.halfCarries & HALF_CARRY) !== 0 || (added && (value & 0x0f) > 9) ? 0x06 : 0;
    const correction = low + flags.carry * 0x60;
    flags.halfCarries = 0;
    flags.result = (added ? value + correction : value - correction) & 0xff;
    return flags.result;
  },
};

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
  addWithCarry(flags, word & 0xff, offset & 0xff, 0);
  flags.result = 1;
  return (word + offset) & 0xffff;
}
