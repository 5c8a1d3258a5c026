/**
 * The past of a run, as checkpoints and the input between them.
 *
 * A machine is deterministic, so any moment can be reached again from the checkpoint before it. What the user or a
 * script changes cannot be repeated, so a checkpoint follows each edit and no replay ever crosses one.
 */
import type { Machine } from "../../emu/machine.ts";
import type { Snapshot } from "../../emu/state/registry.ts";
import type { CpuDebugger, Trail } from "./cpu.ts";
import { InputLog } from "./input-log.ts";

const FRAMES_BETWEEN_CHECKPOINTS = 30;
/** In bytes, for all checkpoints. */
const BUDGET = 48 << 20;
/** Roughly what a snapshot spends on an item besides its arrays. */
const ITEM_OVERHEAD = 48;
const MOST_INPUT_CHANGES = 100_000;

/** The moment before one of a CPU's instructions. */
export interface Moment {
  cpu: CpuDebugger;
  /** The CPU's `count` then. */
  count: number;
}

/** The machine at a moment. */
export interface Checkpoint extends Moment {
  time: number;
  frame: number;
  snapshot: Snapshot;
  trails: ReadonlyMap<CpuDebugger, Trail>;
  /** Whether it holds an edit, and so cannot be reached from the one before. */
  edited: boolean;
}

function sizeOf(snapshot: Snapshot): number {
  let size = 0;
  for (const value of snapshot.values()) size += ITEM_OVERHEAD + (typeof value === "object" ? value.byteLength : 0);
  return size;
}

/** Keeps checkpoints within a memory budget: close together in the recent past, and ever sparser further back. */
export class Timeline {
  /** Oldest first. */
  readonly checkpoints: Checkpoint[] = [];
  private readonly inputs: InputLog;
  private edited = false;
  private spare: Snapshot | undefined;
  private capacity: number | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly cpus: readonly CpuDebugger[],
  ) {
    this.inputs = new InputLog(machine);
  }

  /** Whether a checkpoint should be taken at the next instruction. */
  get due(): boolean {
    const last = this.checkpoints.at(-1);
    return this.edited || !last || this.machine.screen.frame - last.frame >= FRAMES_BETWEEN_CHECKPOINTS;
  }

  noteEdit(): void {
    this.edited = true;
    this.inputs.dropFuture();
  }

  clear(): void {
    this.checkpoints.length = 0;
    this.inputs.clear();
  }

  /** Takes a checkpoint, while a CPU stands before an instruction. */
  record(cpu: CpuDebugger): void {
    const { machine, checkpoints, edited } = this;
    const snapshot = machine.state.capture(this.spare);
    this.spare = undefined;
    const trails = new Map(this.cpus.map((each) => [each, each.captureTrail()]));
    const last = checkpoints.at(-1);
    if (last?.cpu === cpu && last.count === cpu.count) checkpoints.pop();
    checkpoints.push({
      cpu,
      count: cpu.count,
      time: machine.now,
      frame: machine.screen.frame,
      snapshot,
      trails,
      edited,
    });
    this.edited = false;
    this.capacity ??= Math.max(4, Math.floor(BUDGET / sizeOf(snapshot)));
    this.thin(checkpoints.length > this.capacity);
  }

  /** The index of the last checkpoint that is not after a moment, or -1. */
  indexBefore({ cpu, count }: Moment): number {
    return this.checkpoints.findLastIndex((checkpoint) => {
      const then = checkpoint.trails.get(cpu)?.count ?? 0;
      return then < count || (then === count && checkpoint.cpu === cpu);
    });
  }

  /** Puts the machine back at a checkpoint, ready to do again what it did then. */
  restore({ cpu, snapshot, trails }: Checkpoint): void {
    this.machine.restore(snapshot);
    for (const [each, trail] of trails) each.restoreTrail(trail);
    cpu.processor.skipHook = true;
    this.inputs.repeat();
    this.edited = false;
  }

  /**
   * Drops the checkpoint that would leave the smallest gap for its age, if any is small. Failing that, a full timeline
   * loses its oldest.
   */
  private thin(isFull: boolean): void {
    const { checkpoints, machine } = this;
    let [choice, smallest] = [0, 1 / 4];
    for (let i = 1; i < checkpoints.length - 1 && this.inputs.length <= MOST_INPUT_CHANGES; i++) {
      const gap = (checkpoints[i + 1].time - checkpoints[i - 1].time) / (machine.now - checkpoints[i - 1].time);
      if (!checkpoints[i].edited && gap < smallest) [choice, smallest] = [i, gap];
    }
    if (choice === 0 && !isFull) return;
    this.spare = checkpoints.splice(choice, 1)[0].snapshot;
    if (choice === 0) this.inputs.dropBefore(checkpoints[0].frame);
  }
}
