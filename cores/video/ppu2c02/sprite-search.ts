import { Dot } from "./timing.ts";

/** How many sprites a line can show. */
export const SLOTS = 8;
/** A sprite's bytes in OAM. */
export const Field = { Y: 0, TILE: 1, ATTRIBUTES: 2, X: 3 } as const;
export const ENTRY_SIZE = 4;

const OAM_SIZE = 256;
const EMPTY = 0xff;
/** Three bits of the attribute byte have no cells. */
const ATTRIBUTE_CELLS = 0xe3;
/** A dot that no line has. */
const NO_DOT = 0x200;

/** Object attribute memory, and the search through it for the sprites of the next line. */
export class SpriteSearch {
  readonly saved = ["oam", "address", "found", "count", "foundZero", "overflowDot", "searched"];
  readonly oam = new Uint8Array(OAM_SIZE);
  /** OAMADDR, which is also where the search begins. */
  address = 0;
  /** The entries that were found: "secondary OAM". */
  readonly found = new Uint8Array(SLOTS * ENTRY_SIZE);
  count = 0;
  /** Whether the first entry looked at is among them. */
  foundZero = false;
  /** When the search sets the overflow flag. */
  overflowDot = NO_DOT;
  searched = false;
  height = 8;
  /** How many sprites cover each line, which spares most lines the search. */
  private readonly census = new Uint8Array(OAM_SIZE + 16);
  private censusIsStale = true;

  /** A write to OAMDATA. */
  write(data: number): void {
    const { address } = this;
    this.oam[address] = (address & 3) === Field.ATTRIBUTES ? data & ATTRIBUTE_CELLS : data;
    this.address = (address + 1) & 0xff;
    this.censusIsStale = true;
  }

  /** Also to be called when `oam` has been replaced. */
  setHeight(height: number): void {
    this.height = height;
    this.censusIsStale = true;
  }

  beginLine(): void {
    this.count = 0;
    this.foundZero = false;
    this.overflowDot = NO_DOT;
    this.searched = false;
  }

  /** False when searching this line cannot set the overflow flag. */
  mayOverflow(line: number): boolean {
    return this.searched ? this.overflowDot !== NO_DOT : this.mostOn(line) >= SLOTS;
  }

  /** Does the work of dots 65 to 256 at once: two dots for a sprite that is passed over, and eight for one copied. */
  search(line: number): void {
    const { oam, found } = this;
    const most = Math.min(this.mostOn(line), SLOTS);
    let at = this.address;
    let count = 0;
    this.foundZero = this.covers(oam[at], line);
    for (; count < most && at < OAM_SIZE; at += ENTRY_SIZE) {
      if (!this.covers(oam[at], line)) continue;
      for (let i = 0; i < ENTRY_SIZE; i++) found[count * ENTRY_SIZE + i] = oam[(at + i) & 0xff];
      count++;
    }
    this.count = count;
    this.searched = true;
    if (count === SLOTS) this.searchForNinth(line, at);
  }

  /** What OAMDATA reads as while rendering: the byte that the sprite logic is handling. Rough during the search. */
  busAt(dot: number): number {
    if (dot >= Dot.FIRST_PIXEL && dot < Dot.SPRITE_SEARCH) return EMPTY;
    if (dot >= Dot.SPRITE_SEARCH && dot < Dot.SPRITE_FETCH) {
      return this.oam[(((dot - Dot.SPRITE_SEARCH) >> 1) * ENTRY_SIZE) & 0xff];
    }
    const step = dot >= Dot.SPRITE_FETCH && dot < Dot.PREFETCH ? dot - Dot.SPRITE_FETCH : 0;
    return step >> 3 < this.count ? this.found[(step >> 3) * ENTRY_SIZE + Math.min(step & 7, Field.X)] : EMPTY;
  }

  /** With its slots full, the chip wrongly moves on by a field as well as by a sprite. */
  private searchForNinth(line: number, start: number): void {
    for (let sprite = start >> 2, field = start & 3; sprite < OAM_SIZE / ENTRY_SIZE; sprite++) {
      if (this.covers(this.oam[sprite * ENTRY_SIZE + field], line)) {
        this.overflowDot = Dot.SPRITE_SEARCH + 2 * (sprite - (this.address >> 2)) + 6 * SLOTS + 1;
        return;
      }
      field = (field + 1) & 3;
    }
  }

  private covers(y: number, line: number): boolean {
    return y <= line && line < y + this.height;
  }

  private mostOn(line: number): number {
    if (this.address !== 0) return SLOTS;
    if (this.censusIsStale) this.takeCensus();
    return this.census[line];
  }

  private takeCensus(): void {
    const { census, oam, height } = this;
    census.fill(0);
    for (let at = 0; at < OAM_SIZE; at += ENTRY_SIZE) {
      for (let line = oam[at], end = line + height; line < end; line++) census[line]++;
    }
    this.censusIsStale = false;
  }
}
