/** Draws a line in one go. That gives what the pipeline would, so long as nothing changed while the line was drawn. */
import { compileMethodsApart } from "../../../src/common/compile-apart.ts";
import { type ObjectSearch, objectEntry, objectTop, objectX } from "./objects.ts";
import {
  BACKGROUND_FIRST,
  BACKGROUND_MAP,
  BACKGROUND_ON,
  COLOR_PALETTE,
  FLIP_X,
  LEFT_MARGIN,
  MIRRORED,
  OBJECTS_ON,
  type Scene,
  WIDTH,
  WINDOW_MAP,
} from "./scene.ts";

/** A row is a tile's two planes as memory has them, the low one below. A mask has a bit a pixel, the leftmost highest. */
const ROW_BITS = 16;
/** The bits of a row's two rightmost pixels. They leave room between them for a palette's number. */
const PAIR = 0x0303;
const PALETTE_SHIFT = 2;
/** Tiles that a line can touch, with room on both sides for objects that hang over. */
const TILES = WIDTH / 8 + 4;

/**
 * Each layer is drawn as a strip of whole tiles and copied to the screen, and masks decide which pixels of objects go
 * over it.
 */
export class WholeLine {
  /** For each tile of the layer, after one that is empty: its row, and above that its attributes. */
  private readonly backgroundTiles = new Int32Array(TILES);
  private readonly windowTiles = new Int32Array(TILES);
  /** Every attribute that a tile of this line has. */
  private attributesSeen = 0;
  /** Masks of the positions that objects have taken. */
  private readonly taken = new Uint8Array(TILES);
  private readonly takenWords = new Int32Array(this.taken.buffer);
  /** Video memory, by rows. */
  private readonly rows: Uint16Array;
  /** For each background palette, every two of its colours as one 64-bit number, to be drawn with a single store. */
  private readonly pairs = new Float64Array(PAIR + 1 + (COLOR_PALETTE << PALETTE_SHIFT));
  private readonly pairHalves = new Int32Array(this.pairs.buffer);
  private readonly strip = new Float64Array(4 * TILES);
  /** What the screen shows of the strip, by the position at which its second tile starts. */
  private readonly shown = Array.from({ length: LEFT_MARGIN + WIDTH }, (_, start) =>
    new Int32Array(this.strip.buffer).subarray(8 + Math.max(0, LEFT_MARGIN - start), 8 + LEFT_MARGIN + WIDTH - start),
  );

  constructor(
    private readonly scene: Scene,
    private readonly objects: ObjectSearch,
    private readonly pixels: Int32Array,
  ) {
    this.rows = new Uint16Array(scene.vram.buffer, scene.vram.byteOffset, scene.vram.length / 2);
  }

  /** `windowStart` is the window's position, from the left margin. It is past the screen if there is no window. */
  draw(windowStart: number): void {
    const { scene } = this;
    const { lcdc, line } = scene;
    const hasWindow = windowStart < LEFT_MARGIN + WIDTH;
    this.attributesSeen = 0;
    if (hasWindow) scene.windowRow++;
    if (scene.changedPalettes !== 0) this.pairColors();
    if (scene.colorMode || (lcdc & BACKGROUND_ON) !== 0) {
      if (windowStart > LEFT_MARGIN) {
        const y = line + scene.scy;
        this.drawStrip(this.backgroundTiles, scene.mapRow(BACKGROUND_MAP, y) + (scene.scx >> 3), y);
        this.showStrip(LEFT_MARGIN - (scene.scx & 7));
      }
      if (hasWindow) {
        this.drawStrip(this.windowTiles, scene.mapRow(WINDOW_MAP, scene.windowRow), scene.windowRow);
        this.showStrip(windowStart);
      }
    } else this.pixels.fill(scene.colors[0], line * WIDTH, (line + 1) * WIDTH);
    if (this.objects.count > 0 && (lcdc & OBJECTS_ON) !== 0) this.drawObjects(windowStart);
  }

  private pairColors(): void {
    const { scene, pairHalves } = this;
    for (let palette = 0; scene.changedPalettes !== 0; palette++, scene.changedPalettes >>= 1) {
      for (let pair = 0; pair < 16 && (scene.changedPalettes & 1) !== 0; pair++) {
        const row = (pair | (pair << 6)) & PAIR;
        const at = 2 * (row | (palette << PALETTE_SHIFT));
        pairHalves[at] = scene.colors[4 * palette + colorAt(row, 1)];
        pairHalves[at + 1] = scene.colors[4 * palette + colorAt(row, 0)];
      }
    }
  }

  private drawStrip(tiles: Int32Array, firstEntry: number, y: number): void {
    const { scene, strip, pairs, rows } = this;
    const { vram } = scene;
    let seen = 0;
    for (let tile = 1; tile <= WIDTH / 8 + 1; tile++) {
      const entry = (firstEntry & ~31) | ((firstEntry - 1 + tile) & 31);
      const attributes = scene.mapAttributes(entry);
      const row = facing(rows[scene.tileRow(vram[entry], attributes, y) >> 1], attributes);
      const palette = (attributes & COLOR_PALETTE) << PALETTE_SHIFT;
      const at = tile << 2;
      seen |= attributes;
      tiles[tile] = row | (attributes << ROW_BITS);
      strip[at] = pairs[palette | ((row >> 6) & PAIR)];
      strip[at + 1] = pairs[palette | ((row >> 4) & PAIR)];
      strip[at + 2] = pairs[palette | ((row >> 2) & PAIR)];
      strip[at + 3] = pairs[palette | (row & PAIR)];
    }
    this.attributesSeen |= seen;
  }

  private showStrip(start: number): void {
    this.pixels.set(this.shown[start], this.scene.line * WIDTH + Math.max(0, start - LEFT_MARGIN));
  }

  private drawObjects(windowStart: number): void {
    const { scene, pixels, taken, takenWords, objects, rows } = this;
    const { oam, colors } = scene;
    const order = scene.priorityByX ? objects.leftToRight : objects.inMemoryOrder;
    const canHide = (scene.lcdc & BACKGROUND_ON) !== 0;
    for (let i = 0; i < TILES / 4; i++) takenWords[i] = 0;
    for (let i = 0; i < objects.count; i++) {
      const x = Math.min(objectX(order[i]), LEFT_MARGIN + WIDTH);
      const entry = objectEntry(order[i]);
      const attributes = oam[entry + 3];
      const row = facing(rows[scene.objectRow(oam[entry + 2], attributes, objectTop(order[i])) >> 1], attributes);
      const mask = opaque(row);
      const onScreen = rightOf(LEFT_MARGIN - x) & ~rightOf(LEFT_MARGIN + WIDTH - x);
      let shown = mask & ~across(taken[x >> 3], taken[(x >> 3) + 1], x) & onScreen;
      taken[x >> 3] |= mask >> (x & 7);
      taken[(x >> 3) + 1] |= mask << (8 - (x & 7));
      if (canHide && (attributes | this.attributesSeen) & BACKGROUND_FIRST)
        shown &= ~this.cover(x, attributes, windowStart);

      const palette = scene.objectPalette(attributes);
      const last = scene.line * WIDTH + x - 1;
      for (; shown !== 0; shown &= shown - 1) {
        const bit = 31 - Math.clz32(shown & -shown);
        pixels[last - bit] = colors[palette | colorAt(row, bit)];
      }
    }
  }

  /** A mask of the layers' pixels that are in front of an object. */
  private cover(x: number, attributes: number, windowStart: number): number {
    const inWindow = rightOf(windowStart - x);
    const background = coverAt(this.backgroundTiles, x + (this.scene.scx & 7), attributes);
    const window = coverAt(this.windowTiles, Math.max(0, x + 8 - windowStart), attributes);
    return (background & ~inWindow) | (window & inWindow);
  }
}

/** A row, mirrored if the attributes say so. */
function facing(row: number, attributes: number): number {
  return (attributes & FLIP_X) === 0 ? row : MIRRORED[row & 0xff] | (MIRRORED[row >> 8] << 8);
}

/** The colour number of a row's pixel, counted from the right. */
function colorAt(row: number, bit: number): number {
  return ((row >> bit) & 1) | ((row >> (bit + 7)) & 2);
}

/** A mask of the pixels that are not of colour 0. */
function opaque(row: number): number {
  return (row | (row >> 8)) & 0xff;
}

/** A mask of the pixels from one on. */
function rightOf(pixel: number): number {
  return 0xff >> Math.max(0, Math.min(pixel, 8));
}

/** The mask that starts at a position within the first of two. */
function across(left: number, right: number, position: number): number {
  return ((((left << 8) | right) << (position & 7)) >> 8) & 0xff;
}

/** A layer's pixels under an object, as far as the tiles' or the object's attributes put them in front. */
function coverAt(tiles: Int32Array, position: number, attributes: number): number {
  return across(inFront(tiles[position >> 3], attributes), inFront(tiles[(position >> 3) + 1], attributes), position);
}

function inFront(tile: number, attributes: number): number {
  return ((tile >> ROW_BITS) | attributes) & BACKGROUND_FIRST ? opaque(tile) : 0;
}

compileMethodsApart(WholeLine);
