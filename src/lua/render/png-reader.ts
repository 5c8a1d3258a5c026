/** Reads PNG files of every colour type and depth into bitmaps, at 8 bits a channel. */
import { UserError } from "../../common/errors.ts";
import { PNG_SIGNATURE } from "../../host/image/png.ts";
import { Bitmap } from "./bitmap.ts";

const [GREY, RGB, PALETTE, GREY_ALPHA, RGBA] = [0, 2, 3, 4, 6];
const CHANNELS: Readonly<Record<number, number | undefined>> = {
  ...{ [GREY]: 1, [RGB]: 3, [PALETTE]: 1 },
  ...{ [GREY_ALPHA]: 2, [RGBA]: 4 },
};

/** A first pixel, and the steps across and down. */
type Pass = readonly [left: number, top: number, across: number, down: number];
const WHOLE: readonly Pass[] = [[0, 0, 1, 1]];
// biome-ignore format: one table
const ADAM7: readonly Pass[] = [
  [0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2],
];

const damaged = (): UserError => new UserError("the PNG image is damaged");

/** Gives the joined content of a file's chunks of one type. */
function chunksOf(file: Buffer): (type: string) => Buffer {
  const chunks: Buffer[] = [];
  for (let at = PNG_SIGNATURE.length; chunks.at(-1)?.toString("latin1", 0, 4) !== "IEND"; ) {
    const end = at + 12 <= file.length ? at + 8 + file.readUInt32BE(at) : file.length;
    const chunk = file.subarray(at + 4, end);
    if (end + 4 > file.length || file.readUInt32BE(end) !== Bun.hash.crc32(chunk)) throw damaged();
    chunks.push(chunk);
    at = end + 4;
  }
  return (type) =>
    Buffer.concat(chunks.filter((each) => each.toString("latin1", 0, 4) === type).map((each) => each.subarray(4)));
}

function inflate(data: Buffer, most: number): Buffer {
  try {
    return process.getBuiltinModule("node:zlib").inflateSync(data, { maxOutputLength: most });
  } catch {
    throw damaged();
  }
}

function paeth(left: number, above: number, corner: number): number {
  const [a, b, c] = [Math.abs(above - corner), Math.abs(left - corner), Math.abs(left + above - 2 * corner)];
  return a <= b && a <= c ? left : b <= c ? above : corner;
}

/** By filter number, what a byte was predicted to be. */
const PREDICTORS: readonly (typeof paeth)[] = [
  () => 0,
  (left) => left,
  (_, above) => above,
  (left, above) => (left + above) >> 1,
  paeth,
];

function sampleAt(row: Buffer, index: number, depth: number): number {
  if (depth === 16) return row.readUInt16BE(2 * index);
  return (row[(index * depth) >> 3] >> (8 - depth - ((index * depth) & 7))) & ((1 << depth) - 1);
}

/** Makes the function from a pixel's samples to its ARGB. */
function colorist(chunk: (type: string) => Buffer): (samples: number[]) => number {
  const [header, palette, transparency] = ["IHDR", "PLTE", "tRNS"].map(chunk);
  const [depth, type] = header.subarray(8);
  if (type === PALETTE) {
    return ([index]) => {
      if (3 * index + 3 > palette.length) throw damaged();
      return ((transparency[index] ?? 0xff) << 24) | palette.readUIntBE(3 * index, 3);
    };
  }
  const isKey = (sample: number, i: number): boolean => sample === transparency[2 * i] * 256 + transparency[2 * i + 1];
  return (samples) => {
    const levels = samples.map((sample) => Math.round((sample * 255) / (2 ** depth - 1)));
    const alpha = type >= GREY_ALPHA ? (levels.pop() as number) : samples.every(isKey) ? 0 : 0xff;
    const [red, green = red, blue = red] = levels;
    return (alpha << 24) | (red << 16) | (green << 8) | blue;
  };
}

/** An ARGB bitmap of a PNG file's picture. */
export function readPng(bytes: Uint8Array): Bitmap {
  const file = Buffer.from(bytes);
  if (!file.subarray(0, PNG_SIGNATURE.length).equals(PNG_SIGNATURE)) throw new UserError("it is not a PNG image");
  const chunk = chunksOf(file);
  const header = chunk("IHDR");
  const [depth, type, , , interlaced] = header.subarray(8);
  const channels = CHANNELS[type];
  if (!channels || ![1, 2, 4, 8, 16].includes(depth)) throw damaged();
  const bitmap = new Bitmap("argb32");
  bitmap.allocate([header.readUInt32BE(0), header.readUInt32BE(4)]);
  const { width, height } = bitmap;
  const step = Math.ceil((channels * depth) / 8);
  let rest = inflate(chunk("IDAT"), (width * step + 2 * ADAM7.length) * height);
  const colorOf = colorist(chunk);

  for (const [left, top, across, down] of interlaced ? ADAM7 : WHOLE) {
    const count = Math.ceil((width - left) / across);
    let above: Buffer = Buffer.alloc(Math.max(0, Math.ceil((count * channels * depth) / 8)));
    for (let y = top; count > 0 && y < height; y += down) {
      const [predict, row] = [PREDICTORS[rest[0]], rest.subarray(1, 1 + above.length)];
      if (!predict || row.length < above.length) throw damaged();
      for (let i = 0; i < row.length; i++) row[i] += predict(row[i - step] ?? 0, above[i], above[i - step] ?? 0);
      for (let i = 0; i < count; i++) {
        const samples = Array.from({ length: channels }, (_, channel) => sampleAt(row, i * channels + channel, depth));
        bitmap.plot(left + i * across, y, colorOf(samples));
      }
      [above, rest] = [row, rest.subarray(1 + row.length)];
    }
  }
  return bitmap;
}
