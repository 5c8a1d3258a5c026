/** Puts a line's layers together on the screen: all at once, or in pieces when something changes under the beam. */
import { compileMethodsApart } from "../../../src/common/compile-apart.ts";
import type { Device } from "../../../src/emu/device.ts";
import type { Screen } from "../../../src/emu/screen.ts";
import { V30 } from "./beam.ts";
import { ALL, MOST_CELLS, opaque, select } from "./cells.ts";
import type { VideoMemory } from "./memory.ts";
import { Plane } from "./plane.ts";
import { Mode1, Mode2, Mode4, Reg, WINDOW_AFTER, WINDOW_POSITION } from "./registers.ts";
import { Sprites } from "./sprites.ts";

const PRIORITY_SHIFT = 2;
const PALETTE_BITS = 3 * ALL;
const SHOWN = Mode2.DISPLAY | Mode2.MODE_5;

/** Draws the picture. */
export class Renderer {
  readonly saved = ["line", "field", "drawn"];
  readonly sprites: Sprites;
  private readonly planeA: Plane;
  private readonly planeB: Plane;
  /** For pieces of a line, and for a line that has not the frame's width. */
  private readonly scratch = new Int32Array(8 * MOST_CELLS);
  private line = 0;
  private field = 0;
  /** How many of the screen's pixels in this line are final. */
  private drawn = 0;

  constructor(
    private readonly memory: VideoMemory,
    private readonly screen: Screen,
  ) {
    this.planeA = new Plane(memory, 0);
    this.planeB = new Plane(memory, 1);
    this.sprites = new Sprites(memory);
  }

  declareState(device: Device): void {
    device.savesPart("renderer", this);
    device.savesPart("planeA", this.planeA);
    device.savesPart("planeB", this.planeB);
    device.savesPart("sprites", this.sprites);
  }

  /** Gives the screen the size of the mode. With doubled lines, each field draws every second row. */
  beginFrame(lines: number, field: number): void {
    const { screen, memory } = this;
    const height = lines << memory.doubling;
    if (screen.width !== memory.timing.width || screen.height !== height) screen.pixels.fill(0);
    screen.width = memory.timing.width;
    screen.height = height;
    screen.raster.vblankLine = lines;
    this.field = field;
  }

  beginLine(line: number): void {
    this.line = line;
    this.drawn = 0;
    this.planeA.latchScroll(line);
    this.planeB.latchScroll(line);
    this.sprites.clear();
    if (this.memory.isDisplayOn) this.sprites.draw(this.y);
  }

  /** Draws what the beam has passed by a position in the line. */
  drawTo(position: number): void {
    const { firstPixel, width, ticksPerPixel } = this.memory.timing;
    if (position > firstPixel) this.draw((((position - firstPixel) * this.screen.width) / (width * ticksPerPixel)) | 0);
  }

  finishLine(): void {
    this.draw(this.screen.width);
  }

  /** The row of the planes and sprites that this line shows. */
  private get y(): number {
    return this.memory.doubling ? 2 * this.line + this.field : this.line;
  }

  private draw(end: number): void {
    const { screen, memory, scratch, drawn } = this;
    if (end <= drawn) return;
    this.drawn = end;
    const { width } = memory.timing;
    const row = (screen.height > V30 ? 2 * this.line + this.field : this.line) * screen.width;
    if ((memory.registers[Reg.MODE_2] & SHOWN) !== SHOWN) screen.pixels.fill(memory.pens[0], row + drawn, row + end);
    else if (end - drawn === width && width === screen.width) this.drawCells(screen.pixels, row, 0, width >> 3);
    else {
      const scale = width / screen.width;
      this.drawCells(scratch, 0, (drawn * scale) >> 3, (((end - 1) * scale) >> 3) + 1);
      const { pixels } = screen;
      if (scale === 1) for (let x = drawn; x < end; x++) pixels[row + x] = scratch[x];
      else for (let x = drawn; x < end; x++) pixels[row + x] = scratch[(x * scale) | 0];
    }
  }

  private drawCells(pixels: Int32Array, row: number, from: number, to: number): void {
    const { registers, pens } = this.memory;
    const { y, planeA } = this;
    const windowX = registers[Reg.WINDOW_X];
    const windowY = registers[Reg.WINDOW_Y];
    const edge = 2 * (windowX & WINDOW_POSITION);
    const split = Math.max(from, Math.min(edge, to));
    if (this.line >> 3 >= (windowY & WINDOW_POSITION) === ((windowY & WINDOW_AFTER) !== 0)) {
      planeA.fetchWindow(y, from, to);
    } else {
      const after = (windowX & WINDOW_AFTER) !== 0;
      planeA.fetch(y, after ? from : split, after ? split : to, after ? 0 : edge);
      planeA.fetchWindow(y, after ? split : from, after ? to : split);
    }
    this.planeB.fetch(y, from, to, 0);
    this.compose(pixels, row, from, to);
    if (registers[Reg.MODE_1] & Mode1.BLANK_LEFT && from === 0) pixels.fill(pens[0], row, row + 8);
  }

  /**
   * From the front: sprites, A and B with priority, then sprites, A and B without.
   *
   * In shadow mode a pixel is dark unless a plane has priority there, even a transparent one. The last two colours of
   * a sprite's last palette are not drawn, but brighten or darken what is behind them; a sprite with priority, or
   * colour 14 of any palette, is never dark.
   */
  private compose(pixels: Int32Array, row: number, from: number, to: number): void {
    const { registers, pens } = this.memory;
    const a = this.planeA.cells;
    const b = this.planeB.cells;
    const s = this.sprites.cells;
    const shading = registers[Reg.MODE_4] & Mode4.SHADOW ? ALL : 0;
    for (let i = 2 * from + 2, at = row + 8 * from; i <= 2 * to; i += 2, at += 8) {
      const opaqueA = opaque(a[i]);
      const priorityA = a[i + 1] >> PRIORITY_SHIFT;
      const priorityB = b[i + 1] >> PRIORITY_SHIFT;
      const highB = opaque(b[i]) & priorityB;
      const showsA = opaqueA & (priorityA | ~highB);
      let colors = select(showsA, a[i], b[i]);
      let palettes = select(showsA, a[i + 1], b[i + 1]);
      let dark = shading & ~(priorityA | priorityB);
      let bright = 0;
      const sprite = s[i];
      if (sprite !== 0) {
        const attributes = s[i + 1];
        const inFront = opaque(sprite) & ((attributes >> PRIORITY_SHIFT) | ~((opaqueA & priorityA) | highB));
        const lastTwo = shading & inFront & (sprite >> 1) & (sprite >> 2) & (sprite >> 3);
        const operators = lastTwo & attributes & (attributes >> 1);
        const shown = inFront & ~operators;
        bright = operators & ~sprite & ~dark;
        dark = (dark & ~(lastTwo & ~sprite) & ~(shown & (attributes >> PRIORITY_SHIFT))) | (operators & sprite);
        colors = select(shown, sprite, colors);
        palettes = select(shown, attributes, palettes);
      }
      const upper = (palettes & PALETTE_BITS) | (dark << 2) | (bright << 3);
      const even = ((colors >> 4) & 0x0f0f0f0f) | (upper & ~0x0f0f0f0f);
      const odd = (colors & 0x0f0f0f0f) | ((upper & 0x0f0f0f0f) << 4);
      pixels[at] = pens[even >>> 24];
      pixels[at + 1] = pens[odd >>> 24];
      pixels[at + 2] = pens[(even >> 16) & 0xff];
      pixels[at + 3] = pens[(odd >> 16) & 0xff];
      pixels[at + 4] = pens[(even >> 8) & 0xff];
      pixels[at + 5] = pens[(odd >> 8) & 0xff];
      pixels[at + 6] = pens[even & 0xff];
      pixels[at + 7] = pens[odd & 0xff];
    }
  }
}

compileMethodsApart(Renderer);
