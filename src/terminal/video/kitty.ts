/** The kitty graphics protocol: one image, replaced by each new frame. */
import type { ByteBuffer } from "../screen/byte-buffer.ts";
import type { Abilities } from "../tty/abilities.ts";
import { ESC, moveTo, ST, throughTmux } from "../tty/escapes.ts";
import { aroundText, type Painter, type Scene, sharpeningScale } from "./painter.ts";
import { PngEncoder } from "./png.ts";

const CHUNK = 4096;
/** The image's number, and no answers. */
const IMAGE = "i=1,q=2";

const command = (body: string): string => `${ESC}_G${body}${ST}`;
const addressed = (text: string, { inTmux }: Abilities): string => (inTmux ? throughTmux(text) : text);

function transmit(keys: string, data: string): string {
  let text = "";
  for (let at = 0; at < data.length; at += CHUNK) {
    const more = at + CHUNK < data.length ? 1 : 0;
    text += command(`${at === 0 ? `${keys},` : ""}m=${more};${data.slice(at, at + CHUNK)}`);
  }
  return text;
}

/** Sends whole frames as PNG. Around text, the image is placed in pieces: terminals differ on how the two overlap. */
export class KittyPainter implements Painter {
  readonly coversText = false;
  private readonly png = new PngEncoder();

  paint(scene: Scene, out: ByteBuffer): void {
    const { picture, area, grid, abilities } = scene;
    const scale = sharpeningScale(scene);
    const data = this.png.encode(picture, scale).toString("base64");
    const column = (x: number): number => Math.round(((x - area.x) * scale * picture.width) / area.width);
    const row = (y: number): number => Math.round(((y - area.y) * scale * picture.height) / area.height);
    const pieces = aroundText(area, grid);
    if (pieces.length === 0) out.text(this.eraser(abilities));

    for (const [index, { x, y, width, height }] of pieces.entries()) {
      const size = `w=${Math.max(1, column(x + width) - column(x))},h=${Math.max(1, row(y + height) - row(y))}`;
      const placement = `${IMAGE},p=${index + 1},x=${column(x)},y=${row(y)},${size},c=${width},r=${height},C=1`;
      // Sending the image anew also removes its old placements.
      const piece = index === 0 ? transmit(`a=T,f=100,${placement}`, data) : command(`a=p,${placement}`);
      out.text(addressed(moveTo(x, y) + piece, abilities));
    }
  }

  eraser(abilities: Abilities): string {
    return addressed(command(`a=d,d=I,${IMAGE}`), abilities);
  }
}
