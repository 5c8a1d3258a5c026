/** The Z80's block instructions. `step` is 1 or -1. The opcode table calls each export by its name. */
import { LOGIC_FLAGS, RESULT_FLAGS } from "./arithmetic.ts";
import { CARRY, type Z80Registers as Cpu, HALF, PARITY, SIGN, SUBTRACT, X, Y, ZERO } from "./registers.ts";

/** Here X is bit 3 of an inner sum, and Y its bit 1. */
function leakedFlags(value: number): number {
  return (value & X) | ((value << 4) & Y);
}

/** Goes back to run the instruction again. Doing that leaks PC's high byte into X and Y. */
function repeat(cpu: Cpu, addressOnBus: number): void {
  cpu.idle(addressOnBus, 5);
  cpu.pc = (cpu.pc - 2) & 0xffff;
  cpu.wz = (cpu.pc + 1) & 0xffff;
  cpu.f = (cpu.f & ~(X | Y)) | ((cpu.pc >> 8) & (X | Y));
}

export function copyBlock(cpu: Cpu, step: number, repeats: boolean): void {
  const { hl, de } = cpu;
  const value = cpu.read(hl);
  cpu.write(de, value);
  cpu.idle(de, 2);
  cpu.hl = (hl + step) & 0xffff;
  cpu.de = (de + step) & 0xffff;
  cpu.bc = (cpu.bc - 1) & 0xffff;
  cpu.setFlags((cpu.f & (SIGN | ZERO | CARRY)) | leakedFlags(cpu.a + value) | (cpu.bc === 0 ? 0 : PARITY));
  if (repeats && cpu.bc !== 0) repeat(cpu, de);
}

export function searchBlock(cpu: Cpu, step: number, repeats: boolean): void {
  const { hl } = cpu;
  const value = cpu.read(hl);
  const result = (cpu.a - value) & 0xff;
  const half = (cpu.a ^ value ^ result) & HALF;
  cpu.idle(hl, 5);
  cpu.hl = (hl + step) & 0xffff;
  cpu.wz = (cpu.wz + step) & 0xffff;
  cpu.bc = (cpu.bc - 1) & 0xffff;
  const compared = (RESULT_FLAGS[result] & (SIGN | ZERO)) | half | SUBTRACT | leakedFlags(result - (half >> 4));
  cpu.setFlags((cpu.f & CARRY) | compared | (cpu.bc === 0 ? 0 : PARITY));
  if (repeats && cpu.bc !== 0 && result !== 0) repeat(cpu, hl);
}

function setPortFlags(cpu: Cpu, value: number, addend: number): void {
  const sum = value + addend;
  const parity = LOGIC_FLAGS[(sum & 7) ^ cpu.b] & PARITY;
  cpu.setFlags(RESULT_FLAGS[cpu.b] | parity | (sum > 0xff ? HALF | CARRY : 0) | (value & 0x80 ? SUBTRACT : 0));
}

/** While a port instruction goes back, B passes through the adder once more, which changes H and P. */
function repeatAtPort(cpu: Cpu, addressOnBus: number): void {
  repeat(cpu, addressOnBus);
  const { b, f } = cpu;
  const adjusted = f & CARRY ? b + (f & SUBTRACT ? -1 : 1) : b;
  cpu.f = ((f & ~HALF) | ((b ^ adjusted) & HALF)) ^ (~LOGIC_FLAGS[adjusted & 7] & PARITY);
}

export function inputBlock(cpu: Cpu, step: number, repeats: boolean): void {
  const { hl, bc } = cpu;
  cpu.idle(cpu.ir, 1);
  const value = cpu.input(bc);
  cpu.write(hl, value);
  cpu.wz = (bc + step) & 0xffff;
  cpu.bc = (bc - 0x100) & 0xffff;
  cpu.hl = (hl + step) & 0xffff;
  setPortFlags(cpu, value, (bc + step) & 0xff);
  if (repeats && cpu.b !== 0) repeatAtPort(cpu, hl);
}

export function outputBlock(cpu: Cpu, step: number, repeats: boolean): void {
  cpu.idle(cpu.ir, 1);
  const value = cpu.read(cpu.hl);
  cpu.bc = (cpu.bc - 0x100) & 0xffff;
  cpu.output(cpu.bc, value);
  cpu.wz = (cpu.bc + step) & 0xffff;
  cpu.hl = (cpu.hl + step) & 0xffff;
  setPortFlags(cpu, value, cpu.l);
  if (repeats && cpu.b !== 0) repeatAtPort(cpu, cpu.bc);
}
