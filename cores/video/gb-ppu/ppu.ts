/**
 * The picture processor of the Game Boy (DMG) and the Game Boy Color (CGB, revision E). A tick of the crystal is one dot.
 *
 *     FF40 LCDC   FF41 STAT   FF42 SCY    FF43 SCX    FF44 LY     FF45 LYC
 *     FF47 BGP    FF48 OBP0   FF49 OBP1   FF4A WY     FF4B WX
 *     FF4F VBK    FF68 BCPS   FF69 BCPD   FF6A OCPS   FF6B OCPD   FF6C OPRI     (CGB)
 *
 * Not emulated: the colour response and slowness of the liquid crystal.
 */
import { compileMethodsApart } from "../../../src/common/compile-apart.ts";
import { Device } from "../../../src/emu/device.ts";
import type { Memory } from "../../../src/emu/memory/memory.ts";
import { Palette } from "../../../src/emu/palette.ts";
import type { Timer } from "../../../src/emu/scheduler.ts";
import { Screen } from "../../../src/emu/screen.ts";
import { Beam, type BeamLines, DOTS_PER_LINE, LINES, Mode } from "./beam.ts";
import { LineDrawer } from "./line-drawer.ts";
import { CANVAS_SIZE } from "./map-painter.ts";
import { MemoryPort } from "./memory-port.ts";
import { GREYS, Palettes } from "./palettes.ts";
import { HEIGHT, LCD_ON, OAM_SIZE, Scene, VRAM_BANK_SIZE, WIDTH } from "./scene.ts";

const LCDC = 0xff40;
const STAT = 0xff41;
const SCY = 0xff42;
const SCX = 0xff43;
const LY = 0xff44;
const LYC = 0xff45;
const BGP = 0xff47;
const WY = 0xff4a;
const WX = 0xff4b;
const VBK = 0xff4f;
const BCPS = 0xff68;
const BCPD = 0xff69;
const OCPS = 0xff6a;
const OCPD = 0xff6b;
const OPRI = 0xff6c;

const DOTS_PER_FRAME = DOTS_PER_LINE * LINES;
/** How much longer than the monochrome chip the colour one takes to act on a write, palettes apart. */
const COLOR_WRITE_DELAY = 2;
const WHITE = 0xffffff;
const BLACK = 0x000000;

/** It owns the screen and ends the frames. */
export class GbPpu extends Device {
  readonly vram: Memory;
  readonly oam: Memory;
  readonly memory: MemoryPort;
  private readonly screen: Screen;
  private readonly greys: Palette;
  private readonly scene: Scene;
  private readonly palettes: Palettes;
  private readonly drawer: LineDrawer;
  private readonly beam: Beam;
  private readonly frameTimer: Timer;
  private readonly signalTimer: Timer;
  private asleep = false;
  /** The screen shows nothing of the first frame after switching on. */
  private warmingUp = false;

  constructor(parent: Device, { color, lines }: { color: boolean; lines: BeamLines }) {
    super(parent, { tag: "ppu", type: color ? "cgb_ppu" : "dmg_ppu", name: color ? "CGB PPU" : "DMG PPU" });
    const raster = { ticksPerPixel: 1, ticksPerLine: DOTS_PER_LINE, lines: LINES, vblankLine: HEIGHT };
    const canvas = new Int32Array(CANVAS_SIZE);
    const size = { width: WIDTH, height: HEIGHT, aspect: WIDTH / HEIGHT };
    this.screen = new Screen(parent, { ...size, kind: "lcd", raster, pixels: canvas.subarray(0, WIDTH * HEIGHT) });
    this.greys = new Palette(parent, GREYS);
    this.vram = this.machine.memory.share(this.subtag("vram"), color ? 2 * VRAM_BANK_SIZE : VRAM_BANK_SIZE);
    this.oam = this.machine.memory.share(this.subtag("oam"), OAM_SIZE);
    this.scene = new Scene(this.vram.bytes, this.oam.bytes, color);
    this.palettes = new Palettes(this.scene, this.greys.colors);
    this.greys.onChange = () => this.palettes.refresh();
    this.drawer = new LineDrawer(this.scene, canvas);
    this.beam = new Beam(this.scene, this.drawer, lines);
    this.frameTimer = this.timer("frame", () => this.endFrame());
    this.signalTimer = this.timer("signal", () => {
      this.catchUp();
      this.planSignal();
    });
    const { scene, palettes, drawer, beam } = this;
    this.memory = new MemoryPort(this, { scene, beam, drawer });
    const { objects, pipeline } = drawer;
    const parts = { scene, palettes, drawer, beam, objects, pipeline, fetcher: pipeline.fetcher, memory: this.memory };
    for (const [name, part] of Object.entries(parts)) this.savesPart(name, part);
    this.machine.wasEdited.on(() => drawer.forget());
    this.saves("asleep", "warmingUp");
  }

  /** Whether a horizontal blank is in progress, or the display is off. */
  get isIdle(): boolean {
    this.catchUp();
    return this.beam.mode === Mode.HBLANK && !this.beam.usesObjects;
  }

  private get isOn(): boolean {
    return (this.scene.lcdc & LCD_ON) !== 0;
  }

  override reset(): void {
    this.asleep = false;
    this.memory.bankOffset = 0;
    this.beam.reportsHblank = false;
    this.setColorMode(this.scene.isColorModel);
    for (const register of [LCDC, STAT, SCY, SCX, LYC, WY, WX]) this.write(register, 0);
    this.drawer.forget();
    this.planFrame();
  }

  override restored(): void {
    this.drawer.forget();
    this.palettes.refresh();
  }

  override synchronize(): void {
    this.drawer.flush(this.catchUp());
  }

  /** Brings the display up to the present, and gives the dot of the line. */
  catchUp(): number {
    return this.isOn ? this.beam.catchUp(this.machine.now) : 0;
  }

  /** Chooses between colour features and a monochrome program's view of a Game Boy Color. */
  setColorMode(colorMode: boolean): void {
    this.scene.colorMode = colorMode;
    this.scene.priorityByX = !colorMode;
    this.drawer.maps.forget();
    this.palettes.refresh();
  }

  /** Puts a display that is on where a boot ROM leaves it. */
  placeInVblank(place: { line: number; dot: number }): void {
    this.beam.placeInVblank(this.machine.now, place);
    this.warmingUp = false;
    this.planFrame();
  }

  /** `stop` blanks the screen, unless it catches a Game Boy Color in mode 3. */
  sleep(asleep: boolean): void {
    this.catchUp();
    this.asleep = asleep && !(this.scene.isColorModel && this.beam.mode === Mode.DRAWING);
  }

  /** Asks for `BeamLines.hblank`, or for no more of it. */
  reportHblank(wanted: boolean): void {
    this.catchUp();
    this.beam.reportsHblank = wanted;
    this.planSignal();
  }

  /** Reads a register. This has no side effects. */
  read(address: number): number {
    const { scene, palettes } = this;
    switch (address) {
      case LY:
        return this.beam.ly(this.catchUp());
      case STAT:
        this.catchUp();
        return this.beam.stat;
      case LCDC:
        return scene.lcdc;
      case SCY:
        return scene.scy;
      case SCX:
        return scene.scx;
      case LYC:
        return this.beam.lyc;
      case WY:
        return scene.wy;
      case WX:
        return scene.wx;
      case VBK:
        return this.memory.bankOffset === 0 ? 0xfe : 0xff;
      case BCPS:
      case OCPS:
        return palettes.indices[(address - BCPS) >> 1] | 0x40;
      case BCPD:
      case OCPD:
        this.catchUp();
        return scene.colorMode && this.beam.mode !== Mode.DRAWING ? palettes.readData((address - BCPS) >> 1) : 0xff;
      case OPRI:
        return scene.priorityByX ? 0xff : 0xfe;
      default:
        return palettes.shades[address - BGP];
    }
  }

  /**
   * For how many more dots LY or STAT will read the same by itself, or LY compare the same with a number that is not
   * negative. For any other address it is 0.
   */
  steadyDots(address: number, compared: number): number {
    if ((address !== LY && address !== STAT) || !this.isOn) return 0;
    const dot = this.catchUp();
    return address === LY ? this.beam.steadyLyDots(dot, compared) : this.beam.steadyStatDots(dot);
  }

  write(address: number, data: number): void {
    const { scene, beam } = this;
    const dot = this.catchUp();
    switch (address) {
      case STAT:
        beam.select(data, this.isOn ? dot : undefined);
        break;
      case LYC:
        if (this.isOn) beam.setLyc(data, dot);
        else beam.lyc = data;
        break;
      case VBK:
        if (scene.colorMode) this.memory.bankOffset = (data & 1) * VRAM_BANK_SIZE;
        return;
      case BCPS:
      case OCPS:
        this.palettes.indices[(address - BCPS) >> 1] = data;
        return;
      case BCPD:
      case OCPD:
        if (!scene.colorMode) return;
        if (beam.mode !== Mode.DRAWING) this.drawer.settle(dot);
        this.palettes.writeData((address - BCPS) >> 1, data, beam.mode === Mode.DRAWING);
        return;
      case LY:
      case OPRI:
        return;
      default:
        if (data === this.read(address)) return;
        if (address === LCDC && ((data ^ scene.lcdc) & LCD_ON) !== 0) {
          this.switchDisplay(data);
          break;
        }
        this.changeScene(address, data, dot);
        if (beam.mode !== Mode.DRAWING) return;
        this.drawer.settle(dot);
        beam.followDrawer(dot);
    }
    this.planSignal();
  }

  /** The DMA unit takes object memory at a time, and is about to fill it. */
  lendOam(time: number, dotsPerByte: number): void {
    if (!this.isOn) return;
    this.drawer.lendObjects(this.beam.catchUp(time), dotsPerByte);
  }

  private switchDisplay(control: number): void {
    this.scene.lcdc = this.scene.laggingLcdc = control;
    this.warmingUp = true;
    if (this.isOn) this.beam.switchOn(this.machine.now);
    else this.beam.switchOff();
    this.planFrame();
  }

  /** Each register takes its own number of dots to reach the pipeline. */
  private changeScene(address: number, data: number, dot: number): void {
    const { scene, drawer, palettes } = this;
    const arrival = scene.isColorModel ? dot + COLOR_WRITE_DELAY : dot;
    switch (address) {
      case LCDC:
        drawer.runTo(arrival);
        scene.lcdc = data;
        drawer.runTo(arrival + 1);
        scene.laggingLcdc = data;
        break;
      case SCY:
        drawer.runTo(arrival);
        scene.scy = data;
        break;
      case SCX:
        drawer.runTo(arrival);
        scene.scx = data;
        break;
      case WX:
        drawer.runTo(arrival + 1);
        scene.wx = data;
        break;
      case WY:
        drawer.runTo(arrival);
        scene.wy = data;
        break;
      default:
        drawer.runTo(dot);
        // For one dot the monochrome chip's latches hold the bits of both values.
        if (!scene.isColorModel) {
          palettes.setShades(address - BGP, palettes.shades[address - BGP] | data);
          drawer.runTo(dot + 1);
        }
        palettes.setShades(address - BGP, data);
    }
    if (this.isOn && (address === LCDC || address === WY)) this.beam.armWindow();
  }

  private planSignal(): void {
    this.signalTimer.at(this.isOn ? this.beam.signalTime : Number.POSITIVE_INFINITY);
  }

  /** Frames go on at their usual rate with the display off, and wait at most one more for it to reach its blank. */
  private planFrame(): void {
    const usual = this.screen.frameEndTime + DOTS_PER_FRAME;
    const due = this.isOn ? Math.min(this.beam.vblankTime, usual + DOTS_PER_FRAME) : usual;
    this.frameTimer.at(Math.max(due, this.machine.now));
  }

  private endFrame(): void {
    this.catchUp();
    const blank = this.scene.isColorModel ? WHITE : this.greys.colors[0];
    if (this.asleep) this.screen.pixels.fill(this.scene.isColorModel ? BLACK : blank);
    else if (this.warmingUp || !this.isOn) this.screen.pixels.fill(blank);
    if (this.beam.mode === Mode.VBLANK) this.warmingUp = false;
    this.screen.endFrame();
    this.planFrame();
    this.planSignal();
  }
}

compileMethodsApart(GbPpu);
