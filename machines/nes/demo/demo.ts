/** Puts the bundled demo together: an NROM cartridge with 16 KB of program and 8 KB of patterns. */
import { M6502_INSTRUCTIONS } from "../../../cores/cpu/m6502/instruction-set.ts";
import { assemble } from "../../../src/emu/assembler/assembler.ts";
import type { MediaFile } from "../../../src/emu/media.ts";
import game from "./game.asm" with { type: "text" };
import music from "./music.asm" with { type: "text" };
import { drawPatterns } from "./tiles.ts";

const HEADER = "NES\x1a\x01\x01".padEnd(16, "\0");
const SEMITONES = ["C", "Cs", "D", "Ds", "E", "F", "Fs", "G", "Gs", "A", "As", "B"];

function noteNumber(name: string): number | undefined {
  const [, note, octave] = /^([A-G]s?)(\d)$/.exec(name) ?? [];
  return note ? Number(octave) * 16 + SEMITONES.indexOf(note) : undefined;
}

/** The demo as an iNES file. */
export function buildDemo(): MediaFile {
  const { bytes } = assemble(`${game}\n${music}`, { instructionSet: M6502_INSTRUCTIONS, lookup: noteNumber });
  return { name: "demo.nes", bytes: Buffer.concat([Buffer.from(HEADER), bytes, drawPatterns()]) };
}
