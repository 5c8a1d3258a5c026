/** Finds the sprites that may touch a band of lines once, so that each of its lines has few to look at. */
import { type LineSource, MODE_1, ZOOMED_SPRITES } from "./registers.ts";

const BAND = 16;
const TALLEST_SPRITE = 16;
const MOST_SPRITES = 64;

/** Which row of a sprite's pattern is on this line. Sega's chips zoom by dropping a bit before they subtract. */
export function spriteRow(line: number, y: number, zoom: number, isOriginal: boolean): number {
  return (isOriginal ? (line - 1 - y) >> zoom : ((line - 1) >> zoom) - (y >> zoom)) & (0xff >> zoom);
}

/** Where a mode keeps its sprites' Y. */
export interface SpriteList {
  table: number;
  stride: number;
  length: number;
  /** The Y that ends it early. */
  end: number;
}

/** What the plotting of a line's sprites works with. */
export interface SpriteSource extends LineSource {
  readonly band: SpriteBand;
}

/** The sprites near the present line. */
export class SpriteBand {
  readonly numbers = new Uint8Array(MOST_SPRITES);
  count = 0;
  /** The number of the sprite at which the list ends. */
  last = 0;
  private lastLine = -1;

  constructor(private readonly vdp: LineSource) {}

  get isStale(): boolean {
    return this.vdp.line > this.lastLine || this.vdp.line <= this.lastLine - BAND;
  }

  /** For when the memory or the registers may have changed. */
  forget(): void {
    this.lastLine = -1;
  }

  /** Starts a band at the present line. */
  find({ table, stride, length, end }: SpriteList): void {
    const { vram, control, line, isOriginal } = this.vdp;
    const zoom = control[MODE_1] & ZOOMED_SPRITES;
    const lastLine = line + BAND - 1;
    let count = 0;
    let number = 0;
    for (let at = table; number < length && vram[at] !== end; number++, at += stride) {
      if (spriteRow(lastLine, vram[at], zoom, isOriginal) < TALLEST_SPRITE + BAND) this.numbers[count++] = number;
    }
    this.count = count;
    this.last = Math.min(number, length - 1);
    this.lastLine = lastLine;
  }
}
