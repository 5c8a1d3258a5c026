import { highestBit } from "../../../src/common/bits.ts";
import { ACTIVE_LEFT, ACTIVE_WIDTH } from "./registers.ts";

/** In a background pen: sprites pass behind it. */
export const IN_FRONT = 0x40;
/** The pen of a sprite pixel that collides but does not show. */
export const CLEAR = 0x80;

/** The sprites' pixels on one line. The first to be plotted at a place stays on top. */
export class SpriteLine {
  readonly saved = ["pens", "collisionX"];
  /** Where two sprites first overlap, or `ACTIVE_WIDTH`. */
  collisionX = ACTIVE_WIDTH;
  /** A bit for each column of eight pixels in which something may have been plotted. */
  columns = 0;
  private readonly pens = new Uint8Array(ACTIVE_WIDTH);
  private readonly columnPens = new Float64Array(this.pens.buffer);

  clear(): void {
    for (let rest = this.columns; rest !== 0; rest ^= 1 << highestBit(rest)) this.columnPens[highestBit(rest)] = 0;
    this.collisionX = ACTIVE_WIDTH;
    this.columns = 0;
  }

  restored(): void {
    this.columns = -1;
  }

  /** Plots a pixel, twice as wide if `zoom` is 1. The pen is not 0. */
  plot(left: number, zoom: number, pen: number): void {
    this.plotPixel(left, pen);
    if (zoom !== 0) this.plotPixel(left + 1, pen);
  }

  /** Puts the sprites onto a line of background. */
  overlay(line: Uint8Array): void {
    const { pens } = this;
    for (let rest = this.columns; rest !== 0; rest ^= 1 << highestBit(rest)) {
      for (let x = 8 * highestBit(rest), end = x + 8; x < end; x++) {
        const pen = pens[x] & ~CLEAR;
        if (pen !== 0 && (line[ACTIVE_LEFT + x] & IN_FRONT) === 0) line[ACTIVE_LEFT + x] = pen;
      }
    }
  }

  private plotPixel(x: number, pen: number): void {
    if (x < 0 || x >= ACTIVE_WIDTH) return;
    const earlier = this.pens[x];
    if (earlier !== 0 && x < this.collisionX) this.collisionX = x;
    if (earlier === 0 || earlier === CLEAR) this.pens[x] = pen;
    this.columns |= 1 << (x >> 3);
  }
}
