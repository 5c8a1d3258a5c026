import type { Machine } from "../../emu/machine.ts";

/** Frames between kept states while playing. */
const INTERVAL = 6;

/** Recent states, compressed, within a memory limit. The oldest are dropped first. */
export class Rewinder {
  private readonly states: { time: number; bytes: Uint8Array }[] = [];
  private size = 0;
  private framesSinceLast = 0;
  /** The last state has been rewound to already, so a repeating key goes past it though the machine ran on a little. */
  private lastVisited = false;

  constructor(
    private readonly machine: Machine,
    private readonly capacity: number,
  ) {}

  /** Keeps the present state. */
  capture(): void {
    // A copy, because a small buffer may be a view that keeps a larger one alive.
    const bytes = new Uint8Array(this.machine.saveState());
    this.states.push({ time: this.machine.now, bytes });
    this.size += bytes.length;
    this.framesSinceLast = 0;
    this.lastVisited = false;
    while (this.size > this.capacity && this.states.length > 1) this.size -= this.states.shift()?.bytes.length ?? 0;
  }

  /** Counts a frame, and keeps the state if it is time to. */
  frameEnded(): void {
    if (++this.framesSinceLast >= INTERVAL) this.capture();
  }

  /** Goes back to the last kept state that is not the present one. False when there is none. */
  step(): boolean {
    const candidates = this.lastVisited ? this.states.slice(0, -1) : this.states;
    const index = candidates.findLastIndex(({ time }) => time !== this.machine.now);
    if (index < 0) return false;
    for (const { bytes } of this.states.splice(index + 1)) this.size -= bytes.length;
    this.machine.loadState(this.states[index].bytes);
    this.framesSinceLast = 0;
    this.lastVisited = true;
    return true;
  }
}
