import { Z80_INSTRUCTIONS } from "../../../cores/cpu/z80/instruction-set.ts";
import { assemble } from "../../../src/emu/assembler/assembler.ts";
import type { MediaFile } from "../../../src/emu/media.ts";
import common from "./common.asm" with { type: "text" };
import graphics2 from "./graphics-2.asm" with { type: "text" };
import mode4 from "./mode-4.asm" with { type: "text" };

const PICTURES = { ".sms": `GAME_GEAR = 0\n${mode4}`, ".gg": `GAME_GEAR = 1\n${mode4}`, ".sg": graphics2 };

/** The demo cartridge for the console whose files have this extension. */
export function buildDemo(extension: keyof typeof PICTURES): MediaFile {
  const source = `${common}\n${PICTURES[extension]}\n.pad $8000`;
  return { name: `demo${extension}`, bytes: assemble(source, { instructionSet: Z80_INSTRUCTIONS }).bytes };
}
