/** Brightness, contrast, gamma, scale and offset. */
import type { Picture } from "../../emu/picture.ts";

/** A container's settings. Offsets are in widths and heights of the picture. */
export const NEUTRAL = {
  brightness: 1,
  contrast: 1,
  gamma: 1,
  xscale: 1,
  yscale: 1,
  xoffset: 0,
  yoffset: 0,
  orientation: 0,
};
/** A value for each of them. */
export type Adjustments = typeof NEUTRAL;
/** The settings that change colours. */
export type Levels = Pick<Adjustments, "brightness" | "contrast" | "gamma">;

function adjustLevel(level: number, { brightness, contrast, gamma }: Levels): number {
  const adjusted = (level / 255) ** (1 / gamma) * contrast + brightness - 1;
  return Math.max(0, Math.min(255, Math.floor(255 * adjusted + 1e-6)));
}

/** Changes the red, green and blue of an ARGB colour. */
export function adjustColor(color: number, levels: Levels): number {
  const part = (shift: number): number => adjustLevel((color >> shift) & 0xff, levels) << shift;
  return (color & 0xff000000) | part(16) | part(8) | part(0);
}

/** Changes a picture's colours in place. */
export function adjustLevels({ pixels }: Picture, levels: Levels): void {
  if (levels.brightness === 1 && levels.contrast === 1 && levels.gamma === 1) return;
  const table = Uint8Array.from({ length: 256 }, (_, level) => adjustLevel(level, levels));
  for (let i = 0; i < pixels.length; i++) {
    const pixel = pixels[i];
    pixels[i] = (table[(pixel >> 16) & 0xff] << 16) | (table[(pixel >> 8) & 0xff] << 8) | table[pixel & 0xff];
  }
}

/** Scales a picture about its middle and moves it, in place. What it uncovers is black. */
export function adjustPlace(
  { width, height, pixels }: Picture,
  { xscale, yscale, xoffset, yoffset }: Adjustments,
): void {
  if (xscale === 1 && yscale === 1 && xoffset === 0 && yoffset === 0) return;
  const original = pixels.slice();
  for (let y = 0; y < height; y++) {
    const row = Math.floor((((y + 0.5) / height - 0.5 - yoffset) / yscale + 0.5) * height);
    for (let x = 0; x < width; x++) {
      const column = Math.floor((((x + 0.5) / width - 0.5 - xoffset) / xscale + 0.5) * width);
      const inside = row >= 0 && row < height && column >= 0 && column < width;
      pixels[y * width + x] = inside ? original[row * width + column] : 0;
    }
  }
}
