/**
 * The video of Galaxian and the boards derived from it: 32×32 tiles whose columns scroll on their own, eight sprites
 * of 16×16, eight bullets and a star field. The monitor lies on its side.
 *
 *     objects 00 to 3F   each column's scroll and colour
 *             40 to 5F   each sprite's line, `yxssssss` for flips and shape, colour, and place on the line
 *             60 to 7F   each bullet's line in its second byte, and its place in its fourth
 *
 * It draws a line at a time, catching up before anything changes. A star is a whole pixel wide, rather than a third
 * or two thirds of one.
 */
import { Device } from "../../../src/emu/device.ts";
import { Palette } from "../../../src/emu/palette.ts";
import { Screen } from "../../../src/emu/screen.ts";
import { decodeShapes, promColors, type ShapeLayout } from "../shapes.ts";
import { Stars } from "./stars.ts";

const WIDTH = 256;
const FIRST_LINE = 16;
const RASTER = { ticksPerPixel: 3, ticksPerLine: 3 * 384, lines: 264, vblankLine: 240 };
const SPRITES_AT = 0x40;
const BULLETS_AT = 0x60;
const OBJECTS = 8;
/** The first sprites and bullets are compared with the line before, and show a line later. */
const LATE_OBJECTS = 3;
/** The start of the sprites' line buffer is never shown. */
const HIDDEN_PIXELS = 17;
const MISSILE = 7;
/** In ticks. A write is timed by the end of its cycle. */
const WRITE_CYCLE = 18;

const LEVELS = { wide: [0x00, 0x1d, 0x3e, 0x5b, 0x85, 0xa2, 0xc3, 0xe0], blue: [0x00, 0x45, 0x94, 0xd9] };
const WHITE = 0xffffff;
const YELLOW = 0xffff00;
const SKY_BLUE = 0x000056;

/** Each half of the ROM is a plane. A sprite is four tiles. */
function planarLayout(size: number): ShapeLayout {
  const bitOf = (shape: number, x: number, y: number): number =>
    size * size * shape + 128 * (y >> 3) + 64 * (x >> 3) + 8 * (y & 7) + (x & 7);
  return { size, bitOf, planeDistance: (romSize) => 4 * romSize };
}

export const SPRITE_LAYOUT = planarLayout(16);

/** The latches that the program sets. The bank bits are Moon Cresta's, and the blue sky is Scramble's. */
export const VideoSwitch = { BANK_0: 0x01, BANK_1: 0x02, BANKED: 0x04, SKY: 0x08, FLIP_X: 0x10, FLIP_Y: 0x20 } as const;

/** The board's ROMs and variations. */
export interface GalaxianVideoOptions {
  shapes: Uint8Array;
  prom: Uint8Array;
  /** Scramble's stars twinkle, and its bullets are short and yellow. */
  isScramble: boolean;
  onVblank: () => void;
}

/** The circuit, with its memory and its screen. Call `synchronize` before writing to the memory. */
export class GalaxianVideo extends Device {
  readonly tiles = this.machine.memory.share(":videoram", 0x400);
  readonly objects = this.machine.memory.share(":spriteram", 0x100);
  private switches = 0;
  /** The next line to draw. */
  private line = FIRST_LINE;
  private readonly screen: Screen;
  private readonly palette: Palette;
  private readonly stars: Stars;
  private readonly tileShapes: Uint8Array;
  private readonly spriteShapes: Uint8Array;
  private readonly isScramble: boolean;

  constructor(parent: Device, { shapes, prom, isScramble, onVblank }: GalaxianVideoOptions) {
    super(parent, { tag: "gfxdecode", type: "gfxdecode", name: "gfxdecode" });
    this.tileShapes = decodeShapes(shapes, planarLayout(8));
    this.spriteShapes = decodeShapes(shapes, SPRITE_LAYOUT);
    this.isScramble = isScramble;
    this.stars = new Stars(isScramble);
    this.palette = new Palette(parent, promColors(prom, LEVELS));
    this.screen = new Screen(parent, {
      width: WIDTH,
      height: RASTER.vblankLine - FIRST_LINE,
      rotation: 90,
      raster: RASTER,
    });
    this.screen.everyFrame(() => {
      this.synchronize();
      this.line = FIRST_LINE;
      onVblank();
    });
    this.savesPart("stars", this.stars);
    this.saves("switches", "line");
  }

  /** Sets one of the `VideoSwitch` latches. */
  setSwitch(bit: number, on: boolean): void {
    this.synchronize();
    this.switches = on ? this.switches | bit : this.switches & ~bit;
  }

  enableStars(enabled: boolean): void {
    this.synchronize();
    const tick = (this.machine.now % RASTER.ticksPerLine) - WRITE_CYCLE;
    this.stars.enable(enabled, { line: this.screen.beamY, tick });
  }

  override synchronize(): void {
    const { ticksPerLine, lines, vblankLine } = RASTER;
    const beam = (((this.machine.now - this.screen.frameEndTime) / ticksPerLine) | 0) + vblankLine - lines;
    while (this.line <= beam && this.line < vblankLine) this.drawLine(this.line++);
  }

  private drawLine(line: number): void {
    const { pixels } = this.screen;
    const row = (line - FIRST_LINE) * WIDTH;
    // Flipping inverts the beam's counters, as the tiles and objects see them.
    const mirror = this.switches & VideoSwitch.FLIP_X ? 0xff : 0;
    const invert = this.switches & VideoSwitch.FLIP_Y ? 0xff : 0;
    if (line === FIRST_LINE) {
      this.stars.beginFrame({ flipped: mirror !== 0, seconds: (this.screen.frame + 1) / this.screen.refreshRate });
    }
    pixels.fill(this.switches & VideoSwitch.SKY ? SKY_BLUE : 0, row, row + WIDTH);
    this.stars.draw(pixels, row, line);
    this.drawTiles(row, line ^ invert, mirror);
    for (let sprite = OBJECTS - 1; sprite >= 0; sprite--) {
      this.drawSprite(row, sprite, (line ^ invert) - (sprite < LATE_OBJECTS ? 1 : 0), mirror);
    }
    // One circuit draws the last shell that is on the line, and another the missile.
    let shell = MISSILE - 1;
    while (shell >= 0 && !this.isBulletOn(shell, line, invert)) shell--;
    if (shell >= 0) this.drawBullet(row, shell);
    if (this.isBulletOn(MISSILE, line, invert)) this.drawBullet(row, MISSILE);
  }

  private isBulletOn(bullet: number, line: number, invert: number): boolean {
    const y = (bullet < LATE_OBJECTS ? line - 1 : line) ^ invert;
    return ((this.objects.bytes[BULLETS_AT + 4 * bullet + 1] + y) & 0xff) === 0xff;
  }

  /** Moon Cresta can swap the third quarter of the tiles, and so of the sprites, for a quarter of its second set. */
  private banked(tile: number): number {
    const { switches } = this;
    return switches & VideoSwitch.BANKED && (tile & 0xc0) === 0x80
      ? 0x100 | ((switches & 3) << 6) | (tile & 0x3f)
      : tile;
  }

  private drawTiles(row: number, line: number, mirror: number): void {
    const { tileShapes } = this;
    const { pixels } = this.screen;
    const { colors } = this.palette;
    const objects = this.objects.bytes;
    for (let column = 0; column < 32; column++) {
      const y = (line + objects[2 * column]) & 0xff;
      const shape = 64 * this.banked(this.tiles.bytes[32 * (y >> 3) + column]) + 8 * (y & 7);
      const pens = 4 * (objects[2 * column + 1] & 7);
      for (let x = 0; x < 8; x++) {
        const pixel = tileShapes[shape + x];
        if (pixel !== 0) pixels[row + ((8 * column + x) ^ mirror)] = colors[pens + pixel];
      }
    }
  }

  private drawSprite(row: number, sprite: number, line: number, mirror: number): void {
    const objects = this.objects.bytes;
    const at = SPRITES_AT + 4 * sprite;
    const y = (line + objects[at] + 16) & 0xff;
    if (y >= 16) return;
    const attributes = objects[at + 1];
    const flips = (attributes & 0x40 ? 0x0f : 0) | (attributes & 0x80 ? 0xf0 : 0);
    const shape = (64 * this.banked(4 * (attributes & 0x3f)) + 16 * y) ^ flips;
    const left = (objects[at + 3] + 1) & 0xff;
    for (let x = Math.max(left, HIDDEN_PIXELS); x < Math.min(left + 16, WIDTH); x++) {
      const pixel = this.spriteShapes[shape ^ (x - left)];
      if (pixel !== 0) this.screen.pixels[row + (x ^ mirror)] = this.palette.colors[4 * (objects[at + 2] & 7) + pixel];
    }
  }

  private drawBullet(row: number, bullet: number): void {
    const end = 0xff - this.objects.bytes[BULLETS_AT + 4 * bullet + 3];
    const [from, to] = this.isScramble ? [end - 6, end - 4] : [end - 4, end];
    const color = this.isScramble || bullet === MISSILE ? YELLOW : WHITE;
    this.screen.pixels.fill(color, row + Math.max(0, from), row + Math.max(0, to));
  }
}
