import { Device } from "../../src/emu/device.ts";
import type { Machine } from "../../src/emu/machine.ts";
import type { Memory } from "../../src/emu/memory/memory.ts";
import { type CartridgeImage, readImage } from "./image.ts";

const SMALLEST_ROM = 0x2000;

/** Adds the cartridge slot, and its ROM padded to a power of two. */
export function insertCartridge(
  machine: Machine,
  names: { type: string; name: string },
): { slot: Device; rom: Memory; image: CartridgeImage } {
  const slot = new Device(machine.root, { tag: "slot", ...names });
  const image = readImage(machine.media.cartridge, machine.warn);
  const size = Math.max(SMALLEST_ROM, 2 ** Math.ceil(Math.log2(image.rom.length)));
  const rom = machine.memory.region(":slot:cart:rom", size);
  rom.bytes.fill(0xff).set(image.rom);
  return { slot, rom, image };
}
