/** Draws a whole line. It reads every cell, and paints those that differ from what the screen shows. */
import { highestBit } from "../../../src/common/bits.ts";
import { type Background, COLUMNS } from "./background.ts";
import type { Painter } from "./painter.ts";
import { ACTIVE_LEFT, BACKDROP, type LineSource } from "./registers.ts";
import type { SpriteLine } from "./sprite-line.ts";

const LINES = 192;
/** Added to the backdrop in the mark of a row that shows nothing else. */
const BLANK = 0x10;

interface Parts {
  background: Background;
  sprites: SpriteLine;
  painter: Painter;
  /** The screen column of the first active pixel, a multiple of four. */
  activeX: number;
}

/** For the TMS9918's modes other than text. */
export class CellPainter {
  /** For each line, the cells that the screen shows, and a bit for each that has a sprite over it. */
  private readonly shown = Array.from({ length: LINES }, () => new Int32Array(COLUMNS));
  private readonly covered = new Int32Array(LINES);

  constructor(
    private readonly vdp: LineSource,
    private readonly parts: Parts,
  ) {}

  /** Fills a row of the screen with the backdrop. */
  drawBlank(row: number): void {
    this.clear(row, BLANK);
  }

  /** Draws the present line, whose sprites have been plotted, on a row of the screen. */
  draw(row: number): void {
    const { line, pens } = this.vdp;
    const { background, sprites, painter, activeX } = this.parts;
    const cells = this.shown[line];
    const spoiled = this.clear(row, 0) ? -1 : this.covered[line];
    const changed = background.fetch(cells) | spoiled | sprites.columns;
    this.covered[line] = sprites.columns;
    for (let rest = changed; rest !== 0; rest ^= 1 << highestBit(rest)) {
      background.drawCell(ACTIVE_LEFT + 8 * highestBit(rest), cells[highestBit(rest)]);
    }
    sprites.overlay(pens);
    for (let rest = changed; rest !== 0; rest ^= 1 << highestBit(rest)) {
      painter.paintFours(row, activeX + 8 * highestBit(rest), activeX + 8 * highestBit(rest) + 8);
    }
  }

  /** Paints the backdrop on a row, unless it was last drawn with the same one and in the same way. Tells whether it did. */
  private clear(row: number, way: number): boolean {
    const { painter } = this.parts;
    const backdrop = this.vdp.control[BACKDROP] & 0x0f;
    if (painter.hasMark(row, way | backdrop)) return false;
    this.vdp.pens.fill(backdrop);
    painter.paintAndMark(row, way | backdrop);
    return true;
  }
}
