/** A picture as a palette and one byte a pixel, which is what sixel needs and what makes a PNG quick to compress. */
import type { Picture } from "../../emu/picture.ts";
import { distance } from "../screen/colours.ts";

const SLOT_BITS = 13;
/** Half the slots, and as many colours as four bits a channel have. */
const MAX_COLOURS = 4096;
const EMPTY = -1;
const EXACT = 0xffffff;
const FOUR_BITS = 0xf0f0f0;

/** Reused from frame to frame. */
export class IndexedPicture {
  /** An index into `colours` for each pixel. */
  indices = new Uint16Array(0);
  colours: number[] = [];
  private readonly slotColours = new Int32Array(1 << SLOT_BITS);
  private readonly slotIndices = new Uint16Array(1 << SLOT_BITS);

  /** Takes a picture as it is, and returns false if it has more than `limit` colours. */
  takeExactly(picture: Picture, limit: number): boolean {
    return this.index(picture, { mask: EXACT, limit });
  }

  /** Takes a picture, with the nearest of `limit` chosen colours for each pixel if it has more. */
  take(picture: Picture, limit: number): void {
    if (!this.index(picture, { mask: EXACT, limit: MAX_COLOURS / 4 })) {
      this.index(picture, { mask: FOUR_BITS, limit: MAX_COLOURS });
      this.colours = this.colours.map((colour) => colour | (colour >> 4));
    }
    if (this.colours.length > limit) this.reduce(limit);
  }

  private index({ width, height, pixels }: Picture, { mask, limit }: { mask: number; limit: number }): boolean {
    if (this.indices.length !== width * height) this.indices = new Uint16Array(width * height);
    const { indices, slotColours, slotIndices, colours } = this;
    slotColours.fill(EMPTY);
    colours.length = 0;
    for (let i = 0; i < indices.length; i++) {
      const colour = pixels[i] & mask;
      let slot = Math.imul(colour, 0x9e3779b1) >>> (32 - SLOT_BITS);
      while (slotColours[slot] !== colour) {
        if (slotColours[slot] !== EMPTY) slot = (slot + 1) & (slotColours.length - 1);
        else if (colours.length === limit) return false;
        else {
          slotColours[slot] = colour;
          slotIndices[slot] = colours.push(colour) - 1;
        }
      }
      indices[i] = slotIndices[slot];
    }
    return true;
  }

  /** Keeps, one after another, the colour whose pixels are worst served by those kept so far. */
  private reduce(limit: number): void {
    const { indices, colours } = this;
    const uses = new Int32Array(colours.length);
    for (let i = 0; i < indices.length; i++) uses[indices[i]]++;
    const errors = new Int32Array(colours.length).fill(distance(0, 0xffffff) + 1);
    const nearest = new Uint16Array(colours.length);
    const kept: number[] = [];
    while (kept.length < limit) {
      let worst = 0;
      for (let i = 1; i < colours.length; i++) if (errors[i] * uses[i] > errors[worst] * uses[worst]) worst = i;
      for (let i = 0; i < colours.length; i++) {
        const error = distance(colours[i], colours[worst]);
        if (error >= errors[i]) continue;
        errors[i] = error;
        nearest[i] = kept.length;
      }
      kept.push(colours[worst]);
    }
    for (let i = 0; i < indices.length; i++) indices[i] = nearest[indices[i]];
    this.colours = kept;
  }
}
