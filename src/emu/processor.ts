import { Device, type DeviceInfo } from "./device.ts";
import type { InstructionSet } from "./instruction-set.ts";
import type { AddressSpace } from "./memory/address-space.ts";

/** Bits of `Processor.suspended`. */
export const SuspendedBy = { RESET: 1, BUS_REQUEST: 2, DEBUGGER: 4 } as const;

/** Keeps `elapsed` a small integer however long a slice is. */
export const LONGEST_SLICE = 1 << 30;
/** Instructions between the hooked loop's looks for a waiting loop. */
const BURST = 100;

/** A processor's names and clock. */
export interface ProcessorOptions extends DeviceInfo {
  /** Crystal ticks in one of its cycles. A fraction describes a second crystal. */
  divider: number;
}

/** A CPU as GDB's source knows it. */
export interface GdbTarget {
  architecture: string;
  feature: string;
  /** GDB's names in its order, each with its width and the `Register`s that make it up, highest first. */
  registers: readonly (readonly [name: string, bits: number, ...parts: string[]])[];
}

/**
 * What the scheduler, the debugger and Lua know of a CPU.
 *
 * A core adds to `elapsed` as it uses cycles, and supplies two steps: `between` and `instruction`. Its `execute` is
 * the plain loop over them; the hooked loop is here.
 */
export abstract class Processor extends Device {
  /** Called before each instruction. Returning true stops the machine there. Leave unset for full speed. */
  hook: (() => boolean) | undefined = undefined;
  /** Asked before rounds of a waiting loop are skipped. Without it, the hook sees every one of them. */
  onSkip: ((length: number, rounds: number, cycles: number) => boolean) | undefined = undefined;
  /** Set by a stop at the hook, so that going on does not stop at the same instruction again. */
  skipHook = false;
  /** Called as the core takes an interrupt, with MAME's number for the line. */
  onInterrupt: ((line: number) => void) | undefined = undefined;
  /** Called as the core takes an exception, with its vector number. */
  onException: ((vector: number) => void) | undefined = undefined;
  /** `SuspendedBy` bits. While any is set, time passes without instructions. */
  suspended = 0;
  /** Cycles used in this slice. */
  elapsed = 0;
  /** The slice is over when `elapsed` reaches this. */
  limit = 0;
  /**
   * For a core's hot loop to test alone, in place of `limit` and of each reason to stop. The core sets it on entering
   * the loop, and whatever the loop must stop for makes it 0.
   */
  horizon = 0;
  /** Counts the instructions that a hook is shown, so that a core can tell `skipRounds` the length of a loop. */
  steps = 0;
  /** Cycles used before this slice. */
  protected base = 0;
  private divider: number;
  /** The time at which cycle 0 would have begun, had the clock always run at its present rate. */
  private origin = 0;

  /** The space that instructions are fetched from. */
  abstract readonly program: AddressSpace;
  /** The address of the next instruction. */
  abstract pc: number;
  /** The stack pointer, which may be signed. */
  abstract readonly sp: number;
  /** The flags as MAME's debugger shows them. */
  abstract get flagsText(): string;
  abstract readonly instructionSet: InstructionSet;
  /** Left out where GDB has no such architecture: it is then told of the listed `registers`. */
  readonly gdbTarget?: GdbTarget;

  constructor(parent: Device, options: ProcessorOptions) {
    super(parent, options);
    this.divider = options.divider;
    this.machine.scheduler.processors.push(this);
    this.saves("suspended", "elapsed", "base", "divider", "origin");
  }

  /** Cycles since power-on. During a bus access, that access's cycle is included. */
  get cycles(): number {
    return this.base + this.elapsed;
  }

  /** The time at the end of the latest cycle. */
  get time(): number {
    return this.timeOfCycle(this.base + this.elapsed);
  }

  /** Cycles a second. */
  get clock(): number {
    return this.machine.crystal / this.divider;
  }

  /** The time at which `cycles` reaches a value. */
  timeOfCycle(cycle: number): number {
    return Math.floor(this.origin + cycle * this.divider);
  }

  /** The first cycle that ends at or after a time. */
  cycleAt(time: number): number {
    return Math.ceil((time - this.origin) / this.divider);
  }

  /** Changes the clock rate from now on. */
  setDivider(divider: number): void {
    const { time } = this;
    this.divider = divider;
    this.origin = time - this.cycles * divider;
    this.machine.scheduler.endSliceBy(time);
  }

  /** Sets or clears one of the `SuspendedBy` bits. */
  suspend(reason: number, held: boolean): void {
    this.suspended = held ? this.suspended | reason : this.suspended & ~reason;
    if (held && this.machine.scheduler.running === this) this.machine.scheduler.endSliceBy(this.time);
  }

  /** For the scheduler: runs to the first instruction boundary at or after a time. */
  runUntil(time: number): void {
    this.base += this.elapsed;
    this.elapsed = 0;
    this.limit = LONGEST_SLICE;
    this.stopBy(time);
    this.beginSlice();
    if (this.suspended !== 0) this.elapsed = this.limit;
    else if (this.hook === undefined) this.execute();
    else this.executeHooked();
  }

  /** For the scheduler: brings the end of the slice forward. */
  stopBy(time: number): void {
    this.limit = Math.max(0, Math.min(this.limit, this.cycleAt(time) - this.base)) | 0;
    this.horizon = 0;
  }

  /** Shows a field or an accessor as a register, under its own name in capitals unless `as` gives another. */
  protected expose(field: string, { bits, hidden, as }: { bits: number; hidden?: boolean; as?: string }): void {
    this.registers.push({
      ...{ name: as ?? field.toUpperCase(), bits, hidden },
      get: () => Reflect.get(this, field) as number,
      set: (value) => Reflect.set(this, field, value & (2 ** bits - 1)),
    });
  }

  /** Adds one of MAME's hidden second names for a register, such as `CURPC`, which may show it at another width. */
  protected alias(name: string, { of, bits }: { of: string; bits?: number }): void {
    const [register] = this.registers.filter((each) => each.name === of);
    this.registers.push({ ...register, name, bits: bits ?? register.bits, hidden: true });
  }

  /** Called when `elapsed` has started again from zero. */
  protected beginSlice(): void {}

  /** The plain loop: `while (elapsed < limit) if (!between()) instruction()`, as fast as the core can make it. */
  protected abstract execute(): void;

  /**
   * Does what may come in place of an instruction: takes an interrupt, or waits while halted. Returns true if it used
   * cycles. When it returns false, calling it again must change nothing.
   */
  protected abstract between(): boolean;

  /** Runs the instruction at `pc`. */
  protected abstract instruction(): void;

  /** A core may look here for a loop that only waits, going through it with `step`, and then call `skipRounds`. */
  protected skipIdleLoop(): void {}

  /** Runs the instruction at `pc`, unless the hook stops the machine before it. */
  protected step(): void {
    if (!this.skipHook && this.hook?.()) {
      this.skipHook = true;
      this.machine.scheduler.stop();
    } else {
      this.skipHook = false;
      this.steps = (this.steps + 1) | 0;
      this.instruction();
    }
  }

  /** Lets more rounds of the last `length` instructions pass without running them, if no hook needs to see them. */
  skipRounds(length: number, rounds: number, cycles: number): boolean {
    if (this.hook !== undefined && !this.onSkip?.(length, rounds, cycles)) return false;
    this.elapsed += cycles;
    return true;
  }

  private executeHooked(): void {
    while (this.elapsed < this.limit) {
      this.skipIdleLoop();
      for (let count = BURST; count > 0 && this.elapsed < this.limit; count--) {
        if (this.between()) this.skipHook = false;
        else this.step();
      }
    }
  }
}
