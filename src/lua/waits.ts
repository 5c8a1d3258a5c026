/** The coroutines that `emu.wait` and its like have suspended. */
import { NEVER } from "../emu/scheduler.ts";
import type { Session } from "../host/session/session.ts";
import { companion } from "./host.ts";

/** What a session's coroutines wait for. */
export class Waits {
  readonly forFrame: (() => void)[] = [];
  readonly forUpdate: (() => void)[] = [];
  /** The earliest first. */
  private timed: { due: number; resume: (expired: boolean) => void }[] = [];

  constructor(private readonly session: Session) {
    session.alarmed.on(() => {
      while (this.timed.length > 0 && this.timed[0].due <= session.machine.now) this.timed.shift()?.resume(true);
      this.setAlarm();
    });
  }

  /** Time moves on by at least a tick, so that a loop of short waits cannot keep the machine from running. */
  after(seconds: number, resume: (expired: boolean) => void): void {
    const { now, crystal } = this.session.machine;
    const due = now + Math.max(1, Math.ceil(seconds * crystal) || 0);
    this.timed.splice(this.timed.findLastIndex((wait) => wait.due <= due) + 1, 0, { due, resume });
    this.setAlarm();
  }

  /** Ends the timed waits early, as when the clock has jumped. */
  cancel(): void {
    for (const { resume } of this.timed.splice(0)) resume(false);
    this.setAlarm();
  }

  /** Resumes those in a queue, but not those that join it meanwhile. */
  release(queue: (() => void)[]): void {
    if (queue.length > 0) for (const resume of queue.splice(0)) resume();
  }

  private setAlarm(): void {
    this.session.alarm = this.timed[0]?.due ?? NEVER;
  }
}

/** A session's waits. */
export const waitsOf = companion((session: Session) => new Waits(session));
