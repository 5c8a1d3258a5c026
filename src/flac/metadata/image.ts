/** What an image file says of itself. */
import type { Picture } from "./blocks.ts";
import { asBuffer, latin1 } from "./fields.ts";

/** The fields of a PICTURE block that describe the pixels. */
export type ImageSize = Pick<Picture, "width" | "height" | "depth" | "colors">;

/** A palette's entries have eight bits for each of red, green and blue, however few bits index them. */
const PALETTE_DEPTH = 24;
const PNG_PALETTE = 3;
/** Samples a pixel, by PNG colour type. */
const PNG_CHANNELS: Readonly<Record<number, number>> = { 0: 1, 2: 3, 4: 2, 6: 4 };
const JPEG_START_OF_SCAN = 0xda;
const JPEG_START_OF_FRAME = [0xc0, 0xc1, 0xc2, 0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];

/** The chunks of a PNG: each has a length, a name, its data and a checksum. */
function* pngChunks(file: Buffer): Generator<{ name: string; data: Buffer }> {
  for (let at = 8; at + 12 <= file.length; at += 12 + file.readUInt32BE(at)) {
    yield {
      name: file.toString("latin1", at + 4, at + 8),
      data: file.subarray(at + 8, at + 8 + file.readUInt32BE(at)),
    };
  }
}

function pngSize(file: Buffer): ImageSize | undefined {
  const header = pngChunks(file).find(({ name }) => name === "IHDR")?.data;
  if (header?.length !== 13) return undefined;
  const [width, height, bits, colorType] = [header.readUInt32BE(0), header.readUInt32BE(4), header[8], header[9]];
  if (colorType !== PNG_PALETTE) return { width, height, depth: bits * (PNG_CHANNELS[colorType] ?? 0), colors: 0 };
  const palette = pngChunks(file).find(({ name }) => name === "PLTE")?.data;
  return palette && { width, height, depth: PALETTE_DEPTH, colors: Math.floor(palette.length / 3) };
}

function jpegSize(file: Buffer): ImageSize | undefined {
  // A segment is one or more FF bytes, its marker, and a length that counts itself.
  for (let at = file.indexOf(0xff, 2); at >= 0; at = file.indexOf(0xff, at + 1 + file.readUInt16BE(at + 1))) {
    while (file[at] === 0xff) at++;
    if (at + 9 > file.length || file[at] === JPEG_START_OF_SCAN) break;
    if (JPEG_START_OF_FRAME.includes(file[at])) {
      const depth = file[at + 3] * file[at + 8];
      return { width: file.readUInt16BE(at + 6), height: file.readUInt16BE(at + 4), depth, colors: 0 };
    }
  }
  return undefined;
}

function gifSize(file: Buffer): ImageSize | undefined {
  if (file.length < 11) return undefined;
  return {
    width: file.readUInt16LE(6),
    height: file.readUInt16LE(8),
    depth: PALETTE_DEPTH,
    colors: 2 << (file[10] & 7),
  };
}

const FORMATS = [
  { mimeType: "image/png", signatures: ["\x89PNG\r\n\x1a\n"], size: pngSize },
  { mimeType: "image/jpeg", signatures: ["\xff\xd8"], size: jpegSize },
  { mimeType: "image/gif", signatures: ["GIF87a", "GIF89a"], size: gifSize },
];

/** Recognises a PNG, JPEG or GIF by its content. A damaged one has no `size`. */
export function identifyImage(file: Uint8Array): { mimeType: string; size?: ImageSize } | undefined {
  const start = latin1(file.subarray(0, 8));
  const format = FORMATS.find(({ signatures }) => signatures.some((signature) => start.startsWith(signature)));
  return format && { mimeType: format.mimeType, size: format.size(asBuffer(file)) };
}
