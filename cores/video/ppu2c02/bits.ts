/** The bits of the PPU's registers, and the form in which the renderer keeps a row of a tile. */

/** PPUCTRL, at $2000. */
export const Control = {
  NAMETABLE: 0x03,
  STEP_32: 0x04,
  HIGH_SPRITES: 0x08,
  HIGH_BACKGROUND: 0x10,
  TALL_SPRITES: 0x20,
  NMI: 0x80,
} as const;

/** PPUMASK, at $2001. The top three bits are colour emphasis. */
export const Mask = {
  GREYSCALE: 0x01,
  LEFT_BACKGROUND: 0x02,
  LEFT_SPRITES: 0x04,
  BACKGROUND: 0x08,
  SPRITES: 0x10,
  RENDERING: 0x18,
} as const;

/** PPUSTATUS, at $2002. */
export const Status = { OVERFLOW: 0x20, SPRITE_ZERO_HIT: 0x40, VBLANK: 0x80 } as const;

/** The address of the second pattern table: line A12. */
export const HIGH_TABLE = 0x1000;
/** The bits of a pen that come from the pattern. Zero is transparent. */
export const OPAQUE = 0x03;
/** The pixels that `Mask.LEFT_BACKGROUND` and `Mask.LEFT_SPRITES` govern. */
export const LEFT_MARGIN = 8;

const SPREAD = Int32Array.from({ length: 256 }, (_, byte) => Number.parseInt(byte.toString(2), 16));

/** Eight pens of four bits, the leftmost in the top nibble, from two bit planes and a palette of 0 to 3. */
export function packRow(low: number, high: number, palette: number): number {
  return SPREAD[low] | (SPREAD[high] << 1) | Math.imul(palette, 0x44444444);
}
