import { UserError } from "../../common/errors.ts";
import { defineClass, defineLibrary } from "../engine/binding.ts";
import {
  type Area,
  Bitmap,
  type IndexedColors,
  PIXEL_FORMATS,
  type PixelFormat,
  type Texture,
} from "../render/bitmap.ts";
import { Colors } from "./palette.ts";

const SIZE = "width: integer, height: integer, xslop?: integer, yslop?: integer";
const AREA = "x0?: integer, y0?: integer, x1?: integer, y1?: integer";

type Edges = (number | undefined)[];

function areaOf(edges: Edges): Area | undefined {
  const given = edges.filter((edge) => edge !== undefined);
  if (given.length === 0) return undefined;
  if (given.length !== 4) throw new UserError("give all four of x0, y0, x1 and y1, or none");
  return [given[0], given[1], given[2], given[3]];
}

const isIndexed = (format: PixelFormat): boolean => format.startsWith("ind");

function create(format: PixelFormat, [first, ...rest]: [unknown, ...Edges]): Bitmap {
  const bitmap = new Bitmap(format);
  if (first instanceof Bitmap) bitmap.wrap(first, areaOf(rest));
  else if (isIndexed(format)) {
    if (!(first instanceof Colors)) throw new UserError("an indexed bitmap needs a palette");
    bitmap.palette = first;
    bitmap.allocate(rest.map((size) => size ?? 0));
  } else bitmap.allocate([first, ...rest].map((size) => Math.round(Number(size)) || 0));
  return bitmap;
}

/** Bitmaps and textures. */
export const BITMAPS = [
  defineClass<Bitmap>(
    { name: "bitmap", summary: "An image that a script makes, to draw through a texture." },
    {
      "reset()": (bitmap) => bitmap.reset(),
      [`allocate(${SIZE})`]: (bitmap, ...size: number[]) => bitmap.allocate(size),
      [`resize(${SIZE})`]: (bitmap, ...size: number[]) => bitmap.allocate(size, { reuse: true }),
      [`wrap(source: bitmap, ${AREA})`]: (bitmap, source: Bitmap, ...edges: Edges) =>
        bitmap.wrap(source, areaOf(edges)),
      "pix(x: integer, y: integer): integer": (bitmap, x: number, y: number) => bitmap.get(x, y),
      [`fill(color: integer, ${AREA})`]: (bitmap, color: number, ...edges: Edges) => bitmap.fill(color, areaOf(edges)),
      "plot(x: integer, y: integer, color: integer)": (bitmap, x: number, y: number, color: number) =>
        bitmap.fill(color, [x, y, x, y]),
      "plot_box(x: integer, y: integer, width: integer, height: integer, color: integer)": (
        bitmap,
        ...[x, y, width, height, color]: number[]
      ) => bitmap.fill(color, [x, y, x + width - 1, y + height - 1]),
      [`pixels(${AREA}): bytes, integer, integer`]: (bitmap, ...edges: Edges) => bitmap.pack(areaOf(edges)),
      "palette: palette?": {
        get: ({ palette }) => palette,
        set(bitmap, palette?: IndexedColors): void {
          if (!isIndexed(bitmap.format)) throw new UserError("only an indexed bitmap has a palette");
          bitmap.palette = palette;
        },
      },
      "cliprect(): integer, integer, integer, integer": ({ area }) => area,
      "width: integer": ({ width }) => width,
      "height: integer": ({ height }) => height,
      "rowpixels: integer": ({ stride }) => stride,
      "rowbytes: integer": ({ stride, bitsPerPixel }) => (stride * bitsPerPixel) / 8,
      "bpp: integer": ({ bitsPerPixel }) => bitsPerPixel,
      "valid: boolean": ({ stride }) => stride > 0,
      "locked: boolean": ({ locks }) => locks > 0,
      "__gc()": (bitmap) => bitmap.releaseSource(),
    },
  ),
  defineClass<Texture>(
    { name: "render_texture", summary: "Keeps a bitmap locked for `draw_quad`." },
    {
      "free()": (texture) => texture.free(),
      "valid: boolean": ({ bitmap }) => bitmap !== undefined,
      "__gc()": (texture) => texture.free(),
    },
  ),
  defineLibrary(
    { name: "emu", summary: "" },
    Object.fromEntries(
      PIXEL_FORMATS.map((format) => [
        `bitmap_${format}(${isIndexed(format) ? "first: palette" : "first?: integer"}|bitmap, ...: integer): bitmap -- A size, or a bitmap and the area to view.`,
        (_: unknown, ...args: [unknown, ...Edges]) => create(format, args),
      ]),
    ),
  ),
];
