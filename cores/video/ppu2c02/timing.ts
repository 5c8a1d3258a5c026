/** The shape of the PPU's frame. A dot is one pixel's time; pixel x is drawn in dot x + 1. */

export const WIDTH = 256;
export const HEIGHT = 240;
export const DOTS_PER_LINE = 341;
/** The line in whose second dot the vertical blank flag is set. */
export const VBLANK_LINE = 241;

/** Where the phases of a line begin. Memory is fetched in slots of eight dots, from dot 1. */
export const Dot = {
  FIRST_PIXEL: 1,
  SPRITE_SEARCH: 65,
  SPRITE_FETCH: 257,
  VERTICAL_COPY: 280,
  VERTICAL_COPY_END: 305,
  PREFETCH: 321,
  PREFETCH_END: 337,
} as const;

/** How far into a slot its pattern is fetched. */
export const PATTERN_DELAY = 4;

/** What differs between the 2C02 and the 2C07. */
export interface Standard {
  type: string;
  name: string;
  ticksPerDot: number;
  lines: number;
  /** Whether every second frame is a dot short while rendering. */
  skipsDot: boolean;
  swapsRedAndGreen: boolean;
}

/** The 2C02. */
export const NTSC: Standard = {
  type: "ppu2c02",
  name: "2C02 PPU",
  ticksPerDot: 4,
  lines: 262,
  skipsDot: true,
  swapsRedAndGreen: false,
};

/** The 2C07. */
export const PAL: Standard = {
  type: "ppu2c07",
  name: "2C07 PPU",
  ticksPerDot: 5,
  lines: 312,
  skipsDot: false,
  swapsRedAndGreen: true,
};
