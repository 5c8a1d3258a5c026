/** What the ways of sending real images have in common. */
import type { Picture } from "../../emu/picture.ts";
import type { ByteBuffer } from "../screen/byte-buffer.ts";
import type { Grid, Rect } from "../screen/grid.ts";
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
  /** Removes the image, where writing over its cells does not. */
  erase?(abilities: Abilities, out: ByteBuffer): void;
}

/** Terminals blur an image as they stretch it. Sending it at twice its size keeps the pixels' edges. */
export function sharpeningScale({ picture, area, abilities }: Scene): number {
  return area.height * (abilities.cell ?? USUAL_CELL).height > 1.5 * picture.height ? 2 : 1;
}
