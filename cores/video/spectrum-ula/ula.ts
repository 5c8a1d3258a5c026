/**
 * The picture half of the ZX Spectrum's ULA: 256×192 pixels of paper with two colours to each 8×8 cell, a border, and
 * an interrupt at the top of each frame.
 *
 * It draws eight pixels in four T-states, and catches up whenever the screen or the border is about to change.
 * Not emulated: the snow that comes of pointing I at contended memory, and the one T-state by which warm chips lag.
 */
import { Device } from "../../../src/emu/device.ts";
import { Palette } from "../../../src/emu/palette.ts";
import { rgb } from "../../../src/emu/picture.ts";
import { Screen } from "../../../src/emu/screen.ts";
import { PAPER_LENGTH, PAPER_LINES, type UlaTiming } from "./timing.ts";

/** Bytes of pixels and attributes. */
export const SCREEN_SIZE = 6912;
const ATTRIBUTES = 6144;

/** The screen, with MAME's borders, in cells of eight pixels. */
const COLUMNS = 44;
const ROWS = 296;
const LEFT = 6;
const TOP = 48;
const CELL_LENGTH = 4;

/** In an attribute. */
const BRIGHT = 0x40;
const FLASH = 0x80;
const FLASH_FRAMES = 16;

const COLORS = Array.from({ length: 16 }, (_, pen) => {
  return rgb((pen >> 1) & 1, (pen >> 2) & 1, pen & 1) * (pen & 8 ? 0xff : 0xbf);
});

function pixelsAt(y: number): number {
  return ((y & 0xc0) << 5) | ((y & 7) << 8) | ((y & 0x38) << 2);
}

function attributesAt(y: number): number {
  return ATTRIBUTES + ((y >> 3) << 5);
}

/** The chip, and its screen. */
export class Ula extends Device {
  readonly screen: Screen;
  readonly timing: UlaTiming;
  /** The memory on show. Call `drawTo` before changing it or its content. */
  memory: Uint8Array = new Uint8Array(SCREEN_SIZE);
  private border = 7;
  private row = 0;
  private column = 0;
  /** The attribute and pixels that each cell of the screen holds, so that drawing the same again costs little. */
  private readonly shown = new Int32Array(COLUMNS * ROWS).fill(-1);
  private readonly palette: Palette;
  /** When the first cell of the screen is drawn. */
  private readonly firstCell: number;

  constructor(
    parent: Device,
    { timing, onInterrupt }: { timing: UlaTiming; onInterrupt: (asserted: boolean) => void },
  ) {
    super(parent, { tag: "ula", type: "spectrum_ula", name: "ZX Spectrum ULA" });
    const { divider, lineLength, lines, paperStart, interruptLength } = timing;
    this.timing = timing;
    this.firstCell = paperStart - TOP * lineLength - LEFT * CELL_LENGTH;
    const raster = { ticksPerPixel: divider / 2, ticksPerLine: lineLength * divider, lines, vblankLine: lines };
    this.screen = new Screen(parent, { width: 8 * COLUMNS, height: ROWS, raster });
    this.palette = new Palette(parent, COLORS);
    this.palette.onChange = () => this.restored();
    const release = this.timer("release", () => onInterrupt(false));
    this.screen.everyFrame(() => {
      this.synchronize();
      this.row = 0;
      onInterrupt(true);
      release.after(interruptLength * divider);
    });
    this.saves("border", "row", "column");
  }

  /** T-states since the interrupt. */
  get state(): number {
    return ((this.machine.now - this.screen.frameEndTime) / this.timing.divider) | 0;
  }

  /** The cell that the beam is in takes the new colour. */
  setBorder(color: number): void {
    if (color === this.border) return;
    this.drawTo(this.state - CELL_LENGTH);
    this.border = color;
  }

  /** What a port that nothing answers reads as: the byte that the ULA is fetching, if any. */
  floatingBus(): number {
    const since = this.state - this.timing.paperStart;
    const y = Math.floor(since / this.timing.lineLength);
    const state = since - y * this.timing.lineLength;
    const fetch = (state & 7) - 2;
    if (y < 0 || y >= PAPER_LINES || state >= PAPER_LENGTH || fetch < 0 || fetch > 3) return 0xff;
    return this.memory[(fetch & 1 ? attributesAt(y) : pixelsAt(y)) + 2 * (state >> 3) + (fetch >> 1)];
  }

  /** Draws the cells that begin in or before a T-state. */
  drawTo(state: number): void {
    while (this.row < ROWS) {
      const end = Math.min(COLUMNS, ((state - this.firstCell - this.row * this.timing.lineLength) >> 2) + 1);
      if (end <= this.column) return;
      this.drawCells(end);
      this.column = end % COLUMNS;
      if (end === COLUMNS) this.row++;
    }
  }

  override synchronize(): void {
    this.drawTo(this.state);
  }

  override restored(): void {
    this.shown.fill(-1);
  }

  private drawCells(end: number): void {
    const { memory, shown } = this;
    const y = this.row - TOP;
    const paperEnd = y >= 0 && y < PAPER_LINES ? LEFT + 32 : 0;
    const pixels = pixelsAt(y) - LEFT;
    const attributes = attributesAt(y) - LEFT;
    const flash = this.screen.frame & FLASH_FRAMES ? FLASH : 0;
    const first = this.row * COLUMNS;
    for (let column = this.column; column < end; column++) {
      let look = this.border << 11;
      if (column >= LEFT && column < paperEnd) {
        const attribute = memory[attributes + column];
        look = (attribute << 8) | (memory[pixels + column] ^ (attribute & flash ? 0xff : 0));
      }
      if (shown[first + column] !== look) this.drawCell(first + column, look);
    }
  }

  private drawCell(cell: number, look: number): void {
    const { colors } = this.palette;
    const { pixels } = this.screen;
    const paper = colors[(look >> 11) & 15];
    const flip = paper ^ colors[((look >> 8) & 7) | (((look >> 8) & BRIGHT) >> 3)];
    for (let bit = 0; bit < 8; bit++) pixels[8 * cell + bit] = paper ^ (flip & ((look << (24 + bit)) >> 31));
    this.shown[cell] = look;
  }
}
