/** What the window should show, cell by cell. */
import { printable } from "../../common/text.ts";
import type { Size } from "../tty/abilities.ts";
import { Colour } from "./colours.ts";

/** A place, counted from 0 at the top left. */
export interface Point {
  x: number;
  y: number;
}

/** A rectangle, by its top left corner and its size. */
export interface Rect extends Point, Size {}

/** How text looks. Colours are as in `colours.ts`. */
export interface Style {
  foreground?: number;
  background?: number;
  bold?: boolean;
  dim?: boolean;
  underline?: boolean;
  reverse?: boolean;
}

/** The styles that are on or off, each at the bit whose number is its SGR code. */
const Attribute = { BOLD: 1 << 1, DIM: 1 << 2, UNDERLINE: 1 << 4, REVERSE: 1 << 7 } as const;

/** In place of a character: the cell shows part of an image. */
export const IMAGE_CELL = 0;
/** In place of a character: the right half of a wide one. */
export const WIDE_TAIL = 1;
/** The character of an empty cell. */
export const SPACE = 0x20;

function attributesOf({ bold, dim, underline, reverse }: Style): number {
  const { BOLD, DIM, UNDERLINE, REVERSE } = Attribute;
  return (bold ? BOLD : 0) | (dim ? DIM : 0) | (underline ? UNDERLINE : 0) | (reverse ? REVERSE : 0);
}

/** The part that two rectangles share, which may be empty. */
export function intersect(one: Rect, other: Rect): Rect {
  const x = Math.max(one.x, other.x);
  const y = Math.max(one.y, other.y);
  const width = Math.min(one.x + one.width, other.x + other.width) - x;
  const height = Math.min(one.y + one.height, other.y + other.height) - y;
  return { x, y, width: Math.max(0, width), height: Math.max(0, height) };
}

/** Cells in rows. Whatever is drawn outside them is clipped. */
export class Grid implements Rect {
  readonly x = 0;
  readonly y = 0;
  readonly width: number;
  readonly height: number;
  /** Code points. */
  readonly characters: Int32Array;
  readonly foregrounds: Int32Array;
  readonly backgrounds: Int32Array;
  readonly attributes: Uint8Array;
  /** Where the cursor shows, if anywhere. */
  cursor: Point | undefined = undefined;

  constructor({ width, height }: Size) {
    this.width = width;
    this.height = height;
    this.characters = new Int32Array(width * height);
    this.foregrounds = new Int32Array(width * height);
    this.backgrounds = new Int32Array(width * height);
    this.attributes = new Uint8Array(width * height);
    this.clear();
  }

  clear(): void {
    this.fill(this);
    this.cursor = undefined;
  }

  /** Fills a rectangle with spaces, or with another narrow character. */
  fill(area: Rect, style: Style & { character?: string } = {}): void {
    const { x, y, width, height } = intersect(area, this);
    const character = style.character?.codePointAt(0) ?? SPACE;
    for (let row = y; row < y + height && width > 0; row++) {
      const start = row * this.width + x;
      this.set(start, start + width, character, style);
    }
  }

  /** Writes one line of text, cut off after `width` cells, and returns the column after it. Any text is safe. */
  write(text: string, at: Point & Style & { width?: number }): number {
    const end = Math.min(this.width, at.x + (at.width ?? Infinity));
    let { x } = at;
    for (const character of printable(text).replace(/[\t\n]/g, " ")) {
      const code = character.codePointAt(0) ?? SPACE;
      const cells = code < 0x7f ? 1 : Bun.stringWidth(character);
      if (x + cells > end) break;
      if (cells > 0 && x >= 0 && at.y >= 0 && at.y < this.height) {
        const cell = at.y * this.width + x;
        this.set(cell, cell + cells, code, at);
        if (cells > 1) this.characters[cell + 1] = WIDE_TAIL;
      }
      x += cells;
    }
    return x;
  }

  private set(start: number, end: number, character: number, style: Style): void {
    const { characters } = this;
    // Half of a wide character cannot stay.
    if (characters[start] === WIDE_TAIL) characters[start - 1] = SPACE;
    if (end < characters.length && characters[end] === WIDE_TAIL) characters[end] = SPACE;
    characters.fill(character, start, end);
    this.foregrounds.fill(style.foreground ?? Colour.DEFAULT, start, end);
    this.backgrounds.fill(style.background ?? Colour.DEFAULT, start, end);
    this.attributes.fill(attributesOf(style), start, end);
  }
}
