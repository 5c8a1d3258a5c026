/**
 * ROM and RAM. The 48K has them fixed. The 128K has eight pages of RAM, of which the odd ones are contended, and
 *
 *     port 7FFD   --lrsppp   p: the page at C000; s: show page 7, not 5; r: the second ROM; l: lock until a reset
 */
import type { Ula } from "../../cores/video/spectrum-ula/ula.ts";
import { Device } from "../../src/emu/device.ts";
import type { Bank } from "../../src/emu/memory/bank.ts";
import type { Memory } from "../../src/emu/memory/memory.ts";
import { loadRegion } from "../../src/emu/rom-set.ts";
import type { ContendedZ80 } from "./contended-z80.ts";
import { PAGE_SIZE, PAGES_48K } from "./pages.ts";

const PAGE_NUMBER = 0x07;
const SECOND_SCREEN = 0x08;
const SECOND_ROM = 0x10;
const LOCKED = 0x20;
/** The value that makes a 128K into a 48K. */
export const PAGING_48K = SECOND_ROM | LOCKED;

/** The memory of either model. It maps itself into the CPU's space. */
export class SpectrumMemory extends Device {
  readonly rom: Memory;
  private readonly ram: Memory;
  private readonly romBank: Bank;
  private readonly topBank: Bank;
  private paging = 0;

  constructor(
    root: Device,
    private readonly parts: { cpu: ContendedZ80; ula: Ula; is128: boolean },
  ) {
    super(root, { tag: "ram", type: "ram", name: "RAM" });
    const { memory } = this.machine;
    this.rom = loadRegion(this.machine, ":maincpu");
    this.ram = memory.share(":ram", (parts.is128 ? 8 : PAGES_48K.length) * PAGE_SIZE);
    this.romBank = memory.bank(":bank_rom0", PAGE_SIZE);
    this.topBank = memory.bank(":bank_ram3", PAGE_SIZE);
    parts.cpu.program.map([
      { start: 0x0000, end: 0x3fff, bank: this.romBank },
      { start: 0x4000, end: 0x7fff, memory: this.ram, offset: this.placeOf(5) * PAGE_SIZE },
      { start: 0x8000, end: 0xbfff, memory: this.ram, offset: this.placeOf(2) * PAGE_SIZE },
      { start: 0xc000, end: 0xffff, bank: this.topBank },
    ]);
    this.saves("paging");
  }

  /** A page of RAM, by the 128K's number for it. */
  page(number: number): Uint8Array {
    const start = this.placeOf(number) * PAGE_SIZE;
    return this.ram.bytes.subarray(start, start + PAGE_SIZE);
  }

  override reset(): void {
    this.paging = this.parts.is128 ? 0 : PAGING_48K;
    this.restored();
  }

  /** Port 7FFD. */
  writePaging(data: number): void {
    if (this.paging & LOCKED) return;
    const swapsScreen = ((this.paging ^ data) & SECOND_SCREEN) !== 0;
    this.paging = data;
    this.selectBanks();
    if (!swapsScreen) return;
    this.parts.ula.synchronize();
    this.selectScreen();
  }

  override restored(): void {
    this.selectBanks();
    this.selectScreen();
  }

  private placeOf(page: number): number {
    return this.parts.is128 ? page : PAGES_48K.indexOf(page);
  }

  private selectBanks(): void {
    const { paging } = this;
    this.romBank.select(this.rom, paging & SECOND_ROM ? 1 : 0);
    this.topBank.select(this.ram, this.placeOf(paging & PAGE_NUMBER));
    this.parts.cpu.contendedPages = paging & 1 ? 0b1010 : 0b0010;
  }

  private selectScreen(): void {
    this.parts.ula.memory = this.page(this.paging & SECOND_SCREEN ? 7 : 5);
  }
}
