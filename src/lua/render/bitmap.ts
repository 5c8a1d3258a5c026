/** Images that scripts make, and the textures through which they are drawn. */
import { UserError } from "../../common/errors.ts";

/** MAME's names for the kinds of pixel. */
export const PIXEL_FORMATS = ["ind8", "ind16", "ind32", "ind64", "yuy16", "rgb32", "argb32"] as const;
/** How a bitmap stores a pixel, by MAME's name. */
export type PixelFormat = (typeof PIXEL_FORMATS)[number];

/** The colours that an indexed bitmap's pixels stand for. */
export interface IndexedColors {
  readonly count: number;
  adjusted(index: number, group: number): number;
}

/** Edges in pixels, all included. */
export type Area = readonly [left: number, top: number, right: number, bottom: number];

type Packed = Uint8Array | Uint16Array | Uint32Array | BigUint64Array;

const MOST_PIXELS = 1 << 26;
const OPAQUE = 0xff000000;

const PACKED: Readonly<Record<number, new (length: number) => Packed>> = {
  8: Uint8Array,
  16: Uint16Array,
  32: Uint32Array,
  64: BigUint64Array,
};

const clampByte = (value: number): number => Math.max(0, Math.min(255, Math.round(value)));

/** Rows of pixels, in its own storage or in a part of another bitmap's. */
export class Bitmap {
  width = 0;
  height = 0;
  /** From one row to the next. */
  stride = 0;
  /** How many views and textures use its storage. */
  locks = 0;
  palette: IndexedColors | undefined = undefined;
  private pixels: Uint32Array | BigUint64Array = new Uint32Array(0);
  private origin = 0;
  private source: Bitmap | undefined = undefined;

  readonly bitsPerPixel: number;

  constructor(readonly format: PixelFormat) {
    this.bitsPerPixel = Number(/\d+/.exec(format));
  }

  get area(): Area {
    return [0, 0, this.width - 1, this.height - 1];
  }

  /** Gives up its storage. */
  reset(): void {
    if (this.locks > 0) throw new UserError("Cannot change a bitmap while it is in use");
    this.releaseSource();
    this.pixels = new Uint32Array(0);
    this.width = this.height = this.stride = this.origin = 0;
  }

  releaseSource(): void {
    if (this.source) this.source.locks--;
    this.source = undefined;
  }

  /** The slop is spare pixels on each side. With `reuse`, storage that is large enough keeps its content. */
  allocate([width = 0, height = 0, xSlop = 0, ySlop = 0]: readonly number[], { reuse = false } = {}): void {
    const stride = width + 2 * Math.max(0, xSlop);
    const size = stride * (height + 2 * Math.max(0, ySlop));
    if (size > MOST_PIXELS) throw new UserError(`a bitmap can have at most ${MOST_PIXELS} pixels`);
    const kept = reuse && !this.source && this.pixels.length >= size ? this.pixels : undefined;
    this.reset();
    if (width <= 0 || height <= 0) return;
    this.pixels = kept ?? new (this.bitsPerPixel === 64 ? BigUint64Array : Uint32Array)(size);
    Object.assign(this, { width, height, stride, origin: Math.max(0, ySlop) * stride + Math.max(0, xSlop) });
  }

  /** Becomes a view of a part of another bitmap. */
  wrap(source: Bitmap, [left, top, right, bottom] = source.area): void {
    if (source === this) throw new UserError("Bitmap cannot wrap itself");
    if (source.format !== this.format) throw new UserError("Bitmaps must have the same pixel format");
    if (left < 0 || top < 0 || right >= source.width || bottom >= source.height) {
      throw new UserError("Bounds exceed source clipping rectangle");
    }
    this.reset();
    source.locks++;
    const { pixels, stride, palette } = source;
    Object.assign(this, { source, pixels, stride, palette, origin: source.origin + top * stride + left });
    this.width = Math.max(0, right - left + 1);
    this.height = Math.max(0, bottom - top + 1);
  }

  /** Zero outside the bitmap. */
  get(x: number, y: number): number | bigint {
    const inside = x >= 0 && y >= 0 && x < this.width && y < this.height;
    return inside ? this.pixels[this.origin + y * this.stride + x] : 0;
  }

  plot(x: number, y: number, color: number | bigint): void {
    this.fill(color, [x, y, x, y]);
  }

  fill(color: number | bigint, [left, top, right, bottom] = this.area): void {
    const [from, to] = [Math.max(0, left), Math.min(this.width, right + 1)];
    const { pixels } = this;
    const value = BigInt.asUintN(this.bitsPerPixel, BigInt(color));
    for (let y = Math.max(0, top); from < to && y <= Math.min(this.height - 1, bottom); y++) {
      const row = this.origin + y * this.stride;
      if (pixels instanceof BigUint64Array) pixels.fill(value, row + from, row + to);
      else pixels.fill(Number(value), row + from, row + to);
    }
  }

  /** A part's rows, packed in the host's byte order. */
  pack([left, top, right, bottom] = this.area): [bytes: Uint8Array, width: number, height: number] {
    const part = new Bitmap(this.format);
    part.wrap(this, [left, top, right, bottom]);
    part.releaseSource();
    const { width, height } = part;
    const packed = new PACKED[this.bitsPerPixel](width * height);
    for (let i = 0; i < packed.length; i++) packed[i] = part.get(i % width, Math.floor(i / width));
    return [new Uint8Array(packed.buffer), width, height];
  }

  /** A pixel as ARGB. */
  colorAt(x: number, y: number): number {
    const pixel = Number(this.get(x, y));
    if (this.palette) return pixel < this.palette.count ? this.palette.adjusted(pixel, 0) : 0;
    if (this.format !== "yuy16") return this.format === "rgb32" ? pixel | OPAQUE : pixel;
    // ITU-R BT.601. A pair of pixels has its blue difference in the first and its red difference in the second.
    const luma = 1.164 * ((pixel >> 8) - 16);
    const [blue, red] = [x & ~1, x | 1].map((column) => (Number(this.get(column, y)) & 0xff) - 128);
    const [r, g, b] = [1.596 * red, -0.392 * blue - 0.813 * red, 2.017 * blue].map((part) => clampByte(luma + part));
    return OPAQUE | (r << 16) | (g << 8) | b;
  }
}

/** Keeps a bitmap locked, so that it can be drawn. */
export class Texture {
  bitmap: Bitmap | undefined;

  constructor(bitmap: Bitmap) {
    this.bitmap = bitmap;
    bitmap.locks++;
  }

  free(): void {
    if (this.bitmap) this.bitmap.locks--;
    this.bitmap = undefined;
  }
}
