import { plainBattery } from "../../../src/emu/battery.ts";
import { Device } from "../../../src/emu/device.ts";
import type { Bank } from "../../../src/emu/memory/bank.ts";
import type { Memory } from "../../../src/emu/memory/memory.ts";
import type { M6502 } from "../../cpu/m6502/m6502.ts";
import type { Ppu2c02 } from "../../video/ppu2c02/ppu2c02.ts";
import { type Cartridge, HORIZONTAL, type Mirroring, VERTICAL } from "./cartridge.ts";

export const KB = 1024;
const PROGRAM = 0x8000;
const PROGRAM_WINDOW = 8 * KB;
const WORK_RAM = 0x6000;
const TRAINER_OFFSET = 0x1000;
const NAMETABLES = 0x2000;

/** A cartridge in a console. */
export interface MapperOptions {
  /** MAME's name for the board. */
  tag: string;
  name: string;
  cartridge: Cartridge;
  cpu: M6502;
  ppu: Ppu2c02;
  /** The console's 2 KB, which the cartridge decodes. */
  videoRam: Memory;
}

/**
 * A cartridge's board: its memories, and the windows through which the CPU and the PPU see them. A subclass keeps
 * registers in `write`, and in `remap` says what they select. Bank numbers wrap, and -1 is the last.
 */
export abstract class Mapper extends Device {
  protected readonly cartridge: Cartridge;
  protected readonly cpu: M6502;
  protected readonly ppu: Ppu2c02;
  protected readonly patterns: Memory;
  protected readonly workRam: Memory | undefined;
  protected readonly workWindow: Bank;
  protected readonly programWindows: Bank[];
  protected readonly nametableWindows: Bank[];
  protected program: Memory;
  protected videoRam: Memory;
  private readonly patternWindows: Bank[];

  constructor(slot: Device, { tag, name, cartridge, cpu, ppu, videoRam }: MapperOptions) {
    super(slot, { tag, type: `nes_${tag}`, name: `NES Cart ${name} PCB` });
    const { memory } = this.machine;
    const { patternRom, workRamSize } = cartridge;
    this.cartridge = cartridge;
    this.cpu = cpu;
    this.ppu = ppu;
    this.program = memory.region(slot.subtag("cart:prg_rom"), cartridge.programRom);
    this.patterns =
      patternRom.length > 0
        ? memory.region(slot.subtag("cart:chr_rom"), patternRom)
        : memory.share(slot.subtag("cart:chr_ram"), cartridge.patternRamSize);
    this.workRam = workRamSize > 0 ? memory.share(slot.subtag("cart:prg_ram"), workRamSize) : undefined;
    this.videoRam = cartridge.fourScreens ? memory.share(slot.subtag("cart:vram"), 4 * KB) : videoRam;
    if (cartridge.trainer) this.workRam?.bytes.set(cartridge.trainer, TRAINER_OFFSET);
    if (cartridge.hasBattery && this.workRam) this.machine.battery = plainBattery(this.workRam.bytes);

    this.workWindow = memory.bank(":wram", PROGRAM_WINDOW);
    this.programWindows = Array.from({ length: 4 }, (_, i) => memory.bank(`:prg${i}`, PROGRAM_WINDOW));
    this.patternWindows = Array.from({ length: 8 }, (_, i) => memory.bank(`:chr${i}`, KB));
    this.nametableWindows = Array.from({ length: 4 }, (_, i) => memory.bank(`:nt${i}`, KB));
    const across = (banks: Bank[], start: number): { start: number; end: number; bank: Bank }[] =>
      banks.map((bank, i) => ({ start: start + i * bank.size, end: start + (i + 1) * bank.size - 1, bank }));
    cpu.program.map(across([this.workWindow, ...this.programWindows], WORK_RAM));
    ppu.bus.map(across(this.patternWindows, 0));
    ppu.bus.map(across(this.nametableWindows, NAMETABLES).map((entry) => ({ ...entry, mirror: 0x1000 })));
    this.listenAt(PROGRAM, 0xffff);
  }

  /** The layout of a board with no switching, over which `remap` is laid. The reset button does not reach here. */
  override start(): void {
    this.selectProgram(PROGRAM, 32 * KB, 0);
    this.selectPatterns(0, 8 * KB, 0);
    this.selectMirroring(this.cartridge.verticalMirroring ? VERTICAL : HORIZONTAL);
    this.workWindow.select(this.workRam);
    this.remap();
  }

  override restored(): void {
    this.start();
  }

  protected abstract write(address: number, data: number): void;
  protected abstract remap(): void;

  /** Sends the CPU's writes in a range to `write`. */
  protected listenAt(start: number, end: number): void {
    const write = (address: number, data: number): void => {
      this.ppu.synchronize();
      this.write(address, data);
      this.remap();
    };
    this.cpu.program.map([{ start, end, name: "mapper", write }]);
  }

  protected selectProgram(address: number, size: number, bank: number): void {
    const first = ((address - PROGRAM) / PROGRAM_WINDOW) | 0;
    const count = (size / PROGRAM_WINDOW) | 0;
    for (let i = 0; i < count; i++) this.programWindows[first + i].select(this.program, bank * count + i, false);
  }

  protected selectPatterns(address: number, size: number, bank: number): void {
    const first = (address / KB) | 0;
    const count = (size / KB) | 0;
    for (let i = 0; i < count; i++) this.patternWindows[first + i].select(this.patterns, bank * count + i);
  }

  /** Has no effect on a board with four screens of its own. */
  protected selectMirroring(mirroring: Mirroring): void {
    const isFixed = this.videoRam.bytes.length > 2 * KB;
    for (let i = 0; i < 4; i++) this.nametableWindows[i].select(this.videoRam, isFixed ? i : mirroring[i]);
  }
}
