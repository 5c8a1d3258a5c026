/** Pictures as sixels: only the cells that have changed, and none that hold text. */
import type { ByteBuffer } from "../screen/byte-buffer.ts";
import type { Rect } from "../screen/grid.ts";
import { moveTo } from "../tty/escapes.ts";
import { IndexedPicture } from "./indexed.ts";
import { aroundText, type Painter, type Scene, USUAL_CELL } from "./painter.ts";
import { SixelEncoder } from "./sixel-encoder.ts";

/** The cells that show the changed pixels. */
function changedCells({ picture, area, changed }: Scene): Rect {
  const left = Math.floor((changed.x * area.width) / picture.width);
  const right = Math.ceil(((changed.x + changed.width) * area.width) / picture.width);
  const top = Math.floor((changed.y * area.height) / picture.height);
  const bottom = Math.ceil(((changed.y + changed.height) * area.height) / picture.height);
  return { x: area.x + left, y: area.y + top, width: right - left, height: bottom - top };
}

/** Sends parts of frames where the size of a cell is known, and otherwise whole ones. */
export class SixelPainter implements Painter {
  coversText = false;
  private readonly indexed = new IndexedPicture();
  private readonly encoder = new SixelEncoder();

  paint(scene: Scene, out: ByteBuffer): void {
    const { picture, area, grid, abilities } = scene;
    const { indexed } = this;
    const cell = abilities.cell ?? USUAL_CELL;
    const stretched = { width: area.width * cell.width, height: area.height * cell.height };
    this.coversText = abilities.cell === undefined;
    indexed.take(picture, abilities.sixelColours);
    for (const piece of this.coversText ? [area] : aroundText(changedCells(scene), grid)) {
      const part = {
        x: (piece.x - area.x) * cell.width,
        y: (piece.y - area.y) * cell.height,
        width: piece.width * cell.width,
        height: piece.height * cell.height,
      };
      out.text(moveTo(piece.x, piece.y));
      this.encoder.encode({ indexed, source: picture, stretched, part }, out);
    }
  }
}
