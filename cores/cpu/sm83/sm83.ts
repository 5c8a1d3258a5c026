/**
 * The Sharp SM83, the processor inside the Game Boy's LR35902, with its interrupt controller.
 *
 * Cycles are clock periods, as MAME counts them; a machine cycle is four. A bus access is timed at the start of its
 * machine cycle, and interrupts are sampled at the instant of an opcode fetch.
 */
import { compileApart } from "../../../src/common/compile-apart.ts";
import { hex } from "../../../src/common/text.ts";
import type { Device, Register } from "../../../src/emu/device.ts";
import { AddressSpace } from "../../../src/emu/memory/address-space.ts";
import { bitHandlers, mainHandlers } from "./handlers.ts";
import { addressRead, comparedWith, NO_ADDRESS, NOT_COMPARED, NOT_WAITING } from "./idle-loop.ts";
import { SM83_INSTRUCTIONS } from "./instruction-set.ts";
import { Sm83Registers } from "./registers.ts";

/** Clock periods in a machine cycle. */
export const M_CYCLE = 4;

/** The interrupt lines, in order of priority. Each is that bit of IE and IF. */
export const Interrupt = { VBLANK: 0, STAT: 1, TIMER: 2, SERIAL: 3, JOYPAD: 4 } as const;

/** What the processor is doing. */
export const Activity = { RUNNING: 0, HALTED: 1, STOPPED: 2, LOCKED: 3 } as const;

/** The chip's own RAM is from here up to IE, the last address. */
export const HIGH_RAM = 0xff80;

const ALL_INTERRUPTS = 0x1f;
const FIRST_VECTOR = 0x40;
const OBJECT_PAGE = 0xfe;
/** The most that a waiting loop is expected to have, in bytes and in instructions. */
const IDLE_LOOP_BYTES = 10;
const IDLE_LOOP_LENGTH = 5;

/** The rest of the chip, where it takes part in an instruction. */
export interface Sm83Board {
  /** Lets lazy chips make the interrupt requests that have fallen due within this instruction. */
  pollInterrupts(): void;
  /** Carries out `stop`, whose effect depends on the joypad and the speed switch. */
  stop(): void;
  /** The incrementer put an address in the page of object memory on the bus, alone or along with an access. */
  steppedInObjectPage(withAccess: boolean): void;
  /**
   * For how many more cycles, if nothing is written, reading an address that is not plain memory gives the same. Unless
   * `compared` is negative, it need only stay below, at or above that.
   */
  steadyCycles(address: number, compared: number): number;
  /** The processor left `halt`. */
  woke(): void;
  /** The accesses that are made while `contended` is set. */
  readContended(address: number): number;
  writeContended(address: number, data: number): void;
}

const NO_BOARD: Sm83Board = {
  pollInterrupts() {},
  stop() {},
  steppedInObjectPage() {},
  steadyCycles: () => 0,
  woke() {},
  readContended: () => 0xff,
  writeContended() {},
};

/** The processor. */
export class Sm83 extends Sm83Registers {
  ime = false;
  /** IE and IF. */
  enabled = 0;
  requested = 0;
  activity: number = Activity.RUNNING;
  /** Set while a DMA transfer shares the bus. */
  contended = false;
  /** Where in the arena the chip's own RAM is, if it has any. Its page is shared with registers, and so not plain. */
  highRam = -1;
  /** The next opcode fetch will fail to advance the program counter. */
  private haltBug = false;
  /** The instruction boundary right after `ei`, at which no interrupt is taken yet. */
  private shieldedCycle = -1;
  /** The first cycle at which a halted processor can have noticed the request. */
  private wakeCycle = 0;
  /** Whether anything keeps the next instruction from being a plain fetch. */
  private disturbed = false;
  /** A digest of the registers at the last short jump back. Its coming up twice suggests a waiting loop. */
  private loopDigest = 0;
  private seemsIdle = false;
  readonly program = new AddressSpace(this, { name: "program", addressBits: 16 });
  readonly handlers = mainHandlers(this);
  readonly bitHandlers = bitHandlers(this);
  readonly instructionSet = SM83_INSTRUCTIONS;
  readonly board: Sm83Board;
  private readonly wakeDelay: number;

  /** `wakeDelay` is how many cycles sooner than otherwise a request must come for a halted processor to see it. */
  constructor(parent: Device, { board = NO_BOARD, wakeDelay = 0 }: { board?: Sm83Board; wakeDelay?: number } = {}) {
    super(parent);
    compileApart(this.runUndisturbed, this.endLap);
    compileApart(this.readSlowly, this.writeSlowly, this.readDevice, this.writeDevice);
    this.board = board;
    this.wakeDelay = wakeDelay;
    this.program.openBus = () => 0xff;
    this.saves("ime", "enabled", "requested");
    this.saves("activity", "contended", "haltBug", "shieldedCycle", "wakeCycle");
    this.registers.push(...this.interruptRegisters());
  }

  /** The interrupts that are both requested and enabled. */
  get pending(): number {
    return this.enabled & this.requested & ALL_INTERRUPTS;
  }

  override reset(): void {
    this.af = this.bc = this.de = this.hl = this.sp = this.pc = this.enabled = this.requested = 0;
    this.ime = this.haltBug = this.contended = false;
    this.activity = Activity.RUNNING;
  }

  override restored(): void {
    this.disturbed = true;
  }

  /** Raises an `Interrupt` line. A lazy chip says when that really happened, which may be a few ticks ago. */
  request(line: number, time: number): void {
    if (this.activity === Activity.HALTED && this.pending === 0) this.wakeCycle = this.cycleAt(time) + this.wakeDelay;
    this.requested |= 1 << line;
    this.disturbed = true;
  }

  /** Sets IE and IF. */
  setInterrupts(enabled: number, requested: number): void {
    this.enabled = enabled;
    this.requested = requested & ALL_INTERRUPTS;
    this.disturbed = true;
  }

  /** Changes the `Activity`. */
  become(activity: number): void {
    this.activity = activity;
    this.disturbed = true;
  }

  /** Lets cycles pass while something else has the bus. */
  stall(cycles: number): void {
    if (this.shieldedCycle === this.cycles) this.shieldedCycle += cycles;
    this.elapsed += cycles;
  }

  read(address: number): number {
    const at = this.program.offsetOf(address);
    const data = at >= 0 && !this.contended ? this.program.arena[at] : this.readSlowly(address);
    this.elapsed += M_CYCLE;
    return data;
  }

  write(address: number, data: number): void {
    const at = this.program.writeOffsetOf(address);
    if (at >= 0 && !this.contended) this.program.arena[at] = data;
    else this.writeSlowly(address, data);
    this.elapsed += M_CYCLE;
  }

  writeWord(address: number, value: number): void {
    this.write(address, value & 0xff);
    this.write((address + 1) & 0xffff, value >> 8);
  }

  idle(): void {
    this.elapsed += M_CYCLE;
  }

  /** A machine cycle in which a 16-bit register passes through the incrementer, and so appears on the bus. */
  idleAt(address: number): void {
    if (address >> 8 === OBJECT_PAGE) this.board.steppedInObjectPage(false);
    this.elapsed += M_CYCLE;
  }

  /** The address of `(hl+)` or `(hl-)`. */
  stepHl(step: number): number {
    const address = this.hl;
    if (this.h === OBJECT_PAGE) this.board.steppedInObjectPage(true);
    this.hl = (address + step) & 0xffff;
    return address;
  }

  fetch(): number {
    const address = this.pc;
    this.pc = (address + 1) & 0xffff;
    return this.read(address);
  }

  fetchSigned(): number {
    return (this.fetch() << 24) >> 24;
  }

  /** Two calls of `fetch` would be too deep to be inlined. */
  fetchWord(): number {
    const { pc } = this;
    this.pc = (pc + 1) & 0xffff;
    const low = this.read(pc);
    this.pc = (pc + 2) & 0xffff;
    return low | (this.read((pc + 1) & 0xffff) << 8);
  }

  push(value: number): void {
    const { sp } = this;
    this.idleAt(sp);
    this.sp = (sp - 1) & 0xffff;
    this.write(this.sp, value >> 8);
    this.sp = (sp - 2) & 0xffff;
    this.write(this.sp, value & 0xff);
  }

  pop(): number {
    const { sp } = this;
    if (sp >> 8 === OBJECT_PAGE) this.board.steppedInObjectPage(true);
    this.sp = (sp + 2) & 0xffff;
    return this.read(sp) | (this.read((sp + 1) & 0xffff) << 8);
  }

  jump(target: number): void {
    this.pc = target;
    this.elapsed += M_CYCLE;
  }

  branchIf(taken: boolean): void {
    const distance = this.fetchSigned();
    if (!taken) return;
    this.jump((this.pc + distance) & 0xffff);
    if (distance < 0 && distance >= -IDLE_LOOP_BYTES) this.endLap();
  }

  private readonly endLap = (): void => {
    const digest = this.pc + this.a + (this.b << 3) + (this.c << 6) + (this.e << 9) + (this.l << 12) + (this.d << 15);
    if (digest === this.loopDigest) this.seemsIdle = this.disturbed = true;
    this.loopDigest = digest;
  };

  call(target: number): void {
    this.push(this.pc);
    this.pc = target;
  }

  returnFromInterrupt(): void {
    this.jump(this.pop());
    this.ime = this.disturbed = true;
  }

  enableInterrupts(): void {
    if (!this.ime) this.shieldedCycle = this.cycles;
    this.ime = this.disturbed = true;
  }

  halt(): void {
    this.board.pollInterrupts();
    this.haltBug = this.pending !== 0;
    this.become(this.haltBug ? Activity.RUNNING : Activity.HALTED);
  }

  /** An opcode that does not exist hangs the processor until a reset. */
  lockUp(): void {
    this.machine.warn(`the processor has locked up on an illegal opcode at $${hex((this.pc - 1) & 0xffff, 4)}`);
    this.become(Activity.LOCKED);
  }

  execute(): void {
    while (this.elapsed < this.limit) {
      if (!this.disturbed) this.runUndisturbed();
      else if (this.seemsIdle) this.skipIdleLoop();
      else if (!this.between()) this.instruction();
    }
  }

  /** The hot loop, a closure as the handlers are. It has nothing rare in it, so that it is compiled early and only once. */
  private readonly runUndisturbed = (): void => {
    while (!this.disturbed && this.elapsed < this.limit) this.handlers[this.fetch()]();
  };

  /**
   * Many programs wait by polling LY, STAT or a flag in RAM. A loop that only reads, and comes round with the same
   * registers, will go on doing so until what it reads changes or the slice ends. One that only compares what it reads
   * goes on until the outcome changes, and its last round is left to run, for the sake of A and the flags.
   */
  protected override skipIdleLoop(): void {
    const { pc, elapsed, af, program } = this;
    let until = this.limit;
    let compared = NOT_COMPARED;
    let length = 0;
    for (; length === 0 || this.pc !== pc; length++) {
      this.seemsIdle = false;
      if (length === IDLE_LOOP_LENGTH || this.elapsed >= this.limit || !this.runsPlainly()) return;
      const address = addressRead(this);
      if (address === NOT_WAITING) return;
      if (address !== NO_ADDRESS && program.offsetOf(address) < 0) {
        if (length === 0) compared = comparedWith(this);
        const steady = program.isWatched(address) ? 0 : this.board.steadyCycles(address, compared);
        until = Math.min(until, this.elapsed + steady);
      }
      this.step();
    }
    this.seemsIdle = false;
    const period = this.elapsed - elapsed;
    const end = Math.min(until, compared === NOT_COMPARED ? this.limit : this.limit - period);
    const rounds = ((end - this.elapsed) / period) | 0;
    if (rounds > 0 && this.af === af && this.runsPlainly()) this.skipRounds(length, rounds, rounds * period);
  }

  /** Whether the next instruction will be fetched from plain memory, with nothing to come in its way. */
  private runsPlainly(): boolean {
    const isDiverted = this.contended || this.haltBug || this.activity !== Activity.RUNNING;
    const isPlain = (this.program.offsetOf(this.pc) | this.program.offsetOf((this.pc + 2) & 0xffff)) >= 0;
    return isPlain && !isDiverted && !(this.ime && this.pending !== 0);
  }

  protected between(): boolean {
    if (this.activity !== Activity.RUNNING && this.sleep()) return true;
    this.disturbed = this.ime && this.pending !== 0;
    if (!this.disturbed || this.cycles === this.shieldedCycle) return false;
    this.takeInterrupt();
    return true;
  }

  protected instruction(): void {
    const opcode = this.haltBug ? this.read(this.pc) : this.fetch();
    this.haltBug = false;
    this.handlers[opcode]();
  }

  /** Programs keep their busiest variables in high RAM, and often their stack, so it gets a short way of its own. */
  private readonly readSlowly = (address: number): number => {
    const { program } = this;
    if (this.isHighRam(address) && !program.isWatched(address)) return program.arena[this.highRam + address - HIGH_RAM];
    return this.readDevice(address);
  };

  private readonly writeSlowly = (address: number, data: number): void => {
    const { program } = this;
    if (!this.isHighRam(address) || program.isWriteWatched(address)) this.writeDevice(address, data);
    else program.arena[this.highRam + address - HIGH_RAM] = data;
  };

  private readonly readDevice = (address: number): number =>
    this.contended ? this.board.readContended(address) : this.program.read8(address);

  private readonly writeDevice = (address: number, data: number): void => {
    if (this.contended) this.board.writeContended(address, data);
    else this.program.write8(address, data);
  };

  private isHighRam(address: number): boolean {
    return address >= HIGH_RAM && address !== 0xffff && this.highRam >= 0;
  }

  /** Waits for as long as nothing can wake the processor, and says whether any time passed. */
  private sleep(): boolean {
    const before = this.elapsed;
    if (this.activity !== Activity.HALTED || this.pending === 0) {
      this.elapsed += (this.limit - this.elapsed + M_CYCLE - 1) & -M_CYCLE;
    } else if (this.cycles < this.wakeCycle) this.idle();
    else {
      this.activity = Activity.RUNNING;
      this.board.woke();
    }
    return this.elapsed !== before;
  }

  private pushByte(value: number): void {
    this.sp = (this.sp - 1) & 0xffff;
    this.write(this.sp, value);
  }

  /** The line is chosen only after the first push, which may have overwritten IE. With none left, the vector is 0. */
  private takeInterrupt(): void {
    const address = this.haltBug ? (this.pc - 1) & 0xffff : this.pc;
    this.ime = this.haltBug = false;
    this.idle();
    this.idleAt(this.pc);
    this.idleAt(this.sp);
    this.pushByte(address >> 8);
    this.board.pollInterrupts();
    const chosen = this.pending & -this.pending;
    this.pushByte(address & 0xff);
    this.requested &= ~chosen;
    const line = 31 - Math.clz32(chosen);
    this.pc = chosen === 0 ? 0 : FIRST_VECTOR + 8 * line;
    if (chosen !== 0) this.onInterrupt?.(line);
  }

  private interruptRegisters(): Register[] {
    const setIme = (value: number): void => {
      this.ime = (value & 1) !== 0;
      this.disturbed = true;
    };
    return [
      { name: "IRQ", bits: 8, get: () => Number(this.ime) | (this.activity === Activity.HALTED ? 2 : 0), set: setIme },
      {
        name: "IE",
        bits: 8,
        get: () => this.enabled,
        set: (value) => this.setInterrupts(value & 0xff, this.requested),
      },
      { name: "IF", bits: 8, get: () => this.requested, set: (value) => this.setInterrupts(this.enabled, value) },
    ];
  }
}

compileApart(Sm83.prototype.execute);
