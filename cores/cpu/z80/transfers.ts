/** The Z80's loads, exchanges, port accesses and jumps. The opcode table calls each export by its name. */
import { LOGIC_FLAGS, RESULT_FLAGS } from "./arithmetic.ts";
import { CARRY, COPIED_IFF2, type Z80Registers as Cpu, ENABLED_INTERRUPTS, PARITY } from "./registers.ts";

function offsetBy(base: number, displacement: number): number {
  return (base + ((displacement << 24) >> 24)) & 0xffff;
}

/** Idles with the address of the instruction's latest byte on the bus. */
function idleAtPc(cpu: Cpu, count: number): void {
  cpu.idle((cpu.pc - 1) & 0xffff, count);
}

/** The address of `(ix+d)`. */
export function displace(cpu: Cpu, base: number): number {
  cpu.wz = offsetBy(base, cpu.fetch());
  idleAtPc(cpu, 5);
  return cpu.wz;
}

/** Puts the address of `(ix+d)` in WZ while reading the byte that follows `d`, which it returns. */
export function displaceAndFetch(cpu: Cpu, base: number): number {
  cpu.wz = offsetBy(base, cpu.fetch());
  const byte = cpu.fetch();
  idleAtPc(cpu, 2);
  return byte;
}

/** The four T-state read of an operand that is changed or tested in place. */
export function readLong(cpu: Cpu, address: number): number {
  const value = cpu.read(address);
  cpu.idle(address, 1);
  return value;
}

/** A word that has passed through the address incrementer. */
export function stepWord(cpu: Cpu, value: number): number {
  cpu.idle(cpu.ir, 2);
  return value & 0xffff;
}

export function loadA(cpu: Cpu, address: number): void {
  cpu.a = cpu.read(address);
  cpu.wz = (address + 1) & 0xffff;
}

export function storeA(cpu: Cpu, address: number): void {
  cpu.write(address, cpu.a);
  cpu.wz = (cpu.a << 8) | ((address + 1) & 0xff);
}

export function loadWord(cpu: Cpu, address: number): number {
  cpu.wz = (address + 1) & 0xffff;
  return cpu.read(address) | (cpu.read(cpu.wz) << 8);
}

export function storeWord(cpu: Cpu, address: number, value: number): void {
  cpu.wz = (address + 1) & 0xffff;
  cpu.write(address, value & 0xff);
  cpu.write(cpu.wz, value >> 8);
}

/** `ld a,i` and `ld a,r`. */
export function loadSpecial(cpu: Cpu, value: number): void {
  cpu.idle(cpu.ir, 1);
  cpu.a = value;
  cpu.setFlags((cpu.f & CARRY) | RESULT_FLAGS[value] | (cpu.iff2 ? PARITY : 0));
  cpu.effects |= COPIED_IFF2;
}

export function push(cpu: Cpu, value: number): void {
  cpu.write((cpu.sp - 1) & 0xffff, value >> 8);
  cpu.sp = (cpu.sp - 2) & 0xffff;
  cpu.write(cpu.sp, value & 0xff);
}

export function pop(cpu: Cpu): number {
  const { sp } = cpu;
  cpu.sp = (sp + 2) & 0xffff;
  return cpu.read(sp) | (cpu.read((sp + 1) & 0xffff) << 8);
}

/** Returns the word that was on top of the stack. */
export function exchangeTop(cpu: Cpu, value: number): number {
  const high = (cpu.sp + 1) & 0xffff;
  cpu.wz = cpu.read(cpu.sp) | (readLong(cpu, high) << 8);
  cpu.write(high, value >> 8);
  cpu.write(cpu.sp, value & 0xff);
  cpu.idle(cpu.sp, 2);
  return cpu.wz;
}

export function exchangeAf(cpu: Cpu): void {
  const { af } = cpu;
  cpu.af = cpu.af2;
  cpu.af2 = af;
}

export function exchangeDeHl(cpu: Cpu): void {
  const { de } = cpu;
  cpu.de = cpu.hl;
  cpu.hl = de;
}

export function exchangeAll(cpu: Cpu): void {
  const { bc, de, hl } = cpu;
  cpu.bc = cpu.bc2;
  cpu.de = cpu.de2;
  cpu.hl = cpu.hl2;
  cpu.bc2 = bc;
  cpu.de2 = de;
  cpu.hl2 = hl;
}

export function inputA(cpu: Cpu): void {
  const port = (cpu.a << 8) | cpu.fetch();
  cpu.a = cpu.input(port);
  cpu.wz = (port + 1) & 0xffff;
}

export function outputA(cpu: Cpu): void {
  const low = cpu.fetch();
  cpu.output((cpu.a << 8) | low, cpu.a);
  cpu.wz = (cpu.a << 8) | ((low + 1) & 0xff);
}

export function inputAtBc(cpu: Cpu): number {
  const value = cpu.input(cpu.bc);
  cpu.wz = (cpu.bc + 1) & 0xffff;
  cpu.setFlags((cpu.f & CARRY) | LOGIC_FLAGS[value]);
  return value;
}

export function outputAtBc(cpu: Cpu, value: number): void {
  cpu.output(cpu.bc, value);
  cpu.wz = (cpu.bc + 1) & 0xffff;
}

export function jump(cpu: Cpu, taken: boolean): void {
  cpu.wz = cpu.fetchWord();
  if (taken) cpu.pc = cpu.wz;
}

export function jumpRelative(cpu: Cpu, taken: boolean): void {
  const displacement = cpu.fetch();
  if (!taken) return;
  idleAtPc(cpu, 5);
  cpu.pc = cpu.wz = offsetBy(cpu.pc, displacement);
}

export function countDownAndJump(cpu: Cpu): void {
  cpu.idle(cpu.ir, 1);
  cpu.bc = (cpu.bc - 0x100) & 0xffff;
  jumpRelative(cpu, cpu.bc > 0xff);
}

export function call(cpu: Cpu, taken: boolean): void {
  cpu.wz = cpu.fetchWord();
  if (!taken) return;
  idleAtPc(cpu, 1);
  push(cpu, cpu.pc);
  cpu.pc = cpu.wz;
}

export function restart(cpu: Cpu, address: number): void {
  cpu.idle(cpu.ir, 1);
  push(cpu, cpu.pc);
  cpu.pc = cpu.wz = address;
}

export function ret(cpu: Cpu): void {
  cpu.pc = cpu.wz = pop(cpu);
}

/** `retn`, and `reti` too. When it enables interrupts, it does so as late as `ei`. */
export function returnFromInterrupt(cpu: Cpu): void {
  if (cpu.iff1 !== cpu.iff2) cpu.effects = ENABLED_INTERRUPTS;
  cpu.iff1 = cpu.iff2;
  cpu.horizon = 0;
  ret(cpu);
}

export function enableInterrupts(cpu: Cpu): void {
  cpu.iff1 = cpu.iff2 = 1;
  cpu.effects = ENABLED_INTERRUPTS;
  cpu.horizon = 0;
}
