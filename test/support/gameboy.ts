// Game Boy cartridges made from assembly text.
import { SM83_INSTRUCTIONS } from "../../cores/cpu/sm83/instruction-set.ts";
import { HEADER_CHECKSUM, headerChecksum } from "../../machines/gameboy/cartridge/header.ts";
import { GAME_BOY_SYSTEMS } from "../../machines/gameboy/systems.ts";
import { assemble } from "../../src/emu/assembler/assembler.ts";
import { Machine } from "../../src/emu/machine.ts";

/** The program starts at $0150, every interrupt just returns, and each bank ends with its number. */
export function cartridgeOf(source = "jr *", { type = 0, banks = 2, ram = 0, color = false } = {}) {
  const rom = new Uint8Array(banks * 0x4000);
  const program = `.pad $40\n .fill $28, $d9\n .pad $100\n jp $150\n .pad $150\n ${source}`;
  rom.set(assemble(program, { instructionSet: SM83_INSTRUCTIONS }).bytes);
  for (let bank = 0; bank < banks; bank++) rom.set([bank, bank >> 8], bank * 0x4000 + 0x3ffe);
  rom.set([type, Math.log2(banks) - 1, ram], 0x147);
  rom[0x143] = color ? 0x80 : 0;
  rom[HEADER_CHECKSUM] = headerChecksum(rom);
  return rom;
}

export async function startGameBoy(bytes: Uint8Array, { color = bytes[0x143] >= 0x80, more = {} } = {}) {
  const warnings: string[] = [];
  const media = { cartridge: { name: "game", bytes }, ...more };
  const machine = await Machine.create(GAME_BOY_SYSTEMS[Number(color)], { media, warn: (text) => warnings.push(text) });
  const [cpu] = machine.processors;
  /** Writes each value to the address before it. */
  const poke = (...pairs: number[]) => {
    for (let i = 0; i < pairs.length; i += 2) cpu.program.write8(pairs[i], pairs[i + 1]);
  };
  return { machine, cpu, warnings, poke, peek: (address: number) => cpu.program.peek(address) };
}
