/** PNG is written here rather than by sharp: scripts need the file at once, and loading sharp outlasts a short run. */
import type { Picture } from "../../emu/picture.ts";
import { rgbBytes } from "./raster.ts";

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const BITS_PER_SAMPLE = 8;
const TRUE_COLOUR = 2;
/** Asks for the zlib wrapping, with the usual window. */
const ZLIB_WINDOW_BITS = 15;
/** Each row opens with its filter's number. Zero, no filter, suits pictures of few colours best. */
const FILTER_BYTES = 1;

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(12 + data.length);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, "latin1");
  bytes.set(data, 8);
  bytes.writeUInt32BE(Bun.hash.crc32(bytes.subarray(4, -4)), 8 + data.length);
  return bytes;
}

/** The bytes of a 24-bit PNG file. */
export function encodePng(picture: Picture): Uint8Array {
  const header = Buffer.alloc(13);
  header.writeUInt32BE(picture.width, 0);
  header.writeUInt32BE(picture.height, 4);
  header.set([BITS_PER_SAMPLE, TRUE_COLOUR], 8);
  const data = Bun.deflateSync(rgbBytes(picture, FILTER_BYTES), { windowBits: ZLIB_WINDOW_BITS });
  return Buffer.concat([SIGNATURE, chunk("IHDR", header), chunk("IDAT", data), chunk("IEND", new Uint8Array(0))]);
}
