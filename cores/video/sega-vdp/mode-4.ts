/** Mode 4, the Master System's own: a scrolling map of 16-colour tiles, and 64 sprites. */

import {
  ACTIVE_LEFT,
  ACTIVE_WIDTH,
  END_OF_SPRITES,
  LARGE_SPRITES,
  MODE_0,
  MODE_1,
  NAME_TABLE,
  SPRITE_PATTERNS,
  SPRITE_TABLE,
  ZOOMED_SPRITES,
} from "../tms9918/registers.ts";
import { EVERY_BYTE, LOW_NIBBLES, SPREAD } from "../tms9918/spread.ts";
import { type SpriteSource, spriteRow } from "../tms9918/sprite-band.ts";
import { IN_FRONT, type SpriteLine } from "../tms9918/sprite-line.ts";

/** In `MODE_0`. */
const SPRITES_LEFTWARD = 0x08;
const BLANK_FIRST_COLUMN = 0x20;
const LOCK_TOP_ROWS = 0x40;
const LOCK_RIGHT_COLUMNS = 0x80;

/** In a map entry. */
const TILE_NUMBER = 0x01ff;
const FLIP_X = 0x0200;
const FLIP_Y = 0x0400;
const SECOND_PALETTE = 0x0800;
const PRIORITY = 0x1000;

/** The first pen of the second palette, which sprites and the border use. */
export const SPRITE_PENS = 16;
const SPRITES = 64;
const SPRITES_ON_A_LINE = 8;

/** What mode 4 needs beyond the older modes. */
export interface Mode4Source extends SpriteSource {
  /** `vram`, for reading several bytes at a time. */
  readonly vramWords: DataView;
  readonly height: number;
  readonly scrollX: number;
  readonly scrollY: number;
}

/** A tile's row as `SPREAD` lays it out, from its four planes. `mirror` is 0 or 256. */
function rowOf(planes: number, mirror: number): number {
  const low = SPREAD[mirror | (planes & 0xff)] | (SPREAD[mirror | ((planes >> 8) & 0xff)] << 1);
  return low | (SPREAD[mirror | ((planes >> 16) & 0xff)] << 2) | (SPREAD[mirror | ((planes >> 24) & 0xff)] << 3);
}

/** Marks those of four pixels that are not transparent. Adding 15 to one carries into its bit 4. */
function inFront(pixels: number): number {
  return (((pixels + LOW_NIBBLES) >> 4) & EVERY_BYTE) * IN_FRONT;
}

/** Draws one line with its sprites, over a line that holds the backdrop. */
export function drawMode4(vdp: Mode4Source, sprites: SpriteLine): void {
  const { vramWords, control, line, pens, penWords } = vdp;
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
    const entry = vramWords.getUint16(map + (y >> 3) * 64 + ((column - (scrollX >> 3)) & 31) * 2, true);
    const planes = vramWords.getInt32((entry & TILE_NUMBER) * 32 + ((entry & FLIP_Y ? ~y : y) & 7) * 4, true);
    const pixels = rowOf(planes, (entry & FLIP_X) >> 1);
    const palette = entry & SECOND_PALETTE ? SPRITE_PENS * EVERY_BYTE : 0;
    let left = pixels & LOW_NIBBLES;
    let right = (pixels >> 4) & LOW_NIBBLES;
    if (entry & PRIORITY) {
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
  const { vram, control, line, band } = vdp;
  const table = (control[SPRITE_TABLE] & 0x7e) << 7;
  const zoom = control[MODE_1] & ZOOMED_SPRITES;
  const isLarge = (control[MODE_1] & LARGE_SPRITES) !== 0;
  const height = isLarge ? 16 : 8;
  const end = vdp.height === 192 ? END_OF_SPRITES : -1;
  if (band.isStale) band.find({ table, stride: 1, length: SPRITES, end });
  for (let i = 0, found = 0; i < band.count; i++) {
    const number = band.numbers[i];
    const row = spriteRow(line, vram[table + number], zoom, false);
    if (row >= height) continue;
    if (++found > SPRITES_ON_A_LINE) return true;
    const entry = table + 0x80 + 2 * number;
    const tile = ((control[SPRITE_PATTERNS] & 4) << 6) | (vram[entry + 1] & (isLarge ? 0xfe : 0xff));
    const left = vram[entry] - (control[MODE_0] & SPRITES_LEFTWARD);
    const pixels = rowOf(vdp.vramWords.getInt32(tile * 32 + row * 4, true), 0);
    for (let x = 0; x < 8; x++) {
      const color = (pixels >> (8 * (x & 3) + (x & 4))) & 0x0f;
      if (color !== 0) sprites.plot(left + (x << zoom), zoom, SPRITE_PENS | color);
    }
  }
  return false;
}
