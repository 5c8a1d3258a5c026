/** The 6502's adder and shifter. In decimal mode the flags are those of the NMOS chip, valid BCD or not. */
import { NEGATIVE, OVERFLOW } from "./flags.ts";
import type { M6502 } from "./m6502.ts";

/** Sets N and Z from a value's low byte, and returns that byte. */
export function flagged(cpu: M6502, value: number): number {
  const result = value & 0xff;
  cpu.result = result;
  return result;
}

function isDecimal(cpu: M6502): boolean {
  return cpu.decimal !== 0 && cpu.hasDecimalMode;
}

function addBinary(cpu: M6502, value: number): void {
  const sum = cpu.a + value + cpu.carry;
  cpu.overflow = (((cpu.a ^ sum) & (value ^ sum)) >> 1) & OVERFLOW;
  cpu.carry = sum >> 8;
  cpu.a = flagged(cpu, sum);
}

/** Z comes from the binary sum; N and V from the sum with only its low digit corrected. */
function addDecimal(cpu: M6502, value: number): void {
  const { a, carry } = cpu;
  let low = (a & 0x0f) + (value & 0x0f) + carry;
  if (low > 9) low = ((low + 6) & 0x0f) + 0x10;
  const sum = (a & 0xf0) + (value & 0xf0) + low;
  cpu.result = ((sum & NEGATIVE) << 1) | ((a + value + carry) & 0xff ? 1 : 0);
  cpu.overflow = (((a ^ sum) & (value ^ sum)) >> 1) & OVERFLOW;
  cpu.carry = sum > 0x9f ? 1 : 0;
  cpu.a = (sum + cpu.carry * 0x60) & 0xff;
}

/** ADC. */
export function add(cpu: M6502, value: number): void {
  if (isDecimal(cpu)) addDecimal(cpu, value);
  else addBinary(cpu, value);
}

/** SBC. The flags are the binary ones in either mode. */
export function subtract(cpu: M6502, value: number): void {
  const { a, carry } = cpu;
  addBinary(cpu, value ^ 0xff);
  if (!isDecimal(cpu)) return;
  let low = (a & 0x0f) - (value & 0x0f) + carry - 1;
  if (low < 0) low = ((low - 6) & 0x0f) - 0x10;
  const difference = (a & 0xf0) - (value & 0xf0) + low;
  cpu.a = (difference < 0 ? difference - 0x60 : difference) & 0xff;
}

/** Sets N, Z and C from a subtraction, and returns the difference. */
export function compare(cpu: M6502, register: number, value: number): number {
  cpu.carry = register >= value ? 1 : 0;
  return flagged(cpu, register - value);
}

/** ASL and ROL. */
export function shiftLeft(cpu: M6502, value: number, incoming: number): number {
  cpu.carry = value >> 7;
  return flagged(cpu, (value << 1) | incoming);
}

/** LSR and ROR. */
export function shiftRight(cpu: M6502, value: number, incoming: number): number {
  cpu.carry = value & 1;
  return flagged(cpu, (value >> 1) | (incoming << 7));
}

/** ARR: AND, then a rotation that passes through the adder and takes its carry, overflow and decimal correction. */
export function andThenRotate(cpu: M6502, value: number): void {
  const both = cpu.a & value;
  let result = shiftRight(cpu, both, cpu.carry);
  cpu.overflow = (both ^ result) & OVERFLOW;
  cpu.carry = both >> 7;
  if (isDecimal(cpu)) {
    if ((both & 0x0f) + (both & 0x01) > 0x05) result = (result & 0xf0) | ((result + 6) & 0x0f);
    cpu.carry = (both & 0xf0) + (both & 0x10) > 0x50 ? 1 : 0;
    result += cpu.carry * 0x60;
  }
  cpu.a = result & 0xff;
}
