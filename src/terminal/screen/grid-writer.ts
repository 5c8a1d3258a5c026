/** Brings the terminal's cells up to date with a grid, sending only those that differ. */
import { CSI } from "../tty/escapes.ts";
import type { ByteBuffer } from "./byte-buffer.ts";
import { Colour, nearestInPalette, PALETTE } from "./colours.ts";
import { Grid, IMAGE_CELL, type Rect, SPACE, WIDE_TAIL } from "./grid.ts";

/** More than a move, every attribute, two colours and a character take. */
const MAX_CELL_BYTES = 80;
const FOREGROUND = 30;
const BACKGROUND = 40;
/** Added to `FOREGROUND` or `BACKGROUND`. */
const EXTENDED = 8;
const DEFAULT = 9;
const SEMICOLON = 0x3b;
/** In place of a character: what the terminal shows there is not known. */
const UNKNOWN = -1;

/** Remembers what the terminal shows. A new one takes the screen to be blank. */
export class GridWriter {
  /** Whether, at the last `write`, any cell turned from text to image or back. */
  imageReshaped = false;
  private readonly shown: Grid;
  private readonly out: ByteBuffer;
  private readonly trueColour: boolean;
  private foreground: number = Colour.DEFAULT;
  private background: number = Colour.DEFAULT;
  private attributes = 0;

  constructor(
    private readonly grid: Grid,
    { out, trueColour }: { out: ByteBuffer; trueColour: boolean },
  ) {
    this.shown = new Grid(grid);
    this.out = out;
    this.trueColour = trueColour;
  }

  /** Leaves the terminal in its default colours. */
  write(): void {
    this.imageReshaped = false;
    for (let y = 0; y < this.grid.height; y++) this.writeRow(y);
    this.setPen(Colour.DEFAULT, Colour.DEFAULT, 0);
  }

  /** Notes that an image has been drawn over an area, text and all. */
  coveredByImage({ x, y, width, height }: Rect): void {
    const { characters } = this.shown;
    for (let row = y; row < y + height; row++) {
      const start = row * this.grid.width + x;
      for (let i = start; i < start + width; i++) if (characters[i] !== IMAGE_CELL) characters[i] = UNKNOWN;
    }
  }

  private writeRow(y: number): void {
    const { out, shown } = this;
    const { width, characters, foregrounds, backgrounds, attributes } = this.grid;
    out.reserve((width + 1) * MAX_CELL_BYTES);
    let cursor = -1;
    for (let x = 0, i = y * width; x < width; x++, i++) {
      const character = characters[i];
      const foreground = foregrounds[i];
      const background = backgrounds[i];
      const attribute = attributes[i];
      const sameColours = foreground === shown.foregrounds[i] && background === shown.backgrounds[i];
      if (sameColours && character === shown.characters[i] && attribute === shown.attributes[i]) continue;
      if (character === IMAGE_CELL || shown.characters[i] === IMAGE_CELL) this.imageReshaped = true;
      shown.characters[i] = character;
      shown.foregrounds[i] = foreground;
      shown.backgrounds[i] = background;
      shown.attributes[i] = attribute;
      if (character === WIDE_TAIL) continue;

      if (cursor !== x) this.move(cursor, x, y);
      const blank = character <= SPACE;
      this.setPen(blank && attribute === 0 ? this.foreground : foreground, background, attribute);
      out.codePoint(blank ? SPACE : character);
      // Terminals disagree on which characters are wide, so the cell after one is addressed afresh.
      cursor = x + 1 < width && characters[i + 1] === WIDE_TAIL ? -1 : x + 1;
    }
  }

  private move(from: number, x: number, y: number): void {
    const { out } = this;
    this.beginSequence();
    if (from >= 0) {
      out.decimal(x - from);
      out.byte(0x43); // C: forward
    } else {
      out.decimal(y + 1);
      out.byte(SEMICOLON);
      out.decimal(x + 1);
      out.byte(0x48); // H: position
    }
  }

  private setPen(foreground: number, background: number, attributes: number): void {
    if (attributes !== this.attributes) this.setAttributes(attributes);
    if (foreground === this.foreground && background === this.background) return;
    this.beginSequence();
    if (foreground !== this.foreground) this.colour(FOREGROUND, foreground);
    if (background !== this.background) this.colour(BACKGROUND, background);
    this.out.bytes[this.out.length - 1] = 0x6d; // m, in place of the last semicolon
    this.foreground = foreground;
    this.background = background;
  }

  private setAttributes(attributes: number): void {
    const codes = [1, 2, 3, 4, 5, 6, 7].filter((code) => attributes & (1 << code));
    this.out.text(`${CSI}${[0, ...codes].join(";")}m`);
    this.attributes = attributes;
    this.foreground = this.background = Colour.DEFAULT;
  }

  private colour(layer: number, colour: number): void {
    if (colour === Colour.DEFAULT) {
      this.parameter(layer + DEFAULT);
      return;
    }
    this.parameter(layer + EXTENDED);
    if (colour < PALETTE && this.trueColour) {
      this.parameter(2);
      this.parameter(colour >> 16);
      this.parameter((colour >> 8) & 0xff);
      this.parameter(colour & 0xff);
    } else {
      this.parameter(5);
      this.parameter((colour < PALETTE ? nearestInPalette(colour) : colour) & 0xff);
    }
  }

  private parameter(value: number): void {
    this.out.decimal(value);
    this.out.byte(SEMICOLON);
  }

  private beginSequence(): void {
    this.out.byte(0x1b);
    this.out.byte(0x5b);
  }
}
