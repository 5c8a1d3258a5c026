/** The MBC3, whose RAM window can show the registers of a clock, and the MBC30, which has one more bit for each bank. */
import type { MapEntry } from "../../../src/emu/memory/map-entry.ts";
import { CLOCK_REGISTERS, FOOTER_SIZES, RealTimeClock } from "./clock.ts";
import { Mapper, MODE, RAM_BANK, ROM_BANK } from "./mapper.ts";

const FIRST_CLOCK_BANK = 8;
const MBC3_ROM = 2 << 20;
const MBC3_RAM = 32 << 10;

/** Any write to $6000 latches the clock. */
export class Mbc3 extends Mapper {
  private readonly clock = this.image.hasClock ? new RealTimeClock(this) : undefined;

  private get selection(): number {
    return this.latches[RAM_BANK] & 0x0f;
  }

  /** The clock's register that the window shows, or -1. */
  private get clockRegister(): number {
    const register = this.selection - FIRST_CLOCK_BANK;
    return this.isUnlocked && register >= 0 && register < CLOCK_REGISTERS ? register : -1;
  }

  override save(): Uint8Array {
    return this.clock ? Buffer.concat([super.save(), this.clock.footer()]) : super.save();
  }

  override load(bytes: Uint8Array): void {
    const footer = bytes.subarray(this.image.ramSize);
    const hasFooter = FOOTER_SIZES.includes(footer.length);
    super.load(hasFooter ? bytes.subarray(0, this.image.ramSize) : bytes);
    if (hasFooter) this.clock?.loadFooter(footer);
  }

  protected override write(address: number, data: number): void {
    if (address >> 13 === MODE) this.clock?.latch();
    super.write(address, data);
  }

  protected override ramHandlers(): Partial<MapEntry> {
    const { clock, ramBank } = this;
    const { arena } = this.machine.memory;
    if (!clock) return {};
    const read = (address: number): number => {
      if (ramBank.memory) return arena[ramBank.locate(address & 0x1fff)];
      return this.clockRegister < 0 ? 0xff : clock.latched[this.clockRegister];
    };
    const write = (address: number, data: number): void => {
      if (ramBank.memory) arena[ramBank.locate(address & 0x1fff)] = data;
      else if (this.clockRegister >= 0) clock.write(this.clockRegister, data);
    };
    return { name: "RAM and clock", read, peek: read, write };
  }

  protected remap(): void {
    const { image, selection } = this;
    const isMbc30 = image.rom.length > MBC3_ROM || image.ramSize > MBC3_RAM;
    this.low.select(this.rom, 0);
    this.high.select(this.rom, this.latches[ROM_BANK] & (isMbc30 ? 0xff : 0x7f) || 1);
    this.ramBank.select(selection < (isMbc30 || !image.hasClock ? 8 : 4) ? this.unlockedRam : undefined, selection);
  }
}
