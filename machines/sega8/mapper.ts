/**
 * The Master System's and Game Gear's memory: three windows of 16 KiB on the cartridge or the boot ROM, then RAM.
 *
 *     Sega          FFFC controls the cartridge's RAM; FFFD to FFFF choose the windows' pages. The first KiB stays put.
 *     Codemasters   0000, 4000 and 8000 choose the pages. Bit 7 at 4000 puts RAM at A000.
 *     port 3E       switches the cartridge, the boot ROM, the work RAM and the controller chip off
 */
import { plainBattery } from "../../src/emu/battery.ts";
import { Device } from "../../src/emu/device.ts";
import type { Bank } from "../../src/emu/memory/bank.ts";
import type { MapEntry } from "../../src/emu/memory/map-entry.ts";
import type { Memory } from "../../src/emu/memory/memory.ts";
import type { CartridgeImage } from "./image.ts";

const PAGE = 0x4000;
const HALF_PAGE = 0x2000;
const FIXED_SIZE = 0x400;
const REGISTERS_AT = 0xfffc;

/** In the first register. */
const SECOND_RAM_PAGE = 0x04;
const RAM_IN_WINDOW = 0x08;
/** In Codemasters' second page number. */
const RAM_AT_A000 = 0x80;

/** In port 3E. */
const CONTROLLERS_OFF = 0x04;
const BOOT_ROM_OFF = 0x08;
const WORK_RAM_OFF = 0x10;
const CARTRIDGE_OFF = 0x40;
const BOOTING = 0xe3;
const AFTER_BOOT = 0xab;

/** What is fitted. */
export interface MapperOptions {
  rom: Memory;
  kind: CartridgeImage["mapper"];
  bootRom: Memory | undefined;
  /** The Game Gear's cartridge and RAM cannot be switched off, and its boot ROM covers only the first KiB. */
  isGameGear: boolean;
}

/** The paging chip and the console's own switches. */
export class Mapper extends Device {
  /** For the CPU's `program` space. */
  readonly map: readonly MapEntry[];
  /** The RAM control and three page numbers: the cartridge's, and then the boot ROM's. */
  private readonly latches = new Uint8Array(8);
  private switches = AFTER_BOOT;
  private readonly workRam: Memory;
  private readonly cartridgeRam: Memory;
  private readonly banks: Record<"fixed" | "low" | "middle" | "high" | "top" | "ram", Bank>;

  constructor(
    slot: Device,
    private readonly options: MapperOptions,
  ) {
    super(slot, { tag: "rom", type: "sega8_rom", name: "SG-1000, SMS & GG Carts" });
    const { memory } = this.machine;
    this.workRam = memory.share(":mainram", HALF_PAGE);
    this.cartridgeRam = memory.share(":slot:cart:ram", 2 * PAGE);
    this.machine.battery = plainBattery(this.cartridgeRam.bytes);
    const bank = (name: string, size: number): Bank => memory.bank(this.subtag(name), size);
    const banks = {
      ...{ fixed: bank("fixed", PAGE), low: bank("0000", PAGE), middle: bank("4000", PAGE) },
      ...{ high: bank("8000", HALF_PAGE), top: bank("a000", HALF_PAGE), ram: bank("c000", HALF_PAGE) },
    };
    this.banks = banks;
    const write = (address: number, data: number): void => this.writeRegister(address, data);
    const registers = options.kind === "Codemasters" ? [0, PAGE, 2 * PAGE] : [];
    this.map = [
      { start: 0x0000, end: 0x3fff, bank: banks.low },
      { start: 0x0000, end: FIXED_SIZE - 1, bank: banks.fixed },
      { start: 0x4000, end: 0x7fff, bank: banks.middle },
      { start: 0x8000, end: 0x9fff, bank: banks.high },
      { start: 0xa000, end: 0xbfff, bank: banks.top },
      { start: 0xc000, end: 0xdfff, mirror: 0x2000, bank: banks.ram },
      { start: REGISTERS_AT, end: 0xffff, name: "mapper", write },
      ...registers.map((start) => ({ start, end: start, name: "mapper", write })),
    ];
    this.saves("latches", "switches");
  }

  get controllersAnswer(): boolean {
    return (this.switches & CONTROLLERS_OFF) === 0;
  }

  override reset(): void {
    const { kind, bootRom } = this.options;
    this.latches.set([0, 0, 1, kind === "Codemasters" ? 0 : 2, 0, 0, 1, 2]);
    // The boot ROM leaves a copy of the port's value for the game.
    if (!bootRom) this.workRam.bytes[0] = AFTER_BOOT;
    this.writeSwitches(bootRom ? BOOTING : AFTER_BOOT);
  }

  /** Port 3E. */
  writeSwitches(data: number): void {
    this.switches = this.options.isGameGear ? data & BOOT_ROM_OFF : data;
    this.restored();
  }

  override restored(): void {
    const { banks, latches, switches } = this;
    const { rom, kind, bootRom, isGameGear } = this.options;
    const showsBootRom = (switches & BOOT_ROM_OFF) === 0 && bootRom !== undefined;
    const showsCartridge = (switches & CARTRIDGE_OFF) === 0;
    const source = showsCartridge ? rom : showsBootRom ? bootRom : undefined;
    const pages = showsCartridge ? 1 : 5;
    if (isGameGear && showsBootRom) banks.fixed.select(bootRom);
    else banks.fixed.select(source, kind === "Codemasters" ? latches[pages] : 0);
    banks.low.select(source, latches[pages]);
    banks.middle.select(source, latches[pages + 1]);
    const hasRam = showsCartridge && (latches[0] & RAM_IN_WINDOW) !== 0;
    const hasTopRam = hasRam || (showsCartridge && kind === "Codemasters" && (latches[2] & RAM_AT_A000) !== 0);
    const ramPiece = latches[0] & SECOND_RAM_PAGE ? 2 : 0;
    if (hasRam) banks.high.select(this.cartridgeRam, ramPiece);
    else banks.high.select(source, 2 * latches[pages + 2]);
    if (hasTopRam) banks.top.select(this.cartridgeRam, hasRam ? ramPiece + 1 : 0);
    else banks.top.select(source, 2 * latches[pages + 2] + 1);
    banks.ram.select(switches & WORK_RAM_OFF ? undefined : this.workRam);
  }

  private writeRegister(address: number, data: number): void {
    const { latches, switches } = this;
    const { kind } = this.options;
    if (address < REGISTERS_AT) latches[1 + address / PAGE] = data;
    else {
      const number = address - REGISTERS_AT;
      if (this.banks.ram.memory) this.workRam.bytes[address % HALF_PAGE] = data;
      // A cartridge too small to need pages may still have RAM.
      const hasRegister = kind === "Sega" || (kind === "none" && number === 0);
      if (switches & CARTRIDGE_OFF) latches[4 + number] = data;
      else if (hasRegister) latches[number] = data;
    }
    this.restored();
  }
}
