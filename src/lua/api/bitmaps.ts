import { UserError } from "../../common/errors.ts";
import { defineClass, defineLibrary, type Method } from "../engine/binding.ts";
import {
  type Area,
  Bitmap,
  type IndexedColors,
  PIXEL_FORMATS,
  type PixelFormat,
  type Texture,
} from "../render/bitmap.ts";
import { readPng } from "../render/png-reader.ts";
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

/** The signature and the function that make bitmaps of a format. */
function maker(format: PixelFormat, name: string): [string, Method<unknown>] {
  const first = isIndexed(format) ? "first: palette" : "first?: integer";
  return [
    `${name}(${first}|bitmap, ...: integer): bitmap -- A size, or a bitmap and the area to view.`,
    (_, ...args: [unknown, ...Edges]) => create(format, args),
  ];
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
      "pix(x: integer, y: integer): int64": (bitmap, x: number, y: number) => bitmap.get(x, y),
      [`fill(color: int64, ${AREA})`]: (bitmap, color: bigint, ...edges: Edges) => bitmap.fill(color, areaOf(edges)),
      "plot(x: integer, y: integer, color: int64)": (bitmap, x: number, y: number, color: bigint) =>
        bitmap.plot(x, y, color),
      "plot_box(x: integer, y: integer, width: integer, height: integer, color: int64)": (
        bitmap,
        ...[x, y, width, height, color]: [number, number, number, number, bigint]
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
      PIXEL_FORMATS.filter((format) => format !== "argb32").map((format) => maker(format, `bitmap_${format}`)),
    ),
  ),
  defineLibrary(
    { name: "emu.bitmap_argb32", summary: "Makes bitmaps that have alpha." },
    {
      ...Object.fromEntries([maker("argb32", "__call")]),
      "load(data: bytes): bitmap -- From the content of a PNG file.": (_, data: Uint8Array) => readPng(data),
    },
  ),
];
