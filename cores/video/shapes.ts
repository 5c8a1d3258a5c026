/** Tiles and sprites of two bits a pixel, as arcade boards keep them in ROM. */
import { rgb } from "../../src/emu/picture.ts";

/** How square shapes lie in a ROM. */
export interface ShapeLayout {
  size: number;
  /** Where a pixel's high bit is, counting bits from the top of the first byte. */
  bitOf(shape: number, x: number, y: number): number;
  /** How much further on its low bit is. */
  planeDistance(romSize: number): number;
}

function forEachPixel({ size, bitOf }: ShapeLayout, count: number, visit: (pixel: number, bit: number) => void): void {
  for (let pixel = 0; pixel < count; pixel++) {
    visit(pixel, bitOf((pixel / (size * size)) | 0, pixel % size, ((pixel / size) | 0) % size));
  }
}

/** A byte a pixel, shape after shape. */
export function decodeShapes(rom: Uint8Array, layout: ShapeLayout): Uint8Array {
  const pixels = new Uint8Array(4 * rom.length);
  const distance = layout.planeDistance(rom.length);
  const read = (bit: number): number => (rom[bit >> 3] >> (~bit & 7)) & 1;
  forEachPixel(layout, pixels.length, (pixel, bit) => {
    pixels[pixel] = (read(bit) << 1) | read(bit + distance);
  });
  return pixels;
}

/** The ROM that holds such pixels. */
export function encodeShapes(pixels: Uint8Array, layout: ShapeLayout): Uint8Array {
  const rom = new Uint8Array(pixels.length / 4);
  const distance = layout.planeDistance(rom.length);
  forEachPixel(layout, pixels.length, (pixel, bit) => {
    rom[bit >> 3] |= (pixels[pixel] >> 1) << (~bit & 7);
    rom[(bit + distance) >> 3] |= (pixels[pixel] & 1) << (~(bit + distance) & 7);
  });
  return rom;
}

/** The colours in a PROM of `BBGGGRRR` bytes, given what the board's resistors make of three bits and of two. */
export function promColors(prom: Uint8Array, { wide, blue }: { wide: number[]; blue: number[] }): number[] {
  return Array.from(prom, (byte) => rgb(wide[byte & 7], wide[(byte >> 3) & 7], blue[byte >> 6]));
}
