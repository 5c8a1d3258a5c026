/**
 * Eight pixels at a time. A cell of a line is two 32-bit words with a nibble for each pixel, the leftmost on top: one
 * word of colours, as VRAM has them, and one of attributes (the palette in bits 0 and 1, the priority in bit 2).
 * A yes or no for each pixel is the lowest bit of its nibble.
 */
import { Name } from "./registers.ts";

/** Yes for all eight. */
export const ALL = 0x11111111;
export const MOST_CELLS = 40;

/** Which pixels have a colour other than 0. */
export function opaque(colors: number): number {
  const halves = colors | (colors >> 2);
  return (halves | (halves >> 1)) & ALL;
}

/** Takes the chosen pixels from `front` and the others from `back`. */
export function select(chosen: number, front: number, back: number): number {
  return back ^ ((front ^ back) & ((chosen << 4) - chosen));
}

/** A name's priority and palette, for all eight pixels. */
export function attributesOf(name: number): number {
  return Math.imul(name >> Name.ATTRIBUTE_SHIFT, ALL);
}

/** The row of a tile at an address, mirrored if its name says so. */
export function tileRow(vram: DataView, address: number, name: number): number {
  if ((name & Name.FLIP_X) === 0) return vram.getInt32(address);
  const bytes = vram.getInt32(address, true);
  return ((bytes >> 4) & 0x0f0f0f0f) | ((bytes & 0x0f0f0f0f) << 4);
}
