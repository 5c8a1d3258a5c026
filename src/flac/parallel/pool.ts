/** Spreading a stream's batches over threads. The calling thread works too, so a slow start or no worker at all is safe. */
import { availableParallelism } from "node:os";
import { workerUrl } from "../../common/worker-url.ts";
import type { Batch, BatchSize } from "./batch.ts";
import { planRing, Ring, type RingPlan } from "./ring.ts";
import type { Task } from "./tasks.ts";

/** Enough that nobody runs dry while the calling thread reads, hashes and writes. */
const SLOTS_PER_THREAD = 4;
/** For fewer bytes of input than this, starting workers costs more than they save. */
export const WORTH_WORKERS = 8 << 20;

/** Beyond this the calling thread, which reads, hashes and writes, sets the pace, and more workers only take memory. */
const MAX_DEFAULT_THREADS = 4;

/** The threads to use when the user does not say. */
export function defaultThreads(): number {
  return Math.min(availableParallelism(), MAX_DEFAULT_THREADS);
}

/** Workers outlive a stream, so that the next one finds their code compiled. */
const workers: Worker[] = [];
let bytesSeen = 0;
/** The ring of the last stream that had one thread. Setting one up takes as long as encoding a short file. */
let spare: { purpose: string; plan: RingPlan; ring: Ring } | undefined;

/** Makes sure of so many workers. A pool does this itself once enough input has gone by. */
export function startWorkers(count: number): Worker[] {
  while (workers.length < count) {
    const worker = new Worker(workerUrl("flac/parallel/pool.worker.ts"));
    worker.unref();
    workers.push(worker);
  }
  return workers.slice(0, count);
}

/** A first-in, first-out queue of batches that get processed on the way. `close` it after use. */
export class Pool {
  private readonly plan: RingPlan;
  private readonly ring: Ring;
  /** Set if no worker will see the ring, which may then serve again. */
  private readonly purpose?: string;
  private absentWorkers: number;
  private submitted = 0;
  private taken = 0;

  constructor(task: Task, { size, threads }: { size: BatchSize; threads: number }) {
    this.purpose = threads === 1 ? JSON.stringify([task, size]) : undefined;
    const kept = spare?.purpose === this.purpose ? spare : undefined;
    spare = undefined;
    this.plan = kept?.plan ?? planRing(task, { size, slots: threads === 1 ? 1 : threads * SLOTS_PER_THREAD });
    this.ring = kept?.ring ?? new Ring(this.plan);
    kept?.ring.reopen();
    this.absentWorkers = threads - 1;
  }

  get isEmpty(): boolean {
    return this.submitted === this.taken;
  }

  get isFull(): boolean {
    return this.submitted - this.taken === this.plan.slots;
  }

  /** Whether `take` would return at once. */
  get isReady(): boolean {
    return !this.isEmpty && this.ring.isFinished(this.taken);
  }

  /** The batch to fill next, unless the pool is full. */
  get vacant(): Batch {
    return this.ring.batch(this.submitted);
  }

  /** Queues the `vacant` batch. */
  submit(): void {
    bytesSeen += this.vacant.inputLength;
    this.ring.submit(this.submitted++);
    if (workers.length === 0 && bytesSeen < WORTH_WORKERS) return;
    for (const worker of startWorkers(this.absentWorkers)) worker.postMessage(this.plan);
    this.absentWorkers = 0;
  }

  /** The oldest batch, processed. It stays valid until `vacant` is next filled. */
  take(): Batch {
    return this.ring.finish(this.taken++);
  }

  close(): void {
    const { purpose, plan, ring } = this;
    ring.close();
    if (purpose) spare = { purpose, plan, ring };
  }
}
