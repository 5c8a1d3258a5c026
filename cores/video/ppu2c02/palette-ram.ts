import { Mask, OPAQUE } from "./bits.ts";
import { colorOf } from "./colors.ts";

/** The first of the sprites' pens. */
export const SPRITE_PENS = 0x10;
const PENS = 0x20;

/** The transparent entries of the sprite palettes are those of the background's. */
function entryAt(address: number): number {
  return address & (address & OPAQUE ? PENS - 1 : SPRITE_PENS - 1);
}

/** The 32 palette entries at $3F00, and the colours that they come to under the present mask. */
export class PaletteRam {
  readonly saved = ["entries"];
  /** `0xRRGGBB` for each pen. Transparent pens have the backdrop's colour. */
  readonly pens = new Int32Array(PENS);
  private readonly entries = new Uint8Array(PENS);
  private readonly pairs = new Float64Array(SPRITE_PENS * SPRITE_PENS);
  private readonly pairHalves = new Int32Array(this.pairs.buffer);
  private pairsAreStale = true;
  private hueMask = 0x3f;
  private emphasis = 0;

  constructor(private readonly swapsRedAndGreen: boolean) {}

  read(address: number): number {
    return this.entries[entryAt(address)] & this.hueMask;
  }

  write(address: number, data: number): void {
    const entry = entryAt(address);
    if (this.entries[entry] === (data & 0x3f)) return;
    this.entries[entry] = data & 0x3f;
    this.refresh();
  }

  /** For each two background pens, both colours as one 64-bit number, so that they are drawn with a single store. */
  penPairs(): Float64Array {
    if (this.pairsAreStale) this.pairPens();
    return this.pairs;
  }

  /** The colour of an entry, transparent or not. */
  colorAt(address: number): number {
    return colorOf(this.read(address) | this.emphasis);
  }

  /** Takes the greyscale and emphasis bits of PPUMASK. */
  applyMask(mask: number): void {
    const bits = mask >> 5;
    this.hueMask = mask & Mask.GREYSCALE ? 0x30 : 0x3f;
    this.emphasis = (this.swapsRedAndGreen ? (bits & 4) | ((bits & 1) << 1) | ((bits & 2) >> 1) : bits) << 6;
    this.refresh();
  }

  private refresh(): void {
    for (let pen = 0; pen < PENS; pen++) this.pens[pen] = this.colorAt(pen & OPAQUE ? pen : 0);
    this.pairsAreStale = true;
  }

  private pairPens(): void {
    const { pens, pairHalves } = this;
    for (let pair = 0; pair < this.pairs.length; pair++) {
      pairHalves[2 * pair] = pens[pair >> 4];
      pairHalves[2 * pair + 1] = pens[pair & 15];
    }
    this.pairsAreStale = false;
  }
}
