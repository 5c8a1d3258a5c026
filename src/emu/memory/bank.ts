import type { Memory } from "./memory.ts";

/** A movable window on ROM or RAM. It is not saved: its owner selects it again from its registers in `restored`. */
export class Bank {
  /** What it shows. Nothing means an open bus. */
  memory: Memory | undefined = undefined;
  /** Which piece of `memory` it shows, counted in its own size. */
  entry = 0;
  writable = false;
  /** For the address spaces that it is mapped in. */
  readonly onChange: (() => void)[] = [];

  constructor(
    readonly tag: string,
    readonly size: number,
  ) {}

  /** Shows a piece of memory. The number wraps as unconnected address lines would, and -1 is the last piece. */
  select(memory: Memory | undefined, entry = 0, writable = memory?.kind === "share"): void {
    const count = memory === undefined ? 1 : Math.ceil(memory.bytes.length / this.size) | 0;
    const wrapped = entry >= 0 && entry < count ? entry : ((entry % count) + count) % count;
    if (memory === this.memory && wrapped === this.entry && writable === this.writable) return;
    this.memory = memory;
    this.entry = wrapped;
    this.writable = writable;
    for (let i = 0; i < this.onChange.length; i++) this.onChange[i]();
  }

  /** Where a byte of the window is in the arena, or -1. Memory smaller than the window repeats. */
  locate(offset: number): number {
    const { memory } = this;
    if (memory === undefined) return -1;
    const at = this.entry * this.size + offset;
    return memory.offset + (at < memory.bytes.length ? at : at % memory.bytes.length);
  }
}
