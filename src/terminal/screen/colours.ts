/** The colours of cells. One is `0xRRGGBB`, an entry of the terminal's palette, or the terminal's default. */

/** Marks a colour as an entry of the terminal's palette, whose number is in the low byte. */
export const PALETTE = 1 << 24;

/** The colours that follow the user's theme. */
export const Colour = {
  DEFAULT: -1,
  BLACK: PALETTE | 0,
  RED: PALETTE | 1,
  GREEN: PALETTE | 2,
  YELLOW: PALETTE | 3,
  BLUE: PALETTE | 4,
  MAGENTA: PALETTE | 5,
  CYAN: PALETTE | 6,
  WHITE: PALETTE | 7,
  GREY: PALETTE | 8,
} as const;

const CUBE_START = 16;
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];
const GREY_START = 232;
const GREYS = 24;

const cubeStep = (level: number): number => (level < 48 ? 0 : level < 115 ? 1 : ((level - 35) / 40) | 0);

/** The square of the distance between two `0xRRGGBB` colours. */
export function distance(one: number, other: number): number {
  const red = (one >> 16) - (other >> 16);
  const green = ((one >> 8) & 0xff) - ((other >> 8) & 0xff);
  const blue = (one & 0xff) - (other & 0xff);
  return red * red + green * green + blue * blue;
}

/** The nearest of the 240 palette entries that are the same in every theme: the colour cube and the greys. */
export function nearestInPalette(colour: number): number {
  const red = colour >> 16;
  const green = (colour >> 8) & 0xff;
  const blue = colour & 0xff;
  const r = cubeStep(red);
  const g = cubeStep(green);
  const b = cubeStep(blue);
  const inCube = (CUBE_LEVELS[r] << 16) | (CUBE_LEVELS[g] << 8) | CUBE_LEVELS[b];
  // Grey number n has the level 8 + 10n.
  const grey = Math.min(GREYS - 1, ((red + green + blue - 9) / 30) | 0);
  const greyIsNearer = distance(colour, (8 + 10 * grey) * 0x010101) < distance(colour, inCube);
  return PALETTE | (greyIsNearer ? GREY_START + grey : CUBE_START + 36 * r + 6 * g + b);
}
