/** Fetches a line of a scrolling plane, or of the window, as cells. */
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
  /** Each cell's colours and then its attributes. */
  readonly cells = new Int32Array(2 * MOST_CELLS);
  private scrollX = 0;
  private scrollY = 0;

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
   */
  fetch(y: number, from: number, to: number, edge: number): void {
    const { cells, memory } = this;
    const { registers, view, doubling } = memory;
    const table = this.index === 0 ? (registers[Reg.PLANE_A] & 0x38) << 10 : (registers[Reg.PLANE_B] & 7) << 13;
    const size = registers[Reg.PLANE_SIZE];
    const columnMask = COLUMN_MASKS[size & 3];
    const rowMask = ((size & 0x30) << 1) | 31;
    const lastRow = (8 << doubling) - 1;
    const byColumn = (registers[Reg.MODE_3] & Mode3.COLUMN_SCROLL) !== 0;
    const coarse = this.scrollX >> 3;
    const fine = (this.scrollX & 7) << 2;
    let names = 0;
    let row = 0;
    let slip = 0;
    let lastColors = 0;
    let lastAttributes = 0;
    // Each tile gives its left part to one cell and the rest to the next.
    for (let cell = from - 1, settled = byColumn ? to : from + 2; cell < to; cell++) {
      if (cell < settled) {
        const column = (cell - (coarse & 1)) >> 1;
        const planeY = y + (byColumn ? this.columnScroll(column) : this.scrollY);
        names = table + ((((planeY >> (3 + doubling)) & rowMask) * ROW_BYTES[size & 3]) & (LARGEST_TABLE - 1));
        row = planeY & lastRow;
        slip = edge > 0 && 2 * column < edge ? 2 : 0;
      }
      const name = view.getUint16(names + (((cell - coarse + slip) & columnMask) << 1));
      const tileY = name & Name.FLIP_Y ? row ^ lastRow : row;
      const colors = tileRow(view, ((name << (5 + doubling)) & 0xffff) | (tileY << 2), name);
      const attributes = attributesOf(name);
      if (cell >= from) {
        cells[2 * cell] = ((lastColors << 1) << (31 - fine)) | (colors >>> fine);
        cells[2 * cell + 1] = ((lastAttributes << 1) << (31 - fine)) | (attributes >>> fine);
      }
      lastColors = colors;
      lastAttributes = attributes;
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
      cells[2 * cell] = tileRow(view, ((name << (5 + doubling)) & 0xffff) | (tileY << 2), name);
      cells[2 * cell + 1] = attributesOf(name);
    }
  }

  /** The column that is partly off the left edge has no entry. In H40 it gets the last two, ANDed. */
  private columnScroll(column: number): number {
    const { vsram, timing } = this.memory;
    if (column >= 0) return vsram[2 * column + this.index];
    return timing === H40 ? vsram[38] & vsram[39] : 0;
  }
}
