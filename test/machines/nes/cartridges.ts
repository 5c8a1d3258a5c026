// Cartridges made for a test.
import { M6502_INSTRUCTIONS } from "../../../cores/cpu/m6502/instruction-set.ts";
import { M6502 } from "../../../cores/cpu/m6502/m6502.ts";
import { NES_SYSTEMS } from "../../../machines/nes/systems.ts";
import { assemble } from "../../../src/emu/assembler/assembler.ts";
import { Machine } from "../../../src/emu/machine.ts";
import { bareCpu } from "../../support/bare-cpu.ts";

const KB = 1024;
/** Where a cartridge's code runs. It is in every 8 KB of the ROM, so that no switch can take it away. */
const CODE = 0xf000;

/** A 6502 that has been through its reset, which leads to address 0. */
export async function bare6502(source = "") {
  const cpu = await bareCpu((root) => new M6502(root, { tag: "maincpu", type: "m6502", name: "", divider: 1 }), source);
  cpu.runUntil(1);
  return cpu;
}

/**
 * A NES 2.0 file with 8 KB of work RAM. Each 8 KB of program and each 1 KB of patterns is filled with its own number.
 * `code` begins at `reset`, and may define `nmi` and `irq`.
 */
export function cartridge({ mapper = 0, submapper = 0, programKb = 32, patternKb = 8, flags = 0, code = "" } = {}) {
  const { bytes, symbols } = assemble(`${code}\nidle: jmp idle`, { instructionSet: M6502_INSTRUCTIONS, origin: CODE });
  const vectors = [symbols.get("nmi"), CODE, symbols.get("irq")].flatMap((address = 0) => [address, address >> 8]);
  const program = Uint8Array.from({ length: programKb * KB }, (_, at) => at >> 13);
  for (let end = 8 * KB; end <= program.length; end += 8 * KB) {
    program.set(bytes, end - 4 * KB);
    program.set(vectors, end - vectors.length);
  }
  const header = Buffer.alloc(16);
  header.write("NES\x1a");
  header.set([programKb / 16, patternKb / 8, (mapper << 4) | flags, (mapper & 0xf0) | 8, submapper << 4, 0, 7], 4);
  return Buffer.concat([header, program, Uint8Array.from({ length: patternKb * KB }, (_, at) => at >> 10)]);
}

export async function nesWith(bytes: Uint8Array, system = NES_SYSTEMS[0]) {
  const machine = await Machine.create(system, { media: { cartridge: { name: "test.nes", bytes } } });
  return { machine, cpu: machine.processors[0] as M6502, video: machine.device("ppu").spaces.get("videoram") };
}

/** Assembly that stores bytes: `[address, byte, byte...]` for each address in turn. */
export function stores(...writes: number[][]) {
  return writes.flatMap(([address, ...bytes]) => bytes.map((byte) => `lda #${byte}\nsta ${address}\n`)).join("");
}
