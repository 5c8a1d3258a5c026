/** A Game Boy cartridge: two windows on its ROM and one on its RAM, moved by writes to the ROM's addresses. */
import { UserError } from "../../../src/common/errors.ts";
import { Device, type DeviceInfo } from "../../../src/emu/device.ts";
import type { Battery } from "../../../src/emu/media.ts";
import type { Bank } from "../../../src/emu/memory/bank.ts";
import type { MapEntry } from "../../../src/emu/memory/map-entry.ts";
import type { Memory } from "../../../src/emu/memory/memory.ts";
import type { CartridgeImage } from "./header.ts";

const ROM_BANK_SIZE = 0x4000;
const RAM_BANK_SIZE = 0x2000;
/** What the low half of the first register must be for RAM to answer. */
const RAM_KEY = 0x0a;

/** The registers that most mappers have, one in each 8 KiB of the ROM's addresses. */
export const RAM_GATE = 0;
export const ROM_BANK = 1;
export const RAM_BANK = 2;
export const MODE = 3;

/** Each kind says where its registers point the windows. It is also the battery, if there is one. */
export abstract class Mapper extends Device implements Battery {
  readonly latches = new Uint8Array(4);
  protected readonly image: CartridgeImage;
  protected readonly rom: Memory;
  protected readonly ram: Memory | undefined;
  readonly low: Bank;
  protected readonly high: Bank;
  protected readonly ramBank: Bank;

  constructor(slot: Device, { info, image }: { info: DeviceInfo; image: CartridgeImage }) {
    super(slot, info);
    const { memory } = this.machine;
    this.image = image;
    this.rom = memory.region(slot.subtag("rom"), image.rom);
    this.ram = image.ramSize > 0 ? memory.share(slot.subtag("nvram"), image.ramSize) : undefined;
    this.ram?.bytes.fill(0xff);
    this.low = memory.bank(this.subtag("low"), ROM_BANK_SIZE);
    this.high = memory.bank(this.subtag("high"), ROM_BANK_SIZE);
    this.ramBank = memory.bank(this.subtag("ram"), RAM_BANK_SIZE);
    this.saves("latches");
  }

  /** The cartridge's part of the address map. */
  get entries(): MapEntry[] {
    const write = (address: number, data: number): void => {
      this.write(address, data);
      this.remap();
    };
    return [
      { start: 0x0000, end: 0x3fff, name: "mapper", bank: this.low, write },
      { start: 0x4000, end: 0x7fff, name: "mapper", bank: this.high, write },
      { start: 0xa000, end: 0xbfff, bank: this.ramBank, ...this.ramHandlers() },
    ];
  }

  /** The RAM, if the program has unlocked it. */
  protected get unlockedRam(): Memory | undefined {
    return this.isUnlocked ? this.ram : undefined;
  }

  protected get isUnlocked(): boolean {
    return (this.latches[RAM_GATE] & 0x0f) === RAM_KEY;
  }

  override reset(): void {
    this.latches.set([0, 1, 0, 0]);
    this.remap();
  }

  override restored(): void {
    this.remap();
  }

  /** The `.sav` file that other emulators use: the RAM's bytes. */
  save(): Uint8Array {
    return this.ram?.bytes ?? new Uint8Array(0);
  }

  /** Some emulators pad their files, so a longer one is taken if nothing but padding would be lost. */
  load(bytes: Uint8Array): void {
    const { ramSize } = this.image;
    if (bytes.subarray(ramSize).some((byte) => byte !== 0 && byte !== 0xff)) {
      throw new UserError(`it has ${bytes.length} bytes, and this cartridge saves ${ramSize}`);
    }
    this.ram?.bytes.set(bytes.subarray(0, ramSize));
  }

  protected write(address: number, data: number): void {
    this.latches[address >> 13] = data;
  }

  /** For a mapper that has more than plain RAM at $A000. */
  protected ramHandlers(): Partial<MapEntry> {
    return {};
  }

  /** Points the windows where the registers say. */
  protected abstract remap(): void;
}
