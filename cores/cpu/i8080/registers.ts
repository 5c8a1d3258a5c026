/** The 8080's registers, and the bus cycles that its instructions are made of. */
import type { Device } from "../../../src/emu/device.ts";
import { AddressSpace } from "../../../src/emu/memory/address-space.ts";
import { Processor } from "../../../src/emu/processor.ts";

/** Bits of F. */
export const CARRY = 0x01;
export const PARITY = 0x04;
export const HALF = 0x10;
export const ZERO = 0x40;
export const SIGN = 0x80;
const ALL_FLAGS = CARRY | PARITY | HALF | ZERO | SIGN;
/** F has this bit set on the stack. */
const ALWAYS_SET = 0x02;

/** MAME's names and order. */
const WORDS = ["pc", "sp", "af", "bc", "de", "hl"] as const;
const BYTES = ["a", "b", "c", "d", "e", "f", "h", "l"] as const;

/** An 8080's name and wiring. */
export interface I8080Options {
  tag: string;
  /** Crystal ticks in a state. */
  divider: number;
}

/** What instructions work on. */
export abstract class I8080Registers extends Processor {
  readonly program = new AddressSpace(this, { name: "program", addressBits: 16 });
  readonly io = new AddressSpace(this, { name: "io", addressBits: 8 });
  pc = 0;
  sp = 0;
  a = 0;
  f = 0;
  b = 0;
  c = 0;
  d = 0;
  e = 0;
  h = 0;
  l = 0;
  /** The interrupt enable, which is also a pin. */
  inte = 0;
  /** `ei` lets one more instruction run first. */
  justEnabled = false;
  halted = false;

  constructor(parent: Device, options: I8080Options) {
    super(parent, { ...options, type: "i8080", name: "Intel 8080" });
    for (const name of WORDS) this.expose(name, { bits: 16 });
    this.expose("inte", { bits: 1 });
    for (const name of BYTES) this.expose(name, { bits: 8, hidden: true });
    this.alias("CURPC", { of: "PC" });
    this.alias("GENPC", { of: "PC" });
    this.alias("CURFLAGS", { of: "F" });
    this.saves("pc", "sp", ...BYTES, "inte", "justEnabled", "halted");
  }

  get flagsText(): string {
    return [..."SZXHXPVC"].map((letter, index) => (this.f & (SIGN >> index) ? letter : ".")).join("");
  }

  get bc(): number {
    return (this.b << 8) | this.c;
  }
  set bc(value: number) {
    this.b = value >> 8;
    this.c = value & 0xff;
  }
  get de(): number {
    return (this.d << 8) | this.e;
  }
  set de(value: number) {
    this.d = value >> 8;
    this.e = value & 0xff;
  }
  get hl(): number {
    return (this.h << 8) | this.l;
  }
  set hl(value: number) {
    this.h = value >> 8;
    this.l = value & 0xff;
  }
  get af(): number {
    return (this.a << 8) | this.f;
  }
  set af(value: number) {
    this.a = value >> 8;
    this.f = value & ALL_FLAGS;
  }
  get psw(): number {
    return this.af | ALWAYS_SET;
  }
  set psw(value: number) {
    this.af = value;
  }

  read(address: number): number {
    this.elapsed += 3;
    return this.program.read8(address & 0xffff);
  }

  write(address: number, data: number): void {
    this.elapsed += 3;
    this.program.write8(address & 0xffff, data);
  }

  /** Reads the next byte of the instruction. */
  fetch(): number {
    const { pc } = this;
    this.pc = (pc + 1) & 0xffff;
    return this.read(pc);
  }

  fetchWord(): number {
    return this.fetch() | (this.fetch() << 8);
  }

  /** States of inner work. */
  idle(count: number): void {
    this.elapsed += count;
  }
}
