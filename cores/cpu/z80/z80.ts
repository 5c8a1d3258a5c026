/**
 * Zilog Z80 (NMOS), exact to the T-state: the undocumented instructions and flags, WZ, Q and all interrupt modes.
 *
 * A board maps `program` and `io`, and drives `setIrq` and `setNmi`. A slow device calls `wait` from its handler. A
 * board that stretches cycles by their address, as the Spectrum does, overrides the bus cycles in a subclass, which
 * costs other boards nothing.
 *
 * Not emulated: in mode 0, only the first byte of the instruction comes from the interrupting device.
 */
import { compileApart } from "../../../src/common/compile-apart.ts";
import type { Device } from "../../../src/emu/device.ts";
import { AddressSpace } from "../../../src/emu/memory/address-space.ts";
import { TABLES } from "./handlers.ts";
import { Z80_INSTRUCTIONS } from "./instruction-set.ts";
import {
  COPIED_IFF2,
  ENABLED_INTERRUPTS,
  HALTED,
  IRQ,
  NMI,
  PARITY,
  PREFIX_IX,
  PREFIX_IY,
  Z80Registers,
} from "./registers.ts";
import { loadWord, push } from "./transfers.ts";
import { onlyReads } from "./waiting.ts";

const NMI_ADDRESS = 0x66;
const MODE_1_OPCODE = 0xff;
const IX_PREFIX = 0xdd;
const IY_PREFIX = 0xfd;
/** T-states between looks for a waiting loop. */
const BURST = 2000;
const LONGEST_IDLE_LOOP = 16;
/** MAME's numbers for the lines. */
const IRQ_LINE = 0;
const NMI_LINE = 64;

/** A Z80's name and wiring. */
export interface Z80Options {
  tag: string;
  /** Crystal ticks in a T-state. */
  divider: number;
  /** How many address lines the board's ports look at. */
  portBits?: 8 | 16;
}

/** The CPU. */
export class Z80 extends Z80Registers {
  readonly program = new AddressSpace(this, { name: "program", addressBits: 16 });
  readonly io: AddressSpace;
  readonly handlers = TABLES.main(this);
  readonly ixHandlers = TABLES.ix(this);
  readonly iyHandlers = TABLES.iy(this);
  readonly bitHandlers = TABLES.bit(this);
  readonly indexedBitHandlers = TABLES.indexedBit(this);
  readonly extendedHandlers = TABLES.extended(this);
  readonly instructionSet = Z80_INSTRUCTIONS;
  /** Called as an interrupt is taken, for the byte that the board puts on the bus. */
  acknowledge: () => number = () => 0xff;
  private nmiLine = false;

  constructor(parent: Device, { tag, divider, portBits = 8 }: Z80Options) {
    super(parent, { tag, divider, type: "z80", name: "Zilog Z80" });
    this.io = new AddressSpace(this, { name: "io", addressBits: portBits, shownBits: 16 });
    compileApart(this.runBurst);
    this.saves("nmiLine");
  }

  /** Whether anything is pending, other than an interrupt that is masked. */
  private get isDiverted(): boolean {
    return this.pending !== 0 && (this.pending !== IRQ || this.iff1 !== 0);
  }

  override reset(): void {
    this.pc = this.wz = 0;
    this.i = this.r = 0;
    this.im = this.iff1 = this.iff2 = 0;
    this.effects = 0;
    this.pending &= IRQ;
  }

  /** The maskable interrupt, which is taken for as long as it is asserted. */
  setIrq(asserted: boolean): void {
    if (asserted) this.raise(IRQ);
    else this.pending &= ~IRQ;
  }

  /** The non-maskable interrupt, which is taken once each time it is asserted. */
  setNmi(asserted: boolean): void {
    if (asserted && !this.nmiLine) this.raise(NMI);
    this.nmiLine = asserted;
  }

  /** Adds wait states to the bus cycle in progress. */
  wait(count: number): void {
    this.elapsed += count;
  }

  fetchOpcode(): number {
    const { pc } = this;
    this.pc = (pc + 1) & 0xffff;
    this.refresh = (this.refresh + 1) & 0x7f;
    this.elapsed = (this.elapsed + 4) | 0;
    return this.program.read8(pc);
  }

  read(address: number): number {
    this.elapsed = (this.elapsed + 3) | 0;
    return this.program.read8(address);
  }

  write(address: number, data: number): void {
    this.elapsed = (this.elapsed + 3) | 0;
    this.program.write8(address, data);
  }

  idle(_address: number, count: number): void {
    this.elapsed += count;
  }

  input(port: number): number {
    this.elapsed += 4;
    return this.io.read8(port & this.io.mask);
  }

  output(port: number, data: number): void {
    this.elapsed += 4;
    this.io.write8(port & this.io.mask, data);
  }

  protected execute(): void {
    while (this.elapsed < this.limit) {
      this.skipIdleLoop();
      if (this.elapsed >= this.limit || this.between()) continue;
      this.horizon = this.isDiverted ? 0 : Math.min(this.limit, this.elapsed + BURST);
      this.runBurst();
    }
  }

  /** A closure, as the handlers are, and for the same reason. */
  private readonly runBurst = (): void => {
    do {
      const opcode = this.beginInstruction();
      // Compiled programs are full of these, and a branch costs less than a call to the prefix's own handler.
      if (opcode === IX_PREFIX) this.ixHandlers[this.fetchOpcode()]();
      else if (opcode === IY_PREFIX) this.iyHandlers[this.fetchOpcode()]();
      else this.handlers[opcode]();
    } while (this.elapsed < this.horizon);
  };

  /**
   * Many programs wait for a flag that their interrupt sets. A loop that only reads plain memory, and comes round with
   * the same registers, will go on doing so until the slice ends.
   */
  protected override skipIdleLoop(): void {
    const { pc, sp, af, bc, de, hl, wz, effects, elapsed, refresh, program } = this;
    const { slowReads } = program;
    let length = 0;
    for (; length === 0 || this.pc !== pc; length++) {
      if (length === LONGEST_IDLE_LOOP || this.elapsed >= this.limit || this.isDiverted) return;
      if (!onlyReads(program, this.pc)) return;
      this.step();
      if (this.sp !== sp || program.slowReads !== slowReads) return;
    }
    const changes = (this.af ^ af) | (this.bc ^ bc) | (this.de ^ de) | (this.hl ^ hl) | (this.wz ^ wz);
    if (changes !== 0 || this.effects !== effects || this.elapsed >= this.limit) return;
    const period = this.elapsed - elapsed;
    const rounds = ((this.limit - this.elapsed) / period) | 0;
    if (!this.skipRounds(length, rounds, rounds * period)) return;
    this.refresh = (this.refresh + Math.imul(rounds, this.refresh - refresh)) & 0x7f;
  }

  protected instruction(): void {
    this.handlers[this.beginInstruction()]();
  }

  /** Gives the first opcode. */
  private beginInstruction(): number {
    this.earlierEffects = this.effects;
    this.effects = 0;
    return this.fetchOpcode();
  }

  protected between(): boolean {
    const { pending } = this;
    if (pending & (PREFIX_IX | PREFIX_IY)) this.finishPrefixed();
    else if (pending & NMI) this.takeNmi();
    else if (pending & IRQ && this.iff1 !== 0 && (this.effects & ENABLED_INTERRUPTS) === 0) this.takeIrq();
    else if (pending & HALTED) this.sleep();
    else return false;
    return true;
  }

  /** A halted Z80 fetches and ignores opcodes. Nothing can wake it before the slice ends. */
  protected sleep(): void {
    this.skipFetches((this.limit - this.elapsed + 3) >> 2);
  }

  /** Spends the time of opcode fetches whose result is not used. */
  protected skipFetches(count: number): void {
    this.elapsed += 4 * count;
    this.refresh = (this.refresh + count) & 0x7f;
    this.effects = 0;
  }

  private finishPrefixed(): void {
    const prefix = this.pending & PREFIX_IX ? IX_PREFIX : IY_PREFIX;
    this.pending &= ~(PREFIX_IX | PREFIX_IY);
    this.handlers[prefix]();
  }

  private takeNmi(): void {
    this.onInterrupt?.(NMI_LINE);
    this.pending &= ~(NMI | HALTED);
    this.iff1 = 0;
    this.skipFetches(1);
    this.idle(this.ir, 1);
    push(this, this.pc);
    this.pc = this.wz = NMI_ADDRESS;
  }

  private takeIrq(): void {
    this.onInterrupt?.(IRQ_LINE);
    // IFF2 is cleared before `ld a,i` has finished copying it.
    if (this.effects & COPIED_IFF2) this.f &= ~PARITY;
    this.pending &= ~HALTED;
    this.iff1 = this.iff2 = 0;
    // The acknowledge cycle is an opcode fetch with two wait states.
    this.skipFetches(1);
    this.wait(2);
    const byte = this.acknowledge();
    if (this.im < 2) this.handlers[this.im === 0 ? byte : MODE_1_OPCODE]();
    else {
      this.idle(this.ir, 1);
      push(this, this.pc);
      this.pc = this.wz = loadWord(this, (this.i << 8) | byte);
    }
  }
}
