/** PNG is written here rather than by sharp: scripts need the file at once, and loading sharp outlasts a short run. */
import type { Picture } from "../../emu/picture.ts";
import { rgbBytes } from "./raster.ts";

/** What every PNG file begins with. */
export const PNG_SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const BITS_PER_SAMPLE = 8;
const ColourType = { RGB: 2, PALETTE: 3 } as const;
/** Deflate, with a window of 32 KiB. */
const ZLIB_HEADER = Uint8Array.of(0x78, 0x01);

/** An image as PNG lays it out. */
export interface PngRows {
  width: number;
  height: number;
  /** Each row is its filter's number, then its pixels: red, green and blue, or indices if there is a palette. */
  rows: Uint8Array<ArrayBuffer>;
  /** `0xRRGGBB` each. */
  palette?: readonly number[];
}

/** Data with its length, type and checksum. */
export function pngChunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(12 + data.length);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, "latin1");
  bytes.set(data, 8);
  bytes.writeUInt32BE(Bun.hash.crc32(bytes.subarray(4, -4)), 8 + data.length);
  return bytes;
}

/** A zlib stream. Bun's own deflate leaves out the wrapping, but is there without the wait for `node:zlib` to load. */
function compress(data: Uint8Array<ArrayBuffer>, level: 2 | 6): Buffer {
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32BE(Bun.hash.adler32(data));
  return Buffer.concat([ZLIB_HEADER, Bun.deflateSync(data, { level }), checksum]);
}

/** The bytes of a PNG file of rows that are ready. */
export function packPng({ width, height, rows, palette }: PngRows, { fast = false } = {}): Buffer {
  const header = Buffer.alloc(13);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  header.set([BITS_PER_SAMPLE, palette ? ColourType.PALETTE : ColourType.RGB], 8);
  const colours = palette?.flatMap((colour) => [colour >> 16, colour >> 8, colour]);
  return Buffer.concat([
    PNG_SIGNATURE,
    pngChunk("IHDR", header),
    ...(colours ? [pngChunk("PLTE", Uint8Array.from(colours))] : []),
    pngChunk("IDAT", compress(rows, fast ? 2 : 6)),
    pngChunk("IEND", new Uint8Array(0)),
  ]);
}

/** The bytes of a 24-bit PNG file. Its rows have filter 0, none, which suits pictures of few colours best. */
export function encodePng(picture: Picture): Uint8Array {
  return packPng({ width: picture.width, height: picture.height, rows: rgbBytes(picture, 1) });
}
