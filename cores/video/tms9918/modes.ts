/** The TMS9918's backgrounds and sprites. Its sixteen colours are drawn as the pens from `firstPen` on. */
import {
  ACTIVE_LEFT,
  BACKDROP,
  BITMAP_MODE,
  COLOR_TABLE,
  END_OF_SPRITES,
  LARGE_SPRITES,
  type LineSource,
  MODE_0,
  MODE_1,
  MULTICOLOR_MODE,
  NAME_TABLE,
  OVERFLOW,
  PATTERN_TABLE,
  SPRITE_PATTERNS,
  SPRITE_TABLE,
  TEXT_MODE,
  ZOOMED_SPRITES,
} from "./registers.ts";
import { EVERY_BYTE, SPREAD } from "./spread.ts";
import { CLEAR, type SpriteLine } from "./sprite-line.ts";

const SPRITES = 32;
const SPRITES_ON_A_LINE = 4;
const EARLY_CLOCK = 0x80;
const TEXT_COLUMNS = 40;
const LEFT_HALF = 0xf0;

/** Draws eight pixels. The high half of `colors` is for set bits and the low half for clear ones. */
function drawPattern(vdp: LineSource, x: number, pattern: number, colors: number, firstPen: number): void {
  const { penWords } = vdp;
  const backdrop = vdp.control[BACKDROP] & 0x0f;
  const paper = firstPen + (colors & 0x0f || backdrop);
  const flip = paper ^ (firstPen + (colors >> 4 || backdrop));
  const bits = SPREAD[pattern];
  penWords.setInt32(x, Math.imul(paper, EVERY_BYTE) ^ Math.imul(flip, bits & EVERY_BYTE), true);
  penWords.setInt32(x + 4, Math.imul(paper, EVERY_BYTE) ^ Math.imul(flip, (bits >> 4) & EVERY_BYTE), true);
}

/** Draws one line of background, over a line that holds the backdrop. */
export function drawBackground(vdp: LineSource, firstPen: number): void {
  const { vram, control, line } = vdp;
  const names = (control[NAME_TABLE] & 0x0f) << 10;
  const isBitmap = (control[MODE_0] & BITMAP_MODE) !== 0;
  const isMulticolor = (control[MODE_1] & MULTICOLOR_MODE) !== 0;
  // In the bitmap mode each third of the screen has its own patterns, and the registers' low bits mask the address.
  const third = isBitmap ? (line >> 6) << 11 : 0;
  const patterns = isBitmap
    ? ((control[PATTERN_TABLE] & 7) << 11) & (0x2000 | third)
    : (control[PATTERN_TABLE] & 7) << 11;
  // On the original, the colours' mask applies to the patterns too.
  const nameMask = isBitmap && vdp.isOriginal ? (control[COLOR_TABLE] << 3) | 7 : 0xff;
  const row = isMulticolor ? (line >> 2) & 7 : line & 7;

  if (control[MODE_1] & TEXT_MODE) {
    for (let column = 0; column < TEXT_COLUMNS; column++) {
      const name = vram[names + (line >> 3) * TEXT_COLUMNS + column];
      // With the multicolour bit too, nothing is fetched and every character is a bar.
      const pattern = isMulticolor ? LEFT_HALF : vram[patterns + (name & nameMask) * 8 + row] & 0xfc;
      drawPattern(vdp, ACTIVE_LEFT + (vdp.isOriginal ? 6 : 8) + 6 * column, pattern, control[BACKDROP], firstPen);
    }
    return;
  }
  const colorTable = control[COLOR_TABLE] << 6;
  for (let column = 0; column < 32; column++) {
    const name = vram[names + (line >> 3) * 32 + column];
    const pattern = vram[patterns + (name & nameMask) * 8 + row];
    const x = ACTIVE_LEFT + 8 * column;
    if (isMulticolor) drawPattern(vdp, x, LEFT_HALF, pattern, firstPen);
    else {
      const colors = isBitmap ? (colorTable | 0x3f) & (0x2000 | third | (name * 8 + row)) : colorTable + (name >> 3);
      drawPattern(vdp, x, pattern, vram[colors], firstPen);
    }
  }
}

/** Which row of a sprite's pattern is on this line. Sega's chips zoom by dropping a bit before they subtract. */
export function spriteRow(line: number, y: number, zoom: number, isOriginal: boolean): number {
  return (isOriginal ? (line - 1 - y) >> zoom : ((line - 1) >> zoom) - (y >> zoom)) & (0xff >> zoom);
}

/** Plots a line's sprites. Returns the number of the last that was looked at, with `OVERFLOW` if it was a fifth. */
export function plotSprites(vdp: LineSource, sprites: SpriteLine, firstPen: number): number {
  const { vram, control, line, isOriginal } = vdp;
  const table = (control[SPRITE_TABLE] & 0x7f) << 7;
  const zoom = control[MODE_1] & ZOOMED_SPRITES;
  const size = control[MODE_1] & LARGE_SPRITES ? 16 : 8;
  for (let number = 0, found = 0; number < SPRITES; number++) {
    const entry = table + 4 * number;
    if (vram[entry] === END_OF_SPRITES) return number;
    const row = spriteRow(line, vram[entry], zoom, isOriginal);
    if (row >= size) continue;
    if (++found > SPRITES_ON_A_LINE) return OVERFLOW | number;
    const at = ((control[SPRITE_PATTERNS] & 7) << 11) + (vram[entry + 2] & (size === 16 ? 0xfc : 0xff)) * 8 + row;
    const pattern = (vram[at] << 8) | (size === 16 ? vram[at + 16] : 0);
    const color = vram[entry + 3] & 0x0f;
    const left = vram[entry + 1] - (vram[entry + 3] & EARLY_CLOCK ? 32 : 0);
    const pen = color === 0 ? CLEAR : firstPen + color;
    for (let bits = pattern; bits !== 0; bits &= bits - 1) {
      sprites.plot(left + ((Math.clz32(bits & -bits) - 16) << zoom), zoom, pen);
    }
  }
  return SPRITES - 1;
}
