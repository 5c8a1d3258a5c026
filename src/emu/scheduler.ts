/**
 * Time, in whole ticks of the board's crystal since power-on.
 *
 * A slice lasts until the next timer. The processors run through it in turn, each to its first instruction boundary
 * at or after the end, and then the timers fire. The slice in progress is part of the state, so stopping anywhere
 * (a breakpoint, a time limit, a save) never changes how the processors interleave.
 */
import type { Processor } from "./processor.ts";

/** The due time of something that is not going to happen. */
export const NEVER = Number.POSITIVE_INFINITY;

/** Why the machine came back: a frame ended, the time limit came, or a hook or `stop` asked for it. */
export type StopReason = "frame" | "limit" | "stopped";

const BETWEEN_SLICES = -1;

/** A callback at a point in time. While it runs, `now` is that time, though processors may be slightly past it. */
export class Timer {
  readonly saved = ["due"];
  due = NEVER;

  constructor(
    private readonly scheduler: Scheduler,
    readonly callback: () => void,
  ) {}

  /** Fires once at `time`, in place of any earlier plan. `NEVER` cancels. */
  at(time: number): void {
    this.due = time;
    this.scheduler.replan(this);
  }

  /** Fires once, so many ticks from now. */
  after(ticks: number): void {
    this.at(this.scheduler.now + ticks);
  }
}

/** Runs the processors and timers of one machine. */
export class Scheduler {
  readonly saved = ["time", "sliceEnd", "turn"];
  /** In the order in which they take their turns. */
  readonly processors: Processor[] = [];
  /** The longest slice: how far one processor may run ahead of another. */
  quantum = NEVER;
  /** The processor whose turn it is, also while the machine is stopped in mid-slice. */
  running: Processor | undefined = undefined;
  private readonly timers: Timer[] = [];
  /** The timer that is due first, while that is known. */
  private first: Timer | undefined = undefined;
  private time = 0;
  private sliceEnd = 0;
  private turn = BETWEEN_SLICES;
  private frameEnded = false;
  private stopRequested = false;

  /** The running processor's time, or else the time of the timer that fired last. */
  get now(): number {
    return this.running === undefined ? this.time : this.running.time;
  }

  /** The time that every processor has reached. A chip that two of them write to may catch up this far and no more. */
  get settled(): number {
    return this.processors.reduce((earliest, processor) => Math.min(earliest, processor.time), this.now);
  }

  addTimer(callback: () => void): Timer {
    const timer = new Timer(this, callback);
    this.timers.push(timer);
    return timer;
  }

  /** For a timer whose time has changed. */
  replan(timer: Timer): void {
    if (this.first !== undefined && timer.due <= this.first.due) this.first = undefined;
    this.endSliceBy(timer.due);
  }

  /** Shortens the slice in progress. With `now`, it lets the other processors catch up after this instruction. */
  endSliceBy(time: number): void {
    if (this.running === undefined || time >= this.sliceEnd) return;
    this.sliceEnd = Math.max(time, this.time);
    this.running.stopBy(this.sliceEnd);
  }

  /** Makes `run` return "frame" once the timers that are due have fired. For the screen, from a timer. */
  endFrame(): void {
    this.frameEnded = true;
  }

  /** Makes `run` return "stopped" after the instruction in progress. */
  stop(): void {
    this.stopRequested = true;
    this.running?.stopBy(this.time);
  }

  /** Runs until a frame ends, the first processor reaches `limit`, or something stops the machine. */
  run(limit: number): StopReason {
    this.stopRequested = false;
    for (;;) {
      if (this.turn === BETWEEN_SLICES) {
        if (this.stopRequested) return "stopped";
        if (this.time >= limit) return "limit";
        this.sliceEnd = Math.max(this.time, Math.min(this.nextTimer()?.due ?? NEVER, this.time + this.quantum));
        this.turn = 0;
      }
      for (; this.turn < this.processors.length; this.turn++) {
        const processor = this.processors[this.turn];
        this.running = processor;
        processor.runUntil(this.turn === 0 ? Math.min(this.sliceEnd, limit) : this.sliceEnd);
        if (this.stopRequested) return "stopped";
        if (processor.time < this.sliceEnd) return "limit";
      }
      this.finishSlice();
      if (this.frameEnded) {
        this.frameEnded = false;
        return "frame";
      }
    }
  }

  /** Picks up the slice that a loaded state was in. */
  restored(): void {
    this.running = this.processors[this.turn];
    this.first = undefined;
  }

  private finishSlice(): void {
    this.running = undefined;
    this.turn = BETWEEN_SLICES;
    this.time = this.sliceEnd;
    for (let timer = this.nextTimer(); timer !== undefined && timer.due <= this.time; timer = this.nextTimer()) {
      timer.due = NEVER;
      this.first = undefined;
      timer.callback();
    }
  }

  private nextTimer(): Timer | undefined {
    const { timers } = this;
    if (this.first !== undefined || timers.length === 0) return this.first;
    let first = timers[0];
    for (let i = 1; i < timers.length; i++) if (timers[i].due < first.due) first = timers[i];
    this.first = first;
    return first;
  }
}
