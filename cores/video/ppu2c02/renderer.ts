/** The beam. It lags behind the CPU, and catches up in spans of dots: whole lines, unless a write lands mid-line. */
import type { AddressSpace } from "../../../src/emu/memory/address-space.ts";
import type { A12Watcher } from "./a12-watcher.ts";
import { Background } from "./background.ts";
import { LEFT_MARGIN, Mask, Status } from "./bits.ts";
import { PaletteRam } from "./palette-ram.ts";
import { Scroll } from "./scroll.ts";
import { Sprites } from "./sprites.ts";
import { DOTS_PER_LINE, Dot, HEIGHT, type Standard, VBLANK_LINE, WIDTH } from "./timing.ts";

/** Where palette RAM begins. */
export const PALETTE = 0x3f00;
/** The dot of the last line that decides whether the line is cut short. */
const SKIP_DOT = 339;

/** What a renderer is connected to. */
export interface RendererOptions {
  standard: Standard;
  bus: AddressSpace;
  pixels: Int32Array;
  /** The vertical blank flag has been set or cleared by the beam. */
  onVblankFlag(time: number): void;
}

/** The position of the beam, and everything that happens as it moves. */
export class Renderer {
  readonly saved = ["line", "dot", "lineStart", "lineLength", "frames", "mask", "status", "vblankSuppressed"];
  readonly scroll = new Scroll();
  readonly palette: PaletteRam;
  readonly background: Background;
  readonly sprites: Sprites;
  readonly ticksPerDot: number;
  line = 0;
  /** The next dot to run. It runs at the instant `lineStart + dot * ticksPerDot`. */
  dot = 0;
  lineStart = 0;
  /** Pictures finished. */
  frames = 0;
  mask = 0;
  status = 0;
  /** Set by a read of the status just before the flag would be set. */
  vblankSuppressed = false;
  a12: A12Watcher | undefined = undefined;
  private lineLength = DOTS_PER_LINE;
  private readonly pixels: Int32Array;
  /** The line before the first, which fetches but does not draw. */
  private readonly lastLine: number;

  constructor(private readonly options: RendererOptions) {
    const { standard, bus } = options;
    this.ticksPerDot = standard.ticksPerDot;
    this.lastLine = standard.lines - 1;
    this.pixels = options.pixels;
    this.palette = new PaletteRam(standard.swapsRedAndGreen);
    this.background = new Background(bus, { scroll: this.scroll, palette: this.palette, pixels: this.pixels });
    this.sprites = new Sprites(bus, { background: this.background, pens: this.palette.pens, pixels: this.pixels });
  }

  /** Whether either layer is switched on. */
  get enabled(): boolean {
    return (this.mask & Mask.RENDERING) !== 0;
  }

  /** Whether the renderer is using the bus and the address register. */
  get fetching(): boolean {
    return this.enabled && (this.line < HEIGHT || this.line === this.lastLine);
  }

  /** Runs every dot up to and including a time. */
  runTo(time: number): void {
    const to = this.finishLines(time);
    if (to > this.dot) this.runSpan(to);
  }

  /** Like `runTo`, but leaves a part of a line for later if it cannot change the status. Programs poll that. */
  updateStatus(time: number): void {
    const to = this.finishLines(time);
    if (to > this.dot && this.statusMayChange()) this.runSpan(to);
  }

  /** When a dot next runs, or a dot sooner if a line that may be cut short comes first. */
  timeOf(line: number, dot: number): number {
    const dots = (line - this.line) * DOTS_PER_LINE + dot;
    const ahead = dots >= this.dot ? dots : dots + (this.lastLine + 1) * DOTS_PER_LINE - 1;
    return this.lineStart + ahead * this.ticksPerDot;
  }

  /** Runs the lines that are over by a time, and returns the dot of the next that the time has not reached. */
  private finishLines(time: number): number {
    for (;;) {
      const to = (Math.floor((time - this.lineStart) / this.ticksPerDot) + 1) | 0;
      if (to < DOTS_PER_LINE) return to;
      this.runSpan(DOTS_PER_LINE);
    }
  }

  private statusMayChange(): boolean {
    if (this.line >= HEIGHT) return true;
    const { sprites, status } = this;
    if (sprites.showsZero && (status & Status.SPRITE_ZERO_HIT) === 0) return true;
    return (status & Status.OVERFLOW) === 0 && sprites.search.mayOverflow(this.line);
  }

  private runSpan(to: number): void {
    const { line, dot: from } = this;
    if (line < HEIGHT) {
      if (this.enabled) this.render(from, to);
      else this.drawBlank(from, to);
    } else if (line === this.lastLine) this.preRender(from, to);
    else if (line === VBLANK_LINE && from <= Dot.FIRST_PIXEL && to > Dot.FIRST_PIXEL) {
      this.setStatus(this.vblankSuppressed ? this.status : this.status | Status.VBLANK);
      this.vblankSuppressed = false;
    }
    this.dot = to;
    if (to >= this.lineLength) this.beginLine();
  }

  private beginLine(): void {
    this.lineStart += this.lineLength * this.ticksPerDot;
    this.lineLength = DOTS_PER_LINE;
    this.line = this.line === this.lastLine ? 0 : this.line + 1;
    this.dot = 0;
    this.sprites.beginLine();
    if (this.line !== HEIGHT) return;
    this.frames++;
    this.a12?.rest(this.scroll.address, this.lineStart);
  }

  private setStatus(status: number): void {
    this.status = status;
    this.options.onVblankFlag(this.lineStart + Dot.FIRST_PIXEL * this.ticksPerDot);
  }

  private preRender(from: number, to: number): void {
    if (from <= Dot.FIRST_PIXEL && to > Dot.FIRST_PIXEL) this.setStatus(0);
    if (!this.enabled) return;
    this.render(from, to);
    if (this.options.standard.skipsDot && this.frames & 1 && from <= SKIP_DOT && to > SKIP_DOT) this.lineLength--;
  }

  private render(from: number, to: number): void {
    const { background, scroll, sprites, line } = this;
    if (from < Dot.SPRITE_FETCH && to > Dot.FIRST_PIXEL) {
      const first = Math.max(from, Dot.FIRST_PIXEL);
      const end = Math.min(to, Dot.SPRITE_FETCH);
      background.fetch(first, end);
      if (end === Dot.SPRITE_FETCH) scroll.nextRow();
      if (line < HEIGHT) {
        this.draw(first - Dot.FIRST_PIXEL, end - Dot.FIRST_PIXEL);
        if (end > Dot.SPRITE_SEARCH) this.searchSprites(end);
      }
    }
    if (from < Dot.PREFETCH && to > Dot.SPRITE_FETCH) {
      if (from <= Dot.SPRITE_FETCH) scroll.copyHorizontal();
      if (line >= HEIGHT && from < Dot.VERTICAL_COPY_END && to > Dot.VERTICAL_COPY) scroll.copyVertical();
      sprites.search.address = 0;
      sprites.fetch(line, to);
    }
    if (from < Dot.PREFETCH_END && to > Dot.PREFETCH) {
      background.fetch(Math.max(from, Dot.PREFETCH), Math.min(to, Dot.PREFETCH_END));
    }
    this.a12?.follow(from, to);
  }

  private searchSprites(to: number): void {
    const { search } = this.sprites;
    if (!search.searched) search.search(this.line);
    if (to > search.overflowDot) this.status |= Status.OVERFLOW;
  }

  private draw(left: number, right: number): void {
    const { pixels, sprites } = this;
    const origin = this.line * WIDTH;
    const backgroundFrom = this.firstShown(Mask.BACKGROUND, Mask.LEFT_BACKGROUND);
    const backdrop = this.palette.pens[0];
    for (let x = left, end = Math.min(right, backgroundFrom); x < end; x++) pixels[origin + x] = backdrop;
    this.background.draw(origin, Math.max(left, backgroundFrom), right);
    if (sprites.shown === 0) return;
    sprites.backgroundFrom = backgroundFrom;
    const spritesFrom = this.firstShown(Mask.SPRITES, Mask.LEFT_SPRITES);
    if (sprites.draw(origin, Math.max(left, spritesFrom), right)) this.status |= Status.SPRITE_ZERO_HIT;
  }

  private firstShown(layer: number, margin: number): number {
    if ((this.mask & layer) === 0) return WIDTH;
    return this.mask & margin ? 0 : LEFT_MARGIN;
  }

  /** With both layers off the backdrop shows, unless the address points into the palette: then that entry does. */
  private drawBlank(from: number, to: number): void {
    const { address } = this.scroll;
    const color = this.palette.colorAt((address & PALETTE) === PALETTE ? address : 0);
    const origin = this.line * WIDTH - Dot.FIRST_PIXEL;
    this.pixels.fill(color, origin + Math.max(from, Dot.FIRST_PIXEL), origin + Math.min(to, Dot.SPRITE_FETCH));
  }
}
