/**
 * The NES's picture processor: the 2C02, and the 2C07 of PAL consoles.
 *
 *     0 PPUCTRL    write   NMI, sprite size, pattern tables, address step, nametable
 *     1 PPUMASK    write   layers, left margins, greyscale, emphasis
 *     2 PPUSTATUS  read    vertical blank, sprite zero hit, sprite overflow
 *     3 OAMADDR    write   4 OAMDATA    both
 *     5 PPUSCROLL  write   6 PPUADDR    write, each twice
 *     7 PPUDATA    both    reads come through a buffer, except from the palette
 *
 * Not emulated: the decay and corruption of OAM, changes to OAM during a line's sprite search, the 2C07's border, and
 * the first frame's deafness to writes, which a Famicom does not show either.
 */
import { Device } from "../../../src/emu/device.ts";
import { AddressSpace } from "../../../src/emu/memory/address-space.ts";
import { Screen } from "../../../src/emu/screen.ts";
import { A12Watcher } from "./a12-watcher.ts";
import { Control, HIGH_TABLE, Mask, Status } from "./bits.ts";
import { IoLatch } from "./io-latch.ts";
import { PALETTE, Renderer } from "./renderer.ts";
import { nextColumn } from "./scroll.ts";
import { DOTS_PER_LINE, Dot, HEIGHT, type Standard, VBLANK_LINE, WIDTH } from "./timing.ts";

const Port = { CONTROL: 0, MASK: 1, STATUS: 2, OAM_ADDRESS: 3, OAM_DATA: 4, SCROLL: 5, ADDRESS: 6, DATA: 7 } as const;
const ADDRESS_LINES = 0x3fff;
/** For each register, how many dots a write takes to have its effect. */
const WRITE_DELAYS = [0, 1, 0, 0, 0, 0, 2, 0];

/** The chip's model and its output line. */
export interface Ppu2c02Options {
  standard: Standard;
  setNmi(asserted: boolean, time: number): void;
}

/** The PPU as the CPU sees it. It brings its screen. The board maps patterns and nametables into `bus`. */
export class Ppu2c02 extends Device {
  readonly bus: AddressSpace = new AddressSpace(this, { name: "videoram", addressBits: 14, shownBits: 17 });
  /** Called when a write may have changed when A12 will rise. */
  onFetchesChanged: () => void = () => {};
  private readonly screen: Screen;
  private readonly renderer: Renderer;
  private readonly latch = new IoLatch();
  private readonly setNmi: Ppu2c02Options["setNmi"];
  private readonly event = this.timer("event", () => this.onEvent());
  private control = 0;
  private readBuffer = 0;

  constructor(parent: Device, { standard, setNmi }: Ppu2c02Options) {
    super(parent, { tag: "ppu", type: standard.type, name: standard.name });
    const { ticksPerDot, lines } = standard;
    const raster = { ticksPerPixel: ticksPerDot, ticksPerLine: ticksPerDot * DOTS_PER_LINE, lines, vblankLine: HEIGHT };
    this.setNmi = setNmi;
    this.screen = new Screen(parent, { width: WIDTH, height: HEIGHT, raster });
    const onVblankFlag = (time: number): void => this.driveNmi(time);
    this.renderer = new Renderer({ standard, bus: this.bus, pixels: this.screen.pixels, onVblankFlag });

    const { renderer, latch } = this;
    const { scroll, palette, background, sprites } = renderer;
    const parts = { renderer, latch, scroll, palette, background, sprites, search: sprites.search };
    for (const [name, part] of Object.entries(parts)) this.savesPart(name, part);
    this.saves("control", "readBuffer");
  }

  override start(): void {
    const { palette } = this.renderer;
    const read = (address: number): number => palette.read(address);
    const write = (address: number, data: number): void => palette.write(address, data);
    this.bus.map([{ start: PALETTE, end: ADDRESS_LINES, name: "palette", read, peek: read, write }]);
    this.restored();
    this.onEvent();
  }

  override reset(): void {
    const { scroll } = this.renderer;
    this.writeControl(0);
    this.writeMask(0);
    this.readBuffer = 0;
    scroll.latch = 0;
    scroll.fineX = 0;
    scroll.secondWrite = false;
  }

  override synchronize(): void {
    this.renderer.runTo(this.accessTime());
  }

  override restored(): void {
    const { palette, sprites, mask } = this.renderer;
    this.applyControl();
    palette.applyMask(mask);
    sprites.search.setHeight(sprites.search.height);
  }

  /** Runs to the end of the CPU's latest cycle, which is when it samples its interrupt lines. */
  finishCycle(): void {
    this.renderer.runTo(this.machine.now);
  }

  /** Starts to report the rises of A12 to a cartridge. */
  watchA12(onRise: (time: number) => void): A12Watcher {
    this.renderer.a12 = new A12Watcher(this.renderer, onRise);
    this.savesPart("a12", this.renderer.a12);
    return this.renderer.a12;
  }

  read(address: number): number {
    const port = address & 7;
    if (port === Port.STATUS) return this.readStatus();
    this.synchronize();
    const data = this.latch.drive(this.output(port), this.drivenLines(port));
    if (port === Port.DATA) {
      // Under the palette lies a mirror of the nametables.
      const at = this.renderer.scroll.address & ADDRESS_LINES;
      this.readBuffer = this.bus.read8(at >= PALETTE ? at - HIGH_TABLE : at);
      this.stepAddress();
    }
    return data;
  }

  peek(address: number): number {
    this.synchronize();
    return this.latch.mixed(this.output(address & 7), this.drivenLines(address & 7));
  }

  write(address: number, data: number): void {
    const { renderer } = this;
    const { scroll, sprites } = renderer;
    const port = address & 7;
    renderer.runTo(this.accessTime() + WRITE_DELAYS[port] * renderer.ticksPerDot);
    this.latch.drive(data, 0xff);
    switch (port) {
      case Port.CONTROL:
        this.writeControl(data);
        break;
      case Port.MASK:
        this.writeMask(data);
        break;
      case Port.OAM_ADDRESS:
        sprites.search.address = data;
        break;
      case Port.OAM_DATA:
        // While rendering, nothing is stored and the address moves on by a whole sprite.
        if (renderer.fetching) sprites.search.address = (sprites.search.address + 4) & 0xff;
        else sprites.search.write(data);
        break;
      case Port.SCROLL:
        scroll.writePosition(data);
        break;
      case Port.ADDRESS:
        scroll.writeAddress(data);
        this.showAddress();
        break;
      case Port.DATA:
        if (!renderer.fetching) this.bus.write8(scroll.address & ADDRESS_LINES, data);
        this.stepAddress();
    }
  }

  /** A register access takes place a dot before its CPU cycle ends. */
  private accessTime(): number {
    return this.machine.now - this.renderer.ticksPerDot;
  }

  /** Ends the frame, or raises NMI, and plans whichever comes next. */
  private onEvent(): void {
    const { renderer, screen } = this;
    this.finishCycle();
    if (screen.frame < renderer.frames) {
      screen.endFrame();
      this.latch.decay();
    }
    this.event.at(Math.min(renderer.timeOf(HEIGHT, 0), renderer.timeOf(VBLANK_LINE, Dot.FIRST_PIXEL)));
  }

  private driveNmi(time: number): void {
    this.setNmi((this.control & Control.NMI) !== 0 && (this.renderer.status & Status.VBLANK) !== 0, time);
  }

  private readStatus(): number {
    const { renderer } = this;
    renderer.updateStatus(this.accessTime());
    const { status } = renderer;
    if (renderer.line === VBLANK_LINE && renderer.dot === Dot.FIRST_PIXEL) renderer.vblankSuppressed = true;
    renderer.scroll.secondWrite = false;
    if (status & Status.VBLANK) {
      renderer.status = status & ~Status.VBLANK;
      this.driveNmi(this.machine.now);
    }
    return this.latch.drive(status, this.drivenLines(Port.STATUS));
  }

  private output(port: number): number {
    const { sprites, palette, scroll, status, fetching, dot } = this.renderer;
    const { search } = sprites;
    if (port === Port.STATUS) return status;
    if (port === Port.OAM_DATA) return fetching ? search.busAt(dot - 1) : search.oam[search.address];
    return this.pointsAtPalette() ? palette.read(scroll.address) : this.readBuffer;
  }

  private drivenLines(port: number): number {
    if (port === Port.STATUS) return Status.VBLANK | Status.SPRITE_ZERO_HIT | Status.OVERFLOW;
    if (port === Port.DATA) return this.pointsAtPalette() ? 0x3f : 0xff;
    return port === Port.OAM_DATA ? 0xff : 0;
  }

  private pointsAtPalette(): boolean {
    return (this.renderer.scroll.address & PALETTE) === PALETTE;
  }

  private writeControl(data: number): void {
    this.control = data;
    this.renderer.scroll.selectNametable(data & Control.NAMETABLE);
    this.applyControl();
    this.driveNmi(this.machine.now);
    this.onFetchesChanged();
  }

  private applyControl(): void {
    const { control } = this;
    const { background, sprites } = this.renderer;
    const height = control & Control.TALL_SPRITES ? 16 : 8;
    background.table = control & Control.HIGH_BACKGROUND ? HIGH_TABLE : 0;
    sprites.table = control & Control.HIGH_SPRITES ? HIGH_TABLE : 0;
    if (height !== sprites.search.height) sprites.search.setHeight(height);
  }

  private writeMask(data: number): void {
    const { renderer } = this;
    const changed = renderer.mask ^ data;
    if (!renderer.enabled) renderer.background.clearLatches();
    renderer.mask = data;
    if (changed & ~(Mask.RENDERING | Mask.LEFT_BACKGROUND | Mask.LEFT_SPRITES)) renderer.palette.applyMask(data);
    this.showAddress();
    this.onFetchesChanged();
  }

  /** While rendering, the step after an access becomes both of the renderer's own steps. */
  private stepAddress(): void {
    const { scroll, fetching } = this.renderer;
    if (fetching) {
      scroll.address = nextColumn(scroll.address);
      scroll.nextRow();
    } else scroll.address = (scroll.address + (this.control & Control.STEP_32 ? 32 : 1)) & 0x7fff;
    this.showAddress();
  }

  private showAddress(): void {
    const { a12, fetching, scroll } = this.renderer;
    if (a12 === undefined || fetching) return;
    a12.rest(scroll.address, this.machine.now);
    this.onFetchesChanged();
  }
}
