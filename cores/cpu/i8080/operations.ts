/** What the 8080's instructions do. The opcode table calls each export by its name. */
import { CARRY, type I8080Registers as Cpu, HALF, PARITY, SIGN, ZERO } from "./registers.ts";

/** S, Z and P for each result. */
const RESULT_FLAGS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const ones = byte.toString(2).replaceAll("0", "").length;
  return (byte === 0 ? ZERO : byte & SIGN) | (ones & 1 ? 0 : PARITY);
});

function sum(cpu: Cpu, value: number, carry: number): number {
  const result = cpu.a + value + carry;
  cpu.f = RESULT_FLAGS[result & 0xff] | ((cpu.a ^ value ^ result) & HALF) | (result >> 8);
  return result & 0xff;
}

/** It adds the complement, and inverts the carry but not the half carry. */
function difference(cpu: Cpu, value: number, borrow: number): number {
  const result = sum(cpu, value ^ 0xff, borrow ^ 1);
  cpu.f ^= CARRY;
  return result;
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

export function sbb(cpu: Cpu, value: number): void {
  cpu.a = difference(cpu, value, cpu.f & CARRY);
}

/** The half carry is bit 3 of either operand. */
export function ana(cpu: Cpu, value: number): void {
  cpu.f = RESULT_FLAGS[cpu.a & value] | (((cpu.a | value) << 1) & HALF);
  cpu.a &= value;
}

export function xra(cpu: Cpu, value: number): void {
  cpu.a ^= value;
  cpu.f = RESULT_FLAGS[cpu.a];
}

export function ora(cpu: Cpu, value: number): void {
  cpu.a |= value;
  cpu.f = RESULT_FLAGS[cpu.a];
}

export function cmp(cpu: Cpu, value: number): void {
  difference(cpu, value, 0);
}

/** `inr` adds 1 and `dcr` adds 255. */
export function step(cpu: Cpu, value: number, addend: number): number {
  const result = (value + addend) & 0xff;
  cpu.f = (cpu.f & CARRY) | RESULT_FLAGS[result] | ((value ^ addend ^ result) & HALF);
  return result;
}

export function daa(cpu: Cpu): void {
  const carry = cpu.a > 0x99 ? CARRY : cpu.f & CARRY;
  add(cpu, (cpu.f & HALF || (cpu.a & 0x0f) > 9 ? 0x06 : 0) | (carry ? 0x60 : 0));
  cpu.f |= carry;
}

export function rotateLeft(cpu: Cpu, incoming: number): void {
  cpu.f = (cpu.f & ~CARRY) | (cpu.a >> 7);
  cpu.a = ((cpu.a << 1) & 0xff) | incoming;
}

export function rotateRight(cpu: Cpu, incoming: number): void {
  cpu.f = (cpu.f & ~CARRY) | (cpu.a & 1);
  cpu.a = (cpu.a >> 1) | (incoming << 7);
}

export function addWord(cpu: Cpu, value: number): void {
  const result = cpu.hl + value;
  cpu.idle(6);
  cpu.hl = result & 0xffff;
  cpu.f = (cpu.f & ~CARRY) | (result >> 16);
}

export function loadWord(cpu: Cpu, address: number): number {
  return cpu.read(address) | (cpu.read(address + 1) << 8);
}

export function storeHl(cpu: Cpu, address: number): void {
  cpu.write(address, cpu.l);
  cpu.write(address + 1, cpu.h);
}

export function push(cpu: Cpu, value: number): void {
  cpu.write(cpu.sp - 1, value >> 8);
  cpu.sp = (cpu.sp - 2) & 0xffff;
  cpu.write(cpu.sp, value & 0xff);
}

export function pop(cpu: Cpu): number {
  const value = loadWord(cpu, cpu.sp);
  cpu.sp = (cpu.sp + 2) & 0xffff;
  return value;
}

export function exchangeTop(cpu: Cpu): void {
  const top = pop(cpu);
  push(cpu, cpu.hl);
  cpu.idle(2);
  cpu.hl = top;
}

export function exchangeDeHl(cpu: Cpu): void {
  const { de } = cpu;
  cpu.de = cpu.hl;
  cpu.hl = de;
}

export function jump(cpu: Cpu, taken: boolean): void {
  const address = cpu.fetchWord();
  if (taken) cpu.pc = address;
}

export function call(cpu: Cpu, taken: boolean): void {
  cpu.idle(1);
  const address = cpu.fetchWord();
  if (!taken) return;
  push(cpu, cpu.pc);
  cpu.pc = address;
}

/** Reads the port's number, and spends the cycle in which it is on the bus. */
export function port(cpu: Cpu): number {
  const number = cpu.fetch();
  cpu.idle(3);
  return number;
}
