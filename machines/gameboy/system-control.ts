/** The registers that say what kind of Game Boy this is: the boot ROM's switch, the colour mode and the RAM bank. */
import { Device } from "../../src/emu/device.ts";
import type { Bank } from "../../src/emu/memory/bank.ts";
import type { MapEntry } from "../../src/emu/memory/map-entry.ts";
import type { Memory } from "../../src/emu/memory/memory.ts";
import { skipBoot } from "./after-boot.ts";
import type { Lr35902 } from "./lr35902.ts";

const RAM_BANK_SIZE = 0x1000;
/** The bit of KEY0 with which the boot ROM hides the colour features. */
const MONOCHROME_MODE = 0x04;

/** It also owns the work RAM, and stands in for a missing boot ROM. */
export class SystemControl extends Device {
  /** Whether the colour registers answer. */
  colorMode = false;
  /** SVBK. */
  ramSelect = 0;
  /** Registers that hold a value and do nothing more: the infrared port, and FF72 to FF75. */
  readonly spare = new Uint8Array(5);
  readonly ram: Memory;
  readonly upperRam: Bank;
  private booting = false;
  /** KEY0, which takes effect when the boot ROM leaves. */
  private wantedMode = 0;
  private readonly rom: Uint8Array;
  private readonly bootRom: Memory | undefined;

  constructor(
    private readonly chip: Lr35902,
    { rom, bootRom }: { rom: Uint8Array; bootRom: Memory | undefined },
  ) {
    super(chip.cpu, { tag: "control", type: "gb_control", name: "Game Boy System Control" });
    const { memory } = this.machine;
    this.rom = rom;
    this.bootRom = bootRom;
    this.ram = memory.share(":wram", (chip.color ? 8 : 2) * RAM_BANK_SIZE);
    if (chip.color) memory.alias(":banked_ram", { of: this.ram, start: RAM_BANK_SIZE });
    this.upperRam = memory.bank(":cgb_ram", RAM_BANK_SIZE);
    this.saves("colorMode", "ramSelect", "spare", "booting", "wantedMode");
  }

  override reset(): void {
    this.booting = true;
    this.wantedMode = 0;
    this.spare.fill(0);
    this.selectRam(0);
    this.setColorMode(this.chip.color);
    this.chip.resetSpeed();
    if (!this.bootRom) skipBoot(this.chip, this.rom);
  }

  override restored(): void {
    this.selectRam(this.ramSelect);
  }

  /** The boot ROM lies over the cartridge's first bank, with a gap for the header. */
  bootEntries(cartridge: Bank): MapEntry[] {
    const bytes = this.bootRom?.bytes;
    if (!bytes) return [];
    const { arena } = this.machine.memory;
    const read = (address: number): number =>
      this.booting ? bytes[address < 0x100 ? address : address - 0x100] : arena[cartridge.locate(address)];
    const first = { start: 0x0000, end: 0x00ff, name: "boot ROM", read, peek: read };
    return this.chip.color ? [first, { ...first, start: 0x0200, end: 0x08ff }] : [first];
  }

  selectRam(data: number): void {
    this.ramSelect = data & 7;
    this.upperRam.select(this.ram, this.ramSelect || 1);
  }

  /** Writes KEY0. */
  chooseMode(data: number): void {
    if (this.booting) this.wantedMode = data;
  }

  /** Writes FF50. */
  endBoot(data: number): void {
    if (!this.booting || data === 0) return;
    this.booting = false;
    this.setColorMode(this.chip.color && (this.wantedMode & MONOCHROME_MODE) === 0);
  }

  private setColorMode(colorMode: boolean): void {
    this.colorMode = colorMode;
    this.chip.ppu.setColorMode(colorMode);
    this.chip.serial.hasFastClock = colorMode;
  }
}
