import type { Picture } from "../../emu/picture.ts";
import type { Rect } from "../screen/grid.ts";

/** Finds what differs between each picture and the one before. */
export class ChangeFinder {
  private previous = new Int32Array(0);
  private width = 0;

  /** The smallest rectangle that holds every changed pixel, if any has changed. */
  next({ width, height, pixels }: Picture): Rect | undefined {
    const current = pixels.subarray(0, width * height);
    if (width !== this.width || current.length !== this.previous.length) {
      this.width = width;
      this.previous = current.slice();
      return { x: 0, y: 0, width, height };
    }
    const { previous } = this;
    let left = width;
    let right = 0;
    let top = height;
    let bottom = 0;
    for (let y = 0, row = 0; y < height; y++, row += width) {
      let first = 0;
      while (first < width && current[row + first] === previous[row + first]) first++;
      if (first === width) continue;
      let end = width;
      while (current[row + end - 1] === previous[row + end - 1]) end--;
      left = Math.min(left, first);
      right = Math.max(right, end);
      top = Math.min(top, y);
      bottom = y + 1;
    }
    previous.set(current);
    return bottom === 0 ? undefined : { x: left, y: top, width: right - left, height: bottom - top };
  }
}
