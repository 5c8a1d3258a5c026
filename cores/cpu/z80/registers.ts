/** The Z80's programmer-visible state, and the hidden state that leaks into its flags. */
import type { Device } from "../../../src/emu/device.ts";
import { type GdbTarget, Processor, type ProcessorOptions } from "../../../src/emu/processor.ts";

/** Bits of F. `X` and `Y` are undocumented, and mostly copy bits 3 and 5 of a result. */
export const CARRY = 0x01;
export const SUBTRACT = 0x02;
export const PARITY = 0x04;
export const X = 0x08;
export const HALF = 0x10;
export const Y = 0x20;
export const ZERO = 0x40;
export const SIGN = 0x80;

/** What an instruction did that matters to whatever comes directly after it. */
export const SET_FLAGS = 1;
export const ENABLED_INTERRUPTS = 2;
export const COPIED_IFF2 = 4;

/** Bits of `pending`: the reasons not simply to run the next instruction. */
export const IRQ = 1;
export const NMI = 2;
export const HALTED = 4;
/** A prefix has followed a prefix, and its instruction is still to come. */
export const PREFIX_IX = 8;
export const PREFIX_IY = 16;

/** MAME's names and order. */
const LISTED = ["pc", "sp", "af", "bc", "de", "hl", "ix", "iy", "af2", "bc2", "de2", "hl2", "wz"] as const;
const HIDDEN = ["a", "b", "c", "d", "e", "h", "l"] as const;
const SMALL = { r: 8, i: 8, im: 2, iff1: 1, iff2: 1, halt: 1 } as const;

const GDB_TARGET: GdbTarget = {
  architecture: "z80",
  feature: "org.gnu.gdb.z80.cpu",
  registers: [
    ..."af bc de hl sp pc ix iy af' bc' de' hl'"
      .split(" ")
      .map((name) => [name, 16, name.replace("'", "2").toUpperCase()] as const),
    ["ir", 16, "I", "R"],
  ],
};

/**
 * The registers, and the bus cycles that instructions are made of. Most registers are undefined at power-on; they
 * start with MAME's values, so that traces can be compared.
 */
export abstract class Z80Registers extends Processor {
  override readonly gdbTarget = GDB_TARGET;
  pc = 0;
  sp = 0;
  a = 0;
  f = ZERO;
  bc = 0;
  de = 0;
  hl = 0;
  ix = 0xffff;
  iy = 0xffff;
  af2 = 0;
  bc2 = 0;
  de2 = 0;
  hl2 = 0;
  /** The internal address latch, also known as MEMPTR. */
  wz = 0;
  i = 0;
  im = 0;
  iff1 = 0;
  iff2 = 0;
  /** R's low seven bits, which count opcode fetches. */
  refresh = 0;
  private refreshTop = 0;
  pending = 0;
  /** What the instruction in progress, or just finished, did. */
  effects = 0;
  /** What the one before it did. With F, this gives the latch known as Q. */
  earlierEffects = 0;

  constructor(parent: Device, options: ProcessorOptions) {
    super(parent, options);
    for (const name of LISTED) this.expose(name, { bits: 16 });
    for (const [name, bits] of Object.entries(SMALL)) this.expose(name, { bits });
    for (const name of HIDDEN) this.expose(name, { bits: 8, hidden: true });
    this.expose("f", { bits: 8, hidden: true, as: "CURFLAGS" });
    this.alias("CURPC", { of: "PC" });
    this.saves(...LISTED, "r", "i", "im", "iff1", "iff2", "pending", "effects");
  }

  /** An opcode fetch: four T-states. */
  abstract fetchOpcode(): number;
  /** A memory read: three T-states. */
  abstract read(address: number): number;
  /** A memory write: three T-states. */
  abstract write(address: number, data: number): void;
  /** T-states of inner work, during which an address stays on the bus. */
  abstract idle(address: number, count: number): void;
  /** A port read: four T-states. */
  abstract input(port: number): number;
  /** A port write: four T-states. */
  abstract output(port: number, data: number): void;

  get flagsText(): string {
    return [..."SZYHXPNC"].map((letter, index) => (this.f & (SIGN >> index) ? letter : ".")).join("");
  }

  /** The refresh address that the last opcode fetch left on the bus. */
  get ir(): number {
    return (this.i << 8) | this.refreshTop | ((this.refresh - 1) & 0x7f);
  }

  get r(): number {
    return this.refreshTop | this.refresh;
  }
  set r(value: number) {
    this.refreshTop = value & 0x80;
    this.refresh = value & 0x7f;
  }
  get halt(): number {
    return this.pending & HALTED ? 1 : 0;
  }
  set halt(value: number) {
    if (value) this.raise(HALTED);
    else this.pending &= ~HALTED;
  }
  get af(): number {
    return (this.a << 8) | this.f;
  }
  set af(value: number) {
    this.a = value >> 8;
    this.f = value & 0xff;
  }
  get b(): number {
    return this.bc >> 8;
  }
  set b(value: number) {
    this.bc = (value << 8) | (this.bc & 0xff);
  }
  get c(): number {
    return this.bc & 0xff;
  }
  set c(value: number) {
    this.bc = (this.bc & 0xff00) | value;
  }
  get d(): number {
    return this.de >> 8;
  }
  set d(value: number) {
    this.de = (value << 8) | (this.de & 0xff);
  }
  get e(): number {
    return this.de & 0xff;
  }
  set e(value: number) {
    this.de = (this.de & 0xff00) | value;
  }
  get h(): number {
    return this.hl >> 8;
  }
  set h(value: number) {
    this.hl = (value << 8) | (this.hl & 0xff);
  }
  get l(): number {
    return this.hl & 0xff;
  }
  set l(value: number) {
    this.hl = (this.hl & 0xff00) | value;
  }
  get ixh(): number {
    return this.ix >> 8;
  }
  set ixh(value: number) {
    this.ix = (value << 8) | (this.ix & 0xff);
  }
  get ixl(): number {
    return this.ix & 0xff;
  }
  set ixl(value: number) {
    this.ix = (this.ix & 0xff00) | value;
  }
  get iyh(): number {
    return this.iy >> 8;
  }
  set iyh(value: number) {
    this.iy = (value << 8) | (this.iy & 0xff);
  }
  get iyl(): number {
    return this.iy & 0xff;
  }
  set iyl(value: number) {
    this.iy = (this.iy & 0xff00) | value;
  }

  /** Sets one of the bits of `pending`. */
  raise(reason: number): void {
    this.pending |= reason;
    this.horizon = 0;
  }

  /** Sets F as the arithmetic unit does, unlike `pop af`. */
  setFlags(flags: number): void {
    this.f = flags;
    this.effects = SET_FLAGS;
  }

  /** Reads the next byte of the instruction. */
  fetch(): number {
    const { pc } = this;
    this.pc = (pc + 1) & 0xffff;
    return this.read(pc);
  }

  /** Two calls of `fetch` would be too deep to be inlined. */
  fetchWord(): number {
    const { pc } = this;
    this.pc = (pc + 1) & 0xffff;
    const low = this.read(pc);
    this.pc = (pc + 2) & 0xffff;
    return low | (this.read((pc + 1) & 0xffff) << 8);
  }
}
