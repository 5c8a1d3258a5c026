/**
 * Output that never holds up the machine, and says when the terminal is ready for another frame.
 *
 * A full kernel buffer is not warning enough: SSH takes megabytes before it pushes back. So each frame ends in a status
 * query, and no more bytes are left unanswered than the link has lately carried in its round trip and a little over.
 */
import { Signal } from "../../emu/signal.ts";
import { STATUS_QUERY } from "./escapes.ts";

/** The queueing delay that is put up with. */
const SLACK_MS = 35;
const MIN_WINDOW = 2048;
/** How long an answer is waited for, besides the time that its frame takes at 20 KB/s. A network can stall. */
const ANSWER_MS = { first: 1000, later: 4000 };
const SLOWEST_BYTES_PER_MS = 20;
/** A pty holds a few kilobytes, so a frame goes in bursts, with naps shorter than a timer's between them. */
const NAP_MS = 0.2;
const BURST_MS = 2;
const RETRY_MS = 1;

const napCell = new Int32Array(new SharedArrayBuffer(4));

/** Gives the terminal a moment, without returning to the event loop. */
export function nap(): void {
  Atomics.wait(napCell, 0, 0, NAP_MS);
}

interface Unanswered {
  size: number;
  sentAt: number;
  /** The link's count of delivered bytes at that time. */
  delivered: number;
}

/** The way to the terminal. `write` takes what it can without waiting, and returns how much that was. */
export class Link {
  /** `ready` may have become true. */
  readonly freed = new Signal();
  /** Whether the terminal is known to answer status queries. */
  answers = false;
  private queue: Uint8Array[] = [];
  private unanswered: Unanswered[] = [];
  private delivered = 0;
  private roundTrip = Infinity;
  private window = MIN_WINDOW;
  private retry: Timer | undefined;
  private overdue: Timer | undefined;

  constructor(private readonly write: (bytes: Uint8Array) => number) {}

  /** Whether a frame sent now would be seen soon. */
  get ready(): boolean {
    return this.queue.length === 0 && this.unanswered.reduce((sum, { size }) => sum + size, 0) < this.window;
  }

  /** How many status reports are still to come. */
  get awaited(): number {
    return this.unanswered.length;
  }

  /** Sends bytes, which the caller must leave alone until the link is `ready`. */
  send(data: Uint8Array | string): void {
    this.queue.push(typeof data === "string" ? Buffer.from(data) : data);
    if (this.queue.length === 1) this.pump();
  }

  /** Sends bytes whose arrival is waited for. */
  sendFrame(bytes: Uint8Array): void {
    this.send(bytes);
    if (!this.answers) return;
    this.send(STATUS_QUERY);
    this.expectAnswer(bytes.length);
  }

  /** Notes that a status query has been sent, after so many bytes. */
  expectAnswer(size: number): void {
    this.unanswered.push({ size, sentAt: performance.now(), delivered: this.delivered });
    if (this.unanswered.length === 1) this.watchOldest();
  }

  /** A status report has come. */
  answered(): void {
    this.answers = true;
    const frame = this.unanswered.shift();
    if (!frame) return;
    const elapsed = Math.max(1, performance.now() - frame.sentAt);
    this.delivered += frame.size;
    this.roundTrip = Math.min(this.roundTrip, elapsed);
    const bytesPerMs = (this.delivered - frame.delivered) / elapsed;
    this.window = Math.max(MIN_WINDOW, bytesPerMs * (this.roundTrip + SLACK_MS));
    this.watchOldest();
    this.freed.emit();
  }

  /** Writes what is queued and then `last`, giving up after a time. Returns whether everything went. */
  finish(last: string, milliseconds: number): boolean {
    const deadline = performance.now() + milliseconds;
    clearTimeout(this.retry);
    this.queue.push(Buffer.from(last));
    while (this.queue.length > 0 && performance.now() < deadline) if (!this.writeSome()) nap();
    if (this.queue.splice(0).length === 0) return true;
    // The newest query was among what has been dropped.
    this.unanswered.pop();
    return false;
  }

  /** Stops waiting for the answers that are due, and for new ones until the terminal shows that it gives them. */
  forget(): void {
    clearTimeout(this.overdue);
    this.unanswered = [];
    this.answers = false;
  }

  private watchOldest(): void {
    clearTimeout(this.overdue);
    const [oldest] = this.unanswered;
    if (!oldest) return;
    const giveUp = (): void => {
      this.forget();
      this.freed.emit();
    };
    const patience = this.delivered === 0 ? ANSWER_MS.first : ANSWER_MS.later;
    this.overdue = setTimeout(giveUp, patience + oldest.size / SLOWEST_BYTES_PER_MS).unref();
  }

  private pump(): void {
    const start = performance.now();
    let moving = this.writeSome();
    while (this.queue.length > 0 && moving && performance.now() - start < BURST_MS) {
      nap();
      moving = this.writeSome();
    }
    if (this.queue.length === 0) return;
    const resume = (): void => {
      this.pump();
      if (this.ready) this.freed.emit();
    };
    this.retry = setTimeout(resume, RETRY_MS);
  }

  /** Returns whether the terminal took anything. */
  private writeSome(): boolean {
    let moved = false;
    while (this.queue.length > 0) {
      const count = this.write(this.queue[0]);
      moved ||= count > 0;
      if (count < this.queue[0].length) {
        this.queue[0] = this.queue[0].subarray(count);
        break;
      }
      this.queue.shift();
    }
    return moved;
  }
}
