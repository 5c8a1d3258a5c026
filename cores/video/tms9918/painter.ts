import type { Screen } from "../../../src/emu/screen.ts";

const PEN_MASK = 0x3f;
/** No four pens are this, since none has its top bit. */
const STALE = -1;
const UNMARKED = -2;

/** Turns pens into a screen's colours. It remembers what is there, so that painting the same again costs little. */
export class Painter {
  private readonly colors = new Int32Array(PEN_MASK + 1);
  /** The pens of each four pixels of the screen. */
  private readonly shown: Int32Array;
  /** For each row: `STALE` if it has to be painted afresh, or else its mark. */
  private readonly rows: Int8Array;

  /** `pens` starts at the screen's left edge. The screen's width is a multiple of four. */
  constructor(
    private readonly screen: Screen,
    private readonly pens: DataView,
  ) {
    this.shown = new Int32Array(screen.pixels.length / 4);
    this.rows = new Int8Array(screen.height).fill(STALE);
  }

  setColor(pen: number, color: number): void {
    if (this.colors[pen] === color) return;
    this.colors[pen] = color;
    this.forget();
  }

  /** For when something else has changed the screen. */
  forget(): void {
    this.rows.fill(STALE);
  }

  /** Paints part of a row. */
  paint(row: number, from: number, to: number): void {
    const { colors, pens, shown } = this;
    const { pixels, width } = this.screen;
    const start = row * width;
    if (to - from < width) {
      for (let x = from; x < to; x++) pixels[start + x] = colors[pens.getUint8(x) & PEN_MASK];
      this.rows[row] = STALE;
      return;
    }
    if (this.rows[row] === STALE) shown.fill(STALE, start >> 2, (start + width) >> 2);
    this.rows[row] = UNMARKED;
    this.paintFours(row, 0, width);
  }

  /** Paints a whole row, and leaves a number on it until anything but `paintFours` changes it. */
  paintAndMark(row: number, mark: number): void {
    this.paint(row, 0, this.screen.width);
    this.rows[row] = mark;
  }

  hasMark(row: number, mark: number): boolean {
    return this.rows[row] === mark;
  }

  /** Paints between multiples of four, in a row that was painted whole. */
  paintFours(row: number, from: number, to: number): void {
    const { colors, pens, shown } = this;
    const { pixels, width } = this.screen;
    const start = row * width;
    for (let x = from; x < to; x += 4) {
      const four = pens.getInt32(x, true);
      const at = start + x;
      if (shown[at >> 2] === four) continue;
      shown[at >> 2] = four;
      pixels[at] = colors[four & PEN_MASK];
      pixels[at + 1] = colors[(four >> 8) & PEN_MASK];
      pixels[at + 2] = colors[(four >> 16) & PEN_MASK];
      pixels[at + 3] = colors[(four >> 24) & PEN_MASK];
    }
  }
}
