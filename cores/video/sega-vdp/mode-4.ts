/** Mode 4, the Master System's own: a scrolling map of 16-colour tiles, and 64 sprites. */
import { spriteRow } from "../tms9918/modes.ts";
import {
  ACTIVE_LEFT,
  ACTIVE_WIDTH,
  END_OF_SPRITES,
  LARGE_SPRITES,
  type LineSource,
  MODE_0,
  MODE_1,
  NAME_TABLE,
  SPRITE_PATTERNS,
  SPRITE_TABLE,
  ZOOMED_SPRITES,
} from "../tms9918/registers.ts";
import { IN_FRONT, type SpriteLine } from "../tms9918/sprite-line.ts";

/** In `MODE_0`. */
const SPRITES_LEFTWARD = 0x08;
const BLANK_FIRST_COLUMN = 0x20;
const LOCK_TOP_ROWS = 0x40;
const LOCK_RIGHT_COLUMNS = 0x80;

/** In the high byte of a map entry. */
const FLIP_X = 0x02;
const FLIP_Y = 0x04;
const SECOND_PALETTE = 0x08;
const PRIORITY = 0x10;

/** The first pen of the second palette, which sprites and the border use. */
export const SPRITE_PENS = 16;
const SPRITES = 64;
const SPRITES_ON_A_LINE = 8;
const EVERY_BYTE = 0x01010101;

/** For each byte of a bit plane, its pixels as the bytes of two words; then the same mirrored. */
const SPREAD = Int32Array.from({ length: 1024 }, (_, index) => {
  const [half, plane, mirrored] = [index & 1, (index >> 1) & 0xff, index >> 9];
  let word = 0;
  for (let x = 4 * half; x < 4 * half + 4; x++) word |= ((plane >> (mirrored ? x : 7 - x)) & 1) << (8 * (x & 3));
  return word;
});

/** What mode 4 needs beyond the older modes. */
export interface Mode4Source extends LineSource {
  /** `pens`, for writing four at a time. */
  readonly penWords: DataView;
  readonly height: number;
  readonly scrollX: number;
  readonly scrollY: number;
}

/** Four pixels of a tile's row, one a byte. `part` is 0 or 1 for the half, plus 512 to mirror the row. */
function fourPixels(vram: Uint8Array, at: number, part: number): number {
  const low = SPREAD[part + 2 * vram[at]] | (SPREAD[part + 2 * vram[at + 1]] << 1);
  return low | (SPREAD[part + 2 * vram[at + 2]] << 2) | (SPREAD[part + 2 * vram[at + 3]] << 3);
}

/** Marks those of four pixels that are not transparent. Adding 15 to one carries into its bit 4. */
function inFront(pixels: number): number {
  return (((pixels + 15 * EVERY_BYTE) >> 4) & EVERY_BYTE) * IN_FRONT;
}

/** Draws one line with its sprites, over a line that holds the backdrop. */
export function drawMode4(vdp: Mode4Source, sprites: SpriteLine): void {
  const { vram, control, line, pens, penWords } = vdp;
  const backdrop = pens[0];
  const isTall = vdp.height > 192;
  const map = isTall ? ((control[NAME_TABLE] & 0x0c) << 10) | 0x700 : (control[NAME_TABLE] & 0x0e) << 10;
  const scrollX = control[MODE_0] & LOCK_TOP_ROWS && line < 16 ? 0 : vdp.scrollX;
  const scrolledY = isTall ? (line + vdp.scrollY) & 0xff : (line + vdp.scrollY) % 224;
  const firstLocked = control[MODE_0] & LOCK_RIGHT_COLUMNS ? 24 : 32;
  // No tile is fetched for the pixels that scrolling uncovers.
  penWords.setFloat64(ACTIVE_LEFT, 0);
  for (let column = 0; column < 32; column++) {
    const y = column < firstLocked ? scrolledY : line;
    const entry = map + (y >> 3) * 64 + ((column - (scrollX >> 3)) & 31) * 2;
    const flags = vram[entry + 1];
    const at = (((flags & 1) << 8) | vram[entry]) * 32 + ((flags & FLIP_Y ? ~y : y) & 7) * 4;
    const palette = (flags & SECOND_PALETTE) * 2 * EVERY_BYTE;
    let left = fourPixels(vram, at, (flags & FLIP_X) << 8);
    let right = fourPixels(vram, at, ((flags & FLIP_X) << 8) + 1);
    if (flags & PRIORITY) {
      left |= inFront(left);
      right |= inFront(right);
    }
    const x = ACTIVE_LEFT + 8 * column + (scrollX & 7);
    penWords.setInt32(x, left | palette, true);
    penWords.setInt32(x + 4, right | palette, true);
  }
  sprites.overlay(pens);
  for (let x = 0; x < 8; x++) {
    pens[ACTIVE_LEFT + ACTIVE_WIDTH + x] = backdrop;
    if (control[MODE_0] & BLANK_FIRST_COLUMN) pens[ACTIVE_LEFT + x] = backdrop;
  }
}

/** Plots a line's sprites, and tells whether there were too many. */
export function plotMode4Sprites(vdp: Mode4Source, sprites: SpriteLine): boolean {
  const { vram, control } = vdp;
  const table = (control[SPRITE_TABLE] & 0x7e) << 7;
  const zoom = control[MODE_1] & ZOOMED_SPRITES;
  const isLarge = (control[MODE_1] & LARGE_SPRITES) !== 0;
  const height = isLarge ? 16 : 8;
  const end = vdp.height === 192 ? END_OF_SPRITES : -1;
  for (let number = 0, found = 0; number < SPRITES && vram[table + number] !== end; number++) {
    const row = spriteRow(vdp, vram[table + number]);
    if (row >= height) continue;
    if (++found > SPRITES_ON_A_LINE) return true;
    const entry = table + 0x80 + 2 * number;
    const tile = ((control[SPRITE_PATTERNS] & 4) << 6) | (vram[entry + 1] & (isLarge ? 0xfe : 0xff));
    const left = vram[entry] - (control[MODE_0] & SPRITES_LEFTWARD);
    for (let half = 0; half < 2; half++) {
      let pixels = fourPixels(vram, tile * 32 + row * 4, half);
      for (let x = 4 * half; pixels !== 0; x++, pixels >>= 8) {
        if (pixels & 0x0f) sprites.plot(left + (x << zoom), zoom, SPRITE_PENS | (pixels & 0x0f));
      }
    }
  }
  return false;
}
