import type { Picture } from "../../emu/picture.ts";

/** A picture at another size, each pixel taken from the nearest. At a whole factor, pixels become exact squares. */
export function resize(picture: Picture, { width, height }: { width: number; height: number }): Picture {
  if (width === picture.width && height === picture.height) return picture;
  const columns = Int32Array.from({ length: width }, (_, x) => (x * picture.width) / width);
  const pixels = new Int32Array(width * height);
  for (let y = 0, to = 0; y < height; y++) {
    const row = Math.floor((y * picture.height) / height) * picture.width;
    for (let x = 0; x < width; x++) pixels[to++] = picture.pixels[row + columns[x]];
  }
  return { width, height, pixels, aspect: picture.aspect };
}

/** Red, green and blue bytes, row by row, with `rowPrefix` zero bytes before each row. */
export function rgbBytes({ width, height, pixels }: Picture, rowPrefix = 0): Uint8Array<ArrayBuffer> {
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
