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
  private hueMask = 0x3f;
  private emphasis = 0;

  constructor(private readonly swapsRedAndGreen: boolean) {}

  read(address: number): number {
    return this.entries[entryAt(address)] & this.hueMask;
  }

  write(address: number, data: number): void {
    const entry = entryAt(address);
    this.entries[entry] = data & 0x3f;
    if (entry === 0) this.refresh();
    else if (entry & OPAQUE) this.pens[entry] = this.colorAt(entry);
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
  }
}
