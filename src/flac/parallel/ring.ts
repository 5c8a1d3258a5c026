/** The queue that threads share: batches are submitted in order, claimed in order, and finish in any order. */
import { Batch, type BatchSize, batchLength } from "./batch.ts";
import { type Processor, processorFor, type Task } from "./tasks.ts";

/** All that a thread needs in order to join in. */
export interface RingPlan {
  task: Task;
  size: BatchSize;
  slots: number;
  /** The two counters, then each slot's state. */
  control: Int32Array;
  memory: SharedArrayBuffer;
}

const SUBMITTED = 0;
const CLAIMED = 1;
const STATES = 2;
/** The count of submitted batches once there will be no more. */
const CLOSED = -1;

enum State {
  Waiting,
  Done,
  Failed,
}

/** Allocates a ring. */
export function planRing(task: Task, { size, slots }: { size: BatchSize; slots: number }): RingPlan {
  const control = new Int32Array(new SharedArrayBuffer(4 * (STATES + slots)));
  return { task, size, slots, control, memory: new SharedArrayBuffer(slots * batchLength(size)) };
}

/** One thread's view of the queue. Batches are numbered from 0, and take the slots in turn. */
export class Ring {
  private readonly batches: Batch[];
  private readonly control: Int32Array;
  private readonly process: Processor;

  constructor({ task, size, slots, control, memory }: RingPlan) {
    this.batches = Array.from({ length: slots }, (_, i) => new Batch(memory, { start: i * batchLength(size), size }));
    this.control = control;
    this.process = processorFor(task);
  }

  batch(number: number): Batch {
    return this.batches[number % this.batches.length];
  }

  submit(number: number): void {
    Atomics.store(this.control, this.stateIndex(number), State.Waiting);
    this.announce(number + 1);
  }

  /** Sends the workers away. */
  close(): void {
    this.announce(CLOSED);
  }

  /** Starts again from batch 0. Only for a ring that no worker has seen. */
  reopen(): void {
    this.control.fill(0);
  }

  isFinished(number: number): boolean {
    return Atomics.load(this.control, this.stateIndex(number)) !== State.Waiting;
  }

  /** Waits for a batch, working on others meanwhile. One that failed is done again, so that its error is thrown here. */
  finish(number: number): Batch {
    while (!this.isFinished(number)) {
      if (!this.workOnce()) Atomics.wait(this.control, this.stateIndex(number), State.Waiting);
    }
    if (Atomics.load(this.control, this.stateIndex(number)) === State.Failed) this.process(this.batch(number));
    return this.batch(number);
  }

  /** Works until the ring is closed. */
  serve(): void {
    for (;;) {
      const submitted = Atomics.load(this.control, SUBMITTED);
      if (submitted === CLOSED) return;
      if (!this.workOnce()) Atomics.wait(this.control, SUBMITTED, submitted);
    }
  }

  /** Does the oldest batch that nobody has claimed, if there is one. */
  private workOnce(): boolean {
    const { control } = this;
    let number: number;
    do {
      number = Atomics.load(control, CLAIMED);
      if (number >= Atomics.load(control, SUBMITTED)) return false;
    } while (Atomics.compareExchange(control, CLAIMED, number, number + 1) !== number);
    let state = State.Done;
    try {
      this.process(this.batch(number));
    } catch {
      state = State.Failed;
    }
    Atomics.store(control, this.stateIndex(number), state);
    Atomics.notify(control, this.stateIndex(number));
    return true;
  }

  private announce(submitted: number): void {
    Atomics.store(this.control, SUBMITTED, submitted);
    Atomics.notify(this.control, SUBMITTED);
  }

  private stateIndex(number: number): number {
    return STATES + (number % this.batches.length);
  }
}
