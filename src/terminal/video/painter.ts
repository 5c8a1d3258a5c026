/** What the ways of sending real images have in common. */
import type { Picture } from "../../emu/picture.ts";
import type { ByteBuffer } from "../screen/byte-buffer.ts";
import { type Grid, IMAGE_CELL, type Rect } from "../screen/grid.ts";
import type { Abilities, Size } from "../tty/abilities.ts";

/** Taken for a cell's size when the terminal does not say. It errs on the small side, so that sixels stay in bounds. */
export const USUAL_CELL: Size = { width: 8, height: 16 };

/** A picture to send. */
export interface Scene {
  picture: Picture;
  /** The cells that it is stretched over. */
  area: Rect;
  /** The pixels that the terminal does not have yet. */
  changed: Rect;
  /** Tells which of the area's cells hold text instead. */
  grid: Grid;
  abilities: Abilities;
}

/** One image protocol. */
export interface Painter {
  /** Whether `paint` covers the text in the area, which must then be written again. */
  readonly coversText: boolean;
  paint(scene: Scene, out: ByteBuffer): void;
  /** What removes the image, where writing over its cells does not. */
  eraser?(abilities: Abilities): string;
}

/** Cuts an area into rectangles that leave out its text. */
export function aroundText(area: Rect, grid: Grid): Rect[] {
  const pieces: Rect[] = [];
  for (let y = area.y; y < area.y + area.height; y++) {
    for (let x = area.x; x < area.x + area.width; x++) {
      const start = x;
      while (x < area.x + area.width && grid.characters[y * grid.width + x] === IMAGE_CELL) x++;
      const width = x - start;
      if (width === 0) continue;
      const above = pieces.find((piece) => piece.x === start && piece.width === width && piece.y + piece.height === y);
      if (above) above.height++;
      else pieces.push({ x: start, y, width, height: 1 });
    }
  }
  return pieces;
}

/** Terminals blur an image as they stretch it. Sending it at twice its size keeps the pixels' edges. */
export function sharpeningScale({ picture, area, abilities }: Scene): number {
  return area.height * (abilities.cell ?? USUAL_CELL).height > 1.5 * picture.height ? 2 : 1;
}
