/** The mappers, each as Pan Docs describes it. */
import { Device } from "../../../src/emu/device.ts";
import type { MapEntry } from "../../../src/emu/memory/map-entry.ts";
import type { CartridgeImage, MapperKind } from "./header.ts";
import { Mapper, MODE, RAM_BANK, RAM_GATE, ROM_BANK } from "./mapper.ts";
import { Mbc3 } from "./mbc3.ts";

class FlatRom extends Mapper {
  protected remap(): void {
    this.low.select(this.rom, 0);
    this.high.select(this.rom, 1);
    this.ramBank.select(this.ram);
  }
}

/** Two more bank bits go to both ROM and RAM. A multicart wires them one place lower. */
class Mbc1 extends Mapper {
  protected remap(): void {
    const { latches } = this;
    const innerBits = this.image.mapper === "MBC1M" ? 4 : 5;
    const outer = latches[RAM_BANK] & 3;
    const outerEverywhere = (latches[MODE] & 1) * outer;
    const inner = (latches[ROM_BANK] & 0x1f || 1) & ((1 << innerBits) - 1);
    this.low.select(this.rom, outerEverywhere << innerBits);
    this.high.select(this.rom, (outer << innerBits) | inner);
    this.ramBank.select(this.unlockedRam, outerEverywhere);
  }
}

/** Address bit 8 chooses the register, and the RAM is 512 half-bytes inside the mapper. */
class Mbc2 extends Mapper {
  protected override write(address: number, data: number): void {
    if (address < 0x4000) this.latches[(address & 0x100) === 0 ? RAM_GATE : ROM_BANK] = data;
  }

  protected override ramHandlers(): Partial<MapEntry> {
    const read = (address: number): number => 0xf0 | (this.unlockedRam?.bytes[address & 0x1ff] ?? 0x0f);
    const write = (address: number, data: number): void => {
      if (this.unlockedRam) this.unlockedRam.bytes[address & 0x1ff] = 0xf0 | data;
    };
    return { name: "mapper RAM", read, peek: read, write };
  }

  protected remap(): void {
    this.low.select(this.rom, 0);
    this.high.select(this.rom, this.latches[ROM_BANK] & 0x0f || 1);
    this.ramBank.select(this.unlockedRam);
  }
}

/** The ninth bit of the ROM bank is at $3000, and is kept where other mappers keep their mode. */
class Mbc5 extends Mapper {
  protected override write(address: number, data: number): void {
    if (address >> 12 === 3) this.latches[MODE] = data;
    else if (address < 0x6000) super.write(address, data);
  }

  protected remap(): void {
    const { latches } = this;
    this.low.select(this.rom, 0);
    this.high.select(this.rom, ((latches[MODE] & 1) << 8) | latches[ROM_BANK]);
    this.ramBank.select(this.unlockedRam, latches[RAM_BANK] & (this.image.hasRumble ? 0x07 : 0x0f));
  }
}

/** In place of a lock, the first register swaps the RAM for an infrared port, which sees no light. */
class Huc1 extends Mapper {
  private get showsInfrared(): boolean {
    return this.latches[RAM_GATE] === 0x0e;
  }

  protected override ramHandlers(): Partial<MapEntry> {
    const read = (address: number): number =>
      this.showsInfrared ? 0xc0 : (this.machine.memory.arena[this.ramBank.locate(address & 0x1fff)] ?? 0xff);
    return { name: "infrared", read, peek: read };
  }

  protected remap(): void {
    this.low.select(this.rom, 0);
    this.high.select(this.rom, this.latches[ROM_BANK] & 0x3f);
    this.ramBank.select(this.showsInfrared ? undefined : this.ram, this.latches[RAM_BANK] & 3);
  }
}

type MapperClass = new (...args: ConstructorParameters<typeof FlatRom>) => Mapper;

/** With MAME's tag and name. */
const MAPPERS: Record<MapperKind, readonly [MapperClass, tag: string, name: string]> = {
  none: [FlatRom, "rom", "Flat ROM"],
  MBC1: [Mbc1, "rom_mbc1", "MBC1"],
  MBC1M: [Mbc1, "rom_mbc1", "MBC1"],
  MBC2: [Mbc2, "rom_mbc2", "MBC2"],
  MBC3: [Mbc3, "rom_mbc3", "MBC3"],
  MBC5: [Mbc5, "rom_mbc5", "MBC5"],
  HuC1: [Huc1, "rom_huc1", "Hudson Soft HuC-1"],
};

/** Adds the slot, with a cartridge in it. */
export function insertCartridge(parent: Device, image: CartridgeImage): Mapper {
  const slot = new Device(parent, { tag: "cartslot", type: "gb_cart_slot", name: "Game Boy Cartridge Slot" });
  const [Kind, tag, name] = MAPPERS[image.mapper];
  const mapper = new Kind(slot, { info: { tag, type: `gb_${tag}`, name: `Game Boy ${name} Cartridge` }, image });
  if (image.hasBattery && (image.ramSize > 0 || image.hasClock)) parent.machine.battery = mapper;
  return mapper;
}
