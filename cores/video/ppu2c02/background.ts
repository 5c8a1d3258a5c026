import type { AddressSpace } from "../../../src/emu/memory/address-space.ts";
import { packRow } from "./bits.ts";
import { nextColumn, type Scroll } from "./scroll.ts";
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

  constructor(
    private readonly bus: AddressSpace,
    private readonly scroll: Scroll,
    private readonly pens: Int32Array,
  ) {}

  /** Makes the fetches of some dots, which lie either in the visible part or in the prefetch. */
  fetch(from: number, to: number): void {
    const firstSlot = from < Dot.PREFETCH ? -PREFETCHED : Dot.PREFETCH >> 3;
    let dot = from;
    for (; dot < to && (dot & 7) !== 1; dot++) this.fetchDot(dot, firstSlot);
    const whole = (to - dot) >> 3;
    this.fetchTiles((dot >> 3) - firstSlot, whole);
    for (dot += whole << 3; dot < to; dot++) this.fetchDot(dot, firstSlot);
  }

  /** The pen of a pixel whose tile has been fetched. */
  penAt(x: number): number {
    const position = x + this.scroll.fineX;
    return (this.rows[position >> 3] >> (28 - 4 * (position & 7))) & 15;
  }

  /** Draws the pixels from `left` up to `right` of the line that begins at `origin`. */
  draw(pixels: Int32Array, origin: number, left: number, right: number): void {
    const { rows, pens } = this;
    const { fineX } = this.scroll;
    let x = left;
    for (; x < right && ((x + fineX) & 7) !== 0; x++) pixels[origin + x] = pens[this.penAt(x)];
    for (; x + 8 <= right; x += 8) {
      const row = rows[(x + fineX) >> 3];
      const at = origin + x;
      pixels[at] = pens[(row >> 28) & 15];
      pixels[at + 1] = pens[(row >> 24) & 15];
      pixels[at + 2] = pens[(row >> 20) & 15];
      pixels[at + 3] = pens[(row >> 16) & 15];
      pixels[at + 4] = pens[(row >> 12) & 15];
      pixels[at + 5] = pens[(row >> 8) & 15];
      pixels[at + 6] = pens[(row >> 4) & 15];
      pixels[at + 7] = pens[row & 15];
    }
    for (; x < right; x++) pixels[origin + x] = pens[this.penAt(x)];
  }

  private fetchTiles(first: number, count: number): void {
    const { bus, rows } = this;
    let { address } = this.scroll;
    const patterns = this.table | (address >> 12);
    for (let tile = first; tile < first + count; tile++) {
      const pattern = patterns | (bus.read8(nameAddress(address)) << 4);
      const palette = paletteIn(bus.read8(attributeAddress(address)), address);
      rows[tile] = packRow(bus.read8(pattern), bus.read8(pattern | 8), palette);
      address = nextColumn(address);
    }
    this.scroll.address = address;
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
