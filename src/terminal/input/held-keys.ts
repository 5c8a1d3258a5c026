/**
 * Which keys are down.
 *
 * Most terminals send a key when it goes down, again and again after a delay, and nothing when it comes up. Only the
 * last key pressed repeats. There a key counts as down for a time, which each repeat renews.
 */
import type { KeyEvent } from "./events.ts";

/** Long enough for a high jump. A direction's first hold is longer, to last until the keyboard starts repeating. */
const BUTTON_HOLD_MS = 250;
/** Presses this close together are the keyboard repeating, and no finger. */
const REPEAT_MS = 90;
const REPEAT_HOLD_MS = 120;
/** No keyboard starts repeating this soon, so a second press is a second tap. */
const SECOND_TAP_MS = 200;
/** A button stops a held direction from repeating, so the direction is kept for about the length of a jump. */
const DIRECTION_AFTER_BUTTON_MS = 700;
/** A game that reads its pad every other frame sees a press or a release this long. */
const LEAST_FRAMES = 2;

interface Hold {
  pressedAt: number;
  until: number;
  /** Frames for which the key must still seem up, and then down, whatever the time. */
  framesUp: number;
  framesDown: number;
}

/** How the keys of a terminal without releases are held. */
export interface HoldOptions {
  /** How long one press holds a direction. */
  directionMs: number;
  /** For a key that is a direction, the keys of the opposite one. */
  opposites(code: string): readonly string[] | undefined;
}

/** Times are in milliseconds, on any clock. */
export class HeldKeys {
  /** Whether the terminal says when a key comes up. */
  releases = false;
  private readonly holds = new Map<string, Hold>();
  private readonly down = new Set<string>();

  constructor(private readonly options: HoldOptions) {}

  /** As of the last `poll`. */
  readonly isDown = (code: string): boolean => this.down.has(code);

  /** The keys that were down at the last `poll`. */
  get codes(): string[] {
    return [...this.down];
  }

  handle({ code, action }: KeyEvent, now: number): void {
    this.releases ||= action !== "press";
    const hold = this.holds.get(code);
    if (action === "release") {
      if (hold) hold.until = now;
    } else if (code !== "") {
      const gap = hold ? now - hold.pressedAt : Infinity;
      const tappedAgain = this.releases ? hold && hold.until <= now : gap > REPEAT_MS && gap < SECOND_TAP_MS;
      const until = this.releases ? Infinity : now + this.timeHold(code, { now, gap });
      const framesUp = tappedAgain && this.down.has(code) ? LEAST_FRAMES : (hold?.framesUp ?? 0);
      this.holds.set(code, { pressedAt: now, until, framesUp, framesDown: LEAST_FRAMES });
    }
  }

  /** Settles what is down for the coming frame. */
  poll(now: number): void {
    this.down.clear();
    for (const [code, hold] of this.holds) {
      if (hold.framesUp > 0) hold.framesUp--;
      else if (hold.framesDown-- > 0 || now < hold.until) this.down.add(code);
      else this.holds.delete(code);
    }
  }

  releaseAll(): void {
    this.holds.clear();
    this.down.clear();
  }

  /** How long a press holds its key. It also lets go of the opposite direction, or keeps the directions held. */
  private timeHold(code: string, { now, gap }: { now: number; gap: number }): number {
    const { opposites, directionMs } = this.options;
    const opposite = opposites(code);
    for (const other of opposite ?? []) this.holds.delete(other);
    for (const [other, hold] of opposite ? [] : this.holds) {
      if (opposites(other) && now < hold.until) hold.until = Math.max(hold.until, now + DIRECTION_AFTER_BUTTON_MS);
    }
    return gap <= REPEAT_MS ? REPEAT_HOLD_MS : opposite ? directionMs : BUTTON_HOLD_MS;
  }
}
