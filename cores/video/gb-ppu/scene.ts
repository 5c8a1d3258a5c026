/** What the picture is made from: video memory, and the registers that say how to read it. */

/** Sizes in pixels and bytes. */
export const WIDTH = 160;
export const HEIGHT = 144;
export const VRAM_BANK_SIZE = 0x2000;
export const OAM_SIZE = 0xa0;
/** An object's X counts from this far left of the screen, and so does the pipeline's position. */
export const LEFT_MARGIN = 8;
/** The last value of WX that the pipeline's position reaches in time to start the window. */
export const LAST_WINDOW_X = 166;

/** Bits of LCDC. */
export const BACKGROUND_ON = 0x01;
export const OBJECTS_ON = 0x02;
export const TALL_OBJECTS = 0x04;
export const BACKGROUND_MAP = 0x08;
export const LOW_TILES = 0x10;
export const WINDOW_ON = 0x20;
export const WINDOW_MAP = 0x40;
export const LCD_ON = 0x80;

/** Bits of an object's or a map entry's attributes. */
export const COLOR_PALETTE = 0x07;
const SECOND_BANK = 0x08;
const SECOND_PALETTE = 0x10;
export const FLIP_X = 0x20;
const FLIP_Y = 0x40;
export const BACKGROUND_FIRST = 0x80;

/** Where the objects' colours start in `Scene.colors`. */
export const OBJECT_COLORS = 32;

/** Where the first map starts in video memory. The second follows it. */
export const FIRST_MAP = 0x1800;
/** Every bit of `Scene.changedPalettes`. */
export const ALL_PALETTES = 0xff;

/** Each byte with its bits in the opposite order. */
export const MIRRORED = Uint8Array.from({ length: 256 }, (_, byte) => {
  let result = 0;
  for (let bit = 0; bit < 8; bit++) result |= ((byte >> bit) & 1) << (7 - bit);
  return result;
});

function bankOf(attributes: number): number {
  return (attributes & SECOND_BANK) << 10;
}

function flipped(row: number, attributes: number): number {
  return row ^ (-(attributes & FLIP_Y) >> 31);
}

/** By a tile's attributes, the bits that they invert in the address of its row. */
const TILE_ADDRESS_BITS = Int32Array.from({ length: 256 }, (_, bits) => bankOf(bits) | ((flipped(0, bits) & 7) << 1));

/** Both ways of drawing a line read this, and find their addresses through it. */
export class Scene {
  readonly saved = [
    "lcdc",
    "laggingLcdc",
    "scx",
    "scy",
    "wx",
    "wy",
    "colorMode",
    "priorityByX",
    "line",
    "windowArmed",
    "windowRow",
  ];
  lcdc = 0;
  /** LCDC as it was a dot ago, which is how some parts of the pipeline see it. */
  laggingLcdc = 0;
  scx = 0;
  scy = 0;
  wx = 0;
  wy = 0;
  /** Whether attributes and colour palettes are in use: a Game Boy Color, not running a monochrome program. */
  colorMode = false;
  /** Whether the leftmost of overlapping objects wins, rather than the first in memory. */
  priorityByX = true;
  line = 0;
  /** WY has matched in this frame. */
  windowArmed = false;
  /** The row of the window that was drawn last. */
  windowRow = -1;
  /** `0xRRGGBB` for the four colours of eight background palettes, then of eight object palettes. */
  readonly colors = new Int32Array(2 * OBJECT_COLORS);
  /** A bit for each background palette whose colours have changed since whole lines last took a copy. */
  changedPalettes = ALL_PALETTES;

  constructor(
    readonly vram: Uint8Array,
    readonly oam: Uint8Array,
    readonly isColorModel: boolean,
  ) {}

  /** A row of pixels of a layer, counted through both maps. `select` is the layer's bit of LCDC. */
  mapLine(select: number, y: number): number {
    return ((this.lcdc & select) !== 0 ? 0x100 : 0) | (y & 0xff);
  }

  /** Where its entries start. */
  mapRow(select: number, y: number): number {
    return FIRST_MAP + ((this.mapLine(select, y) >> 3) << 5);
  }

  mapAttributes(entry: number): number {
    return this.colorMode ? this.vram[VRAM_BANK_SIZE + entry] : 0;
  }

  /** Where the two bytes of a row of a background or window tile are. */
  tileRow(tile: number, attributes: number, y: number): number {
    // Without `LOW_TILES`, the first 128 tiles come after the others.
    const moved = (~this.lcdc & LOW_TILES) << 3;
    return (((tile ^ moved) << 4) + ((moved << 4) | ((y & 7) << 1))) ^ TILE_ADDRESS_BITS[attributes];
  }

  /** Where the two bytes are of the row of an object that falls on this line. */
  objectRow(tile: number, attributes: number, top: number): number {
    const row = flipped(this.line - top, attributes);
    const isTall = ((this.isColorModel ? this.laggingLcdc : this.lcdc) & TALL_OBJECTS) !== 0;
    const inBank = isTall ? ((tile & 0xfe) << 3) + (row & 15) : (tile << 3) + (row & 7);
    return (this.colorMode ? bankOf(attributes) : 0) + 2 * inBank;
  }

  /** Where an object's palette is in `colors`. */
  objectPalette(attributes: number): number {
    if (this.colorMode) return OBJECT_COLORS + 4 * (attributes & COLOR_PALETTE);
    return OBJECT_COLORS + ((attributes & SECOND_PALETTE) >> 2);
  }
}
