/** Puts the bundled demo together: a 32 KB cartridge without a mapper, and without Nintendo's logo. */
import { SM83_INSTRUCTIONS } from "../../../cores/cpu/sm83/instruction-set.ts";
import { assemble } from "../../../src/emu/assembler/assembler.ts";
import type { MediaFile } from "../../../src/emu/media.ts";
import { HEADER_CHECKSUM, headerChecksum } from "../cartridge/header.ts";
import program from "./demo.asm" with { type: "text" };

const SINES = Array.from({ length: 128 }, (_, angle) => Math.round(48 + 48 * Math.sin((angle * Math.PI) / 64)));

/** What a pulse channel's registers hold for a note such as `A4`. */
function pitchOf(name: string): number | undefined {
  const [, letter, octave] = /^([A-G])(\d)$/.exec(name) ?? [];
  if (!letter) return undefined;
  const hertz = 440 * 2 ** (Number(octave) - 4 + ("C D EF G A B".indexOf(letter) - 9) / 12);
  return 2048 - Math.round(131072 / hertz);
}

/** The demo cartridge for either model. */
export function buildDemo(color: boolean): MediaFile {
  const source = `COLOR = ${Number(color)}\n${program}\n.byte ${SINES}\n.pad $8000`;
  const { bytes } = assemble(source, { instructionSet: SM83_INSTRUCTIONS, lookup: pitchOf });
  bytes[HEADER_CHECKSUM] = headerChecksum(bytes);
  return { name: color ? "demo.gbc" : "demo.gb", bytes };
}
