// Small Mega Drive cartridges, from assembly text.
import { M68000_INSTRUCTIONS } from "../../cores/cpu/m68000/m68000.ts";
import { completeHeader } from "../../machines/megadrive/image.ts";
import { MEGA_DRIVE_SYSTEMS } from "../../machines/megadrive/systems.ts";
import { assemble } from "../../src/emu/assembler/assembler.ts";
import { Machine, type MachineOptions } from "../../src/emu/machine.ts";

interface CartridgeOptions {
  size?: number;
  /** Text for the header, by address. */
  header?: Record<number, string>;
}

/** `source` runs from reset and then waits for ever. It may define `onLine` and `onFrame`, the interrupt handlers. */
export function cartridgeOf(source: string, { size = 0x20000, header = {} }: CartridgeOptions = {}) {
  const handler = (name: string) => (source.includes(`${name}:`) ? name : "ignore");
  const vectors = `.long 0, $200\n.pad $70\n.long ${handler("onLine")}, 0, ${handler("onFrame")}\n.pad $200`;
  const rom = Buffer.alloc(size);
  rom.set(assemble(`${vectors}\n${source}\nbra *\nignore: rte`, { instructionSet: M68000_INSTRUCTIONS }).bytes);
  for (const [at, text] of Object.entries({ 256: "SEGA MEGA DRIVE", 496: "JUE", ...header })) {
    rom.write(text, Number(at), "latin1");
  }
  return completeHeader(rom);
}

export function megaDrive(
  bytes: Uint8Array,
  { name = "genesis", ...options }: MachineOptions & { name?: string } = {},
) {
  const system = MEGA_DRIVE_SYSTEMS.find((other) => other.name === name);
  return Machine.create(system, { ...options, media: { cartridge: { name: "rom.bin", bytes } } });
}
