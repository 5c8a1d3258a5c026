/**
 * The NMOS 6502, with every undocumented opcode. Each cycle is one bus access, the dummy ones included.
 *
 * Interrupts are polled as on the chip: an instruction acts on what the lines were at the end of its last cycle but
 * one. RDY stops the CPU on reads only. Not emulated: the SO pin, and the effect of RDY on the unstable stores.
 */
import { compileApart } from "../../../src/common/compile-apart.ts";
import type { Device } from "../../../src/emu/device.ts";
import { AddressSpace } from "../../../src/emu/memory/address-space.ts";
import { LONGEST_SLICE, Processor, type ProcessorOptions } from "../../../src/emu/processor.ts";
import { NEVER } from "../../../src/emu/scheduler.ts";
import {
  ALWAYS_SET,
  BREAK,
  CARRY,
  DECIMAL,
  INTERRUPT_MASK,
  NEGATIVE,
  OVERFLOW,
  RESULT_NEGATIVE,
  ZERO,
} from "./flags.ts";
import { handlersFor, ONLY_READS } from "./handlers.ts";
import { M6502_INSTRUCTIONS } from "./instruction-set.ts";
import { InterruptLines } from "./interrupt-lines.ts";
import { OPCODES } from "./opcodes.ts";

const STACK = 0x100;
const NMI_VECTOR = 0xfffa;
const RESET_VECTOR = 0xfffc;
const IRQ_VECTOR = 0xfffe;
/** An interrupt runs as this opcode. */
const BRK = 0x00;
/** These change the interrupt mask after they have polled. */
const LATE_MASKERS = new Set(["cli", "sei", "plp"]);
/** Cycles between looks for a waiting loop. */
const BURST = 600;
/** The most instructions in an idle loop. */
const LONGEST_IDLE_LOOP = 6;
/** MAME's numbers for the lines. */
const Line = { IRQ: 0, NMI: 64 } as const;

/** How variants of the chip differ. */
export interface M6502Options extends ProcessorOptions {
  /** False where the decimal adder is cut off, as in the NES. */
  hasDecimalMode?: boolean;
  /** The bits of A that LXA reads as set, which depends on the chip. */
  lxaConstant?: number;
}

/** The CPU's registers, bus and interrupt logic. The instructions are in `operations.ts`. */
export class M6502 extends Processor {
  readonly program: AddressSpace = new AddressSpace(this, { name: "program", addressBits: 16 });
  private readonly handlers = handlersFor(this);
  readonly instructionSet = M6502_INSTRUCTIONS;
  readonly hasDecimalMode: boolean;
  readonly lxaConstant: number;
  pc = 0;
  a = 0;
  x = 0;
  y = 0;
  s = 0;
  /** The latest opcode. */
  ir = BRK;
  /** Stands for N and Z: see `RESULT_NEGATIVE`. Z is set when the low byte is zero. */
  result = 1;
  /** Each of these flags is either zero or its bit of the status register. */
  carry = 0;
  overflow = 0;
  decimal = 0;
  mask = INTERRUPT_MASK;
  /** The mask as it was before the latest CLI, SEI or PLP. */
  earlierMask = INTERRUPT_MASK;
  /** Whether the latest branch was taken within its page, which polls a cycle early. */
  shortBranch = false;
  /** The last byte on the data bus, which is what an unmapped address reads as. */
  data = 0;
  /** Whether `between` has anything to look at. */
  private alert = true;
  jammed = false;
  /** Takes the bus while RDY is low. It is given the address that the CPU is trying to read. */
  onHalt: (address: number) => void = () => {};
  /** Called before a vector is chosen, for a lazy source of NMIs to catch up. */
  beforeVector: () => void = () => {};
  private resetting = false;
  private haltCycle = NEVER;
  /** `haltCycle` as a value of `elapsed`. */
  private haltAt = LONGEST_SLICE;
  private readonly lines = new InterruptLines();

  constructor(parent: Device, options: M6502Options) {
    super(parent, options);
    compileApart(this.runBurst);
    this.hasDecimalMode = options.hasDecimalMode ?? true;
    this.lxaConstant = options.lxaConstant ?? 0xee;
    this.program.openBus = () => this.data;
    this.saves("pc", "a", "x", "y", "s", "ir", "status", "earlierMask", "shortBranch", "data");
    this.saves("jammed", "resetting", "haltCycle");
    this.savesPart("lines", this.lines);
    this.expose("pc", { bits: 16 });
    for (const name of ["a", "x", "y"]) this.expose(name, { bits: 8 });
    this.expose("status", { bits: 8, as: "P" });
    this.expose("sp", { bits: 16 });
    this.expose("ir", { bits: 8 });
    for (const name of ["GENPC", "CURPC"]) this.alias(name, { of: "PC", bits: 32 });
    this.alias("CURFLAGS", { of: "P" });
  }

  /** The status register as PHP pushes it. */
  get status(): number {
    const { result } = this;
    const fromResult = (result & RESULT_NEGATIVE ? NEGATIVE : 0) | (result & 0xff ? 0 : ZERO);
    return fromResult | this.overflow | ALWAYS_SET | BREAK | this.decimal | this.mask | this.carry;
  }

  set status(value: number) {
    this.result = ((value & NEGATIVE) << 1) | (~value & ZERO);
    this.overflow = value & OVERFLOW;
    this.decimal = value & DECIMAL;
    this.mask = value & INTERRUPT_MASK;
    this.carry = value & CARRY;
    this.rouse();
  }

  /** S as an address. */
  get sp(): number {
    return STACK | this.s;
  }

  set sp(value: number) {
    this.s = value & 0xff;
  }

  get flagsText(): string {
    const flags = { N: NEGATIVE, V: OVERFLOW, D: DECIMAL, I: INTERRUPT_MASK, Z: ZERO, C: CARRY };
    return Object.entries(flags).reduce((text, [letter, bit]) => text + (this.status & bit ? letter : "."), "");
  }

  override reset(): void {
    this.resetting = true;
    this.jammed = false;
    this.rouse();
  }

  /** Has `between` look at the interrupts before the next instruction. */
  rouse(): void {
    this.alert = true;
    this.horizon = 0;
  }

  /** Drives IRQ from a time on. Each source has a bit of its own. */
  setIrq(source: number, asserted: boolean, time: number): void {
    this.lines.setIrq(source, asserted, this.cycleAt(time));
    this.rouse();
  }

  /** Drives NMI from a time on. */
  setNmi(asserted: boolean, time: number): void {
    this.lines.setNmi(asserted, this.cycleAt(time));
    this.rouse();
  }

  /** Pulls RDY low: `onHalt` is called in place of the first read in or after this cycle. `NEVER` releases it. */
  haltFrom(cycle: number): void {
    this.haltCycle = cycle;
    this.haltAt = Math.max(0, Math.min(cycle - 1 - this.base, LONGEST_SLICE)) | 0;
  }

  /** This, `fetch` and `readNow` do not call each other, since the compiler inlines calls only four deep. */
  read(address: number): number {
    if (this.elapsed >= this.haltAt) this.onHalt(address);
    this.elapsed++;
    this.data = this.program.read8(address);
    return this.data;
  }

  /** A read cycle that ignores RDY, for whoever has the bus. */
  readNow(address: number): number {
    this.elapsed++;
    this.data = this.program.read8(address);
    return this.data;
  }

  write(address: number, data: number): void {
    this.elapsed++;
    this.data = data;
    this.program.write8(address, data);
  }

  /** Reads the next byte of the instruction. */
  fetch(): number {
    const { pc } = this;
    this.pc = (pc + 1) & 0xffff;
    if (this.elapsed >= this.haltAt) this.onHalt(pc);
    this.elapsed++;
    this.data = this.program.read8(pc);
    return this.data;
  }

  push(data: number): void {
    this.write(STACK | this.s, data);
    this.s = (this.s - 1) & 0xff;
  }

  /** Reads where the stack pointer points. */
  readStack(): number {
    return this.read(STACK | this.s);
  }

  pull(): number {
    this.s = (this.s + 1) & 0xff;
    return this.read(STACK | this.s);
  }

  /** The last five cycles of BRK and of an interrupt. An NMI that comes in time takes over either. */
  enterHandler(status: number): void {
    this.push(this.pc >> 8);
    this.push(this.pc & 0xff);
    this.beforeVector();
    const isNmi = this.lines.nmiAt(this.cycles);
    if (isNmi) this.lines.acknowledgeNmi();
    this.push(status);
    this.jumpThrough(isNmi ? NMI_VECTOR : IRQ_VECTOR);
  }

  protected override beginSlice(): void {
    this.haltFrom(this.haltCycle);
  }

  protected execute(): void {
    while (this.elapsed < this.limit) {
      this.skipIdleLoop();
      if (this.elapsed >= this.limit || this.between()) continue;
      this.horizon = this.alert ? 0 : Math.min(this.limit, this.elapsed + BURST);
      this.runBurst();
    }
  }

  /** A closure, as the handlers are, and for the same reason. */
  private readonly runBurst = (): void => {
    do this.instruction();
    while (this.elapsed < this.horizon);
  };

  protected between(): boolean {
    if (!this.alert) return false;
    if (this.resetting) this.runReset();
    else if (this.jammed) this.read(0xffff);
    else return this.pollInterrupts();
    return true;
  }

  protected instruction(): void {
    const opcode = this.fetch();
    this.ir = opcode;
    this.handlers[opcode]();
  }

  /**
   * The 6502 has no halt instruction, so programs wait in loops. One that only reads plain memory, and comes round
   * with the same registers, will go on doing so until the slice ends or DMA intervenes.
   */
  protected override skipIdleLoop(): void {
    const { pc, elapsed, haltAt, data } = this;
    const { slowReads } = this.program;
    const registers = this.packRegisters();
    let length = 0;
    for (; length === 0 || this.pc !== pc; length++) {
      if (length === LONGEST_IDLE_LOOP || this.alert || this.elapsed >= this.limit) return;
      this.step();
      if (!ONLY_READS[this.ir]) return;
    }
    const room = Math.min(this.limit, haltAt) - this.elapsed;
    const isSame = this.packRegisters() === registers && this.data === data && this.program.slowReads === slowReads;
    if (!isSame || room <= 0 || this.alert) return;
    const period = this.elapsed - elapsed;
    const rounds = (room / period) | 0;
    this.skipRounds(length, rounds, rounds * period);
  }

  private packRegisters(): number {
    return (this.status << 24) | (this.a << 16) | (this.x << 8) | this.y;
  }

  private pollInterrupts(): boolean {
    const { lines } = this;
    const { mnemonic, mode } = OPCODES[this.ir];
    const polled = this.cycles - (mode === "rel" && this.shortBranch ? 2 : 1);
    const isNmi = lines.nmiAt(polled);
    const isIrq = lines.irqAt(polled) && (LATE_MASKERS.has(mnemonic) ? this.earlierMask : this.mask) === 0;
    // The first instruction of a handler always runs.
    if (this.ir === BRK || !(isNmi || isIrq)) {
      this.alert = lines.pending(this.mask !== 0);
      return false;
    }
    this.onInterrupt?.(isNmi ? Line.NMI : Line.IRQ);
    this.ir = BRK;
    this.read(this.pc);
    this.read(this.pc);
    this.enterHandler(this.status & ~BREAK);
    return true;
  }

  /** Reset is an interrupt whose three pushes are turned into reads. */
  private runReset(): void {
    this.resetting = false;
    this.ir = BRK;
    this.lines.acknowledgeNmi();
    this.read(this.pc);
    this.read(this.pc);
    for (let i = 0; i < 3; i++) {
      this.readStack();
      this.s = (this.s - 1) & 0xff;
    }
    this.jumpThrough(RESET_VECTOR);
  }

  private jumpThrough(vector: number): void {
    this.mask = INTERRUPT_MASK;
    const low = this.read(vector);
    this.pc = low | (this.read(vector + 1) << 8);
  }
}
