/** iTerm2's inline images, which WezTerm and mintty show too. */
import type { ByteBuffer } from "../screen/byte-buffer.ts";
import { ESC, moveTo, throughTmux } from "../tty/escapes.ts";
import { type Painter, type Scene, sharpeningScale } from "./painter.ts";
import { PngEncoder } from "./png.ts";

/** Sends whole frames as PNG. */
export class ItermPainter implements Painter {
  readonly coversText = true;
  private readonly png = new PngEncoder();

  paint(scene: Scene, out: ByteBuffer): void {
    const { picture, area, abilities } = scene;
    const file = this.png.encode(picture, sharpeningScale(scene));
    const options = `inline=1;size=${file.length};width=${area.width};height=${area.height};preserveAspectRatio=0`;
    const image = `${moveTo(area.x, area.y)}${ESC}]1337;File=${options}:${file.toString("base64")}\x07`;
    out.text(abilities.inTmux ? throughTmux(image) : image);
  }
}
