/**
 * Pac-Man's video: 36×28 tiles and eight sprites of 16×16, coloured through two PROMs. The monitor lies on its side.
 *
 *     spriteram    each sprite's `ssssssyx`, its shape and flips, and then its colour
 *     spriteram2   each sprite's position across and along the lines
 *
 * Not emulated: the tearing that comes of a write while the beam is on the screen. A frame is drawn as it ends.
 */
import { Device } from "../../src/emu/device.ts";
import { Palette } from "../../src/emu/palette.ts";
import { Screen } from "../../src/emu/screen.ts";
import { decodeShapes, promColors, type ShapeLayout } from "./shapes.ts";

const COLUMNS = 36;
const ROWS = 28;
const WIDTH = 8 * COLUMNS;
const HEIGHT = 8 * ROWS;
const RASTER = { ticksPerPixel: 3, ticksPerLine: 3 * 384, lines: 264, vblankLine: HEIGHT };
const SPRITES = 8;
/** Sprites keep out of the two columns at each end. */
const SPRITE_MARGIN = 16;
/** The first sprites are loaded during the line before, and show a line later. */
const LATE_SPRITES = 3;
const STALE = -1;
const LEVELS = { wide: [0x00, 0x21, 0x47, 0x68, 0x97, 0xb8, 0xde, 0xff], blue: [0x00, 0x51, 0xae, 0xff] };

/** A byte holds four pixels, and a run of eight bytes a strip. The last strip of a shape comes first. */
function stripLayout(size: number): ShapeLayout {
  const bitOf = (shape: number, x: number, y: number): number =>
    2 * size * size * shape + 256 * (y >> 3) + 64 * (((x + 4) % size) >> 2) + 8 * (y & 7) + (x & 3);
  return { size, bitOf, planeDistance: () => 4 };
}

export const TILE_LAYOUT = stripLayout(8);
export const SPRITE_LAYOUT = stripLayout(16);

/** The middle 32 columns are stored by rows, and the two at each end by columns. */
const ADDRESSES = Uint16Array.from({ length: COLUMNS * ROWS }, (_, cell) => {
  const column = (cell % COLUMNS) - 2;
  const row = Math.floor(cell / COLUMNS) + 2;
  return column & 0x20 ? row + ((column & 0x1f) << 5) : column + (row << 5);
});

/** The memory that the picture is made from. */
export interface PacmanVideoMemory {
  tiles: Uint8Array;
  colors: Uint8Array;
  sprites: Uint8Array;
  positions: Uint8Array;
  /** The tiles' ROM and then the sprites'. */
  shapes: Uint8Array;
  /** 32 colours, and then four of their numbers for each colour code. */
  proms: Uint8Array;
}

/** The circuit, and its screen. */
export class PacmanVideo extends Device {
  private flipped = false;
  private readonly memory: PacmanVideoMemory;
  private readonly screen: Screen;
  private readonly palette: Palette;
  private readonly tileShapes: Uint8Array;
  private readonly spriteShapes: Uint8Array;
  /** What each cell of the screen holds, so that drawing the same again costs little. */
  private readonly shown = new Int32Array(COLUMNS * ROWS).fill(STALE);

  constructor(parent: Device, { memory, onVblank }: { memory: PacmanVideoMemory; onVblank: () => void }) {
    super(parent, { tag: "gfxdecode", type: "gfxdecode", name: "gfxdecode" });
    const { shapes, proms } = memory;
    this.memory = memory;
    this.tileShapes = decodeShapes(shapes.subarray(0, shapes.length / 2), TILE_LAYOUT);
    this.spriteShapes = decodeShapes(shapes.subarray(shapes.length / 2), SPRITE_LAYOUT);
    const colors = promColors(proms.subarray(0, 32), LEVELS);
    this.palette = new Palette(
      parent,
      Array.from(proms.subarray(32), (byte) => colors[byte & 0x0f]),
    );
    this.palette.onChange = () => this.restored();
    this.screen = new Screen(parent, { width: WIDTH, height: HEIGHT, rotation: 90, raster: RASTER });
    this.screen.everyFrame(() => {
      this.drawTiles();
      for (let sprite = SPRITES - 1; sprite >= 0; sprite--) this.drawSprite(sprite);
      onVblank();
    });
    this.saves("flipped");
  }

  /** Turns the tiles round for a cocktail table. The program turns the sprites itself. */
  flip(flipped: boolean): void {
    this.flipped = flipped;
  }

  override restored(): void {
    this.shown.fill(STALE);
  }

  private drawTiles(): void {
    const { shown, flipped } = this;
    const { tiles, colors } = this.memory;
    const mirror = flipped ? 63 : 0;
    for (let cell = 0; cell < COLUMNS * ROWS; cell++) {
      const address = ADDRESSES[flipped ? COLUMNS * ROWS - 1 - cell : cell];
      const look = ((colors[address] & 0x1f) << 14) | (tiles[address] << 6) | mirror;
      if (shown[cell] !== look) this.drawTile(cell, look);
    }
  }

  /** `look` is the colour code, above the place in `tileShapes` of the top left pixel. */
  private drawTile(cell: number, look: number): void {
    const { tileShapes } = this;
    const { pixels } = this.screen;
    const { colors } = this.palette;
    const corner = 8 * (cell % COLUMNS) + 8 * WIDTH * ((cell / COLUMNS) | 0);
    for (let i = 0; i < 64; i++) {
      pixels[corner + (i >> 3) * WIDTH + (i & 7)] = colors[4 * (look >> 14) + tileShapes[(look & 0x3fff) ^ i]];
    }
    this.shown[cell] = look;
  }

  private drawSprite(sprite: number): void {
    const { sprites, positions, proms } = this.memory;
    const { spriteShapes, shown } = this;
    const { pixels } = this.screen;
    const attributes = sprites[2 * sprite];
    const origin = ((attributes >> 2) << 8) | (attributes & 1 ? 0x0f : 0) | (attributes & 2 ? 0xf0 : 0);
    const pens = 4 * (sprites[2 * sprite + 1] & 0x1f);
    const top = positions[2 * sprite] - (sprite < LATE_SPRITES ? 30 : 31);
    for (let y = Math.max(top, 0); y < Math.min(top + 16, HEIGHT); y++) {
      for (let column = 0; column < 16; column++) {
        const pen = pens + spriteShapes[origin ^ (((y - top) << 4) | column)];
        // It is the colour's number that makes a pixel transparent, not the shape's bits.
        if ((proms[32 + pen] & 0x0f) === 0) continue;
        const x = SPRITE_MARGIN + ((column - positions[2 * sprite + 1]) & 0xff);
        pixels[y * WIDTH + x] = this.palette.colors[pen];
        shown[(y >> 3) * COLUMNS + (x >> 3)] = STALE;
      }
    }
  }
}
