/** Follows calls and returns by watching the stack pointer, for `backtrace` and `profile`. */
import type { Processor } from "../../emu/processor.ts";
import { type Spot, spotAt } from "../memory.ts";

const DEEPEST = 256;
const Opcode = { UNSEEN: 0, CALL: 1, OTHER: 2 } as const;

/** Code that has been called, and what it has cost. */
export class Routine {
  calls = 0;
  /** Cycles spent in its own instructions. */
  own = 0;
  /** Cycles spent while it was anywhere on the stack. */
  total = 0;
  /** The charge that last added to `total`, which keeps a recursive routine from counting twice. */
  charge = 0;

  constructor(readonly entry: Spot) {}
}

/** A call that has not returned. */
export interface Frame {
  routine: Routine;
  /** The call instruction, or the instruction that an interrupt put off. */
  from: Spot;
  interrupt: boolean;
  /** The stack pointer with the return address pushed. The frame is over once it has risen above this. */
  sp: number;
}

/** One CPU's calls. Going by the stack pointer copes with code that drops or fakes return addresses. */
export class CallStack {
  /** Outermost first. */
  frames: Frame[] = [];
  /** The code that runs outside any call. */
  root: Routine | undefined = undefined;
  /** Whether cycles are being counted. */
  profiling = true;
  private readonly routines = new Map<number, Routine>();
  private readonly pointerBits: number;
  /** By an instruction's first two bytes, which settle it on every CPU here. */
  private readonly opcodes = new Uint8Array(1 << 16);
  private sp = -1;
  private interrupted: Spot | undefined = undefined;
  private chargedAt = 0;
  private charges = 0;

  constructor(private readonly processor: Processor) {
    this.pointerBits = processor.registers.find(({ name }) => name === "SP")?.bits ?? 32;
  }

  /** Takes note of what the instruction at `previous` did, now that it is over. */
  follow(previous: number): void {
    const { sp } = this.processor;
    if (sp !== this.sp) this.moved(sp, previous);
  }

  /** The CPU is about to push a return address and enter a handler. */
  interrupt(previous: number): void {
    if (this.interrupted) return;
    this.follow(previous);
    this.interrupted = this.here();
    this.sp = -1;
  }

  /** Carries on from other frames, after the machine was put in another state. */
  restart(frames: readonly Frame[]): void {
    this.frames = [...frames];
    this.sp = this.root ? this.processor.sp : -1;
    this.interrupted = undefined;
    this.chargedAt = this.processor.cycles;
  }

  /** The routines that have used cycles, the most costly first. */
  profile(): Routine[] {
    this.charge();
    return [...this.routines.values()].filter(({ total }) => total > 0).sort((a, b) => b.own - a.own);
  }

  /** Counts from the present on, or no longer. */
  setProfiling(profiling: boolean): void {
    this.charge();
    this.profiling = profiling;
  }

  clearProfile(): void {
    this.charge();
    for (const routine of this.routines.values()) routine.calls = routine.own = routine.total = 0;
  }

  private moved(sp: number, previous: number): void {
    const { frames, interrupted } = this;
    this.sp = sp;
    if (this.root === undefined) this.root = this.routineHere();
    else if (interrupted || this.isCall(previous)) {
      this.unwind(sp + 1);
      this.charge();
      const routine = this.routineHere();
      if (this.profiling) routine.calls++;
      const from = interrupted ?? spotAt(this.processor.program, previous);
      if (frames.push({ routine, from, interrupt: interrupted !== undefined, sp }) > DEEPEST) frames.shift();
    } else this.unwind(sp);
    this.interrupted = undefined;
  }

  /** Ends the frames that lie below a stack pointer, which may have wrapped. */
  private unwind(sp: number): void {
    const { frames } = this;
    while (frames.length > 0 && (sp - frames[frames.length - 1].sp) << (32 - this.pointerBits) > 0) {
      this.charge();
      frames.pop();
    }
  }

  private charge(): void {
    const { frames, root } = this;
    const now = this.processor.cycles;
    const cycles = now - this.chargedAt;
    this.chargedAt = now;
    if (cycles <= 0 || !this.profiling || root === undefined) return;
    (frames.length > 0 ? frames[frames.length - 1].routine : root).own += cycles;
    this.charges++;
    for (let i = -1; i < frames.length; i++) {
      const routine = i < 0 ? root : frames[i].routine;
      if (routine.charge !== this.charges) routine.total += cycles;
      routine.charge = this.charges;
    }
  }

  private isCall(address: number): boolean {
    const { program, instructionSet } = this.processor;
    const key = program.peek(address) | (program.peek(address + 1) << 8);
    if (this.opcodes[key] === Opcode.UNSEEN) {
      const { flow } = instructionSet.disassemble(address, (at) => program.peek(at));
      this.opcodes[key] = flow === "call" ? Opcode.CALL : Opcode.OTHER;
    }
    return this.opcodes[key] === Opcode.CALL;
  }

  private here(): Spot {
    const { program, pc } = this.processor;
    return spotAt(program, pc & program.mask);
  }

  private routineHere(): Routine {
    const entry = this.here();
    const key = entry.cell ?? ~entry.address;
    let routine = this.routines.get(key);
    if (routine === undefined) {
      routine = new Routine(entry);
      this.routines.set(key, routine);
    }
    return routine;
  }
}
