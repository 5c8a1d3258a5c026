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

/** A byte's bits moved to every second place, so that two planes interleave into eight colour numbers. */
const SPREAD = Uint16Array.from({ length: 256 }, (_, byte) => Number.parseInt(byte.toString(2), 4));
/** Tiles that a line can touch, with room on both sides for objects that hang over. */
const TILES = WIDTH / 8 + 4;
/** In a tile's cover, the pixels that hide every object are this far above those that hide only objects behind. */
const FRONT_SHIFT = 16;

/** Tiles go straight to the screen, and masks of bits decide which pixels of objects go over them. */
export class WholeLine {
  /** For each tile of the layer, after one that is empty, which of its pixels can hide objects. */
  private readonly backgroundCover = new Int32Array(TILES);
  private readonly windowCover = new Int32Array(TILES);
  /** A bit for each position that an object has taken. */
  private readonly taken = new Uint8Array(TILES);
  /** For each background palette, every two of its colours as one 64-bit number, to be drawn with a single store. */
  private readonly pairs = new Float64Array(8 * 16);
  private readonly pairHalves = new Int32Array(this.pairs.buffer);
  private readonly pixelPairs: Float64Array;

  constructor(
    private readonly scene: Scene,
    private readonly objects: ObjectSearch,
    private readonly pixels: Int32Array,
  ) {
    this.pixelPairs = new Float64Array(pixels.buffer);
  }

  /** `windowStart` is the window's position, from the left margin. It is past the screen if there is no window. */
  draw(windowStart: number): void {
    const { scene } = this;
    const { lcdc, line } = scene;
    const windowX = Math.min(windowStart - LEFT_MARGIN, WIDTH);
    if (windowX < WIDTH) scene.windowRow++;
    if (scene.changedPalettes !== 0) this.pairColors();
    if (scene.colorMode || (lcdc & BACKGROUND_ON) !== 0) {
      if (windowX > 0) this.drawLayer(false, -(scene.scx & 7), windowX);
      if (windowX < WIDTH) this.drawLayer(true, windowX, WIDTH);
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

  /** Draws tiles from `left`, which may be off the screen, until they reach `right`. */
  private drawLayer(isWindow: boolean, left: number, right: number): void {
    const { scene, pixels, pixelPairs, pairs } = this;
    const { vram, colors } = scene;
    const y = isWindow ? scene.windowRow : scene.line + scene.scy;
    const mapRow = scene.mapRow(isWindow ? WINDOW_MAP : BACKGROUND_MAP, y);
    const cover = isWindow ? this.windowCover : this.backgroundCover;
    const column = isWindow ? 0 : scene.scx >> 3;
    const lineStart = scene.line * WIDTH;
    for (let x = left, tile = 0; x < right; x += 8, tile++) {
      const entry = mapRow + ((column + tile) & 31);
      const attributes = scene.mapAttributes(entry);
      const row = scene.tileRow(vram[entry], attributes, y);
      let low = vram[row];
      let high = vram[row + 1];
      if ((attributes & FLIP_X) !== 0) {
        low = MIRRORED[low];
        high = MIRRORED[high];
      }
      cover[tile + 1] = low | high | ((attributes & BACKGROUND_FIRST) !== 0 ? (low | high) << FRONT_SHIFT : 0);
      const bits = SPREAD[low] | (SPREAD[high] << 1);
      const palette = (attributes & COLOR_PALETTE) << 2;
      const at = lineStart + x;
      const first = palette << 2;
      if (x < 0 || x > WIDTH - 8) {
        const end = Math.min(8, WIDTH - x);
        for (let i = Math.max(0, -x); i < end; i++) pixels[at + i] = colors[palette | ((bits >> (14 - 2 * i)) & 3)];
      } else if ((x & 1) === 0) {
        pixelPairs[at >> 1] = pairs[first | (bits >> 12)];
        pixelPairs[(at >> 1) + 1] = pairs[first | ((bits >> 8) & 15)];
        pixelPairs[(at >> 1) + 2] = pairs[first | ((bits >> 4) & 15)];
        pixelPairs[(at >> 1) + 3] = pairs[first | (bits & 15)];
      } else {
        pixels[at] = colors[palette | (bits >> 14)];
        pixelPairs[(at >> 1) + 1] = pairs[first | ((bits >> 10) & 15)];
        pixelPairs[(at >> 1) + 2] = pairs[first | ((bits >> 6) & 15)];
        pixelPairs[(at >> 1) + 3] = pairs[first | ((bits >> 2) & 15)];
        pixels[at + 7] = colors[palette | (bits & 3)];
      }
    }
  }

  private drawObjects(windowStart: number): void {
    const { scene, pixels, taken, objects } = this;
    const { vram, oam, colors } = scene;
    const order = scene.priorityByX ? objects.leftToRight : objects.inMemoryOrder;
    for (let i = 0; i < TILES; i++) taken[i] = 0;
    for (let i = 0; i < objects.count; i++) {
      const x = objectX(order[i]);
      if (x >= LEFT_MARGIN + WIDTH) continue;
      const entry = objectEntry(order[i]);
      const attributes = oam[entry + 3];
      const row = scene.objectRow(oam[entry + 2], attributes, objectTop(order[i]));
      const low = (attributes & FLIP_X) !== 0 ? MIRRORED[vram[row]] : vram[row];
      const high = (attributes & FLIP_X) !== 0 ? MIRRORED[vram[row + 1]] : vram[row + 1];

      const shift = 8 - (x & 7);
      const occupied = (taken[x >> 3] << 8) | taken[(x >> 3) + 1];
      taken[x >> 3] |= ((low | high) << shift) >> 8;
      taken[(x >> 3) + 1] |= (low | high) << shift;
      let shown = (low | high) & ~(occupied >> shift) & ~this.hiddenAt(x, windowStart, attributes);
      if (x < LEFT_MARGIN) shown &= (1 << x) - 1;
      if (x > WIDTH) shown &= 0xff << (x - WIDTH);

      const palette = scene.objectPalette(attributes);
      const last = scene.line * WIDTH + x - 1;
      const bits = SPREAD[low] | (SPREAD[high] << 1);
      while (shown !== 0) {
        const bit = 31 - Math.clz32(shown);
        shown ^= 1 << bit;
        pixels[last - bit] = colors[palette | ((bits >> (2 * bit)) & 3)];
      }
    }
  }

  /** Which of the eight pixels of an object the background and the window hide. */
  private hiddenAt(x: number, windowStart: number, attributes: number): number {
    if ((this.scene.lcdc & BACKGROUND_ON) === 0) return 0;
    let cover = coverAt(this.backgroundCover, x + (this.scene.scx & 7));
    if (x + 8 > windowStart) {
      const inWindow = (x >= windowStart ? 0xff : 0xff >> (windowStart - x)) * ((1 << FRONT_SHIFT) + 1);
      cover = (cover & ~inWindow) | (coverAt(this.windowCover, x + 8 - windowStart) & inWindow);
    }
    return ((attributes & BACKGROUND_FIRST) !== 0 ? cover : cover >> FRONT_SHIFT) & 0xff;
  }
}

function coverAt(cover: Int32Array, position: number): number {
  return ((cover[position >> 3] << 8) | cover[(position >> 3) + 1]) >> (8 - (position & 7));
}

compileMethodsApart(WholeLine);
