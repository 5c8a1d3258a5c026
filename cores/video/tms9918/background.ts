/** The TMS9918's backgrounds. Its sixteen colours are drawn as the pens from `firstPen` on. */
import {
  ACTIVE_LEFT,
  BACKDROP,
  BITMAP_MODE,
  COLOR_TABLE,
  type LineSource,
  MODE_0,
  MODE_1,
  MULTICOLOR_MODE,
  NAME_TABLE,
  PATTERN_TABLE,
  TEXT_MODE,
} from "./registers.ts";
import { EVERY_BYTE, SPREAD } from "./spread.ts";

/** Cells in a line, outside the text mode. */
export const COLUMNS = 32;
const TEXT_COLUMNS = 40;
const LEFT_HALF = 0xf0;

/** One line of background. A cell is eight bits of pattern, above them the colour of clear bits, and then that of set ones. */
export class Background {
  private readonly cells = new Int32Array(TEXT_COLUMNS);

  constructor(
    private readonly vdp: LineSource,
    private readonly firstPen: number,
  ) {}

  /** Reads the present line's cells over some earlier ones. Outside the text mode, it gives a bit for each that differs. */
  fetch(cells: Int32Array): number {
    const { vram, control, line, isOriginal } = this.vdp;
    const names = (control[NAME_TABLE] & 0x0f) << 10;
    const isBitmap = (control[MODE_0] & BITMAP_MODE) !== 0;
    const isMulticolor = (control[MODE_1] & MULTICOLOR_MODE) !== 0;
    // In the bitmap mode each third of the screen has its own patterns, and the registers' low bits mask the address.
    const third = isBitmap ? (line >> 6) << 11 : 0;
    const row = isMulticolor ? (line >> 2) & 7 : line & 7;
    const patterns = (((control[PATTERN_TABLE] & 7) << 11) & (isBitmap ? 0x2000 | third : -1)) | row;
    // On the original, the colours' mask applies to the patterns too.
    const nameMask = isBitmap && isOriginal ? (control[COLOR_TABLE] << 3) | 7 : 0xff;

    if (control[MODE_1] & TEXT_MODE) {
      for (let column = 0; column < TEXT_COLUMNS; column++) {
        const name = vram[names + (line >> 3) * TEXT_COLUMNS + column];
        // With the multicolour bit too, nothing is fetched and every character is a bar.
        const pattern = isMulticolor ? LEFT_HALF : vram[patterns | ((name & nameMask) << 3)] & 0xfc;
        cells[column] = pattern | (control[BACKDROP] << 8);
      }
      return -1;
    }
    const first = names + (line >> 3) * COLUMNS;
    const colorTable = control[COLOR_TABLE] << 6;
    // A colour belongs to each row of a pattern in the bitmap mode, and otherwise to eight whole patterns.
    const colors = isBitmap ? 0x2000 | third | row : colorTable;
    const colorShift = isBitmap ? 0 : 6;
    const colorMask = isBitmap ? colorTable | 0x3f : -1;
    let changed = 0;
    for (let column = 0; column < COLUMNS; column++) {
      const name = vram[first | column];
      const pattern = vram[patterns | ((name & nameMask) << 3)];
      const color = vram[(colors | ((name << 3) >> colorShift)) & colorMask];
      const cell = isMulticolor ? LEFT_HALF | (pattern << 8) : pattern | (color << 8);
      if (cell === cells[column]) continue;
      cells[column] = cell;
      changed |= 1 << column;
    }
    return changed;
  }

  /** Fetches and draws the whole line, over one that holds the backdrop. */
  draw(): void {
    const { control, isOriginal } = this.vdp;
    const isText = (control[MODE_1] & TEXT_MODE) !== 0;
    const left = ACTIVE_LEFT + (!isText ? 0 : isOriginal ? 6 : 8);
    this.fetch(this.cells);
    for (let column = 0; column < (isText ? TEXT_COLUMNS : COLUMNS); column++) {
      this.drawCell(left + (isText ? 6 : 8) * column, this.cells[column]);
    }
  }

  /** Draws eight pixels. */
  drawCell(x: number, cell: number): void {
    const { penWords, control } = this.vdp;
    const backdrop = control[BACKDROP] & 0x0f;
    const paper = this.firstPen + ((cell >> 8) & 0x0f || backdrop);
    const flip = paper ^ (this.firstPen + (cell >> 12 || backdrop));
    const bits = SPREAD[cell & 0xff];
    penWords.setInt32(x, Math.imul(paper, EVERY_BYTE) ^ Math.imul(flip, bits & EVERY_BYTE), true);
    penWords.setInt32(x + 4, Math.imul(paper, EVERY_BYTE) ^ Math.imul(flip, (bits >> 4) & EVERY_BYTE), true);
  }
}
