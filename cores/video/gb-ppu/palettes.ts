/** The palette registers and the Game Boy Color's palette memory, which together decide `Scene.colors`. */
import { rgb } from "../../../src/emu/picture.ts";
import { OBJECT_COLORS, type Scene } from "./scene.ts";

/** The four shades of the monochrome screen, lightest first. */
export const GREYS = [0xffffff, 0xaaaaaa, 0x555555, 0x000000];

const AUTO_INCREMENT = 0x80;
const INDEX_BITS = 0x3f;
const BYTES_PER_HALF = 2 * OBJECT_COLORS;
/** Where BGP, OBP0 and OBP1 put their colours. */
const SHADED_PALETTES = [0, OBJECT_COLORS, OBJECT_COLORS + 4];

function widen(fiveBits: number): number {
  return (fiveBits << 3) | (fiveBits >> 2);
}

/** A `half` is 0 for the background's palettes and 1 for the objects'. */
export class Palettes {
  readonly saved = ["shades", "indices", "memory"];
  /** BGP, OBP0 and OBP1. */
  readonly shades = new Uint8Array(3);
  /** BCPS and OCPS. */
  readonly indices = new Uint8Array(2);
  readonly memory = new Uint8Array(2 * BYTES_PER_HALF).fill(0xff);

  constructor(
    private readonly scene: Scene,
    private readonly greys: Int32Array,
  ) {}

  setShades(which: number, value: number): void {
    this.shades[which] = value;
    if (this.scene.colorMode) return;
    const first = SHADED_PALETTES[which];
    for (let i = 0; i < 4; i++) {
      const shade = (value >> (2 * i)) & 3;
      this.setColor(first + i, this.scene.isColorModel ? this.storedColor(first + shade) : this.greys[shade]);
    }
  }

  /** BCPD or OCPD. */
  readData(half: number): number {
    return this.memory[this.cursor(half)];
  }

  /** A write that finds the memory busy is lost, but still moves the index on. */
  writeData(half: number, value: number, busy: boolean): void {
    const at = this.cursor(half);
    if ((this.indices[half] & AUTO_INCREMENT) !== 0) this.indices[half] = AUTO_INCREMENT | ((at + 1) & INDEX_BITS);
    if (busy) return;
    this.memory[at] = value;
    if (this.scene.colorMode) this.setColor(at >> 1, this.storedColor(at >> 1));
    else this.refresh();
  }

  /** Works out every colour again. */
  refresh(): void {
    for (let i = 0; i < this.scene.colors.length; i++) this.setColor(i, this.storedColor(i));
    for (let which = 0; which < this.shades.length; which++) this.setShades(which, this.shades[which]);
  }

  private setColor(index: number, color: number): void {
    if (this.scene.colors[index] === color) return;
    this.scene.colors[index] = color;
    if (index < OBJECT_COLORS) this.scene.changedPalettes |= 1 << (index >> 2);
  }

  private cursor(half: number): number {
    return half * BYTES_PER_HALF + (this.indices[half] & INDEX_BITS);
  }

  private storedColor(index: number): number {
    const word = this.memory[2 * index] | (this.memory[2 * index + 1] << 8);
    return rgb(widen(word & 31), widen((word >> 5) & 31), widen((word >> 10) & 31));
  }
}
