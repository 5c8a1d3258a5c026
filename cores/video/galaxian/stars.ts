/**
 * The star field: a 17-bit shift register that is clocked twice a pixel, and lights a star when it holds a certain
 * pattern. A frame takes one clock more or less than its period, so Galaxian's stars drift. Scramble's stand still, and
 * a slow timer makes them twinkle.
 */
import { rgb } from "../../../src/emu/picture.ts";

const PERIOD = 2 ** 17 - 1;
const CLOCKS_PER_LINE = 512;
const LEVELS = [0, 214, 194, 255];
const TWINKLE_SECONDS = 0.8316;
/** A star shows if it has one of these bits. In the second phase, only half of the lines have stars. */
const TWINKLE_HUES = [0x08, 0x3f, 0x3f, 0x20];

interface Star {
  clock: number;
  /** Six bits. */
  hue: number;
  color: number;
}

/** For each line's worth of clocks, the stars in it and in the next. */
function findStars(): Star[][] {
  const stars: Star[] = [];
  for (let clock = 0, bits = 0; clock < PERIOD + CLOCKS_PER_LINE; clock++) {
    if ((bits & 0x1fe01) === 0x1fe00) {
      const hue = (~bits >> 3) & 0x3f;
      stars.push({ clock, hue, color: rgb(LEVELS[hue >> 4], LEVELS[(hue >> 2) & 3], LEVELS[hue & 3]) });
    }
    bits = (bits >> 1) | ((((bits >> 12) ^ ~bits) & 1) << 16);
  }
  return Array.from({ length: Math.ceil(PERIOD / CLOCKS_PER_LINE) }, (_, line) =>
    stars.filter(({ clock }) => clock >= line * CLOCKS_PER_LINE && clock < (line + 2) * CLOCKS_PER_LINE),
  );
}

/** The generator. */
export class Stars {
  readonly saved = ["enabled", "origin", "phase"];
  private enabled = false;
  /** The register's clock count at the top of the frame. */
  private origin = 0;
  private phase = 0;
  private readonly stars = findStars();

  constructor(private readonly twinkles: boolean) {}

  /** While it is off, the register is held clear. It starts again at the beam, which is placed as MAME places it. */
  enable(enabled: boolean, { line, tick }: { line: number; tick: number }): void {
    if (enabled && !this.enabled && !this.twinkles) this.origin = (2 * PERIOD - line * CLOCKS_PER_LINE - tick) % PERIOD;
    this.enabled = enabled;
  }

  /** Turning the screen round loses two clocks a frame. */
  beginFrame({ flipped, seconds }: { flipped: boolean; seconds: number }): void {
    if (this.twinkles) this.phase = Math.floor(seconds / TWINKLE_SECONDS) & 3;
    else this.origin = (this.origin + (flipped ? 1 : PERIOD - 1)) % PERIOD;
  }

  /** Draws on the row that starts at `row` in `pixels`, and is line `y` of the raster. */
  draw(pixels: Int32Array, row: number, y: number): void {
    if (!this.enabled) return;
    const first = (this.origin + y * CLOCKS_PER_LINE) % PERIOD;
    const stars = this.stars[(first / CLOCKS_PER_LINE) | 0];
    for (let i = 0; i < stars.length; i++) {
      const x = (stars[i].clock - first) >> 1;
      // A chequerboard of eight pixels by one hides half of them.
      if (x >= 0 && x < 256 && (y ^ (x >> 3)) & 1 && this.isLit(stars[i], y)) pixels[row + x] = stars[i].color;
    }
  }

  private isLit({ hue }: Star, y: number): boolean {
    if (!this.twinkles) return hue !== 0;
    return (hue & TWINKLE_HUES[this.phase]) !== 0 && (this.phase !== 1 || (y & 2) !== 0);
  }
}
