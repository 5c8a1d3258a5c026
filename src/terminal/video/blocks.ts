/** A picture as text: each cell is two pixels, an upper half block on a coloured background. */
import type { Picture } from "../../emu/picture.ts";
import { nearestInPalette } from "../screen/colours.ts";
import { type Grid, type Rect, SPACE } from "../screen/grid.ts";

const UPPER_HALF = 0x2580;

/** The mean of a box of pixels, so that no thin line vanishes when the picture shrinks. */
function mean(picture: Picture, left: number, right: number, top: number, bottom: number): number {
  const { pixels, width } = picture;
  const first = pixels[top * width + left];
  let red = 0;
  let green = 0;
  let blue = 0;
  let differing = 0;
  for (let row = top * width; row < bottom * width; row += width) {
    for (let i = row + left; i < row + right; i++) {
      const pixel = pixels[i];
      differing |= pixel ^ first;
      red += (pixel >> 16) & 0xff;
      green += (pixel >> 8) & 0xff;
      blue += pixel & 0xff;
    }
  }
  if (differing === 0) return first & 0xffffff;
  const share = 1 / ((right - left) * (bottom - top));
  return ((red * share + 0.5) << 16) | ((green * share + 0.5) << 8) | (blue * share + 0.5);
}

/** Stretches a picture over an area, which must lie within the grid. */
export function drawBlocks(
  picture: Picture,
  { grid, area, trueColour }: { grid: Grid; area: Rect; trueColour: boolean },
): void {
  const { characters, foregrounds, backgrounds } = grid;
  const edges = (count: number, pixels: number): Int32Array =>
    new Int32Array(count + 1).map((_, i) => (i * pixels) / count);
  const columns = edges(area.width, picture.width);
  const rows = edges(2 * area.height, picture.height);
  grid.fill(area);
  for (let y = 0; y < area.height; y++) {
    const top = rows[2 * y];
    const middle = rows[2 * y + 1];
    const bottom = Math.max(rows[2 * y + 2], middle + 1);
    for (let x = 0, cell = (area.y + y) * grid.width + area.x; x < area.width; x++, cell++) {
      const left = columns[x];
      const right = Math.max(columns[x + 1], left + 1);
      let upper = mean(picture, left, right, top, Math.max(middle, top + 1));
      let lower = mean(picture, left, right, middle, bottom);
      if (!trueColour) {
        upper = nearestInPalette(upper);
        lower = nearestInPalette(lower);
      }
      characters[cell] = upper === lower ? SPACE : UPPER_HALF;
      foregrounds[cell] = upper;
      backgrounds[cell] = lower;
    }
  }
}
