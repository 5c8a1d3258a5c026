/** ROM sets made here: each board's test program, with shapes, colours and waves for it. */
import { I8080_INSTRUCTIONS } from "../../../cores/cpu/i8080/instruction-set.ts";
import { Z80_INSTRUCTIONS } from "../../../cores/cpu/z80/instruction-set.ts";
import { SPRITE_LAYOUT as GALAXIAN_SPRITES } from "../../../cores/video/galaxian/video.ts";
import { SPRITE_LAYOUT as PACMAN_SPRITES, TILE_LAYOUT as PACMAN_TILES } from "../../../cores/video/pacman.ts";
import { encodeShapes, type ShapeLayout } from "../../../cores/video/shapes.ts";
import { assemble } from "../../../src/emu/assembler/assembler.ts";
import type { MediaFile } from "../../../src/emu/media.ts";
import { type RomFile, splitRegions } from "../../../src/emu/rom-set.ts";
import { decryptMoonCresta } from "../moon-cresta-cipher.ts";
import galaxian from "./galaxian.asm" with { type: "text" };
import galaxianBoard from "./galaxian-board.asm" with { type: "text" };
import invaders from "./invaders.asm" with { type: "text" };
import pacman from "./pacman.asm" with { type: "text" };
import scrambleBoard from "./scramble-board.asm" with { type: "text" };
import scrambleSound from "./scramble-sound.asm" with { type: "text" };

/** Eight hues, each in black and three shades. */
const COLORS = Uint8Array.from(
  [
    [0x80, 0xd0, 0xf4],
    [0x03, 0x07, 0x5f],
    [0x14, 0x27, 0x3f],
    [0x18, 0x28, 0x7c],
    [0x58, 0xa8, 0xf8],
    [0x42, 0x85, 0xd7],
    [0x52, 0xa4, 0xff],
    [0x1b, 0x2d, 0xbf],
  ].flatMap((shades) => [0, ...shades]),
);

function z80(...sources: string[]): Uint8Array {
  return assemble(sources.join("\n"), { instructionSet: Z80_INSTRUCTIONS }).bytes;
}

/** Balls that are lit from one side, and whose sizes go by their numbers. The first is blank. */
function balls(romSize: number, layout: ShapeLayout): Uint8Array {
  const { size } = layout;
  const pixels = Uint8Array.from({ length: 4 * romSize }, (_, index) => {
    const shape = Math.floor(index / size ** 2);
    const [x, y] = [index % size, Math.floor(index / size) % size].map((at) => (2 * at + 1) / size - 1);
    if (shape === 0 || Math.hypot(x, y) > 1 - (shape % 5) / 10) return 0;
    return Math.max(1, 3 - Math.floor(2.2 * Math.hypot(x + 0.4, y - 0.2)));
  });
  return encodeShapes(pixels, layout);
}

function galaxianVideo(romSize: number): Record<string, Uint8Array> {
  return { ":gfx1": balls(romSize, GALAXIAN_SPRITES), ":proms": COLORS };
}

function encryptMoonCresta(byte: number, address: number): number {
  let stored = 0;
  while (decryptMoonCresta(stored, address) !== byte) stored++;
  return stored;
}

const REGIONS = {
  invaders: () => ({ ":maincpu": assemble(invaders, { instructionSet: I8080_INSTRUCTIONS }).bytes }),
  pacman: () => ({
    ":maincpu": z80(pacman),
    ":gfx1": Buffer.concat([balls(0x1000, PACMAN_TILES), balls(0x1000, PACMAN_SPRITES)]),
    ":proms": Buffer.concat([COLORS, Uint8Array.from({ length: 0x100 }, (_, pen) => (pen & 3 ? pen & 0x0f : 0))]),
    // Each wave is a sine, with more of its third harmonic than the last.
    ":namco": Uint8Array.from({ length: 0x100 }, (_, at) => {
      const angle = (at * Math.PI) / 16;
      return 8 + 5 * Math.sin(angle) + 0.4 * (at >> 5) * Math.sin(3 * angle);
    }),
  }),
  galaxian: () => ({
    ":maincpu": z80("RAM = $4000\nNMI_ENABLE = $7001", galaxian, galaxianBoard),
    ...galaxianVideo(0x1000),
  }),
  mooncrst: () => ({
    ":maincpu": z80("RAM = $8000\nNMI_ENABLE = $b000", galaxian, galaxianBoard).map(encryptMoonCresta),
    ...galaxianVideo(0x2000),
  }),
  scramble: () => ({
    ":maincpu": z80(galaxian, scrambleBoard),
    ":audiocpu": z80(scrambleSound),
    ...galaxianVideo(0x1000),
  }),
};

/** The boards that have a test program. */
export type DemoName = keyof typeof REGIONS;

/** A board's test program, as the files of a ROM set. */
export function buildDemo(name: DemoName, roms: readonly RomFile[]): Record<string, MediaFile> {
  return splitRegions(roms, REGIONS[name]());
}
