/** Fetches a line of a scrolling plane, or of the window, as cells. */
import { compileMethodsApart } from "../../../src/common/compile-apart.ts";
import { attributesOf, MOST_CELLS, tileRow } from "./cells.ts";
import type { VideoMemory } from "./memory.ts";
import { Mode3, Name, Reg } from "./registers.ts";
import { H40 } from "./timing.ts";

/** By the two bits of a plane's width: cells across, less one, and bytes in a row. The third has only one row. */
const COLUMN_MASKS = Int32Array.of(31, 63, 31, 127);
const ROW_BYTES = Int32Array.of(64, 128, 0, 256);
const LARGEST_TABLE = 0x2000;
/** By the horizontal scroll mode, the bits of a line's number that choose its entry. */
const SCROLL_LINE_MASKS = Int32Array.of(0, 7, 0xf8, 0xff);

/** Plane A, with the window, or plane B. */
export class Plane {
  readonly saved = ["scrollX", "scrollY"];
  /** Each cell's colours and then its attributes, starting with a cell left of the picture. */
  readonly cells = new Int32Array(2 * (MOST_CELLS + 1));
  private scrollX = 0;
  private scrollY = 0;
  /** The tile that was fetched last. */
  private lastColors = 0;
  private lastAttributes = 0;

  constructor(
    private readonly memory: VideoMemory,
    /** 0 for A and 1 for B: its place in each entry of the scroll tables. */
    private readonly index: number,
  ) {}

  /** The chip takes both scroll values before it draws a line. Only column scrolling reads VSRAM as it goes. */
  latchScroll(line: number): void {
    const { registers, view, vsram } = this.memory;
    const entry = line & SCROLL_LINE_MASKS[registers[Reg.MODE_3] & Mode3.H_SCROLL];
    this.scrollX = view.getUint16(((registers[Reg.H_SCROLL] & 0x3f) << 10) + 4 * entry + 2 * this.index);
    this.scrollY = vsram[this.index];
  }

  /**
   * Fills the cells from `from` up to `to` with row `y` of the picture. The chip fetches columns of two tiles; where
   * the window ends, at cell `edge`, the column that straddles it wrongly gets its neighbour's names.
   * It spoils the cell before `from`.
   */
  fetch(y: number, from: number, to: number, edge: number): void {
    const byColumn = (this.memory.registers[Reg.MODE_3] & Mode3.COLUMN_SCROLL) !== 0;
    const odd = (this.scrollX >> 3) & 1;
    // Each tile gives its left part to one cell and the rest to the next.
    for (let cell = from - 1; cell < to; ) {
      const column = (cell - odd) >> 1;
      const slips = edge > 0 && 2 * column < edge;
      const end = byColumn || slips ? Math.min(to, 2 * column + 2 + odd) : to;
      this.fetchTiles(y + (byColumn ? this.columnScroll(column) : this.scrollY), cell, end, slips ? 2 : 0);
      cell = end;
    }
  }

  /** Fills the cells from `from` up to `to` with row `y` of the window, which never scrolls. */
  fetchWindow(y: number, from: number, to: number): void {
    const { cells, memory } = this;
    const { registers, view, doubling } = memory;
    const wide = memory.timing === H40;
    const names = ((registers[Reg.WINDOW] & (wide ? 0x3c : 0x3e)) << 10) + ((y >> (3 + doubling)) << (wide ? 7 : 6));
    const lastRow = (8 << doubling) - 1;
    for (let cell = from; cell < to; cell++) {
      const name = view.getUint16(names + 2 * cell);
      const tileY = (name & Name.FLIP_Y ? ~y : y) & lastRow;
      cells[2 * cell + 2] = tileRow(view, ((name << (5 + doubling)) & 0xffff) | (tileY << 2), name);
      cells[2 * cell + 3] = attributesOf(name);
    }
  }

  /** Fetches the tiles that begin in some cells, from row `y` of the plane. */
  private fetchTiles(y: number, from: number, to: number, slip: number): void {
    const { cells, memory } = this;
    const { registers, view, doubling } = memory;
    const table = this.index === 0 ? (registers[Reg.PLANE_A] & 0x38) << 10 : (registers[Reg.PLANE_B] & 7) << 13;
    const size = registers[Reg.PLANE_SIZE];
    const rowMask = ((size & 0x30) << 1) | 31;
    const names = table + ((((y >> (3 + doubling)) & rowMask) * ROW_BYTES[size & 3]) & (LARGEST_TABLE - 1));
    const wrap = COLUMN_MASKS[size & 3] << 1;
    const lastRow = (32 << doubling) - 4;
    const row = (y << 2) & lastRow;
    const tileBytes = 32 << doubling;
    const fine = (this.scrollX & 7) << 2;
    // Multiplying by this shifts a tile's last pixels to the left edge. It takes fewer steps than a shift by a variable.
    const carry = 2 << ~fine;
    // The pixels of a cell that come from the tile before.
    const carried = Math.imul(-1, carry);
    const first = (slip - (this.scrollX >> 3) - 1) << 1;
    let { lastColors, lastAttributes } = this;
    for (let i = 2 * from + 2, end = 2 * to + 2; i < end; i += 2) {
      const name = view.getUint16(names | ((i + first) & wrap));
      const address = (Math.imul(name, tileBytes) & 0xffff) | (name & Name.FLIP_Y ? row ^ lastRow : row);
      const colors = tileRow(view, address, name);
      const attributes = attributesOf(name);
      cells[i] = Math.imul(lastColors, carry) | (colors >>> fine);
      cells[i + 1] = attributes ^ ((attributes ^ lastAttributes) & carried);
      lastColors = colors;
      lastAttributes = attributes;
    }
    this.lastColors = lastColors;
    this.lastAttributes = lastAttributes;
  }

  /** The column that is partly off the left edge has no entry. In H40 it gets the last two, ANDed. */
  private columnScroll(column: number): number {
    const { vsram, timing } = this.memory;
    if (column >= 0) return vsram[2 * column + this.index];
    return timing === H40 ? vsram[38] & vsram[39] : 0;
  }
}

compileMethodsApart(Plane);
