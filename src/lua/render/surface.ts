/** Blends shapes over a picture. Colours are ARGB, and coordinates are pixels that may have fractions. */
import type { Picture, Rotation } from "../../emu/picture.ts";
import type { Bitmap } from "./bitmap.ts";
import { glyphOf, LINE_HEIGHT, textWidth, wrapped } from "./font.ts";

/** Two corners, or the two ends of a line. */
export interface Span {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

/** Where text goes: from a column, or against an edge or the middle. */
export type Alignment = number | "left" | "center" | "right";

const channels = (combine: (shift: number) => number): number =>
  (combine(24) << 24) | (combine(16) << 16) | (combine(8) << 8) | combine(0);

function tinted(color: number, tint: number): number {
  return channels((shift) => Math.round((((color >>> shift) & 0xff) * ((tint >>> shift) & 0xff)) / 255));
}

function mix(under: number, over: number, alpha: number): number {
  return ((under & 0xff) * (255 - alpha) + (over & 0xff) * alpha + 127) / 255;
}

/** A picture, addressed as it was before a rotation. */
export class Surface {
  readonly width: number;
  readonly height: number;
  private readonly pixels: Int32Array;
  /** Where the first pixel is, and how far a step right and a step down go. */
  private readonly steps: readonly number[];

  constructor({ width, height, pixels }: Picture, rotation: Rotation) {
    const last = width * height - 1;
    [this.width, this.height] = rotation % 180 === 0 ? [width, height] : [height, width];
    this.pixels = pixels;
    this.steps = {
      0: [0, 1, width],
      90: [width - 1, width, -1],
      180: [last, -1, -width],
      270: [last + 1 - width, -width, 1],
    }[rotation];
  }

  /** The outline covers the fill, and includes both corners. */
  box({ x0, y0, x1, y1 }: Span, { line, fill }: { line: number; fill: number }): void {
    const [left, right] = [this.column(Math.min(x0, x1)), this.column(Math.max(x0, x1))];
    const [top, bottom] = [this.row(Math.min(y0, y1)), this.row(Math.max(y0, y1))];
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        if (x < Math.max(x0, x1) && y < Math.max(y0, y1)) this.plot(x, y, fill);
        if (x === left || x === right || y === top || y === bottom) this.plot(x, y, line);
      }
    }
  }

  line({ x0, y0, x1, y1 }: Span, color: number): void {
    const [x, y] = [this.column(x0), this.row(y0)];
    const [across, down] = [this.column(x1) - x, this.row(y1) - y];
    const length = Math.max(Math.abs(across), Math.abs(down));
    for (let i = 0; i <= length; i++) {
      const part = i / Math.max(1, length);
      this.plot(x + Math.round(across * part), y + Math.round(down * part), color);
    }
  }

  text(text: string, style: { x: Alignment; y: number; foreground: number; background: number }): void {
    let y = this.row(style.y);
    const left = typeof style.x === "number" ? this.column(style.x) : 0;
    for (const line of wrapped(text, this.width - left)) {
      if (y >= this.height) return;
      const width = textWidth(line);
      const spare = this.width - width;
      let x = style.x === "center" ? spare >> 1 : style.x === "right" ? spare : left;
      if (width > 0)
        this.box({ x0: x, y0: y, x1: x + width, y1: y + LINE_HEIGHT }, { line: 0, fill: style.background });
      for (const character of line) {
        const { advance, dots } = glyphOf(character);
        for (const [right, down] of dots) this.plot(x + right, y + 1 + down, style.foreground);
        x += advance;
      }
      y += LINE_HEIGHT;
    }
  }

  /** Stretches a bitmap over the span, and multiplies its colours by the tint. */
  quad({ x0, y0, x1, y1 }: Span, { bitmap, tint }: { bitmap: Bitmap; tint: number }): void {
    for (let y = this.row(Math.min(y0, y1)); y <= this.row(Math.max(y0, y1)); y++) {
      const v = (y + 0.5 - y0) / (y1 - y0);
      for (let x = this.column(Math.min(x0, x1)); x <= this.column(Math.max(x0, x1)); x++) {
        const u = (x + 0.5 - x0) / (x1 - x0);
        if (!(u >= 0 && u < 1 && v >= 0 && v < 1)) continue;
        const color = bitmap.colorAt(Math.floor(u * bitmap.width), Math.floor(v * bitmap.height));
        this.plot(x, y, (tint | 0) === -1 ? color : tinted(color, tint));
      }
    }
  }

  private column(x: number): number {
    return Math.max(0, Math.min(this.width - 1, Math.floor(x) || 0));
  }

  private row(y: number): number {
    return Math.max(0, Math.min(this.height - 1, Math.floor(y) || 0));
  }

  private plot(x: number, y: number, color: number): void {
    const alpha = color >>> 24;
    if (alpha === 0 || x < 0 || x >= this.width || y >= this.height) return;
    const at = this.steps[0] + x * this.steps[1] + y * this.steps[2];
    const under = this.pixels[at];
    this.pixels[at] =
      (mix(under >> 16, color >> 16, alpha) << 16) |
      (mix(under >> 8, color >> 8, alpha) << 8) |
      mix(under, color, alpha);
  }
}
