/** Writes each instruction of a CPU as it is about to run. */
import type { CpuDebugger } from "../engine/cpu.ts";
import { formatAddress } from "../memory.ts";
import type { Listing } from "./listing.ts";
import type { LogFile } from "./log-file.ts";

/** An instruction that is twice among so many of the last written is part of a loop. */
const LOOP_WINDOW = 64;

/** What the `trace` commands ask for. */
export interface TraceOptions {
  output: Pick<LogFile, "write" | "flush" | "close">;
  /** Leaves out what subroutines do. */
  over: boolean;
  condenseLoops: boolean;
  /** Whether `logerror` writes here too. */
  errors: boolean;
  /** Given, it puts labels in place of addresses. */
  listing?: Listing;
  /** Runs before each line. */
  action?: () => void;
}

/** One CPU's trace. */
export class Tracer {
  private readonly stopObserving: () => void;
  private readonly window = new Int32Array(LOOP_WINDOW);
  private written = 0;
  private looped = 0;
  private returnAddress: number | undefined;
  private closed = false;

  constructor(
    private readonly cpu: CpuDebugger,
    readonly options: TraceOptions,
  ) {
    this.stopObserving = cpu.observe((pc) => this.visit(pc));
  }

  close(): void {
    this.closed = true;
    this.stopObserving();
    this.options.output.close();
  }

  private visit(pc: number): void {
    const { cpu, options, window } = this;
    if (this.returnAddress !== undefined && pc !== this.returnAddress) return;
    this.returnAddress = undefined;
    if (options.condenseLoops && window.indexOf(pc) !== window.lastIndexOf(pc)) {
      this.looped++;
      return;
    }
    if (this.looped > 0) options.output.write(`\n   (loops for ${this.looped} instructions)\n\n`);
    this.looped = 0;
    options.action?.();
    if (this.closed) return;
    const instruction = cpu.disassemble(pc);
    const text = options.listing?.withLabels(instruction) ?? instruction.text;
    const label = options.listing?.labelAt(pc);
    options.output.write(`${label ? `${label}:\n` : ""}${formatAddress(cpu.processor.program, pc)}: ${text}\n`);
    if (options.over && instruction.flow === "call") this.returnAddress = cpu.after(pc);
    window[this.written++ % LOOP_WINDOW] = pc;
  }
}
