/** Finds and draws a line's sprites, within the chip's limits. */
import { attributesOf, MOST_CELLS, opaque, select, tileRow } from "./cells.ts";
import type { VideoMemory } from "./memory.ts";
import { Name, Status } from "./registers.ts";

/** Where the picture's top left corner is, in sprites' coordinates. */
const ORIGIN = 128;
/** The fields of a sprite's first two words. */
const Y_SHIFT = 16;
const WIDTH_SHIFT = 10;
const HEIGHT_SHIFT = 8;
const LINK = 0x7f;

/** The sprite layer of one line. */
export class Sprites {
  readonly saved = ["cells", "flags", "ranOut", "isEmpty"];
  /** Each cell's colours and then its attributes, starting with a cell left of the picture. */
  readonly cells = new Int32Array(2 * (MOST_CELLS + 2));
  /** The overflow and collision bits of the status word. */
  flags = 0;
  /** Whether the last line had no time left for another tile. */
  private ranOut = false;
  private isEmpty = true;

  constructor(private readonly memory: VideoMemory) {}

  clear(): void {
    if (!this.isEmpty) this.cells.fill(0);
    this.isEmpty = true;
  }

  /**
   * Draws row `y` of the picture. There is time for a sprite for each 16 pixels of width, and a tile for each 8.
   * A sprite at X = 0 hides all later ones, if one elsewhere came before it or the last line ran out of time.
   */
  draw(y: number): void {
    const { spriteCache, spriteTable, view, doubling, timing } = this.memory;
    const spriteY = y + (ORIGIN << doubling);
    const total = timing.width >> 2;
    let spritesLeft = timing.width >> 4;
    let tilesLeft = timing.width >> 3;
    let canMask = this.ranOut;
    let masked = false;
    for (let index = 0, seen = 0; seen < total && index < total; seen++) {
      const head = spriteCache[index];
      const row = spriteY - ((head >> Y_SHIFT) & ((0x200 << doubling) - 1));
      if (row >= 0 && row >> (3 + doubling) <= ((head >> HEIGHT_SHIFT) & 3)) {
        if (spritesLeft-- === 0 || tilesLeft <= 0) {
          this.flags |= Status.SPRITE_OVERFLOW;
          break;
        }
        const tail = view.getInt32(spriteTable + 8 * index + 4);
        if (tail & 0x1ff) canMask = true;
        else if (canMask) masked = true;
        if (!masked) this.drawSprite(head, tail, row, tilesLeft);
        tilesLeft -= ((head >> WIDTH_SHIFT) & 3) + 1;
      }
      index = head & LINK;
      if (index === 0) break;
    }
    this.ranOut = tilesLeft <= 0;
  }

  /** A sprite's tiles are in columns. */
  private drawSprite(head: number, tail: number, row: number, tilesLeft: number): void {
    const { view, doubling, timing } = this.memory;
    const name = tail >>> 16;
    const width = ((head >> WIDTH_SHIFT) & 3) + 1;
    const columnRows = (((head >> HEIGHT_SHIFT) & 3) + 1) << (3 + doubling);
    const start = ((name & Name.TILE) << (3 + doubling)) + (name & Name.FLIP_Y ? columnRows - 1 - row : row);
    const attributes = attributesOf(name);
    for (let i = 0, x = (tail & 0x1ff) - ORIGIN; i < width && i < tilesLeft; i++, x += 8) {
      if (x <= -8 || x >= timing.width) continue;
      const column = name & Name.FLIP_X ? width - 1 - i : i;
      const colors = tileRow(view, ((start + column * columnRows) << 2) & 0xffff, name);
      const fine = (x & 7) << 2;
      this.paint((x >> 3) + 1, (colors >>> fine) | 0, attributes);
      this.paint((x >> 3) + 2, (colors << 1) << (31 - fine), attributes);
    }
    this.isEmpty = false;
  }

  /** Earlier sprites stay in front, whatever their priority. */
  private paint(cell: number, colors: number, attributes: number): void {
    const { cells } = this;
    const taken = opaque(cells[2 * cell]);
    if (taken & opaque(colors)) this.flags |= Status.SPRITE_COLLISION;
    cells[2 * cell] = select(taken, cells[2 * cell], colors);
    cells[2 * cell + 1] = select(taken, cells[2 * cell + 1], attributes);
  }
}
