/** A row is a tile's two planes as memory has them, the low one below. A mask has a bit a pixel, the leftmost highest. */
import { FLIP_X, MIRRORED } from "./scene.ts";

/** Video memory, by rows. */
export function rowsOf(vram: Uint8Array): Uint16Array {
  return new Uint16Array(vram.buffer, vram.byteOffset, vram.length / 2);
}

/** A row, mirrored if the attributes say so. */
export function facing(row: number, attributes: number): number {
  return (attributes & FLIP_X) === 0 ? row : MIRRORED[row & 0xff] | (MIRRORED[row >> 8] << 8);
}

/** The colour number of a row's pixel, counted from the right. */
export function colorAt(row: number, bit: number): number {
  return ((row >> bit) & 1) | ((row >> (bit + 7)) & 2);
}

/** A mask of the pixels that are not of colour 0. */
export function opaque(row: number): number {
  return (row | (row >> 8)) & 0xff;
}

/** A mask of the pixels from one on. */
export function rightOf(pixel: number): number {
  return 0xff >> Math.max(0, Math.min(pixel, 8));
}

/** The mask that starts at a position within the first of two. */
export function across(left: number, right: number, position: number): number {
  return ((((left << 8) | right) << (position & 7)) >> 8) & 0xff;
}
