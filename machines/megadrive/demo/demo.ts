/** Puts the bundled demo together: the 68000's program, with the Z80's after it. */
import { M68000_INSTRUCTIONS } from "../../../cores/cpu/m68000/m68000.ts";
import { Z80_INSTRUCTIONS } from "../../../cores/cpu/z80/instruction-set.ts";
import { assemble } from "../../../src/emu/assembler/assembler.ts";
import type { MediaFile } from "../../../src/emu/media.ts";
import { completeHeader } from "../image.ts";
import music from "./music.asm" with { type: "text" };
import picture from "./picture.asm" with { type: "text" };

/** MAME takes no smaller cartridge. */
const SIZE = 0x4000;

/** The demo as a cartridge file. */
export function buildDemo(): MediaFile {
  const { bytes } = assemble(music, { instructionSet: Z80_INSTRUCTIONS });
  const source = `${picture}\n.byte ${bytes.join()}\nMUSIC_SIZE = ${bytes.length}\n.pad ${SIZE}`;
  const rom = Buffer.from(assemble(source, { instructionSet: M68000_INSTRUCTIONS }).bytes);
  return { name: "demo.md", bytes: completeHeader(rom) };
}
