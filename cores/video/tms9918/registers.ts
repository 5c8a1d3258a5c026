/** The TMS9918's registers, which Sega's video chips extend. */

export const MODE_0 = 0;
export const MODE_1 = 1;
export const NAME_TABLE = 2;
export const COLOR_TABLE = 3;
export const PATTERN_TABLE = 4;
export const SPRITE_TABLE = 5;
export const SPRITE_PATTERNS = 6;
export const BACKDROP = 7;

/** In `MODE_0`. */
export const BITMAP_MODE = 0x02;

/** In `MODE_1`. */
export const ZOOMED_SPRITES = 0x01;
export const LARGE_SPRITES = 0x02;
export const MULTICOLOR_MODE = 0x08;
export const TEXT_MODE = 0x10;
export const FRAME_INTERRUPTS = 0x20;
export const DISPLAY_ON = 0x40;

/** In the status. */
export const SPRITE_NUMBER = 0x1f;
export const COLLISION = 0x20;
export const OVERFLOW = 0x40;
export const FRAME_FLAG = 0x80;

/** A sprite's Y that ends the list. */
export const END_OF_SPRITES = 0xd0;

/** Pixels in the active part of a line. */
export const ACTIVE_WIDTH = 256;
/** Where the active part starts in a line of pens, which has a border of this width on each side. */
export const ACTIVE_LEFT = 16;

/** What the drawing of a line works with. */
export interface LineSource {
  readonly vram: Uint8Array;
  readonly control: Uint8Array;
  readonly pens: Uint8Array;
  /** The same, for four at a time. */
  readonly penWords: DataView;
  /** From the top of the active display. */
  readonly line: number;
  /** Whether it is the TMS9918 itself, from which Sega's copy differs in small ways. */
  readonly isOriginal: boolean;
}
