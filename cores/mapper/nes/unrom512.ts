/**
 * Mapper 30, UNROM 512: a latch of `MCCPPPPP`. With the battery bit, the program is in an SST39SF040 flash chip that
 * the game rewrites through $8000-$BFFF, and the whole chip is the saved game.
 */
import { plainBattery } from "../../../src/emu/battery.ts";
import type { Device } from "../../../src/emu/device.ts";
import type { Memory } from "../../../src/emu/memory/memory.ts";
import { HORIZONTAL, SINGLE, VERTICAL } from "./cartridge.ts";
import { Latched } from "./discrete.ts";
import { KB, type MapperOptions } from "./mapper.ts";

const PROGRAM_BANK = 0x1f;
const SWITCHED_MIRRORING = 3;
/** Every flash command follows these two writes. */
const UNLOCK = [
  { address: 0x5555, data: 0xaa },
  { address: 0x2aaa, data: 0x55 },
];
const Command = {
  NONE: 0,
  ERASE_CHIP: 0x10,
  ERASE_SECTOR: 0x30,
  ERASE: 0x80,
  IDENTIFY: 0x90,
  PROGRAM: 0xa0,
  EXIT: 0xf0,
};
const CHIP_IDENTITY = Uint8Array.of(0xbf, 0xb7);
const SECTOR = 4 * KB;

/** The board of much recent homebrew. */
export class Unrom512 extends Latched {
  private readonly identity: Memory | undefined;
  private unlocked = 0;
  private command = Command.NONE;

  constructor(slot: Device, options: MapperOptions) {
    super(slot, options);
    // Here the four-screen bit alone means one switched screen.
    this.videoRam = options.videoRam;
    this.saves("unlocked", "command");
    if (!this.cartridge.hasBattery) return;
    const { memory } = this.machine;
    this.identity = memory.region(slot.subtag("cart:flash_id"), CHIP_IDENTITY);
    this.program = memory.share(slot.subtag("cart:flash"), this.cartridge.programRom.length);
    this.program.bytes.set(this.cartridge.programRom);
    this.machine.battery = plainBattery(this.program.bytes);
  }

  protected override write(address: number, data: number): void {
    if (address >= 0xc000 || !this.identity) super.write(address, data);
    else this.writeFlash(((this.latch & PROGRAM_BANK) * 16 * KB + address - 0x8000) % this.program.bytes.length, data);
  }

  protected remap(): void {
    const { latch, cartridge } = this;
    this.selectProgram(0x8000, 16 * KB, latch & PROGRAM_BANK);
    this.selectProgram(0xc000, 16 * KB, -1);
    if (this.command === Command.IDENTIFY) for (const window of this.programWindows) window.select(this.identity);
    this.selectPatterns(0, 8 * KB, (latch >> 5) & 3);
    if (cartridge.submapper === SWITCHED_MIRRORING) this.selectMirroring(latch >> 7 ? VERTICAL : HORIZONTAL);
    else if (cartridge.fourScreens && !cartridge.verticalMirroring) this.selectMirroring(SINGLE[latch >> 7]);
    // With both header bits, the nametables are in the last 8 KB of pattern RAM.
    else if (cartridge.fourScreens) for (let i = 0; i < 4; i++) this.nametableWindows[i].select(this.patterns, i - 8);
  }

  private writeFlash(address: number, data: number): void {
    const { bytes } = this.program;
    const { command, unlocked } = this;
    this.unlocked = 0;
    if (command === Command.PROGRAM) bytes[address] &= data;
    else if (unlocked < UNLOCK.length && data !== Command.EXIT) {
      if ((address & 0x7fff) === UNLOCK[unlocked].address && data === UNLOCK[unlocked].data)
        this.unlocked = unlocked + 1;
      return;
    } else if (command !== Command.ERASE) {
      this.command = data;
      return;
    } else if (data === Command.ERASE_SECTOR) bytes.fill(0xff, address & -SECTOR, (address & -SECTOR) + SECTOR);
    else if (data === Command.ERASE_CHIP) bytes.fill(0xff);
    this.command = Command.NONE;
  }
}
