/** PNG files made for speed, sixty times a second, for the terminals that take images. */

import type { Picture } from "../../emu/picture.ts";
import { packPng } from "../../host/image/png.ts";
import { IndexedPicture } from "./indexed.ts";

/** A row with this filter and all zeros repeats the one above. */
const FILTER_UP = 2;

/** Keeps its buffers from frame to frame. */
export class PngEncoder {
  private readonly indexed = new IndexedPicture();
  private rows = new Uint8Array(0);

  /** Each pixel becomes a square of `scale` by `scale`. */
  encode(picture: Picture, scale: number): Buffer {
    const { indexed } = this;
    const paletted = indexed.takeExactly(picture, 256);
    const stride = 1 + picture.width * scale * (paletted ? 1 : 3);
    const size = stride * picture.height * scale;
    if (this.rows.length !== size) this.rows = new Uint8Array(size);
    const rows = this.rows.fill(0);
    for (let y = 0; y < picture.height; y++) {
      const start = y * scale * stride;
      if (paletted) this.copyIndices(y * picture.width, picture.width, start + 1, scale);
      else this.copyColours(picture, y, start + 1, scale);
      for (let copy = 1; copy < scale; copy++) rows[start + copy * stride] = FILTER_UP;
    }
    const palette = paletted ? indexed.colours : undefined;
    return packPng({ width: picture.width * scale, height: picture.height * scale, rows, palette }, { fast: true });
  }

  private copyIndices(from: number, count: number, to: number, scale: number): void {
    const { rows } = this;
    const { indices } = this.indexed;
    for (let copy = 0; copy < scale; copy++) {
      for (let x = 0, at = to + copy; x < count; x++, at += scale) rows[at] = indices[from + x];
    }
  }

  private copyColours({ pixels, width }: Picture, y: number, to: number, scale: number): void {
    const { rows } = this;
    for (let x = 0, at = to; x < width; x++) {
      const colour = pixels[y * width + x];
      for (let copy = 0; copy < scale; copy++) {
        rows[at++] = colour >> 16;
        rows[at++] = colour >> 8;
        rows[at++] = colour;
      }
    }
  }
}
