/**
 * Sega 315-5246 (Master System II) and 315-5377 (Game Gear): a TMS9918 with mode 4, colour memory, an interrupt by
 * line, readable counters, and displays of 224 and 240 lines.
 *
 *     command 10--rrrr   sets a register: 0 to 7 as on the TMS9918, 8 and 9 scroll, 10 is the line interrupt's period
 *     command 11------   sends data to colour memory
 *
 * Not emulated: the dot that writing a colour leaves on the screen, and the text mode that mode 4 falls into when M1
 * is set without M2. A new height takes effect at the next vertical sync.
 */
import type { Device } from "../../../src/emu/device.ts";
import { Palette } from "../../../src/emu/palette.ts";
import { rgb } from "../../../src/emu/picture.ts";
import {
  BACKDROP,
  BITMAP_MODE,
  FRAME_FLAG,
  MODE_0,
  MODE_1,
  MULTICOLOR_MODE,
  OVERFLOW,
  SPRITE_NUMBER,
  TEXT_MODE,
} from "../tms9918/registers.ts";
import { Vdp, type VdpOptions, type View } from "../tms9918/vdp.ts";
import { drawMode4, plotMode4Sprites, SPRITE_PENS } from "./mode-4.ts";

const SCROLL_X = 8;
const SCROLL_Y = 9;
const LINE_PERIOD = 10;
/** In `MODE_0`. */
const MODE_4 = 0x04;
const LINE_INTERRUPTS = 0x10;

const WRITE_COLOR = 3;
const PENS = 32;
/** What a console's boot ROM leaves in the registers. */
const AFTER_BOOT = [0x36, 0x80, 0xff, 0xff, 0xff, 0xff, 0xfb, 0x00, 0x00, 0x00, 0xff];
/** The pixel counter starts a line at -24, and skips from 295 to -46. */
const FIRST_H_COUNT = -24;
const LAST_H_COUNT = 295;

const LEVELS = [0, 89, 174, 255];
/** The Master System's nearest colours to the TMS9918's. */
const OLD_COLORS = [0x00, 0x00, 0x08, 0x0c, 0x10, 0x30, 0x01, 0x3c, 0x02, 0x03, 0x05, 0x0f, 0x04, 0x33, 0x15, 0x3f];

function masterSystemColors(): number[] {
  const bytes = [...new Array(64).keys(), ...OLD_COLORS];
  return bytes.map((byte) => rgb(LEVELS[byte & 3], LEVELS[(byte >> 2) & 3], LEVELS[byte >> 4]));
}

function gameGearColors(): number[] {
  return Array.from({ length: 4096 }, (_, word) => 0x11 * rgb(word & 15, (word >> 4) & 15, word >> 8));
}

const MASTER_SYSTEM = { type: "sega315_5246", name: "Sega 315-5246 SMS2 VDP", firstPen: PENS };
const MODELS = {
  ntsc: { ...MASTER_SYSTEM, view: { width: 268, height: 224, lines: 262, firstLine: 27, activeLine: 43, activeX: 2 } },
  pal: { ...MASTER_SYSTEM, view: { width: 268, height: 240, lines: 313, firstLine: 46, activeLine: 70, activeX: 2 } },
  gamegear: {
    type: "sega315_5377",
    name: "Sega 315-5377 Gamegear VDP",
    firstPen: SPRITE_PENS,
    view: { width: 160, height: 144, lines: 262, firstLine: 67, activeLine: 43, activeX: -48, kind: "lcd" },
  },
} satisfies Record<string, Partial<VdpOptions> & { view: View }>;

/** Which chip, and for which television. */
export type SegaVdpModel = keyof typeof MODELS;

/** The chip, and its screen. */
export class SegaVdp extends Vdp {
  readonly isOriginal = false;
  readonly vramWords = new DataView(this.vram.buffer, this.vram.byteOffset, this.vram.length);
  /** The scroll registers, as latched for this line and this frame. */
  scrollX = 0;
  scrollY = 0;
  /** The pixel counter's top eight bits, when they were last latched. */
  hCounter = 0;
  private readonly colorMemory = new Uint16Array(PENS);
  /** The Game Gear takes a colour whole, when its second byte comes. */
  private colorLatch = 0;
  private linesLeft = 0;
  private lineFlag = false;
  private readonly isGameGear: boolean;
  private readonly palette: Palette;

  constructor(parent: Device, { model, onInterrupt }: { model: SegaVdpModel } & Pick<VdpOptions, "onInterrupt">) {
    super(parent, { tag: "sms_vdp", space: "videoram", ...MODELS[model], onInterrupt });
    this.isGameGear = model === "gamegear";
    this.palette = new Palette(this, this.isGameGear ? gameGearColors() : masterSystemColors(), { tag: "palette_lut" });
    this.palette.onChange = () => this.restored();
    this.saves("scrollX", "scrollY", "hCounter", "colorMemory", "colorLatch", "linesLeft", "lineFlag");
  }

  override reset(): void {
    this.lineFlag = false;
    super.reset();
    for (const [number, value] of AFTER_BOOT.entries()) this.setRegister(number, value);
    this.restored();
  }

  override restored(): void {
    const { colors } = this.palette;
    const fixed = this.isGameGear ? [] : colors.subarray(-OLD_COLORS.length);
    const pens = [...Array.from(this.colorMemory, (color) => colors[color]), ...fixed];
    for (const [pen, color] of pens.entries()) this.painter.setColor(pen, color);
    super.restored();
  }

  override writeData(data: number): void {
    if (this.code !== WRITE_COLOR) {
      super.writeData(data);
      return;
    }
    this.awaitsSecondByte = false;
    this.readAhead = data;
    const address = this.nextAddress();
    if (!this.isGameGear) this.setColor(address % PENS, data & 0x3f);
    else if (address & 1) this.setColor((address >> 1) % PENS, ((data & 0x0f) << 8) | this.colorLatch);
    else this.colorLatch = data;
  }

  override readStatus(): number {
    this.runLines();
    this.lineFlag = false;
    return super.readStatus();
  }

  override peekStatus(): number {
    return super.peekStatus() | (this.isMode4() ? SPRITE_NUMBER : 0);
  }

  /** The line number in eight bits. It jumps back during vertical blanking, so that it ends the frame at 255. */
  readVCounter(): number {
    this.runLines();
    const { lines, activeLine } = this.view;
    const top = activeLine - ((this.height - 192) >> 1);
    return (this.line < lines - top ? this.line : this.line - lines) & 0xff;
  }

  /** The TH pin of a controller port has risen. */
  latchHCounter(): void {
    this.runLines();
    const count = this.dot() + FIRST_H_COUNT;
    this.hCounter = ((count > LAST_H_COUNT ? count - 342 : count) >> 1) & 0xff;
  }

  protected takeCommand(command: number, operand: number): void {
    if (this.code !== WRITE_COLOR && (command & 0x0f) <= LINE_PERIOD) this.setRegister(command & 0x0f, operand);
  }

  protected countLine(): void {
    const { control, line, height } = this;
    this.scrollX = control[SCROLL_X];
    if (line === 0) this.scrollY = control[SCROLL_Y];
    if (line > height) this.linesLeft = control[LINE_PERIOD];
    else if (--this.linesLeft < 0) {
      this.linesLeft = control[LINE_PERIOD];
      this.lineFlag = true;
      this.updateInterrupt();
    }
    if (line === height + 1) {
      this.status |= FRAME_FLAG;
      this.updateInterrupt();
    }
  }

  protected linesToInterrupt(): number {
    const toFrameFlag = this.linesTo(this.height + 1);
    if ((this.control[MODE_0] & LINE_INTERRUPTS) === 0) return toFrameFlag;
    return Math.min(toFrameFlag, this.line > this.height ? this.linesTo(0) : this.linesLeft + 1);
  }

  protected override wantsInterrupt(): boolean {
    return super.wantsInterrupt() || (this.lineFlag && (this.control[MODE_0] & LINE_INTERRUPTS) !== 0);
  }

  protected override modeHeight(): number {
    if (!this.isMode4() || (this.control[MODE_0] & BITMAP_MODE) === 0) return 192;
    const bits = this.control[MODE_1] & (TEXT_MODE | MULTICOLOR_MODE);
    return bits === TEXT_MODE ? 224 : bits === MULTICOLOR_MODE ? 240 : 192;
  }

  protected override backdropPen(): number {
    return this.isMode4() ? SPRITE_PENS + (this.control[BACKDROP] & 0x0f) : super.backdropPen();
  }

  protected override findSprites(): void {
    if (!this.isMode4()) super.findSprites();
    else if (plotMode4Sprites(this, this.sprites)) this.status |= OVERFLOW;
  }

  protected override drawActive(): void {
    if (this.isMode4()) drawMode4(this, this.sprites);
    else super.drawActive();
  }

  private isMode4(): boolean {
    return (this.control[MODE_0] & MODE_4) !== 0;
  }

  private setColor(pen: number, color: number): void {
    this.synchronize();
    this.colorMemory[pen] = color;
    this.painter.setColor(pen, this.palette.colors[color]);
  }
}
