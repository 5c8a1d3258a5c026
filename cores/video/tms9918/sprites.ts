/** The TMS9918's 32 sprites. */
import {
  END_OF_SPRITES,
  LARGE_SPRITES,
  MODE_1,
  OVERFLOW,
  SPRITE_PATTERNS,
  SPRITE_TABLE,
  ZOOMED_SPRITES,
} from "./registers.ts";
import { type SpriteSource, spriteRow } from "./sprite-band.ts";
import { CLEAR, type SpriteLine } from "./sprite-line.ts";

const SPRITES = 32;
const SPRITES_ON_A_LINE = 4;
const EARLY_CLOCK = 0x80;

/** Plots a line's sprites. Returns the number of the last that was looked at, with `OVERFLOW` if it was a fifth. */
export function plotSprites(vdp: SpriteSource, sprites: SpriteLine, firstPen: number): number {
  const { vram, control, line, isOriginal, band } = vdp;
  const table = (control[SPRITE_TABLE] & 0x7f) << 7;
  const zoom = control[MODE_1] & ZOOMED_SPRITES;
  const size = control[MODE_1] & LARGE_SPRITES ? 16 : 8;
  if (band.isStale) band.find({ table, stride: 4, length: SPRITES, end: END_OF_SPRITES });
  for (let i = 0, found = 0; i < band.count; i++) {
    const entry = table + 4 * band.numbers[i];
    const row = spriteRow(line, vram[entry], zoom, isOriginal);
    if (row >= size) continue;
    if (++found > SPRITES_ON_A_LINE) return OVERFLOW | band.numbers[i];
    const at = ((control[SPRITE_PATTERNS] & 7) << 11) + (vram[entry + 2] & (size === 16 ? 0xfc : 0xff)) * 8 + row;
    const pattern = (vram[at] << 8) | (size === 16 ? vram[at + 16] : 0);
    const color = vram[entry + 3] & 0x0f;
    const left = vram[entry + 1] - (vram[entry + 3] & EARLY_CLOCK ? 32 : 0);
    const pen = color === 0 ? CLEAR : firstPen + color;
    for (let bits = pattern; bits !== 0; bits &= bits - 1) {
      sprites.plot(left + ((Math.clz32(bits & -bits) - 16) << zoom), zoom, pen);
    }
  }
  return band.last;
}
