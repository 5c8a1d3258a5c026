import type { Picture } from "../../emu/picture.ts";

/** Enlarges a picture by a whole factor, each pixel becoming a square. */
export function enlarge(picture: Picture, factor: number): Picture {
  if (factor === 1) return picture;
  const width = picture.width * factor;
  const pixels = new Int32Array(width * picture.height * factor);
  for (let y = 0; y < picture.height; y++) {
    const row = y * factor * width;
    for (let x = 0; x < width; x++) pixels[row + x] = picture.pixels[y * picture.width + Math.floor(x / factor)];
    for (let copy = 1; copy < factor; copy++) pixels.copyWithin(row + copy * width, row, row + width);
  }
  return { width, height: picture.height * factor, pixels, aspect: picture.aspect };
}

/** Red, green and blue bytes, row by row, with `rowPrefix` zero bytes before each row. */
export function rgbBytes({ width, height, pixels }: Picture, rowPrefix = 0): Uint8Array {
  const bytes = new Uint8Array((3 * width + rowPrefix) * height);
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    to += rowPrefix;
    for (let x = 0; x < width; x++) {
      const pixel = pixels[from++];
      bytes[to++] = pixel >> 16;
      bytes[to++] = pixel >> 8;
      bytes[to++] = pixel;
    }
  }
  return bytes;
}
