import { ACTIVE_LEFT, ACTIVE_WIDTH } from "./registers.ts";

/** In a background pen: sprites pass behind it. */
export const IN_FRONT = 0x40;
/** The pen of a sprite pixel that collides but does not show. */
export const CLEAR = 0x80;

/** The sprites' pixels on one line. The first to be plotted at a place stays on top. */
export class SpriteLine {
  readonly saved = ["pens", "left", "right", "collisionX"];
  /** Where two sprites first overlap, or `ACTIVE_WIDTH`. */
  collisionX = ACTIVE_WIDTH;
  /** A bit for each eight pixels in which something was plotted. */
  columns = 0;
  private readonly pens = new Uint8Array(ACTIVE_WIDTH);
  /** All that was plotted is from `left` to `right`. */
  private left = ACTIVE_WIDTH;
  private right = -1;

  clear(): void {
    if (this.right >= 0) this.pens.fill(0);
    this.left = this.collisionX = ACTIVE_WIDTH;
    this.right = -1;
    this.columns = 0;
  }

  /** Plots a pixel, twice as wide if `zoom` is 1. The pen is not 0. */
  plot(left: number, zoom: number, pen: number): void {
    for (let x = Math.max(left, 0); x <= left + zoom && x < ACTIVE_WIDTH; x++) {
      const earlier = this.pens[x];
      if (earlier !== 0 && x < this.collisionX) this.collisionX = x;
      if (earlier === 0 || earlier === CLEAR) this.pens[x] = pen;
      this.columns |= 1 << (x >> 3);
      if (x < this.left) this.left = x;
      if (x > this.right) this.right = x;
    }
  }

  /** Puts the sprites onto a line of background. */
  overlay(line: Uint8Array): void {
    const { pens, right } = this;
    for (let x = this.left; x <= right; x++) {
      const pen = pens[x] & ~CLEAR;
      if (pen !== 0 && (line[ACTIVE_LEFT + x] & IN_FRONT) === 0) line[ACTIVE_LEFT + x] = pen;
    }
  }
}
