import { Z80_INSTRUCTIONS } from "../../../cores/cpu/z80/instruction-set.ts";
import { assemble } from "../../../src/emu/assembler/assembler.ts";
import source from "./demo.asm" with { type: "text" };

/** The demo takes the place of the system ROM, so that it needs none. */
export function buildDemoRom(): Uint8Array {
  return assemble(source, { instructionSet: Z80_INSTRUCTIONS }).bytes;
}
