/** The search of object memory for a line's objects (mode 2), and the time that fetching them will take. */
import { LEFT_MARGIN, OAM_SIZE, type Scene, TALL_OBJECTS, WIDTH } from "./scene.ts";

const MOST_OBJECTS = 10;
const ENTRY_SIZE = 4;
/** An object's Y counts from this far above the screen. */
const TOP_MARGIN = 16;
const TALL = 16;
/** The objects that may touch a band of this many lines are found once for all of them. */
const BAND = 8;
const NO_BAND = -1;

/** Dots that the fetch of one object takes. */
export const OBJECT_FETCH_DOTS = 6;
/** How many steps into its tile the background fetcher must be before it gives way to an object. */
export const FETCHER_YIELD_STEP = 5;

/** An object is one number: its X, then its place in object memory, then its Y. So they sort into drawing order. */
export function objectX(object: number): number {
  return object >> 16;
}

/** Where an object's entry starts in object memory. */
export function objectEntry(object: number): number {
  return (object >> 8) & 0xff;
}

/** The line of an object's first row. */
export function objectTop(object: number): number {
  return (object & 0xff) - TOP_MARGIN;
}

/** It finds the first ten, and keeps them in two orders. */
export class ObjectSearch {
  readonly saved = ["inMemoryOrder", "leftToRight", "count", "searched", "heldX", "heldY"];
  readonly inMemoryOrder = new Int32Array(MOST_OBJECTS);
  readonly leftToRight = new Int32Array(MOST_OBJECTS);
  count = 0;
  /** Bytes of object memory that have been looked at. */
  private searched = 0;
  /** The last position read, which the search sees again and again while DMA has the memory. */
  heldX = 0;
  heldY = 0;
  /** The entries that may touch the band that starts at a line. */
  private readonly nearby = new Uint8Array(OAM_SIZE / ENTRY_SIZE);
  private nearbyCount = 0;
  private band = NO_BAND;

  constructor(private readonly scene: Scene) {}

  /** For whatever changes object memory. */
  forget(): void {
    this.band = NO_BAND;
  }

  restart(): void {
    this.count = 0;
    this.searched = 0;
  }

  /** Goes on until so many entries have been looked at. `blind` is for those that DMA keeps it from reading. */
  searchTo(entries: number, blind: boolean): void {
    const { oam, line, lcdc } = this.scene;
    const end = Math.min(entries * ENTRY_SIZE, OAM_SIZE);
    const height = (lcdc & TALL_OBJECTS) !== 0 ? TALL : 8;
    if (end <= this.searched) return;
    const start = this.searched;
    const top = line + TOP_MARGIN;
    this.searched = end;
    if (blind) {
      if (((top - this.heldY) & -height) !== 0) return;
      for (let entry = start; entry < end; entry += ENTRY_SIZE) this.add(entry, this.heldX, this.heldY);
      return;
    }
    if (this.band !== (line & -BAND)) this.findNearby(line & -BAND);
    for (let i = 0; i < this.nearbyCount; i++) {
      const entry = this.nearby[i];
      const isDue = entry >= start && entry < end;
      if (isDue && ((top - oam[entry]) & -height) === 0) this.add(entry, oam[entry + 1], oam[entry]);
    }
    this.heldY = oam[end - ENTRY_SIZE];
    this.heldX = oam[end - ENTRY_SIZE + 1];
  }

  /**
   * The dots that the objects add to an undisturbed line, whose window starts at a position. The first object in each
   * tile waits for that tile's fetch.
   */
  delay(windowStart: number): number {
    const fineScroll = this.scene.scx & 7;
    let dots = 0;
    let lastTile = -1;
    for (let i = 0; i < this.count; i++) {
      const x = objectX(this.leftToRight[i]);
      if (x >= LEFT_MARGIN + WIDTH) break;
      // Any multiple of 8 that is past the background keeps the window's tiles apart from it.
      const place = x >= windowStart ? 0x100 + x - windowStart : x === 0 ? 0 : x + fineScroll;
      if (place >> 3 !== lastTile) dots += Math.max(0, FETCHER_YIELD_STEP - (place & 7));
      lastTile = place >> 3;
      dots += OBJECT_FETCH_DOTS;
    }
    return dots;
  }

  private findNearby(band: number): void {
    const { oam } = this.scene;
    const top = band + TOP_MARGIN;
    let count = 0;
    for (let entry = 0; entry < OAM_SIZE; entry += ENTRY_SIZE) {
      if (oam[entry] > top - TALL && oam[entry] < top + BAND) this.nearby[count++] = entry;
    }
    this.nearbyCount = count;
    this.band = band;
  }

  private add(entry: number, x: number, y: number): void {
    if (this.count === MOST_OBJECTS) return;
    const object = (x << 16) | (entry << 8) | y;
    const { leftToRight } = this;
    let at = this.count++;
    this.inMemoryOrder[at] = object;
    for (; at > 0 && leftToRight[at - 1] > object; at--) leftToRight[at] = leftToRight[at - 1];
    leftToRight[at] = object;
  }
}
