import type { Register } from "../../emu/device.ts";
import type { Disassembly } from "../../emu/instruction-set.ts";
import type { Processor } from "../../emu/processor.ts";
import { processorSymbols, readOnly, registerSymbol } from "../expression/machine-symbols.ts";
import type { SymbolTable } from "../expression/symbol-table.ts";
import { CallStack, type Frame } from "./call-stack.ts";
import type { Breakpoint, Point, Registerpoint } from "./points.ts";

/** Instructions that `history` remembers. A power of two. */
export const HISTORY_LENGTH = 256;

/** What the debugger has seen a CPU do. It goes back in time with the machine. */
export interface Trail {
  count: number;
  history: Int32Array;
  frames: readonly Frame[];
}

/** What a CPU reports to. */
export interface Supervisor {
  readonly symbols: SymbolTable;
  /** Looks closely at the instruction that is next. True stops the machine there. */
  inspect(cpu: CpuDebugger): boolean;
}

/** The debugger's side of one CPU. Its hook does the least that it can, and calls the supervisor for the rest. */
export class CpuDebugger {
  readonly symbols: SymbolTable;
  readonly calls: CallStack;
  /** Called with the address of each instruction before it runs, though not while history is replayed. */
  readonly observers = new Set<(pc: number) => void>();
  /** Its enabled registerpoints. */
  registerpoints: readonly Point<Registerpoint>[] = [];
  /** An ignored CPU runs, but never stops the machine. */
  ignored = false;
  /** Whether the supervisor wants to see the next instruction wherever it is. */
  watched = true;
  /** One more address that it wants to see, besides the breakpoints. */
  awaited = -1;
  /** Whether a bus access is being looked at, so that the CPU's own `pc` is already past the instruction's start. */
  inAccess = false;
  /** Instructions begun so far. With the CPU, this names a moment in the run. */
  count = 0;
  /** The address of the instruction that is next, or in progress. */
  pc = 0;
  private readonly history = new Int32Array(HISTORY_LENGTH);
  private readonly hasBreakpoint: Uint8Array;
  private breakpoints = new Map<number, Point<Breakpoint>[]>();
  /** The `count` of the last instruction that the supervisor saw. */
  private inspected = 0;
  private cycles = 0;
  private earlierCycles = 0;

  constructor(
    readonly processor: Processor,
    supervisor: Supervisor,
  ) {
    this.calls = new CallStack(processor);
    this.symbols = this.makeSymbols(supervisor.symbols);
    const { mask } = processor.program;
    this.hasBreakpoint = new Uint8Array(mask + 1);
    processor.hook = () => {
      const pc = processor.pc & mask;
      this.calls.follow(this.pc);
      this.pc = pc;
      this.history[this.count++ & (HISTORY_LENGTH - 1)] = pc;
      this.earlierCycles = this.cycles;
      this.cycles = processor.cycles;
      if (!this.watched && this.hasBreakpoint[pc] === 0 && pc !== this.awaited) return false;
      this.inspected = this.count;
      return supervisor.inspect(this);
    };
    processor.onSkip = (length, rounds, cycles) => this.skip(length, rounds, cycles);
  }

  get tag(): string {
    return this.processor.tag;
  }

  /** Where it stands, allowing for an assignment to `pc` since it stopped. */
  get address(): number {
    return this.inAccess ? this.pc : this.processor.pc & this.processor.program.mask;
  }

  disassemble(address: number): Disassembly {
    const { instructionSet, program } = this.processor;
    return instructionSet.disassemble(address, (at) => program.peek(at));
  }

  /** The address of the instruction that follows another in memory. */
  after(address: number): number {
    return (address + this.disassemble(address).length) & this.processor.program.mask;
  }

  /** The latest instructions' addresses, oldest first. */
  recent(most: number): number[] {
    const length = Math.min(most, this.count, HISTORY_LENGTH);
    return Array.from({ length }, (_, i) => this.history[(this.count - length + i) & (HISTORY_LENGTH - 1)]);
  }

  breakpointsAt(address: number): readonly Point<Breakpoint>[] | undefined {
    return this.breakpoints.get(address);
  }

  setBreakpoints(points: readonly Point<Breakpoint>[]): void {
    for (const address of this.breakpoints.keys()) this.hasBreakpoint[address] = 0;
    this.breakpoints = Map.groupBy(points, ({ address }) => address & this.processor.program.mask);
    for (const address of this.breakpoints.keys()) this.hasBreakpoint[address] = 1;
  }

  /** Adds an observer, and returns the function that removes it. */
  observe(observer: (pc: number) => void): () => void {
    this.observers.add(observer);
    this.watched = true;
    return () => void this.observers.delete(observer);
  }

  captureTrail(): Trail {
    return { count: this.count, history: this.history.slice(), frames: [...this.calls.frames] };
  }

  restoreTrail({ count, history, frames }: Trail): void {
    this.count = this.inspected = count;
    this.history.set(history);
    this.pc = history[(count - 1) & (HISTORY_LENGTH - 1)];
    this.cycles = this.earlierCycles = this.processor.cycles;
    this.calls.restart(frames);
  }

  /** Counts rounds of a waiting loop as if they had run, unless the supervisor cares about any of it. */
  private skip(length: number, rounds: number, cycles: number): boolean {
    if (this.watched || this.count - this.inspected < length) return false;
    const { history, count } = this;
    const loop = this.recent(length);
    const end = count + length * rounds;
    for (let at = Math.max(count, end - HISTORY_LENGTH); at < end; at++) {
      history[at & (HISTORY_LENGTH - 1)] = loop[(at - count) % length];
    }
    this.count = end;
    this.cycles += cycles;
    return true;
  }

  private makeSymbols(parent: SymbolTable): SymbolTable {
    const { processor } = this;
    const symbols = processorSymbols(processor, parent);
    symbols.add(readOnly("lastinstructioncycles", () => Math.max(0, this.cycles - this.earlierCycles)));
    // Nothing logs unmapped accesses here, but scripts for MAME switch that off.
    symbols.addVariable("logunmap").set?.(1n);
    const set: Register["set"] = (value) => {
      processor.pc = value & processor.program.mask;
    };
    for (const name of ["PC", "CURPC"]) {
      const own = processor.registers.find((register) => register.name === name);
      const register = own ?? { name, bits: processor.program.addressBits, set };
      symbols.add(registerSymbol(processor, { ...register, get: () => this.address }));
    }
    return symbols;
  }
}
