/** Running backwards, by running forwards again from checkpoints. */
import type { Machine } from "../../emu/machine.ts";
import type { CpuDebugger } from "./cpu.ts";
import type { Checkpoint, Moment, Timeline } from "./timeline.ts";

const START_OF_HISTORY = "Stopped at the start of the recorded history";

/** Why the machine stopped. */
export interface Stop {
  message?: string;
  breakpoint?: boolean;
  watch?: { type: "r" | "w" | "rw"; address: number };
  /** A reverse run could go no further back. */
  startOfHistory?: boolean;
}

/** A moment at which the machine stops, and why. */
export interface Arrival extends Moment {
  stop: Stop;
}

/** What takes the place of the engine's usual work while history is run again. */
export interface Replay {
  /** True ends the replay there. */
  atInstruction(cpu: CpuDebugger): boolean;
  /** Told of the points that fire. Without it they are not looked at. */
  hit?(cpu: CpuDebugger, stop: Stop): void;
}

/** What a reverse run needs of the engine. */
export interface Replayer {
  readonly machine: Machine;
  readonly timeline: Timeline;
  readonly triggers: { atInstruction(cpu: CpuDebugger): void };
  replaying(replay: Replay, work: () => void): void;
}

/** Where a stretch of history ends: at a moment, or at a time if no CPU stood before an instruction. */
export type End = Partial<Moment> & { time: number };

/** Runs from a checkpoint to an end, and tells which CPU then stands before an instruction. */
function run(
  engine: Replayer,
  { from, end, visit, hit }: { from: Checkpoint; end: End; visit(cpu: CpuDebugger): void; hit?: Replay["hit"] },
): CpuDebugger | undefined {
  const { machine, timeline } = engine;
  const isEnd = (cpu: CpuDebugger): boolean => cpu === end.cpu && cpu.count === end.count;
  // The margin is for a CPU that runs behind the others.
  const limit = end.time + (end.cpu ? machine.screen.ticksPerFrame : 0);
  let arrived = false;
  function atInstruction(cpu: CpuDebugger): boolean {
    visit(cpu);
    arrived = isEnd(cpu);
    return arrived;
  }
  engine.replaying({ atInstruction, hit }, () => {
    timeline.restore(from);
    arrived = isEnd(from.cpu);
    while (!arrived && machine.run(limit) !== "limit");
  });
  return arrived ? end.cpu : undefined;
}

/** Puts the machine at an earlier moment, or as near as the history goes, and forgets what came after. */
export function goBack(engine: Replayer, wanted: Arrival): { cpu: CpuDebugger | undefined; stop: Stop } {
  const { timeline, machine } = engine;
  const index = timeline.indexBefore(wanted);
  const from = timeline.checkpoints[Math.max(0, index)];
  const { cpu, count, stop } = index < 0 ? startOfHistory(from) : wanted;
  const time = timeline.checkpoints[index + 1]?.time ?? machine.now;
  timeline.checkpoints.length = Math.max(0, index) + 1;
  // Checkpoints in an old, sparse stretch make the next steps back quick.
  const visit = (running: CpuDebugger): void => {
    if (timeline.due) timeline.record(running);
  };
  return { cpu: run(engine, { from, end: { cpu, count, time }, visit }), stop };
}

function startOfHistory({ cpu, count }: Moment): Arrival {
  return { cpu, count, stop: { message: START_OF_HISTORY, startOfHistory: true } };
}

/**
 * Looks for the last point to have fired before the present, a stretch between checkpoints at a time. After each
 * stretch without one, it yields the moment that it has got back to. An access counts at the start of its instruction.
 */
export function* searchBack(engine: Replayer, present: End): Generator<Moment, Arrival> {
  const checkpoints = [...engine.timeline.checkpoints];
  let end = present;
  let found: Arrival | undefined;
  const hit: Replay["hit"] = (cpu, stop) => {
    found = { cpu, count: cpu.count, stop };
  };
  const visit = (cpu: CpuDebugger): void => {
    if (!cpu.ignored && (cpu !== present.cpu || cpu.count !== present.count)) engine.triggers.atInstruction(cpu);
  };
  for (const from of checkpoints.toReversed()) {
    run(engine, { from, end, visit, hit });
    if (found) return found;
    end = from;
    yield from;
  }
  return startOfHistory(checkpoints[0]);
}
