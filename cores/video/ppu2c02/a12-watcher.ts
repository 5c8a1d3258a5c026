import { NEVER } from "../../../src/emu/scheduler.ts";
import { HIGH_TABLE } from "./bits.ts";
import type { Renderer } from "./renderer.ts";
import { SLOTS } from "./sprite-search.ts";
import { DOTS_PER_LINE, Dot, PATTERN_DELAY } from "./timing.ts";

const SLOTS_PER_LINE = 42;
const FIRST_SPRITE_SLOT = Dot.SPRITE_FETCH >> 3;
const FIRST_RISE = Dot.FIRST_PIXEL + PATTERN_DELAY;
/** A rise counts only after about three CPU cycles of low. The gaps between background fetches are shorter. */
const FILTER_DOTS = 10;
/** With tall sprites from both tables: every second sprite slot, and the background twice. */
const MOST_RISES_PER_LINE = 6;

/** Follows address line A12 as an MMC3 does, which sees one rise a line when the two layers use different tables. */
export class A12Watcher {
  readonly saved = ["fellAt"];
  /** When the line last went low; `NEVER` while a resting address holds it high. */
  private fellAt = 0;

  constructor(
    private readonly renderer: Renderer,
    private readonly onRise: (time: number) => void,
  ) {}

  /** Follows the fetches of some dots of the present line. */
  follow(from: number, to: number): void {
    const { lineStart, ticksPerDot, background } = this.renderer;
    let first = Math.max(0, (from - FIRST_RISE + 7) >> 3);
    let end = Math.min(SLOTS_PER_LINE, (to - FIRST_RISE + 7) >> 3);
    if (background.table === 0) {
      first = Math.max(first, FIRST_SPRITE_SLOT);
      end = Math.min(end, FIRST_SPRITE_SLOT + SLOTS);
    }
    this.rest(0, lineStart + from * ticksPerDot);
    for (let slot = first; slot < end; slot++) {
      if (this.tableOf(slot) === 0) continue;
      const time = lineStart + (FIRST_RISE + 8 * slot) * ticksPerDot;
      if (this.counts(time, this.fellAt)) this.onRise(time);
      this.fellAt = time + PATTERN_DELAY * ticksPerDot;
    }
  }

  /** While nothing is being fetched, the bus shows the VRAM address. */
  rest(address: number, time: number): void {
    if (address & HIGH_TABLE) {
      if (this.counts(time, this.fellAt)) this.onRise(time);
      this.fellAt = NEVER;
    } else if (this.fellAt === NEVER) this.fellAt = time;
  }

  /** A time before which there cannot be so many more rises, unless a register is written. */
  soonest(rises: number): number {
    const { lineStart, ticksPerDot, dot, sprites, enabled } = this.renderer;
    if (!enabled) return NEVER;
    // Any line is taken to be the short one.
    const lineTicks = (DOTS_PER_LINE - 1) * ticksPerDot;
    const safeLines = Math.floor((rises - 1) / MOST_RISES_PER_LINE);
    if (safeLines > 0) return lineStart + dot * ticksPerDot + safeLines * lineTicks;

    let fellAt = Math.min(this.fellAt, lineStart + dot * ticksPerDot);
    for (let slot = Math.max(0, (dot - FIRST_RISE + 7) >> 3); slot < SLOTS_PER_LINE; slot++) {
      const isUnknown = sprites.search.height > 8 && isSpriteSlot(slot);
      if (!isUnknown && this.tableOf(slot) === 0) continue;
      const time = lineStart + (FIRST_RISE + 8 * slot) * ticksPerDot;
      if (this.counts(time, fellAt)) return time;
      if (!isUnknown) fellAt = time + PATTERN_DELAY * ticksPerDot;
    }
    return lineStart + lineTicks + FIRST_RISE * ticksPerDot;
  }

  private counts(time: number, fellAt: number): boolean {
    return time - fellAt >= FILTER_DOTS * this.renderer.ticksPerDot;
  }

  private tableOf(slot: number): number {
    const { sprites, background } = this.renderer;
    return isSpriteSlot(slot) ? sprites.tableOf(slot - FIRST_SPRITE_SLOT) : background.table;
  }
}

function isSpriteSlot(slot: number): boolean {
  return slot >= FIRST_SPRITE_SLOT && slot < FIRST_SPRITE_SLOT + SLOTS;
}
