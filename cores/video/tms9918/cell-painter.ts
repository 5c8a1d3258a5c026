/** Draws a whole line. It reads every cell, and paints those that differ from what the screen shows. */
import { type Background, COLUMNS } from "./background.ts";
import type { Painter } from "./painter.ts";
import { ACTIVE_LEFT, BACKDROP, type LineSource } from "./registers.ts";
import { highest, type SpriteLine } from "./sprite-line.ts";

const LINES = 192;
/** No cell is this. */
const UNKNOWN = -1;

interface Parts {
  background: Background;
  sprites: SpriteLine;
  painter: Painter;
  /** The screen column of the first active pixel, a multiple of four. */
  activeX: number;
}

/** For the TMS9918's modes other than text. */
export class CellPainter {
  private readonly shown = new Int32Array(LINES * COLUMNS);

  constructor(
    private readonly vdp: LineSource,
    private readonly parts: Parts,
  ) {}

  /** Draws the present line, whose sprites have been plotted, on a row of the screen. */
  draw(row: number): void {
    const { shown } = this;
    const { line, control, pens } = this.vdp;
    const { background, sprites, painter, activeX } = this.parts;
    const { cells } = background;
    const first = line * COLUMNS;
    const backdrop = control[BACKDROP] & 0x0f;
    if (!painter.hasMark(row, backdrop)) {
      pens.fill(backdrop);
      painter.paintAndMark(row, backdrop);
      shown.fill(UNKNOWN, first, first + COLUMNS);
    }

    background.fetch();
    let changed = sprites.columns;
    for (let column = 0; column < COLUMNS; column++) {
      if (shown[first | column] !== cells[column]) changed |= 1 << column;
    }
    for (let rest = changed; rest !== 0; rest ^= 1 << highest(rest)) {
      const column = highest(rest);
      background.drawCell(ACTIVE_LEFT + 8 * column, cells[column]);
      shown[first | column] = (sprites.columns >> column) & 1 ? UNKNOWN : cells[column];
    }
    sprites.overlay(pens);
    for (let rest = changed; rest !== 0; rest ^= 1 << highest(rest)) {
      painter.paintFours(row, activeX + 8 * highest(rest), activeX + 8 * highest(rest) + 8);
    }
  }
}
