/** The Z80's arithmetic and logic. The opcode table calls each export by its name. */
import { CARRY, type Z80Registers as Cpu, HALF, PARITY, SET_FLAGS, SIGN, SUBTRACT, X, Y, ZERO } from "./registers.ts";

const XY = X | Y;
/** The flags that rotating A, adding words and setting the carry leave alone. */
const KEPT = SIGN | ZERO | PARITY;

function hasEvenParity(byte: number): boolean {
  return ((0x6996 >> ((byte ^ (byte >> 4)) & 0x0f)) & 1) === 0;
}

/** S, Z, Y and X for each result. */
export const RESULT_FLAGS = Uint8Array.from({ length: 256 }, (_, byte) => (byte === 0 ? ZERO : byte & (SIGN | XY)));
/** The same with the parity. */
export const LOGIC_FLAGS = RESULT_FLAGS.map((flags, byte) => flags | (hasEvenParity(byte) ? PARITY : 0));

function sum(cpu: Cpu, value: number, carry: number): number {
  const result = cpu.a + value + carry;
  const overflow = (((cpu.a ^ result) & (value ^ result)) >> 5) & PARITY;
  cpu.setFlags(RESULT_FLAGS[result & 0xff] | ((cpu.a ^ value ^ result) & HALF) | overflow | (result >> 8));
  return result & 0xff;
}

function difference(cpu: Cpu, value: number, carry: number): number {
  const result = cpu.a - value - carry;
  const overflow = (((cpu.a ^ value) & (cpu.a ^ result)) >> 5) & PARITY;
  const borrows = ((cpu.a ^ value ^ result) & HALF) | ((result >> 8) & CARRY);
  cpu.setFlags(RESULT_FLAGS[result & 0xff] | borrows | overflow | SUBTRACT);
  return result & 0xff;
}

export function add(cpu: Cpu, value: number): void {
  cpu.a = sum(cpu, value, 0);
}

export function adc(cpu: Cpu, value: number): void {
  cpu.a = sum(cpu, value, cpu.f & CARRY);
}

export function sub(cpu: Cpu, value: number): void {
  cpu.a = difference(cpu, value, 0);
}

export function sbc(cpu: Cpu, value: number): void {
  cpu.a = difference(cpu, value, cpu.f & CARRY);
}

export function and(cpu: Cpu, value: number): void {
  cpu.a &= value;
  cpu.setFlags(LOGIC_FLAGS[cpu.a] | HALF);
}

export function xor(cpu: Cpu, value: number): void {
  cpu.a ^= value;
  cpu.setFlags(LOGIC_FLAGS[cpu.a]);
}

export function or(cpu: Cpu, value: number): void {
  cpu.a |= value;
  cpu.setFlags(LOGIC_FLAGS[cpu.a]);
}

/** X and Y come from the operand, not the result. */
export function cp(cpu: Cpu, value: number): void {
  difference(cpu, value, 0);
  cpu.f = (cpu.f & ~XY) | (value & XY);
}

export function neg(cpu: Cpu): void {
  const value = cpu.a;
  cpu.a = 0;
  sub(cpu, value);
}

export function inc(cpu: Cpu, value: number): number {
  const result = (value + 1) & 0xff;
  cpu.setFlags((cpu.f & CARRY) | RESULT_FLAGS[result] | ((value ^ result) & HALF) | (result === 0x80 ? PARITY : 0));
  return result;
}

export function dec(cpu: Cpu, value: number): number {
  const result = (value - 1) & 0xff;
  const overflow = value === 0x80 ? PARITY : 0;
  cpu.setFlags((cpu.f & CARRY) | RESULT_FLAGS[result] | ((value ^ result) & HALF) | overflow | SUBTRACT);
  return result;
}

export function daa(cpu: Cpu): void {
  const { a, f } = cpu;
  const carry = a > 0x99 ? CARRY : f & CARRY;
  const correction = (f & HALF || (a & 0x0f) > 9 ? 0x06 : 0) | (carry ? 0x60 : 0);
  cpu.a = (f & SUBTRACT ? a - correction : a + correction) & 0xff;
  cpu.setFlags(LOGIC_FLAGS[cpu.a] | ((a ^ cpu.a) & HALF) | (f & SUBTRACT) | carry);
}

export function cpl(cpu: Cpu): void {
  cpu.a ^= 0xff;
  cpu.setFlags((cpu.f & (KEPT | CARRY)) | (cpu.a & XY) | HALF | SUBTRACT);
}

/** X and Y come from A, and also keep their old values unless the previous instruction set the flags. */
function setCarry(cpu: Cpu, carries: number): void {
  const lingering = cpu.earlierEffects & SET_FLAGS ? 0 : cpu.f;
  cpu.setFlags((cpu.f & KEPT) | ((cpu.a | lingering) & XY) | carries);
}

export function scf(cpu: Cpu): void {
  setCarry(cpu, CARRY);
}

export function ccf(cpu: Cpu): void {
  setCarry(cpu, cpu.f & CARRY ? HALF : CARRY);
}

/** The shifts, each giving its result with the carry in bit 8. */
export const shifts = {
  rlc: (value: number): number => (value << 1) | (value >> 7),
  rrc: (value: number): number => (value >> 1) | ((value & 1) * 0x180),
  rl: (value: number, f: number): number => (value << 1) | (f & CARRY),
  rr: (value: number, f: number): number => (value >> 1) | ((f & CARRY) << 7) | ((value & 1) << 8),
  sla: (value: number): number => value << 1,
  sra: (value: number): number => (value >> 1) | (value & 0x80) | ((value & 1) << 8),
  sll: (value: number): number => (value << 1) | 1,
  srl: (value: number): number => (value >> 1) | ((value & 1) << 8),
};

/** Sets the flags for one of the `shifts`, and returns its byte. */
export function shifted(cpu: Cpu, result: number): number {
  cpu.setFlags(LOGIC_FLAGS[result & 0xff] | (result >> 8));
  return result & 0xff;
}

/** The same for the one-byte rotations of A, which set fewer flags. */
export function rotatedA(cpu: Cpu, result: number): void {
  cpu.a = result & 0xff;
  cpu.setFlags((cpu.f & KEPT) | (result & XY) | (result >> 8));
}

/** `leaked` gives X and Y: the register itself, or WZ's high byte when testing memory. */
export function bit(cpu: Cpu, masked: number, leaked: number): void {
  cpu.setFlags((cpu.f & CARRY) | HALF | (LOGIC_FLAGS[masked] & ~XY) | (leaked & XY));
}

export function addWords(cpu: Cpu, left: number, right: number): number {
  const result = left + right;
  cpu.idle(cpu.ir, 7);
  cpu.wz = (left + 1) & 0xffff;
  cpu.setFlags((cpu.f & KEPT) | ((result >> 8) & XY) | (((left ^ right ^ result) >> 8) & HALF) | (result >> 16));
  return result & 0xffff;
}

function finishWord(cpu: Cpu, value: number, result: number, flags: number): void {
  const carries = (((cpu.hl ^ value ^ result) >> 8) & HALF) | ((result >> 16) & CARRY);
  cpu.idle(cpu.ir, 7);
  cpu.wz = (cpu.hl + 1) & 0xffff;
  cpu.hl = result & 0xffff;
  cpu.setFlags(flags | carries | (cpu.hl === 0 ? ZERO : cpu.h & (SIGN | XY)));
}

export function adcWord(cpu: Cpu, value: number): void {
  const result = cpu.hl + value + (cpu.f & CARRY);
  finishWord(cpu, value, result, (((cpu.hl ^ result) & (value ^ result)) >> 13) & PARITY);
}

export function sbcWord(cpu: Cpu, value: number): void {
  const result = cpu.hl - value - (cpu.f & CARRY);
  finishWord(cpu, value, result, ((((cpu.hl ^ value) & (cpu.hl ^ result)) >> 13) & PARITY) | SUBTRACT);
}

/** `rld` and `rrd`: rotates three digits, which are A's low one and the two at HL. */
export function rotateDigits(cpu: Cpu, left: boolean): void {
  const value = cpu.read(cpu.hl);
  cpu.idle(cpu.hl, 4);
  cpu.write(cpu.hl, (left ? (value << 4) | (cpu.a & 0x0f) : (cpu.a << 4) | (value >> 4)) & 0xff);
  cpu.a = (cpu.a & 0xf0) | (left ? value >> 4 : value & 0x0f);
  cpu.wz = (cpu.hl + 1) & 0xffff;
  cpu.setFlags((cpu.f & CARRY) | LOGIC_FLAGS[cpu.a]);
}
