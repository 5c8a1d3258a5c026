/** Asks the user for a key, or for a sequence of keys. */
import type { HeldKeys } from "../../terminal/input/held-keys.ts";
import type { KeySequence } from "../../terminal/input/sequence.ts";
import { INVALID, isValidSequence } from "./codes.ts";

/** A sequence is complete when no key has been added for this long. */
const PAUSE_MS = 2000 / 3;

/** Reports each key once as it goes down. Without keys it polls for axes, of which a terminal has none. */
export class CodePoller {
  private seen: string[] = [];

  constructor(private readonly keys?: HeldKeys) {}

  /** Keys that are down now count only once they have been let go. */
  reset(): void {
    this.seen = this.keys?.codes ?? [];
  }

  poll(): string {
    const down = this.keys?.codes ?? [];
    const fresh = down.find((code) => !this.seen.includes(code));
    this.seen = down.filter((code) => code === fresh || this.seen.includes(code));
    return fresh ?? INVALID;
  }
}

/** Collects keys until the user pauses. A key that is pressed again is negated. */
export class SequencePoller {
  sequence: string[] = [];
  modified = false;
  private changedAt = 0;

  constructor(private readonly codes: CodePoller) {}

  /** What is pressed becomes an alternative to `first`. */
  start(first: KeySequence = []): void {
    this.sequence = first.length > 0 ? [...first, "OR"] : [];
    this.modified = false;
    this.codes.reset();
  }

  /** Whether the sequence is complete. */
  poll(now: number): boolean {
    const { sequence } = this;
    const code = this.codes.poll();
    if (code === INVALID) return this.modified && now - this.changedAt > PAUSE_MS;
    if (sequence.at(-1) !== code) sequence.push(code);
    else if (sequence.at(-2) === "NOT") sequence.splice(-2, 1);
    else sequence.splice(-1, 0, "NOT");
    this.modified = true;
    this.changedAt = now;
    return false;
  }

  get valid(): boolean {
    return isValidSequence(this.sequence);
  }
}
