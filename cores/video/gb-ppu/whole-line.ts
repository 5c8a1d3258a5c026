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

/**
 * A byte's bits moved to every second place, so that two planes interleave into a row: eight colour numbers, the
 * leftmost highest. The second half of the table is mirrored.
 */
const SPREAD = Uint16Array.from({ length: 512 }, (_, i) => Number.parseInt((MIRRORED[i - 256] ?? i).toString(2), 4));
const ROW_BITS = 16;
const WHOLE_ROW = 0xffff;
/** Tiles that a line can touch, with room on both sides for objects that hang over. */
const TILES = WIDTH / 8 + 4;

/**
 * Each layer is drawn as a strip of whole tiles and copied to the screen, and masks decide which pixels of objects go
 * over it. The loops have no branch for a rare case, because meeting one would throw their compiled code away.
 */
export class WholeLine {
  /** For each tile of the layer, after one that is empty: its row, and above that its attributes. */
  private readonly backgroundTiles = new Int32Array(TILES);
  private readonly windowTiles = new Int32Array(TILES);
  /** The positions that objects have taken, as rows. */
  private readonly taken = new Uint16Array(TILES);
  /** For each background palette, every two of its colours as one 64-bit number, to be drawn with a single store. */
  private readonly pairs = new Float64Array(8 * 16);
  private readonly pairHalves = new Int32Array(this.pairs.buffer);
  private readonly strip = new Float64Array(4 * TILES);
  /** What the screen shows of the strip, by the position at which the strip starts. */
  private readonly shown = Array.from({ length: LEFT_MARGIN + WIDTH }, (_, start) =>
    new Int32Array(this.strip.buffer).subarray(Math.max(0, LEFT_MARGIN - start), LEFT_MARGIN + WIDTH - start),
  );

  constructor(
    private readonly scene: Scene,
    private readonly objects: ObjectSearch,
    private readonly pixels: Int32Array,
  ) {}

  /** `windowStart` is the window's position, from the left margin. It is past the screen if there is no window. */
  draw(windowStart: number): void {
    const { scene } = this;
    const { lcdc, line } = scene;
    const hasWindow = windowStart < LEFT_MARGIN + WIDTH;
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
        pairHalves[32 * palette + 2 * pair] = scene.colors[4 * palette + (pair >> 2)];
        pairHalves[32 * palette + 2 * pair + 1] = scene.colors[4 * palette + (pair & 3)];
      }
    }
  }

  private drawStrip(tiles: Int32Array, firstEntry: number, y: number): void {
    const { scene, strip, pairs } = this;
    const { vram } = scene;
    for (let tile = 0; tile <= WIDTH / 8; tile++) {
      const entry = (firstEntry & ~31) | ((firstEntry + tile) & 31);
      const attributes = scene.mapAttributes(entry);
      const row = rowAt(vram, scene.tileRow(vram[entry], attributes, y), attributes);
      const palette = (attributes & COLOR_PALETTE) << 4;
      tiles[tile + 1] = row | (attributes << ROW_BITS);
      strip[4 * tile] = pairs[palette | (row >> 12)];
      strip[4 * tile + 1] = pairs[palette | ((row >> 8) & 15)];
      strip[4 * tile + 2] = pairs[palette | ((row >> 4) & 15)];
      strip[4 * tile + 3] = pairs[palette | (row & 15)];
    }
  }

  private showStrip(start: number): void {
    this.pixels.set(this.shown[start], this.scene.line * WIDTH + Math.max(0, start - LEFT_MARGIN));
  }

  private drawObjects(windowStart: number): void {
    const { scene, pixels, taken, objects } = this;
    const { vram, oam, colors } = scene;
    const order = scene.priorityByX ? objects.leftToRight : objects.inMemoryOrder;
    const canHide = -(scene.lcdc & BACKGROUND_ON);
    for (let i = 0; i < TILES; i++) taken[i] = 0;
    for (let i = 0; i < objects.count; i++) {
      const x = Math.min(objectX(order[i]), LEFT_MARGIN + WIDTH);
      const entry = objectEntry(order[i]);
      const attributes = oam[entry + 3];
      const row = rowAt(vram, scene.objectRow(oam[entry + 2], attributes, objectTop(order[i])), attributes);
      const occupied = across(taken[x >> 3], taken[(x >> 3) + 1], x);
      taken[x >> 3] |= row >> (2 * (x & 7));
      taken[(x >> 3) + 1] |= row << (ROW_BITS - 2 * (x & 7));

      const inWindow = rightOf(windowStart - x);
      const background = coverAt(this.backgroundTiles, x + (scene.scx & 7), attributes) & ~inWindow;
      const window = coverAt(this.windowTiles, Math.max(0, x + 8 - windowStart), attributes) & inWindow;
      const onScreen = rightOf(LEFT_MARGIN - x) & ~rightOf(LEFT_MARGIN + WIDTH - x);
      let shown = opaque(row) & ~opaque(occupied | ((background | window) & canHide)) & onScreen;

      const palette = scene.objectPalette(attributes);
      const last = scene.line * WIDTH + x - 1;
      while (shown !== 0) {
        const bit = 31 - Math.clz32(shown);
        shown ^= 1 << bit;
        pixels[last - (bit >> 1)] = colors[palette | ((row >> bit) & 3)];
      }
    }
  }
}

function rowAt(vram: Uint8Array, address: number, attributes: number): number {
  const half = (attributes & FLIP_X) << 3;
  return SPREAD[half | vram[address]] | (SPREAD[half | vram[address + 1]] << 1);
}

/** The low bit of each pixel of a row that is not of colour 0. */
function opaque(row: number): number {
  return (row | (row >> 1)) & 0x5555;
}

/** A row's pixels from one on. */
function rightOf(pixel: number): number {
  return WHOLE_ROW >> (2 * Math.max(0, Math.min(pixel, 8)));
}

/** The row that starts at a position within the first of two. */
function across(left: number, right: number, position: number): number {
  return (((left << ROW_BITS) | right) << (2 * (position & 7))) >>> ROW_BITS;
}

/** A layer's pixels under an object, as far as the tiles' or the object's attributes put them in front. */
function coverAt(tiles: Int32Array, position: number, attributes: number): number {
  return across(inFront(tiles[position >> 3], attributes), inFront(tiles[(position >> 3) + 1], attributes), position);
}

function inFront(tile: number, attributes: number): number {
  return tile & (((((tile >> ROW_BITS) | attributes) & BACKGROUND_FIRST) >> 7) * WHOLE_ROW);
}

compileMethodsApart(WholeLine);
