/**
 * DEC sixel images. An image is a series of bands six pixels high, each drawn once for every colour in it; a character
 * says which of a column's six pixels get the colour.
 *
 * The terminal does not scale sixels, and the enlarged picture can have millions of pixels. So the work is done on the
 * source's pixels, and enlarging only lengthens runs and sets more bits.
 */
import type { ByteBuffer } from "../screen/byte-buffer.ts";
import type { Rect } from "../screen/grid.ts";
import type { Size } from "../tty/abilities.ts";
import { ESC, ST } from "../tty/escapes.ts";
import type { IndexedPicture } from "./indexed.ts";

const BAND = 6;
const MAX_COLOURS = 256;
const NO_PIXELS = 0x3f;
const REPEAT = 0x21;
const COLOUR = 0x23;
const BAND_START = 0x24;
const NEXT_BAND = 0x2d;
/** A gap and a run, each with a count of up to six digits. */
const MAX_RUN_BYTES = 16;
const NONE = -1;

/** A picture, the size that it is stretched to, and the part of the result that is wanted. */
export interface SixelImage {
  indexed: IndexedPicture;
  source: Size;
  stretched: Size;
  part: Rect;
}

/** Keeps its buffers from frame to frame. */
export class SixelEncoder {
  /** A band's runs of equal columns, chained by colour from left to right. Places are columns of the source. */
  private runStart = new Int32Array(0);
  private runEnd = new Int32Array(0);
  private runBits = new Uint8Array(0);
  private runNext = new Int32Array(0);
  private runCount = 0;
  private readonly firstRun = new Int32Array(MAX_COLOURS);
  private readonly lastRun = new Int32Array(MAX_COLOURS);
  private readonly runsOfColour = new Int32Array(MAX_COLOURS);
  /** The source rows that a band shows: where each starts, and its bits in the band. */
  private readonly rowStart = new Int32Array(BAND);
  private readonly rowBits = new Int32Array(BAND);
  /** For the column at hand. */
  private readonly bitsOfColour = new Uint8Array(MAX_COLOURS);

  encode({ indexed, source, stretched, part }: SixelImage, out: ByteBuffer): void {
    this.makeRoom(source.width * BAND);
    // Where each source column begins in the part.
    const edges = new Int32Array(source.width + 1).map((_, x) =>
      Math.max(0, Math.min(part.width, Math.ceil((x * stretched.width) / source.width) - part.x)),
    );
    const left = edges.lastIndexOf(0);
    const right = edges.indexOf(part.width);
    const percent = (level: number): number => Math.round(((level & 0xff) * 100) / 255);
    const palette = indexed.colours.map((c, i) => `#${i};2;${percent(c >> 16)};${percent(c >> 8)};${percent(c)}`);
    // Square pixels, and those that are not drawn stay as they are.
    out.text(`${ESC}P0;1;0q"1;1;${part.width};${part.height}${palette.join("")}`);

    for (let top = 0; top < part.height; top += BAND) {
      const lines = Math.min(BAND, part.height - top);
      let rows = 0;
      for (let line = 0; line < lines; line++) {
        const start = Math.floor(((part.y + top + line) * source.height) / stretched.height) * source.width;
        if (rows === 0 || this.rowStart[rows - 1] !== start) {
          this.rowStart[rows] = start;
          this.rowBits[rows++] = 0;
        }
        this.rowBits[rows - 1] |= 1 << line;
      }
      this.findRuns(indexed.indices, rows, left, right);
      out.reserve((this.runCount + MAX_COLOURS) * MAX_RUN_BYTES);
      this.writeGround(part.width, lines, out);
      this.writeBand(edges, out);
    }
    // A band ended after the last would move the cursor, and might scroll the screen.
    out.length--;
    out.text(ST);
  }

  private makeRoom(runs: number): void {
    if (this.runStart.length >= runs) return;
    this.runStart = new Int32Array(runs);
    this.runEnd = new Int32Array(runs);
    this.runBits = new Uint8Array(runs);
    this.runNext = new Int32Array(runs);
  }

  private findRuns(indices: Uint16Array, rows: number, left: number, right: number): void {
    const { rowStart, rowBits, bitsOfColour } = this;
    this.runCount = 0;
    this.lastRun.fill(NONE);
    this.runsOfColour.fill(0);
    for (let x = left; x < right; ) {
      let end = right;
      for (let row = 0; row < rows; row++) {
        const start = rowStart[row];
        const colour = indices[start + x];
        let same = x + 1;
        while (same < end && indices[start + same] === colour) same++;
        end = same;
        bitsOfColour[colour] |= rowBits[row];
      }
      for (let row = 0; row < rows; row++) {
        const colour = indices[rowStart[row] + x];
        if (bitsOfColour[colour] !== 0) this.addRun(colour, bitsOfColour[colour], x, end);
        bitsOfColour[colour] = 0;
      }
      x = end;
    }
  }

  private addRun(colour: number, bits: number, start: number, end: number): void {
    const last = this.lastRun[colour];
    if (last !== NONE && this.runEnd[last] === start && this.runBits[last] === bits) {
      this.runEnd[last] = end;
      return;
    }
    const run = this.runCount++;
    this.runsOfColour[colour]++;
    this.runStart[run] = start;
    this.runEnd[run] = end;
    this.runBits[run] = bits;
    this.runNext[run] = NONE;
    this.lastRun[colour] = run;
    if (last === NONE) this.firstRun[colour] = run;
    else this.runNext[last] = run;
  }

  /** The colour with the most runs fills the whole band instead, and the others are drawn over it. */
  private writeGround(width: number, lines: number, out: ByteBuffer): void {
    const { runsOfColour } = this;
    let ground = 0;
    for (let colour = 1; colour < MAX_COLOURS; colour++)
      if (runsOfColour[colour] > runsOfColour[ground]) ground = colour;
    out.byte(COLOUR);
    out.decimal(ground);
    repeat(out, NO_PIXELS + (1 << lines) - 1, width);
    out.byte(BAND_START);
    this.lastRun[ground] = NONE;
  }

  private writeBand(edges: Int32Array, out: ByteBuffer): void {
    const { runStart, runEnd, runBits, runNext } = this;
    for (let colour = 0; colour < MAX_COLOURS; colour++) {
      if (this.lastRun[colour] === NONE) continue;
      out.byte(COLOUR);
      out.decimal(colour);
      for (let run = this.firstRun[colour], at = 0; run !== NONE; run = runNext[run]) {
        const start = edges[runStart[run]];
        repeat(out, NO_PIXELS, start - at);
        at = edges[runEnd[run]];
        repeat(out, NO_PIXELS + runBits[run], at - start);
      }
      out.byte(BAND_START);
    }
    out.bytes[out.length - 1] = NEXT_BAND;
  }
}

function repeat(out: ByteBuffer, character: number, count: number): void {
  if (count > 3) {
    out.byte(REPEAT);
    out.decimal(count);
    out.byte(character);
    return;
  }
  // Writing three and keeping some is quicker than a loop whose length cannot be foreseen.
  const { bytes, length } = out;
  bytes[length] = bytes[length + 1] = bytes[length + 2] = character;
  out.length = length + count;
}
