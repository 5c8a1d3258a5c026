/**
 * What the TMS9918 and Sega's successors to it share: the two ports, the status, and the beam.
 *
 * A line is put together as pens when it begins, and again whenever a register changes. Pens become colours as the
 * beam passes them, unless the chip has painted the line ahead. Either way, a register that is written in mid-line
 * shows from that pixel on; a write to video memory shows from the next line.
 * Not emulated: the loss of accesses that come too fast for the memory.
 */
import { Device, type DeviceInfo } from "../../../src/emu/device.ts";
import { AddressSpace } from "../../../src/emu/memory/address-space.ts";
import type { Timer } from "../../../src/emu/scheduler.ts";
import { Screen, type ScreenOptions } from "../../../src/emu/screen.ts";
import { Background } from "./background.ts";
import { Painter } from "./painter.ts";
import {
  ACTIVE_LEFT,
  ACTIVE_WIDTH,
  BACKDROP,
  COLLISION,
  DISPLAY_ON,
  FRAME_FLAG,
  FRAME_INTERRUPTS,
  MODE_1,
  OVERFLOW,
  SPRITE_NUMBER,
  TEXT_MODE,
} from "./registers.ts";
import { SpriteBand } from "./sprite-band.ts";
import { SpriteLine } from "./sprite-line.ts";
import { plotSprites } from "./sprites.ts";

const VRAM_SIZE = 0x4000;
const TICKS_PER_PIXEL = 2;
const TICKS_PER_LINE = 342 * TICKS_PER_PIXEL;
/** A line begins where the line number changes, this many pixels before the active display. */
const ACTIVE_DOT = 41;
const STANDARD_HEIGHT = 192;
const WRITE_REGISTER = 2;

/** The part of the raster that is shown, which is MAME's. Raster lines count from vertical sync. */
export interface View extends Pick<ScreenOptions, "width" | "height" | "aspect" | "kind"> {
  lines: number;
  /** The raster line of the screen's first row, and of the first of 192 active lines. */
  firstLine: number;
  activeLine: number;
  /** The screen column of the first active pixel. */
  activeX: number;
}

/** A chip's names and wiring. Its clock is the board's crystal. */
export interface VdpOptions extends DeviceInfo {
  view: View;
  /** MAME's name for the video memory's address space. */
  space: string;
  /** The pen of the first of the TMS9918's colours. */
  firstPen: number;
  onInterrupt: (asserted: boolean) => void;
}

/** The common part of the chips. */
export abstract class Vdp extends Device {
  readonly screen: Screen;
  readonly vram: Uint8Array;
  readonly control = new Uint8Array(16);
  readonly pens = new Uint8Array(ACTIVE_WIDTH + 2 * ACTIVE_LEFT);
  readonly penWords = new DataView(this.pens.buffer);
  /** From the top of the active display. The top border is the end of the count. */
  line = 0;
  /** Active lines in this frame. */
  height = STANDARD_HEIGHT;
  abstract readonly isOriginal: boolean;
  protected readonly view: View;
  protected readonly sprites = new SpriteLine();
  readonly band: SpriteBand = new SpriteBand(this);
  protected readonly background: Background;
  readonly painter: Painter;
  protected status = 0;
  protected address = 0;
  /** The top two bits of the last command. */
  protected code = 0;
  protected readAhead = 0;
  protected awaitsSecondByte = false;
  protected readonly onInterrupt: (asserted: boolean) => void;
  private readonly firstPen: number;
  private rasterLine: number;
  private lineStart = 0;
  /** Pixels of this line that are on the screen. */
  private drawn = 0;
  private readonly alarm: Timer;

  constructor(parent: Device, options: VdpOptions) {
    super(parent, options);
    const { view } = options;
    this.view = view;
    this.firstPen = options.firstPen;
    this.background = new Background(this, options.firstPen);
    this.onInterrupt = options.onInterrupt;
    // As in MAME, power comes on as a frame ends.
    this.rasterLine = view.firstLine + view.height;
    this.line = this.rasterLine - view.activeLine;
    const raster = { ticksPerPixel: TICKS_PER_PIXEL, ticksPerLine: TICKS_PER_LINE, lines: view.lines };
    this.screen = new Screen(parent, { ...view, raster: { ...raster, vblankLine: this.rasterLine } });
    this.screen.frameEndTime = 0;
    this.painter = new Painter(this.screen, new DataView(this.pens.buffer, ACTIVE_LEFT - view.activeX));
    const memory = this.machine.memory.share(this.subtag("vram"), VRAM_SIZE);
    new AddressSpace(this, { name: options.space, addressBits: 14 }).map([{ start: 0, end: VRAM_SIZE - 1, memory }]);
    this.vram = memory.bytes;
    this.alarm = this.timer("alarm", () => this.wake());
    this.savesPart("sprites", this.sprites);
    this.saves("control", "pens", "line", "height", "status", "address", "code", "readAhead", "awaitsSecondByte");
    this.saves("rasterLine", "lineStart", "drawn");
  }

  override reset(): void {
    this.status = 0;
    this.awaitsSecondByte = false;
    this.control.fill(0);
    this.updateInterrupt();
    this.setAlarm();
  }

  readData(): number {
    const data = this.readAhead;
    this.awaitsSecondByte = false;
    this.readAhead = this.vram[this.nextAddress()];
    return data;
  }

  peekData(): number {
    return this.readAhead;
  }

  writeData(data: number): void {
    this.runLines();
    this.awaitsSecondByte = false;
    this.vram[this.nextAddress()] = this.readAhead = data;
  }

  readStatus(): number {
    const status = this.peekStatus();
    if (this.hasCollided()) this.sprites.collisionX = ACTIVE_WIDTH;
    this.status &= SPRITE_NUMBER;
    this.awaitsSecondByte = false;
    this.updateInterrupt();
    return status;
  }

  peekStatus(): number {
    this.runLines();
    return this.status | (this.hasCollided() ? COLLISION : 0);
  }

  writeCommand(data: number): void {
    this.awaitsSecondByte = !this.awaitsSecondByte;
    if (this.awaitsSecondByte) {
      this.address = (this.address & 0x3f00) | data;
      return;
    }
    this.address = ((data & 0x3f) << 8) | (this.address & 0xff);
    this.code = data >> 6;
    if (this.code === 0) this.readData();
    else if (this.code & WRITE_REGISTER) this.takeCommand(data, this.address & 0xff);
  }

  override synchronize(): void {
    this.runLines();
    this.drawTo(this.beamX() + this.view.activeX);
  }

  override restored(): void {
    this.sprites.restored();
    this.painter.forget();
  }

  /** A command whose top bit is set. */
  protected abstract takeCommand(command: number, operand: number): void;
  /** Raises the flags that belong to the start of `line`. */
  protected abstract countLine(): void;
  /** Lines from the start of this one to the next that may raise an interrupt. */
  protected abstract linesToInterrupt(): number;

  protected setRegister(number: number, value: number): void {
    this.synchronize();
    if (this.control[number] === value) return;
    this.control[number] = value;
    // What was painted ahead of the beam no longer holds.
    if (this.isShown()) this.drawn = Math.max(0, Math.min(this.drawn, this.beamX() + this.view.activeX));
    if (this.drawn < this.view.width) this.composeLine();
    this.updateInterrupt();
    this.setAlarm();
  }

  protected updateInterrupt(): void {
    this.onInterrupt(this.wantsInterrupt());
  }

  protected wantsInterrupt(): boolean {
    return (this.status & FRAME_FLAG) !== 0 && (this.control[MODE_1] & FRAME_INTERRUPTS) !== 0;
  }

  /** Active lines in the present mode. */
  protected modeHeight(): number {
    return STANDARD_HEIGHT;
  }

  protected backdropPen(): number {
    return this.firstPen + (this.control[BACKDROP] & 0x0f);
  }

  protected findSprites(): void {
    if (this.control[MODE_1] & TEXT_MODE) return;
    const found = plotSprites(this, this.sprites, this.firstPen);
    if (this.status & OVERFLOW) return;
    // A fifth sprite is not flagged while the frame flag is up.
    this.status = (this.status & ~SPRITE_NUMBER) | (this.status & FRAME_FLAG ? found & SPRITE_NUMBER : found);
  }

  protected drawActive(): void {
    this.background.draw();
    this.sprites.overlay(this.pens);
  }

  /** A chip with fixed colours may paint a line whole as it begins, and tells whether it did. */
  protected paintAhead(_row: number): boolean {
    return false;
  }

  protected nextAddress(): number {
    const { address } = this;
    this.address = (address + 1) & (VRAM_SIZE - 1);
    return address;
  }

  /** Pixels since the line began. */
  protected dot(): number {
    return (this.machine.now - this.lineStart) >> 1;
  }

  /** Lines from the start of this one to the next start of a given one. */
  protected linesTo(line: number): number {
    return line > this.line ? line - this.line : line - this.line + this.view.lines;
  }

  /** Finishes the lines that have passed, and begins the present one. */
  protected runLines(): void {
    const { now } = this.machine;
    this.band.forget();
    while (now - this.lineStart >= TICKS_PER_LINE) {
      this.drawTo(this.view.width);
      if (this.sprites.collisionX < ACTIVE_WIDTH) this.status |= COLLISION;
      this.beginLine();
    }
  }

  private beamX(): number {
    return this.dot() - ACTIVE_DOT;
  }

  private hasCollided(): boolean {
    return this.sprites.collisionX < Math.min(this.beamX(), ACTIVE_WIDTH);
  }

  private isShown(): boolean {
    return this.rasterLine >= this.view.firstLine && this.rasterLine < this.view.firstLine + this.view.height;
  }

  protected isActive(): boolean {
    return this.line < this.height && (this.control[MODE_1] & DISPLAY_ON) !== 0;
  }

  private beginLine(): void {
    const { lines, activeLine, firstLine, width } = this.view;
    this.lineStart += TICKS_PER_LINE;
    if (++this.rasterLine === lines) {
      this.rasterLine = 0;
      this.height = this.modeHeight();
    }
    // A taller display grows equally at the top and the bottom.
    const line = this.rasterLine - activeLine + ((this.height - STANDARD_HEIGHT) >> 1);
    this.line = line < 0 ? line + lines : line;
    this.countLine();
    this.sprites.clear();
    if (this.isActive()) this.findSprites();
    const isDone = !this.isShown() || this.paintAhead(this.rasterLine - firstLine);
    this.drawn = isDone ? width : 0;
    if (!isDone) this.composeLine();
  }

  private composeLine(): void {
    this.pens.fill(this.backdropPen());
    if (this.isActive()) this.drawActive();
  }

  private drawTo(column: number): void {
    const end = Math.min(column, this.view.width);
    if (end <= this.drawn) return;
    this.painter.paint(this.rasterLine - this.view.firstLine, this.drawn, end);
    this.drawn = end;
  }

  private wake(): void {
    this.runLines();
    if (this.machine.now === this.screen.frameEndTime + this.screen.ticksPerFrame) this.screen.endFrame();
    this.setAlarm();
  }

  /** The alarm also goes at vertical sync, where a new height moves the active lines. */
  private setAlarm(): void {
    const lines = Math.min(this.linesToInterrupt(), this.view.lines - this.rasterLine);
    const frameEnd = this.screen.frameEndTime + this.screen.ticksPerFrame;
    this.alarm.at(Math.min(this.lineStart + lines * TICKS_PER_LINE, frameEnd));
  }
}
