/** Text and one picture, turned into the bytes that take the terminal from the last frame to this one. */
import type { Picture } from "../../emu/picture.ts";
import type { Abilities, Size, VideoMode } from "../tty/abilities.ts";
import { CSI, moveTo } from "../tty/escapes.ts";
import { drawBlocks } from "../video/blocks.ts";
import { ChangeFinder } from "../video/changes.ts";
import { fit } from "../video/fit.ts";
import { ItermPainter } from "../video/iterm.ts";
import { KittyPainter } from "../video/kitty.ts";
import { type Painter, USUAL_CELL } from "../video/painter.ts";
import { SixelPainter } from "../video/sixel.ts";
import { ByteBuffer } from "./byte-buffer.ts";
import { Grid, IMAGE_CELL, intersect, type Rect } from "./grid.ts";
import { GridWriter } from "./grid-writer.ts";

const PAINTERS = { kitty: KittyPainter, iterm: ItermPainter, sixel: SixelPainter, blocks: undefined };
/** A terminal that knows these shows everything between them at once. */
const BEGIN_UPDATE = `${CSI}?2026h`;
const END_UPDATE = `${CSI}?2026l`;

/** A grid that can hold a picture too. Its first frame clears the screen. */
export class Canvas extends Grid {
  private readonly video: VideoMode;
  private readonly abilities: Abilities;
  private readonly painter: Painter | undefined;
  private readonly out = new ByteBuffer();
  private readonly writer: GridWriter;
  private readonly changes = new ChangeFinder();
  private image: { picture: Picture; area: Rect } | undefined = undefined;
  /** The image's area and the cursor's place on the terminal, each as text that is easy to compare. */
  private shownArea = "";
  private shownCursor = "";
  private fresh = true;

  constructor(size: Size, { video, abilities }: { video: VideoMode; abilities: Abilities }) {
    super(size);
    this.video = video;
    this.abilities = abilities;
    this.painter = PAINTERS[video] && new PAINTERS[video]();
    this.writer = new GridWriter(this, { out: this.out, trueColour: abilities.trueColour });
  }

  /** What removes the picture from the terminal, where writing over it would not. */
  get eraser(): string {
    return this.painter?.eraser?.(this.abilities) ?? "";
  }

  /** Shows a picture as large as fits in a pane, and returns the cells that it takes. Later text lies over it. */
  showPicture(picture: Picture, pane: Rect): Rect {
    const { abilities, video } = this;
    // These images move the cursor below them, which from the last row would scroll the screen.
    const height = video === "sixel" || video === "iterm" ? this.height - 1 : this.height;
    const area = fit(intersect(pane, { x: 0, y: 0, width: this.width, height }), {
      aspect: picture.aspect,
      cell: abilities.cell ?? USUAL_CELL,
      limit: video === "sixel" ? abilities.sixelLimit : undefined,
    });
    if (area.width === 0 || area.height === 0) return area;
    if (this.painter) {
      this.fill(area, { character: String.fromCharCode(IMAGE_CELL) });
      this.image = { picture, area };
    } else {
      drawBlocks(picture, { grid: this, area, trueColour: abilities.trueColour });
    }
    return area;
  }

  /** Takes back this frame's picture, and whatever else is in the pane that held it. */
  removePicture(pane: Rect): void {
    this.fill(pane);
    this.image = undefined;
  }

  /** Ends the frame, and leaves the canvas blank for the next. The bytes are good until then; there may be none. */
  finish(): Uint8Array {
    const { out } = this;
    out.text(`${BEGIN_UPDATE}${this.shownCursor && `${CSI}?25l`}`);
    const empty = out.length;
    if (this.fresh) out.text(`${CSI}m${CSI}2J${CSI}?25l`);
    this.fresh = false;
    this.writer.write();
    if (this.painter) this.paint(this.painter);

    const cursor = this.cursor ? `${moveTo(this.cursor.x, this.cursor.y)}${CSI}?25h` : "";
    if (out.length === empty && cursor === this.shownCursor) out.length = 0;
    else out.text(cursor + END_UPDATE);
    this.shownCursor = cursor;
    this.image = undefined;
    this.clear();
    return out.take();
  }

  private paint(painter: Painter): void {
    const { image, abilities, out, writer } = this;
    const area = JSON.stringify(image?.area) ?? "";
    const moved = area !== this.shownArea;
    this.shownArea = area;
    if (!image) {
      if (moved) out.text(this.eraser);
      return;
    }
    const { width, height } = image.picture;
    const difference = this.changes.next(image.picture);
    const changed = moved || writer.imageReshaped ? { x: 0, y: 0, width, height } : difference;
    if (!changed) return;
    painter.paint({ ...image, changed, grid: this, abilities }, out);
    if (!painter.coversText) return;
    writer.coveredByImage(image.area);
    writer.write();
  }
}
