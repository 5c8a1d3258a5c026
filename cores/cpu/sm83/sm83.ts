/**
 * The Sharp SM83, the processor inside the Game Boy's LR35902, with its interrupt controller. Interrupts are sampled at
 * the instant of an opcode fetch.
 */
import { highestBit } from "../../../src/common/bits.ts";
import { compileApart } from "../../../src/common/compile-apart.ts";
import { hex } from "../../../src/common/text.ts";
import type { Device, Register } from "../../../src/emu/device.ts";
import { type BusBoard, M_CYCLE, Sm83Bus } from "./bus.ts";
import { addressRead, comparedWith, NO_ADDRESS, NOT_COMPARED, NOT_WAITING } from "./idle-loop.ts";
import { SM83_INSTRUCTIONS } from "./instruction-set.ts";
import { type Control, interpreter, Operation } from "./interpreter.ts";
import { OPERAND_BYTES, OPERATIONS } from "./opcodes.ts";

/** The interrupt lines, in order of priority. Each is that bit of IE and IF. */
export const Interrupt = { VBLANK: 0, STAT: 1, TIMER: 2, SERIAL: 3, JOYPAD: 4 } as const;

/** What the processor is doing. */
export const Activity = { RUNNING: 0, HALTED: 1, STOPPED: 2, LOCKED: 3 } as const;

const ALL_INTERRUPTS = 0x1f;
const FIRST_VECTOR = 0x40;
/** The most that a waiting loop is expected to have, in bytes and in instructions. */
const IDLE_LOOP_BYTES = 10;
const IDLE_LOOP_LENGTH = 5;
const NO_LOOP = -1;
/** What reaches outside the processor, or leaves something behind that a reset does not clear. */
const UNREHEARSED = new Set([Operation.HALT, Operation.STOP, Operation.MARK, Operation.ILLEGAL, Operation.EI]);

/** The rest of the chip, where it takes part in an instruction. */
export interface Sm83Board extends BusBoard {
  /** Lets lazy chips make the interrupt requests that have fallen due within this instruction. */
  pollInterrupts(): void;
  /** Carries out `stop`, whose effect depends on the joypad and the speed switch. */
  stop(): void;
  /**
   * For how many more cycles, if nothing is written, reading an address that is not plain memory gives the same. Unless
   * `compared` is negative, it need only stay below, at or above that.
   */
  steadyCycles(address: number, compared: number): number;
  /** The processor left `halt`. */
  woke(): void;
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
export class Sm83 extends Sm83Bus implements Control {
  ime = false;
  /** IE and IF. */
  enabled = 0;
  requested = 0;
  activity: number = Activity.RUNNING;
  /** The instruction boundary right after `ei`, at which no interrupt is taken yet. */
  private shieldedCycle = -1;
  /** The first cycle at which a halted processor can have noticed the request. */
  private wakeCycle = 0;
  /** A digest of the registers at the last short jump back. Its coming up twice suggests a waiting loop. */
  private loopDigest = 0;
  private seemsIdle = false;
  /** The start of a loop that has been seen, in this slice, to do more than wait. */
  private busyLoop = NO_LOOP;
  private readonly run = interpreter(this, OPERATIONS);
  readonly instructionSet = SM83_INSTRUCTIONS;
  protected readonly board: Sm83Board;
  private readonly wakeDelay: number;

  /** `wakeDelay` is how many cycles sooner than otherwise a request must come for a halted processor to see it. */
  constructor(parent: Device, { board = NO_BOARD, wakeDelay = 0 }: { board?: Sm83Board; wakeDelay?: number } = {}) {
    super(parent, OPERAND_BYTES);
    compileApart(this.endLap);
    this.board = board;
    this.wakeDelay = wakeDelay;
    this.saves("ime", "enabled", "requested", "activity", "shieldedCycle", "wakeCycle");
    this.registers.push(...this.interruptRegisters());
    this.rehearse();
  }

  /** The interrupts that are both requested and enabled. */
  get pending(): number {
    return this.enabled & this.requested & ALL_INTERRUPTS;
  }

  private get isInterrupted(): boolean {
    return this.ime && this.pending !== 0;
  }

  override reset(): void {
    this.af = this.bc = this.de = this.hl = this.sp = this.pc = this.enabled = this.requested = 0;
    this.ime = this.haltBug = this.contended = false;
    this.activity = Activity.RUNNING;
  }

  /** Raises an `Interrupt` line. A lazy chip says when that really happened, which may be a few ticks ago. */
  request(line: number, time: number): void {
    if (this.activity === Activity.HALTED && this.pending === 0) this.wakeCycle = this.cycleAt(time) + this.wakeDelay;
    this.requested |= 1 << line;
    this.horizon = 0;
  }

  /** Sets IE and IF. */
  setInterrupts(enabled: number, requested: number): void {
    this.enabled = enabled;
    this.requested = requested & ALL_INTERRUPTS;
    this.horizon = 0;
  }

  /** Changes the `Activity`. */
  become(activity: number): void {
    this.activity = activity;
    this.horizon = 0;
  }

  /** Lets cycles pass while something else has the bus. */
  stall(cycles: number): void {
    if (this.shieldedCycle === this.cycles) this.shieldedCycle += cycles;
    this.elapsed += cycles;
  }

  /** A relative jump. */
  branch(distance: number): void {
    this.jump((this.pc + distance) & 0xffff);
    if (distance < 0 && distance >= -IDLE_LOOP_BYTES && this.pc !== this.busyLoop) this.endLap();
  }

  private readonly endLap = (): void => {
    const digest = this.pc + this.a + (this.b << 3) + (this.c << 6) + (this.e << 9) + (this.l << 12) + (this.d << 15);
    if (digest === this.loopDigest) {
      this.seemsIdle = true;
      this.horizon = 0;
    }
    this.loopDigest = digest;
  };

  returnFromInterrupt(): void {
    this.jump(this.pop());
    this.ime = true;
    this.horizon = 0;
  }

  enableInterrupts(): void {
    if (!this.ime) this.shieldedCycle = this.cycles;
    this.ime = true;
    this.horizon = 0;
  }

  halt(): void {
    this.board.pollInterrupts();
    this.haltBug = this.pending !== 0;
    this.become(this.haltBug ? Activity.RUNNING : Activity.HALTED);
  }

  stop(): void {
    this.board.stop();
  }

  /** An opcode that does not exist hangs the processor until a reset. */
  lockUp(): void {
    this.machine.warn(`the processor has locked up on an illegal opcode at $${hex((this.pc - 1) & 0xffff, 4)}`);
    this.become(Activity.LOCKED);
  }

  execute(): void {
    while (this.elapsed < this.limit) {
      if (this.seemsIdle) this.skipIdleLoop();
      else if (!this.between()) {
        this.horizon = this.isInterrupted ? 0 : this.limit;
        this.run();
      }
    }
  }

  protected override beginSlice(): void {
    this.busyLoop = NO_LOOP;
  }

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
      if (address === NOT_WAITING) {
        if (length === 0) this.busyLoop = pc;
        return;
      }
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
    return isPlain && !isDiverted && !this.isInterrupted;
  }

  protected between(): boolean {
    if (this.activity !== Activity.RUNNING && this.sleep()) return true;
    if (!this.isInterrupted || this.cycles === this.shieldedCycle) return false;
    this.takeInterrupt();
    return true;
  }

  protected instruction(): void {
    this.horizon = 0;
    this.run();
  }

  /**
   * Runs the instructions while nothing is yet on the bus. The compiler leaves out whatever has never run, and would
   * compile the whole loop again, each time later, whenever a program first used another kind. One run is not enough
   * for a setter, so the loop uses none.
   */
  private rehearse(): void {
    const { program } = this;
    const { openBus } = program;
    let opcode = 0;
    program.openBus = () => opcode;
    for (; opcode < OPERATIONS.length; opcode++) {
      if (!UNREHEARSED.has(OPERATIONS[opcode])) this.instruction();
      this.reset();
    }
    program.openBus = openBus;
    this.elapsed = 0;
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
    const line = highestBit(chosen);
    this.pc = chosen === 0 ? 0 : FIRST_VECTOR + 8 * line;
    if (chosen !== 0) this.onInterrupt?.(line);
  }

  private interruptRegisters(): Register[] {
    const setIme = (value: number): void => {
      this.ime = (value & 1) !== 0;
      this.horizon = 0;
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
