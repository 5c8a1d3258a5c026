/** The kitty graphics protocol: one image, replaced by each new frame. */
import type { ByteBuffer } from "../screen/byte-buffer.ts";
import type { Abilities } from "../tty/abilities.ts";
import { ESC, moveTo, ST, throughTmux } from "../tty/escapes.ts";
import { type Painter, type Scene, sharpeningScale } from "./painter.ts";
import { PngEncoder } from "./png.ts";

const CHUNK = 4096;
/** The image's number, and no answers. */
const IMAGE = "i=1,q=2";
/** Below -2^30 an image lies under cells that have a background colour, so a menu can cover it. */
const UNDER_TEXT = -(2 ** 30) - 1;

function command(body: string, { inTmux }: Abilities): string {
  const sequence = `${ESC}_G${body}${ST}`;
  return inTmux ? throughTmux(sequence) : sequence;
}

/** Sends whole frames as PNG. */
export class KittyPainter implements Painter {
  readonly coversText = false;
  private readonly png = new PngEncoder();

  paint(scene: Scene, out: ByteBuffer): void {
    const { picture, area, abilities } = scene;
    const data = this.png.encode(picture, sharpeningScale(scene)).toString("base64");
    const placement = `a=T,f=100,${IMAGE},p=1,c=${area.width},r=${area.height},z=${UNDER_TEXT},C=1,`;
    out.text(moveTo(area.x, area.y));
    for (let at = 0; at < data.length; at += CHUNK) {
      const more = at + CHUNK < data.length ? 1 : 0;
      out.text(command(`${at === 0 ? placement : ""}m=${more};${data.slice(at, at + CHUNK)}`, abilities));
    }
  }

  erase(abilities: Abilities, out: ByteBuffer): void {
    out.text(command(`a=d,d=I,${IMAGE}`, abilities));
  }
}
