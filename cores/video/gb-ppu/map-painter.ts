/**
 * Keeps a picture of the two tile maps, one below the other, so that a line of the background or the window is a copy.
 * A cell's lines are painted when they are first shown, and again only after its entry, tile or palette has changed.
 */
import { highestBit } from "../../../src/common/bits.ts";
import { compileApart } from "../../../src/common/compile-apart.ts";
import { across, colorAt, facing, opaque, rowsOf } from "./rows.ts";
import {
  ALL_PALETTES,
  BACKGROUND_FIRST,
  COLOR_PALETTE,
  FIRST_MAP,
  HEIGHT,
  LOW_TILES,
  type Scene,
  VRAM_BANK_SIZE,
  WIDTH,
} from "./scene.ts";

const COLUMNS = 32;
const MAP_WIDTH = 8 * COLUMNS;
const LINES = 512;
const CELLS = COLUMNS * (LINES / 8);
const TILE_BITS = 4;
const ATTRIBUTE_SHIFT = 16;
/** The bits of a row's two rightmost pixels. They leave room between them for a palette's number. */
const PAIR = 0x0303;
const PALETTE_SHIFT = 2;

const PICTURE_START = WIDTH * HEIGHT;
/** The picture follows the screen's pixels in one array, since only within an array does a copy need no new view. */
export const CANVAS_SIZE = PICTURE_START + MAP_WIDTH * LINES;

/** Lines are the picture's. A set of columns has a bit for each. */
export class MapPainter {
  /** For each cell, what it was painted from: the address of its tile's top row, and above that its attributes. */
  private readonly sources = new Int32Array(CELLS);
  /** And the sum of its tile's and its palette's versions, which only ever grow. */
  private readonly versions = new Int32Array(CELLS);
  private readonly tileVersions = new Int32Array((2 * VRAM_BANK_SIZE) >> TILE_BITS);
  private readonly paletteVersions = new Int32Array(COLOR_PALETTE + 1);
  /** For each row of cells, the columns that have been looked at since anything changed. */
  private readonly checked = new Int32Array(LINES / 8);
  /** For each row of cells, the columns whose attributes put them in front of objects. */
  private readonly inFront = new Int32Array(LINES / 8);
  /** For each line, the columns that are painted, and the mask of each one's opaque pixels. */
  private readonly painted = new Int32Array(LINES);
  private readonly masks = new Uint8Array(LINES * COLUMNS);
  /** The bit of LCDC that `checked` holds for, or -1 after a write to video memory. */
  private checkedWith = -1;
  /** For each palette, every two of its colours as one 64-bit number, to be painted with a single store. */
  private readonly pairs = new Float64Array(PAIR + 1 + (COLOR_PALETTE << PALETTE_SHIFT));
  private readonly pairHalves = new Int32Array(this.pairs.buffer);
  private readonly picture: Float64Array;
  private readonly rows: Uint16Array;

  constructor(
    private readonly scene: Scene,
    private readonly canvas: Int32Array,
  ) {
    this.picture = new Float64Array(canvas.buffer, PICTURE_START * Int32Array.BYTES_PER_ELEMENT);
    this.rows = rowsOf(scene.vram);
  }

  /** A byte of video memory has changed. */
  noteWrite(offset: number): void {
    this.tileVersions[offset >> TILE_BITS]++;
    this.checkedWith = -1;
  }

  /** Any of them may have. */
  forget(): void {
    this.scene.changedPalettes = ALL_PALETTES;
  }

  /** Copies `width` pixels of a line, from `left` on and round the edge, to a place on the screen. */
  show(line: number, left: number, at: number, width: number): void {
    const { scene, canvas } = this;
    if (scene.changedPalettes !== 0 || this.checkedWith !== (scene.lcdc & LOW_TILES)) this.takeChanges();
    const run = (2 << (((left & 7) + width - 1) >> 3)) - 1;
    // A rotation, since the map wraps.
    const columns = (run << (left >> 3)) | (run >>> -(left >> 3));
    if ((columns & ~this.checked[line >> 3]) !== 0) this.check(line >> 3, columns);
    if ((columns & ~this.painted[line]) !== 0) this.paint(line, columns);

    const start = PICTURE_START + line * MAP_WIDTH;
    const beyond = left + width - MAP_WIDTH;
    canvas.copyWithin(at, start + left, start + Math.min(left + width, MAP_WIDTH));
    if (beyond > 0) canvas.copyWithin(at + width - beyond, start, start + beyond);
  }

  /** Whether any cell of a line that has been shown may be in front of objects. */
  hasFront(line: number): boolean {
    return this.inFront[line >> 3] !== 0;
  }

  /** Of eight pixels of a line, those that were shown and are in front of an object with these attributes. */
  cover(line: number, left: number, attributes: number): number {
    const front = (attributes & BACKGROUND_FIRST) !== 0 ? -1 : this.inFront[line >> 3];
    const first = (left >> 3) & (COLUMNS - 1);
    const second = (first + 1) & (COLUMNS - 1);
    const { masks } = this;
    const at = line * COLUMNS;
    return across(masks[at + first] * ((front >> first) & 1), masks[at + second] * ((front >> second) & 1), left);
  }

  private takeChanges(): void {
    const { scene, pairHalves } = this;
    for (; scene.changedPalettes !== 0; scene.changedPalettes ^= 1 << highestBit(scene.changedPalettes)) {
      const palette = highestBit(scene.changedPalettes);
      this.paletteVersions[palette]++;
      for (let pair = 0; pair < 16; pair++) {
        const row = (pair | (pair << 6)) & PAIR;
        const at = 2 * (row | (palette << PALETTE_SHIFT));
        pairHalves[at] = scene.colors[4 * palette + colorAt(row, 1)];
        pairHalves[at + 1] = scene.colors[4 * palette + colorAt(row, 0)];
      }
    }
    this.checked.fill(0);
    this.checkedWith = scene.lcdc & LOW_TILES;
  }

  /** Takes the paint off the cells that have changed. */
  private check(row: number, columns: number): void {
    const { scene, sources, versions, tileVersions, paletteVersions } = this;
    let changed = 0;
    let front = 0;
    for (let rest = columns; rest !== 0; rest ^= 1 << highestBit(rest)) {
      const column = highestBit(rest);
      const cell = row * COLUMNS + column;
      const attributes = scene.mapAttributes(FIRST_MAP + cell);
      const address = scene.tileRow(scene.vram[FIRST_MAP + cell], attributes, 0);
      const source = address | (attributes << ATTRIBUTE_SHIFT);
      const version = (tileVersions[address >> TILE_BITS] + paletteVersions[attributes & COLOR_PALETTE]) | 0;
      if (source !== sources[cell] || version !== versions[cell]) changed |= 1 << column;
      if ((attributes & BACKGROUND_FIRST) !== 0) front |= 1 << column;
      sources[cell] = source;
      versions[cell] = version;
    }
    this.checked[row] |= columns;
    this.inFront[row] = (this.inFront[row] & ~columns) | front;
    for (let line = 8 * row; changed !== 0 && line < 8 * row + 8; line++) this.painted[line] &= ~changed;
  }

  private paint(line: number, columns: number): void {
    const { sources, rows, pairs, picture, masks } = this;
    for (let rest = columns & ~this.painted[line]; rest !== 0; rest ^= 1 << highestBit(rest)) {
      const column = highestBit(rest);
      const source = sources[(line >> 3) * COLUMNS + column];
      const attributes = source >> ATTRIBUTE_SHIFT;
      const row = facing(rows[((source & 0xffff) >> 1) ^ (line & 7)], attributes);
      const palette = (attributes & COLOR_PALETTE) << PALETTE_SHIFT;
      const at = line * COLUMNS + column;
      masks[at] = opaque(row);
      picture[4 * at] = pairs[palette | ((row >> 6) & PAIR)];
      picture[4 * at + 1] = pairs[palette | ((row >> 4) & PAIR)];
      picture[4 * at + 2] = pairs[palette | ((row >> 2) & PAIR)];
      picture[4 * at + 3] = pairs[palette | (row & PAIR)];
    }
    this.painted[line] |= columns;
  }
}

for (const name of ["takeChanges", "check", "paint"] as const) compileApart(MapPainter.prototype[name]);
