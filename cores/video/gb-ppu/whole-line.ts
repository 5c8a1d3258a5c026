/** Draws a line in one go. That gives what the pipeline would, so long as nothing changed while the line was drawn. */
import { highestBit } from "../../../src/common/bits.ts";
import { compileMethodsApart } from "../../../src/common/compile-apart.ts";
import type { MapPainter } from "./map-painter.ts";
import { type ObjectSearch, objectEntry, objectTop, objectX } from "./objects.ts";
import { across, colorAt, facing, opaque, rightOf, rowsOf } from "./rows.ts";
import {
  BACKGROUND_FIRST,
  BACKGROUND_MAP,
  BACKGROUND_ON,
  LEFT_MARGIN,
  OBJECTS_ON,
  type Scene,
  WIDTH,
  WINDOW_MAP,
} from "./scene.ts";

/** Tiles that a line can touch, with room on both sides for objects that hang over. */
const TILES = WIDTH / 8 + 4;

/** The layers are copied from the picture of the maps, and masks decide which pixels of objects go over them. */
export class WholeLine {
  /** The lines of that picture that are being shown. */
  private backgroundLine = 0;
  private windowLine = 0;
  /** Masks of the positions that objects have taken. */
  private readonly taken = new Uint8Array(TILES);
  private readonly takenWords = new Int32Array(this.taken.buffer);
  private readonly rows: Uint16Array;
  private readonly objects: ObjectSearch;
  private readonly maps: MapPainter;
  private readonly pixels: Int32Array;

  constructor(
    private readonly scene: Scene,
    { objects, maps, pixels }: { objects: ObjectSearch; maps: MapPainter; pixels: Int32Array },
  ) {
    this.rows = rowsOf(scene.vram);
    this.objects = objects;
    this.maps = maps;
    this.pixels = pixels;
  }

  /** `windowStart` is the window's position, from the left margin. It is past the screen if there is no window. */
  draw(windowStart: number): void {
    const { scene, maps } = this;
    const { lcdc, line } = scene;
    const split = Math.max(0, Math.min(windowStart - LEFT_MARGIN, WIDTH));
    const at = line * WIDTH;
    if (split < WIDTH) scene.windowRow++;
    this.backgroundLine = scene.mapLine(BACKGROUND_MAP, line + scene.scy);
    this.windowLine = scene.mapLine(WINDOW_MAP, scene.windowRow);
    if (scene.colorMode || (lcdc & BACKGROUND_ON) !== 0) {
      if (split > 0) maps.show(this.backgroundLine, scene.scx, at, split);
      if (split < WIDTH) maps.show(this.windowLine, split + LEFT_MARGIN - windowStart, at + split, WIDTH - split);
    } else this.pixels.fill(scene.colors[0], at, at + WIDTH);
    if (this.objects.count > 0 && (lcdc & OBJECTS_ON) !== 0) this.drawObjects(windowStart);
  }

  private drawObjects(windowStart: number): void {
    const { scene, pixels, taken, takenWords, objects, rows, maps } = this;
    const { oam, colors } = scene;
    const order = scene.priorityByX ? objects.leftToRight : objects.inMemoryOrder;
    const canHide = (scene.lcdc & BACKGROUND_ON) !== 0;
    const hasFront = maps.hasFront(this.backgroundLine) || maps.hasFront(this.windowLine);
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
      if (canHide && (hasFront || (attributes & BACKGROUND_FIRST) !== 0))
        shown &= ~this.cover(x, attributes, windowStart);

      const palette = scene.objectPalette(attributes);
      const last = scene.line * WIDTH + x - 1;
      for (; shown !== 0; shown &= shown - 1) {
        const bit = highestBit(shown & -shown);
        pixels[last - bit] = colors[palette | colorAt(row, bit)];
      }
    }
  }

  /** A mask of the layers' pixels that are in front of an object. */
  private cover(x: number, attributes: number, windowStart: number): number {
    const inWindow = rightOf(windowStart - x);
    const background = this.maps.cover(this.backgroundLine, x - LEFT_MARGIN + this.scene.scx, attributes);
    const window = this.maps.cover(this.windowLine, x - windowStart, attributes);
    return (background & ~inWindow) | (window & inWindow);
  }
}

compileMethodsApart(WholeLine);
