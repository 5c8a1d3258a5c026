import type { AddressSpace } from "../../../src/emu/memory/address-space.ts";
import { packRow } from "./bits.ts";
import type { PaletteRam } from "./palette-ram.ts";
import { COARSE_X, nextColumn, type Scroll } from "./scroll.ts";
import { Dot } from "./timing.ts";

/** Two tiles of a line are fetched at the end of the line before. */
const PREFETCHED = 2;
const TILES_PER_LINE = 34;

function nameAddress(address: number): number {
  return 0x2000 | (address & 0x0fff);
}

function attributeAddress(address: number): number {
  return 0x23c0 | (address & 0x0c00) | ((address >> 4) & 0x38) | ((address >> 2) & 0x07);
}

/** Each quarter of an attribute byte is the palette of two by two tiles. */
function paletteIn(attribute: number, address: number): number {
  return (attribute >> (((address >> 4) & 4) | (address & 2))) & 3;
}

/** Fetches and draws the background of a line, whole tiles at a time where a span of dots allows. */
export class Background {
  readonly saved = ["rows", "name", "palette", "low", "high"];
  /** The address of the pattern table in use. */
  table = 0;
  /** The line's tiles, as `packRow` makes them. They stand in for the chip's shift registers. */
  private readonly rows = new Int32Array(TILES_PER_LINE);
  /** The tile that is partly fetched. */
  private name = 0;
  private palette = 0;
  private low = 0;
  private high = 0;
  private readonly scroll: Scroll;
  private readonly colors: PaletteRam;
  private readonly pixels: Int32Array;
  private readonly pixelPairs: Float64Array;

  constructor(
    private readonly bus: AddressSpace,
    { scroll, palette, pixels }: { scroll: Scroll; palette: PaletteRam; pixels: Int32Array },
  ) {
    this.scroll = scroll;
    this.colors = palette;
    this.pixels = pixels;
    this.pixelPairs = new Float64Array(pixels.buffer);
  }

  /** Makes the fetches of some dots, which lie either in the visible part or in the prefetch. */
  fetch(from: number, to: number): void {
    const firstSlot = from < Dot.PREFETCH ? -PREFETCHED : Dot.PREFETCH >> 3;
    for (let dot = from; dot < to; ) {
      const fetched = (dot & 7) === 1 ? this.fetchTiles((dot >> 3) - firstSlot, (to - dot) >> 3) : 0;
      if (fetched > 0) dot += 8 * fetched;
      else this.fetchDot(dot++, firstSlot);
    }
  }

  /** Rendering may begin in the middle of a tile, and what is missed of it is then blank. */
  clearLatches(): void {
    this.name = 0;
    this.palette = 0;
    this.low = 0;
    this.high = 0;
  }

  /** The pen of a pixel whose tile has been fetched. */
  penAt(x: number): number {
    const position = x + this.scroll.fineX;
    return (this.rows[position >> 3] >> (28 - 4 * (position & 7))) & 15;
  }

  /** Draws the pixels from `left` up to `right` of the line that begins at `origin`. */
  draw(origin: number, left: number, right: number): void {
    const { rows, pixels, pixelPairs } = this;
    const { pens } = this.colors;
    const penPairs = this.colors.penPairs();
    const shift = 4 * this.scroll.fineX;
    let x = left;
    for (; x < right && (x & 7) !== 0; x++) pixels[origin + x] = pens[this.penAt(x)];
    for (; x + 8 <= right; x += 8) {
      const row = (rows[x >> 3] << shift) | ((rows[(x >> 3) + 1] >>> 1) >> (31 - shift));
      const at = (origin + x) >> 1;
      pixelPairs[at] = penPairs[(row >> 24) & 0xff];
      pixelPairs[at + 1] = penPairs[(row >> 16) & 0xff];
      pixelPairs[at + 2] = penPairs[(row >> 8) & 0xff];
      pixelPairs[at + 3] = penPairs[row & 0xff];
    }
    for (; x < right; x++) pixels[origin + x] = pens[this.penAt(x)];
  }

  /** Fetches whole tiles up to the edge of the nametable, as long as they are in plain memory. Returns how many. */
  private fetchTiles(first: number, most: number): number {
    const { bus, rows, scroll } = this;
    const { arena } = bus;
    const { address } = scroll;
    const names = bus.offsetOf(nameAddress(address & ~COARSE_X));
    const attributes = bus.offsetOf(attributeAddress(address & ~COARSE_X));
    if (names < 0 || attributes < 0) return 0;
    const patterns = this.table | (address >> 12);
    const start = address & COARSE_X;
    const end = Math.min(start + most, COARSE_X + 1);
    let column = start;
    for (; column < end; column++) {
      const at = bus.offsetOf(patterns | (arena[names + column] << 4));
      if (at < 0) break;
      const palette = paletteIn(arena[attributes + (column >> 2)], (address & ~COARSE_X) | column);
      rows[first + column - start] = packRow(arena[at], arena[at + 8], palette);
    }
    if (column > start) scroll.address = nextColumn(address + column - start - 1);
    return column - start;
  }

  private fetchDot(dot: number, firstSlot: number): void {
    const { bus } = this;
    const { address } = this.scroll;
    const pattern = this.table | (this.name << 4) | (address >> 12);
    switch (dot & 7) {
      case 1:
        this.name = bus.read8(nameAddress(address));
        break;
      case 3:
        this.palette = paletteIn(bus.read8(attributeAddress(address)), address);
        break;
      case 5:
        this.low = bus.read8(pattern);
        break;
      case 7:
        this.high = bus.read8(pattern | 8);
        break;
      case 0:
        this.rows[(dot >> 3) - 1 - firstSlot] = packRow(this.low, this.high, this.palette);
        this.scroll.address = nextColumn(address);
    }
  }
}
