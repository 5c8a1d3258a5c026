/**
 * Motorola MC68000: sixteen 32-bit registers on a 16-bit bus with 24 address lines.
 *
 * Every bus cycle comes in the chip's own order and at its own time, those of the two-word prefetch queue included.
 * Address errors, traps, trace and autovectored interrupts build the chip's stack frames.
 *
 * Not emulated: bus errors, vectored interrupts and the function code pins, which no board here connects.
 */
import { compileApart } from "../../../src/common/compile-apart.ts";
import type { Device } from "../../../src/emu/device.ts";
import type { InstructionSet } from "../../../src/emu/instruction-set.ts";
import { AddressSpace } from "../../../src/emu/memory/address-space.ts";
import { Processor } from "../../../src/emu/processor.ts";
import { assemble } from "./assembler.ts";
import { GDB_TARGET, registersOf } from "./debugging.ts";
import { disassemble } from "./disassembler.ts";
import { InstructionAborted, refuse, takeInterrupt } from "./exceptions.ts";
import { handlersFor } from "./handlers.ts";
import { IdleLoop } from "./idle-loop.ts";
import { ADDRESS_MASK, SP, Status, Vector } from "./layout.ts";

const BUS_CYCLE = 4;
const RESET_CYCLES = 40;
const NON_MASKABLE = 7;

/** The 68000's disassembler and assembler. */
export const M68000_INSTRUCTIONS: InstructionSet = {
  bigEndian: true,
  maxLength: 10,
  alignment: 2,
  disassemble,
  assemble,
};

/** How a board wires the chip. */
export interface M68000Options {
  tag: string;
  divider: number;
  /** False on a board that ignores the write half of TAS's indivisible bus cycle. */
  completesTas?: boolean;
}

/** The processor. Its public fields and bus steps are for the microcode. */
export class M68000 extends Processor {
  override readonly gdbTarget = GDB_TARGET;
  readonly program = new AddressSpace(this, { name: "program", addressBits: 24, dataBits: 16 });
  readonly instructionSet = M68000_INSTRUCTIONS;
  readonly completesTas: boolean;
  /** Called in the bus cycle that acknowledges an interrupt. */
  onAcknowledge: (() => void) | undefined = undefined;
  /** D0 to D7, then A0 to A7. */
  readonly r = new Int32Array(16);
  /** The stack pointer that A7 is not. */
  otherStack = 0;
  /** The prefetch queue: the opcode, and the word at `fetchAddress`. */
  ir = 0;
  irc = 0;
  fetchAddress = 0;
  /** Each of these four flags is its field's sign bit. */
  extend = 0;
  negative = 0;
  overflow = 0;
  carry = 0;
  /** Z is set when this is 0. */
  nonzero = 1;
  /** The upper byte of SR, in place. */
  system: number = Status.SUPERVISOR;
  /** Waiting in STOP. */
  stopped = false;
  /** Stopped until a reset by a fault within a fault. */
  halted = false;
  traceDue = false;
  readonly idleLoop = new IdleLoop();
  private readonly handlers = handlersFor(this);
  private instructionAddress = 0;
  private interruptLevel = 0;
  private nonMaskableEdge = false;
  /** Whether anything but the next instruction may be due. It is the only thing that the plain loop looks at. */
  private attention = true;

  constructor(parent: Device, { tag, divider, completesTas = true }: M68000Options) {
    super(parent, { tag, type: "m68000", name: "Motorola MC68000", divider });
    compileApart(this.runPlainly);
    this.completesTas = completesTas;
    this.saves("r", "otherStack", "ir", "irc", "fetchAddress", "instructionAddress", "system");
    this.saves("extend", "negative", "overflow", "carry", "nonzero");
    this.saves("stopped", "halted", "traceDue", "interruptLevel", "nonMaskableEdge");
    this.registers.push(...registersOf(this));
    this.alias("CURPC", { of: "PC" });
    this.alias("CURFLAGS", { of: "SR" });
  }

  /** While an instruction runs, this is still its own address. */
  get pc(): number {
    return this.instructionAddress & ADDRESS_MASK;
  }

  /** Refills the prefetch queue, without using the bus. */
  set pc(address: number) {
    this.instructionAddress = address & ~1;
    this.fetchAddress = (this.instructionAddress + 2) | 0;
    this.ir = this.peekWord(this.instructionAddress);
    this.irc = this.peekWord(this.fetchAddress);
  }

  get ccr(): number {
    const upper = ((this.extend >> 31) & Status.EXTEND) | ((this.negative >> 31) & Status.NEGATIVE);
    return (
      upper | (this.nonzero === 0 ? Status.ZERO : 0) | ((this.overflow >> 31) & Status.OVERFLOW) | (this.carry >>> 31)
    );
  }

  set ccr(value: number) {
    this.extend = -(value & Status.EXTEND) | 0;
    this.negative = -(value & Status.NEGATIVE) | 0;
    this.nonzero = ~value & Status.ZERO;
    this.overflow = -(value & Status.OVERFLOW) | 0;
    this.carry = -(value & Status.CARRY) | 0;
  }

  get sr(): number {
    return this.system | this.ccr;
  }

  set sr(value: number) {
    if ((value ^ this.system) & Status.SUPERVISOR) {
      const stack = this.otherStack;
      this.otherStack = this.r[SP];
      this.r[SP] = stack;
    }
    this.system = value & (Status.TRACE | Status.SUPERVISOR | Status.INTERRUPT_MASK);
    this.ccr = value;
    this.attention = true;
  }

  get supervisor(): boolean {
    return (this.system & Status.SUPERVISOR) !== 0;
  }

  get sp(): number {
    return this.r[SP];
  }

  /** Whether the next instruction is certain to follow, with no trace or interrupt before it. */
  get runsPlainly(): boolean {
    return !this.attention;
  }

  get flagsText(): string {
    return [..."T.S..III...XNZVC"].map((letter, i) => (this.sr & (0x8000 >> i) ? letter : ".")).join("");
  }

  /** Drives the three interrupt pins: 0 asks for nothing. */
  setInterruptLevel(level: number): void {
    if (level === this.interruptLevel) return;
    this.nonMaskableEdge = level === NON_MASKABLE;
    this.interruptLevel = level;
    this.attention = true;
  }

  override reset(): void {
    this.sr = Status.SUPERVISOR | Status.INTERRUPT_MASK | this.ccr;
    this.r[SP] = (this.peekWord(0) << 16) | this.peekWord(2);
    this.pc = (this.peekWord(4) << 16) | this.peekWord(6);
    this.halted = (this.peekWord(6) & 1) !== 0;
    this.stopped = false;
    this.traceDue = false;
    this.idle(RESET_CYCLES);
  }

  override restored(): void {
    this.attention = true;
  }

  idle(cycles: number): void {
    this.elapsed = (this.elapsed + cycles) | 0;
  }

  readByte(address: number): number {
    this.elapsed = (this.elapsed + BUS_CYCLE) | 0;
    return this.program.read8(address & ADDRESS_MASK);
  }

  /** The address must be even, here and in the other word and long accesses. */
  readWord(address: number): number {
    this.elapsed = (this.elapsed + BUS_CYCLE) | 0;
    return this.program.read16(address & ADDRESS_MASK);
  }

  readLong(address: number): number {
    return (this.readWord(address) << 16) | this.readWord((address + 2) | 0);
  }

  writeByte(address: number, data: number): void {
    this.elapsed = (this.elapsed + BUS_CYCLE) | 0;
    this.idleLoop.disturbed = true;
    this.program.write8(address & ADDRESS_MASK, data & 0xff);
  }

  writeWord(address: number, data: number): void {
    this.elapsed = (this.elapsed + BUS_CYCLE) | 0;
    this.idleLoop.disturbed = true;
    this.program.write16(address & ADDRESS_MASK, data & 0xffff);
  }

  writeLong(address: number, data: number): void {
    this.writeWord(address, data >> 16);
    this.writeWord((address + 2) | 0, data);
  }

  writeLongLowFirst(address: number, data: number): void {
    this.writeWord((address + 2) | 0, data);
    this.writeWord(address, data >> 16);
  }

  /** Takes the waiting word from the queue, and fetches the one after it. */
  extension(): number {
    const word = this.irc;
    this.fetchFrom((this.fetchAddress + 2) | 0);
    return word;
  }

  /** Moves the next opcode up the queue. Every instruction does this once, at or near its end. */
  prefetch(): void {
    const word = this.irc;
    this.fetchFrom((this.fetchAddress + 2) | 0);
    this.ir = word;
  }

  /** Starts filling the queue from an even address. `prefetch` completes it. */
  fetchFrom(address: number): void {
    this.fetchAddress = address;
    this.elapsed = (this.elapsed + BUS_CYCLE) | 0;
    this.irc = this.program.fetch16(address & ADDRESS_MASK);
  }

  protected override beginSlice(): void {
    this.idleLoop.disturbed = true;
  }

  protected execute(): void {
    while (this.elapsed < this.limit) {
      try {
        this.runPlainly();
      } catch (thrown) {
        this.recover(thrown);
      }
      if (this.elapsed < this.limit && !this.between()) this.instruction();
    }
  }

  protected between(): boolean {
    const interrupted = this.nonMaskableEdge || this.interruptLevel > (this.system & Status.INTERRUPT_MASK) >> 8;
    if (this.halted || (this.stopped && !interrupted && !this.traceDue)) this.elapsed = this.limit;
    else if (this.traceDue) refuse(this, Vector.TRACE);
    else if (interrupted) {
      this.nonMaskableEdge = false;
      takeInterrupt(this, this.interruptLevel);
    } else {
      this.attention = (this.system & Status.TRACE) !== 0;
      return false;
    }
    this.instructionAddress = (this.fetchAddress - 2) | 0;
    return true;
  }

  protected instruction(): void {
    this.traceDue = (this.system & Status.TRACE) !== 0;
    try {
      this.handlers[this.ir]();
      this.instructionAddress = (this.fetchAddress - 2) | 0;
    } catch (thrown) {
      this.recover(thrown);
    }
  }

  /** A closure, as the handlers are, and for the same reason. */
  private readonly runPlainly = (): void => {
    while (this.elapsed < this.limit && !this.attention) {
      this.handlers[this.ir]();
      this.instructionAddress = (this.fetchAddress - 2) | 0;
    }
  };

  private recover(thrown: unknown): void {
    if (thrown !== InstructionAborted) throw thrown;
    this.instructionAddress = (this.fetchAddress - 2) | 0;
  }

  private peekWord(address: number): number {
    return (this.program.peek(address) << 8) | this.program.peek(address + 1);
  }
}
