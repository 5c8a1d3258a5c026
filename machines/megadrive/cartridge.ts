/**
 * The cartridge: up to 4 MB of ROM in eight windows, and perhaps RAM over a part of it.
 *
 *     A130F1           bit 0 shows the RAM, bit 1 protects it
 *     A130F3...A130FF  with the SSF2 mapper, the 512 KB of ROM that each window but the first shows
 */
import { plainBattery } from "../../src/emu/battery.ts";
import { Device } from "../../src/emu/device.ts";
import type { Bank } from "../../src/emu/memory/bank.ts";
import type { MapEntry } from "../../src/emu/memory/map-entry.ts";
import type { Memory } from "../../src/emu/memory/memory.ts";
import { type CartridgeImage, readImage, type SaveRam } from "./image.ts";

const WINDOW_BITS = 19;
const WINDOW_SIZE = 1 << WINDOW_BITS;
const SMALLEST_ROM = 0x20000;
const RamControl = { SHOWN: 1, PROTECTED: 2 } as const;

/** The slot, with its cartridge. */
export class Cartridge extends Device {
  /** Its lines of the 68000's address map. */
  readonly entries: MapEntry[];
  private readonly image: CartridgeImage;
  private readonly rom: Memory;
  private readonly windows: Bank[];
  /** The RAM's control register, and then the windows'. */
  private readonly settings = new Uint8Array(8);

  constructor(parent: Device) {
    super(parent, { tag: "mdslot", type: "md_cart_slot", name: "Mega Drive Cartridge Slot" });
    const { memory, media, warn } = this.machine;
    this.image = readImage(media.cartridge, warn);
    const { rom, saveRam } = this.image;
    this.rom = memory.region(this.subtag("cart:rom"), Math.max(SMALLEST_ROM, 2 ** Math.ceil(Math.log2(rom.length))));
    this.rom.bytes.fill(0xff).set(rom);
    this.windows = Array.from(this.settings, (_, i) => memory.bank(this.subtag(`window${i}`), WINDOW_SIZE));
    this.entries = [
      ...this.windows.map((bank, i) => ({ start: i * WINDOW_SIZE, end: (i + 1) * WINDOW_SIZE - 1, bank })),
      ...(saveRam ? [this.addRam(saveRam)] : []),
      { start: 0xa130f0, end: 0xa130ff, name: "mapper", write: (address, data) => this.write(address, data) },
    ];
    this.saves("settings");
  }

  /** RAM that covers no ROM needs no switch, and programs that have such RAM do not use it. */
  override reset(): void {
    const { saveRam, rom } = this.image;
    this.settings.set([saveRam && saveRam.start >= rom.length ? RamControl.SHOWN : 0, 1, 2, 3, 4, 5, 6, 7]);
    this.restored();
  }

  override restored(): void {
    for (const [i, window] of this.windows.entries()) window.select(this.rom, i === 0 ? 0 : this.settings[i]);
  }

  private write(address: number, data: number): void {
    const register = (address >> 1) & 7;
    if (register === 0) this.settings[0] = data;
    else if (this.image.banked) {
      this.settings[register] = data & 0x3f;
      this.windows[register].select(this.rom, this.settings[register]);
    }
  }

  /** The save file has MAME's layout: a word for each even address, low byte first. */
  private addRam({ start, size, lanes, battery }: SaveRam): MapEntry {
    const { arena } = this.machine.memory;
    const { bytes } = this.machine.memory.share(this.subtag("nvram"), size);
    bytes.fill(0xff);
    if (battery) this.machine.battery = plainBattery(bytes);
    const read = (address: number): number => {
      if (this.settings[0] & RamControl.SHOWN) return bytes[address - start] | (bytes[address - start + 1] << 8);
      const at = this.windows[address >> WINDOW_BITS].locate(address & (WINDOW_SIZE - 1));
      return (arena[at] << 8) | arena[at + 1];
    };
    const write = (address: number, data: number, written: number): void => {
      if ((this.settings[0] & (RamControl.SHOWN | RamControl.PROTECTED)) !== RamControl.SHOWN) return;
      if (written & lanes & 0x00ff) bytes[address - start] = data;
      if (written & lanes & 0xff00) bytes[address - start + 1] = data >> 8;
    };
    return { start, end: start + size - 1, name: "save RAM", read, peek: read, write };
  }
}
