import type { AddressSpace } from "../../../src/emu/memory/address-space.ts";
import type { Background } from "./background.ts";
import { HIGH_TABLE, OPAQUE, packRow } from "./bits.ts";
import { SPRITE_PENS } from "./palette-ram.ts";
import { ENTRY_SIZE, Field, SLOTS, SpriteSearch } from "./sprite-search.ts";
import { Dot, PATTERN_DELAY, WIDTH } from "./timing.ts";

const Attribute = { PALETTE: 0x03, BEHIND: 0x20, FLIP_X: 0x40, FLIP_Y: 0x80 } as const;
const REVERSED = Uint8Array.from({ length: 256 }, (_, byte) => {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed |= ((byte >> bit) & 1) << (7 - bit);
  return reversed;
});

/** Fetches the patterns of the sprites that the search found, and draws them on the next line. */
export class Sprites {
  readonly saved = ["rows", "lefts", "attributes", "fetched", "shown", "showsZero"];
  readonly search = new SpriteSearch();
  /** The address of the pattern table for 8×8 sprites. */
  table = 0;
  /** How many slots this line draws. */
  shown = 0;
  showsZero = false;
  /** Left of this, sprites are in front of a hidden background. */
  backgroundFrom = 0;
  private readonly rows = new Int32Array(SLOTS);
  private readonly lefts = new Uint8Array(SLOTS);
  private readonly attributes = new Uint8Array(SLOTS);
  /** How many slots are filled for the next line. */
  private fetched = 0;

  constructor(
    private readonly bus: AddressSpace,
    private readonly canvas: { background: Background; pens: Int32Array; pixels: Int32Array },
  ) {}

  beginLine(): void {
    this.shown = this.fetched;
    this.showsZero = this.shown > 0 && this.search.foundZero;
    this.fetched = 0;
    this.search.beginLine();
  }

  /** The pattern table that a slot fetches from. An empty slot fetches tile $FF. */
  tableOf(slot: number): number {
    const { height, count, found } = this.search;
    if (height === 8) return this.table;
    return slot < count ? (found[slot * ENTRY_SIZE + Field.TILE] & 1) * HIGH_TABLE : HIGH_TABLE;
  }

  /** Makes the fetches that fall before a dot. */
  fetch(line: number, to: number): void {
    const due = Math.min(this.search.count, (to - Dot.SPRITE_FETCH - PATTERN_DELAY + 7) >> 3);
    while (this.fetched < due) this.fetchSlot(this.fetched++, line);
  }

  /**
   * Draws over the background, from `left` up to `right` of the line that begins at `origin`. Returns whether sprite
   * zero hit it. Priority among sprites comes first, so one that is behind the background hides later ones there.
   */
  draw(origin: number, left: number, right: number): boolean {
    const { pens, background, pixels } = this.canvas;
    const { backgroundFrom } = this;
    let hit = false;
    for (let slot = this.shown - 1; slot >= 0; slot--) {
      const row = this.rows[slot];
      const start = this.lefts[slot];
      const isBehind = (this.attributes[slot] & Attribute.BEHIND) !== 0;
      const isZero = slot === 0 && this.showsZero;
      for (let x = Math.max(left, start), end = Math.min(right, start + 8); x < end; x++) {
        const pen = (row >> (28 - 4 * (x - start))) & 15;
        if ((pen & OPAQUE) === 0) continue;
        const beneath = (isBehind || isZero) && x >= backgroundFrom ? background.penAt(x) : 0;
        const overlaps = (beneath & OPAQUE) !== 0;
        if (overlaps && isZero && x !== WIDTH - 1) hit = true;
        pixels[origin + x] = pens[overlaps && isBehind ? beneath : SPRITE_PENS | pen];
      }
    }
    return hit;
  }

  private fetchSlot(slot: number, line: number): void {
    const { found, height } = this.search;
    const entry = slot * ENTRY_SIZE;
    const attributes = found[entry + Field.ATTRIBUTES];
    const down = line - found[entry + Field.Y];
    const y = (attributes & Attribute.FLIP_Y ? ~down : down) & (height - 1);
    const tile = height === 8 ? found[entry + Field.TILE] : (found[entry + Field.TILE] & 0xfe) | (y >> 3);
    const pattern = this.tableOf(slot) | (tile << 4) | (y & 7);
    const low = this.bus.read8(pattern);
    const high = this.bus.read8(pattern | 8);
    const palette = attributes & Attribute.PALETTE;
    this.rows[slot] =
      attributes & Attribute.FLIP_X ? packRow(REVERSED[low], REVERSED[high], palette) : packRow(low, high, palette);
    this.lefts[slot] = found[entry + Field.X];
    this.attributes[slot] = attributes;
  }
}
