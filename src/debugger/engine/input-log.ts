import type { InputPort, Inputs } from "../../emu/inputs.ts";
import type { Machine } from "../../emu/machine.ts";

/** What the ports read in past frames, so that those frames can be run again. Only changes are kept. */
export class InputLog {
  private readonly ports: InputPort[];
  private changes: { frame: number; values: number[] }[] = [];
  private lastFrame = -1;
  /** The source that this one stands in front of, such as a recording. */
  private behind: Inputs["source"];

  constructor(private readonly machine: Machine) {
    this.ports = [...machine.inputs.ports.values()];
    machine.inputs.latched.on(() => this.record());
  }

  get length(): number {
    return this.changes.length;
  }

  /** From now on, frames that have been run before get the input that they had. */
  repeat(): void {
    const { inputs } = this.machine;
    if (inputs.source === this.source) return;
    this.behind = inputs.source;
    inputs.source = this.source;
  }

  /** Forgets the frames that have not begun, which will now go another way. */
  dropFuture(): void {
    const { screen, inputs } = this.machine;
    this.lastFrame = Math.min(this.lastFrame, screen.frame - (inputs.stale ? 1 : 0));
    while ((this.changes.at(-1)?.frame ?? -1) > this.lastFrame) this.changes.pop();
  }

  dropBefore(frame: number): void {
    this.changes = this.changes.slice(Math.max(0, this.indexAt(frame)));
  }

  clear(): void {
    this.changes = [];
    this.lastFrame = -1;
  }

  private readonly source = (port: InputPort): number => {
    const { frame } = this.machine.screen;
    const change = frame <= this.lastFrame ? this.changes[this.indexAt(frame)] : undefined;
    return change?.values[this.ports.indexOf(port)] ?? this.behind?.(port) ?? port.live;
  };

  private indexAt(frame: number): number {
    return this.changes.findLastIndex((change) => change.frame <= frame);
  }

  private record(): void {
    const { frame } = this.machine.screen;
    if (frame <= this.lastFrame) return;
    this.lastFrame = frame;
    const last = this.changes.at(-1);
    if (last && this.ports.every(({ value }, i) => value === last.values[i])) return;
    this.changes.push({ frame, values: this.ports.map(({ value }) => value) });
  }
}
