/** The TMS9918's 32 sprites. */
import {
  END_OF_SPRITES,
  LARGE_SPRITES,
  type LineSource,
  MODE_1,
  OVERFLOW,
  SPRITE_PATTERNS,
  SPRITE_TABLE,
  ZOOMED_SPRITES,
} from "./registers.ts";
import { CLEAR, type SpriteLine } from "./sprite-line.ts";

const SPRITES = 32;
const SPRITES_ON_A_LINE = 4;
const EARLY_CLOCK = 0x80;
/** The sprites that may touch a band of this many lines are found once for all of them. */
const BAND = 16;
const FIRST = 1 << 31;

/** Which row of a sprite's pattern is on this line. Sega's chips zoom by dropping a bit before they subtract. */
export function spriteRow(line: number, y: number, zoom: number, isOriginal: boolean): number {
  return (isOriginal ? (line - 1 - y) >> zoom : ((line - 1) >> zoom) - (y >> zoom)) & (0xff >> zoom);
}

/** Finds the sprites of one line after another. */
export class SpriteSearch {
  /** A bit for each sprite that may touch the band that ends at `bandEnd`, from the `FIRST` down. */
  private nearby = 0;
  private bandEnd = -1;
  /** The number of the sprite that ends the list. */
  private last = 0;

  constructor(
    private readonly vdp: LineSource,
    private readonly firstPen: number,
  ) {}

  /** For when the memory or the registers may have changed. */
  forget(): void {
    this.bandEnd = -1;
  }

  /** Plots a line's sprites. Returns the number of the last that was looked at, with `OVERFLOW` if it was a fifth. */
  plot(sprites: SpriteLine): number {
    const { vram, control, line, isOriginal } = this.vdp;
    const table = (control[SPRITE_TABLE] & 0x7f) << 7;
    const zoom = control[MODE_1] & ZOOMED_SPRITES;
    const size = control[MODE_1] & LARGE_SPRITES ? 16 : 8;
    if (line > this.bandEnd || line <= this.bandEnd - BAND) this.findNearby(table, zoom, size);
    for (let rest = this.nearby, found = 0; rest !== 0; rest ^= FIRST >>> Math.clz32(rest)) {
      const number = Math.clz32(rest);
      const entry = table + 4 * number;
      const row = spriteRow(line, vram[entry], zoom, isOriginal);
      if (row >= size) continue;
      if (++found > SPRITES_ON_A_LINE) return OVERFLOW | number;
      const at = ((control[SPRITE_PATTERNS] & 7) << 11) + (vram[entry + 2] & (size === 16 ? 0xfc : 0xff)) * 8 + row;
      const pattern = (vram[at] << 8) | (size === 16 ? vram[at + 16] : 0);
      const color = vram[entry + 3] & 0x0f;
      const left = vram[entry + 1] - (vram[entry + 3] & EARLY_CLOCK ? 32 : 0);
      const pen = color === 0 ? CLEAR : this.firstPen + color;
      for (let bits = pattern; bits !== 0; bits &= bits - 1) {
        sprites.plot(left + ((Math.clz32(bits & -bits) - 16) << zoom), zoom, pen);
      }
    }
    return this.last;
  }

  private findNearby(table: number, zoom: number, size: number): void {
    const { vram, line, isOriginal } = this.vdp;
    const end = line + BAND - 1;
    let nearby = 0;
    let number = 0;
    for (; number < SPRITES && vram[table + 4 * number] !== END_OF_SPRITES; number++) {
      if (spriteRow(end, vram[table + 4 * number], zoom, isOriginal) < size + BAND) nearby |= FIRST >>> number;
    }
    this.nearby = nearby;
    this.bandEnd = end;
    this.last = Math.min(number, SPRITES - 1);
  }
}
