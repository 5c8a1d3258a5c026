/** The VDP's registers and its three memories, with what follows from them directly. */
import type { Device } from "../../../src/emu/device.ts";
import { AddressSpace } from "../../../src/emu/memory/address-space.ts";
import { Palette } from "../../../src/emu/palette.ts";
import { rgb } from "../../../src/emu/picture.ts";
import { Mode1, Mode2, Mode4, Reg } from "./registers.ts";
import { H32, H40, type LineTiming } from "./timing.ts";

export const COLOR_BITS = 0x0eee;
export const SCROLL_BITS = 0x07ff;
export const SCROLL_ENTRIES = 40;
const COLORS = 64;
const MOST_SPRITES = 80;
/** Without `FULL_COLOR`, only the lowest bit of each part reaches the screen. */
const DIM_COLOR_BITS = 0x0222;
/** The output ladder, as measured. Normal colours use its even steps; shadows its lower half; highlights its upper. */
const LEVELS = [0, 29, 52, 70, 87, 101, 116, 130, 144, 158, 172, 187, 206, 228, 255];

/** Registers, VRAM, CRAM and VSRAM. */
export class VideoMemory {
  readonly saved = ["registers", "cram", "vsram", "spriteCache"];
  readonly registers = new Uint8Array(Reg.COUNT);
  readonly vram: Uint8Array;
  /** The same, for reading names and rows of tiles. */
  readonly view: DataView;
  readonly cram = new Uint16Array(COLORS);
  readonly vsram = new Uint16Array(SCROLL_ENTRIES);
  /** The chip's own copy of each sprite's first two words. It follows writes, and not a move of the table. */
  readonly spriteCache = new Int32Array(MOST_SPRITES);
  /** The 64 colours: normal, then shadowed, then highlighted. The first of each palette shows the backdrop. */
  readonly pens: Int32Array;
  timing: LineTiming = H32;
  spriteTable = 0;

  constructor(device: Device) {
    const memory = device.machine.memory.share(device.subtag("vram"), 0x10000);
    new AddressSpace(device, { name: "videoram", addressBits: 16 }).map([{ start: 0, end: 0xffff, memory }]);
    this.vram = memory.bytes;
    this.view = new DataView(this.vram.buffer, this.vram.byteOffset, this.vram.length);
    this.pens = new Palette(device, new Int32Array(3 * COLORS), { tag: "gfx_palette" }).colors;
    device.savesPart("memory", this);
    this.refresh();
  }

  get isDisplayOn(): boolean {
    return (this.registers[Reg.MODE_2] & Mode2.DISPLAY) !== 0;
  }

  /** 1 in the interlaced mode that doubles the lines, where tiles are 16 rows high; else 0. */
  get doubling(): number {
    return (this.registers[Reg.MODE_4] & Mode4.DOUBLE) === Mode4.DOUBLE ? 1 : 0;
  }

  setRegister(number: number, value: number): void {
    const changed = this.registers[number] ^ value;
    this.registers[number] = value;
    if (number === Reg.BACKDROP) this.refreshBackdrop();
    else if (number === Reg.MODE_4 || number === Reg.SPRITES) this.refreshLayout();
    else if (number === Reg.MODE_1 && changed & Mode1.FULL_COLOR) this.refresh();
  }

  writeVramByte(address: number, byte: number): void {
    this.vram[address] = byte;
    if (this.isCached(address)) this.cacheByte(address);
  }

  /** At an odd address the word's bytes change places. */
  writeVramWord(address: number, word: number): void {
    this.vram[address] = word >> 8;
    this.vram[address ^ 1] = word;
    if (!this.isCached(address)) return;
    this.cacheByte(address);
    this.cacheByte(address ^ 1);
  }

  writeCram(address: number, word: number): void {
    const index = (address >> 1) & (COLORS - 1);
    this.cram[index] = word & COLOR_BITS;
    if (index & 15) this.setPen(index, word);
    if (index === (this.registers[Reg.BACKDROP] & (COLORS - 1))) this.refreshBackdrop();
  }

  writeVsram(address: number, word: number): void {
    const index = (address >> 1) & 0x3f;
    if (index < SCROLL_ENTRIES) this.vsram[index] = word & SCROLL_BITS;
  }

  /** Works out again all that is derived. */
  refresh(): void {
    for (let index = 0; index < COLORS; index++) this.setPen(index, this.cram[index]);
    this.refreshBackdrop();
    this.refreshLayout();
  }

  private isCached(address: number): boolean {
    const offset = address - this.spriteTable;
    return offset >= 0 && offset < 2 * this.timing.width && (offset & 4) === 0;
  }

  private cacheByte(address: number): void {
    const sprite = (address - this.spriteTable) >> 3;
    const shift = 24 - 8 * (address & 3);
    this.spriteCache[sprite] = (this.spriteCache[sprite] & ~(0xff << shift)) | (this.vram[address] << shift);
  }

  private refreshLayout(): void {
    this.timing = this.registers[Reg.MODE_4] & Mode4.H40 ? H40 : H32;
    this.spriteTable = (this.registers[Reg.SPRITES] & (this.timing === H40 ? 0x7e : 0x7f)) << 9;
  }

  private refreshBackdrop(): void {
    const word = this.cram[this.registers[Reg.BACKDROP] & (COLORS - 1)];
    for (let index = 0; index < COLORS; index += 16) this.setPen(index, word);
  }

  private setPen(index: number, word: number): void {
    const color = word & (this.registers[Reg.MODE_1] & Mode1.FULL_COLOR ? COLOR_BITS : DIM_COLOR_BITS);
    const red = (color >> 1) & 7;
    const green = (color >> 5) & 7;
    const blue = color >> 9;
    this.pens[index] = rgb(LEVELS[2 * red], LEVELS[2 * green], LEVELS[2 * blue]);
    this.pens[index + COLORS] = rgb(LEVELS[red], LEVELS[green], LEVELS[blue]);
    this.pens[index + 2 * COLORS] = rgb(LEVELS[red + 7], LEVELS[green + 7], LEVELS[blue + 7]);
  }
}
