// Random still pictures for the Mega Drive's VDP, as cartridges.
import { cartridgeOf } from "./megadrive.ts";
import type { Random } from "./random.ts";

export interface Scene {
  registers: number[];
  vram: Buffer;
  /** CRAM's 64 words, then VSRAM's 40. */
  tables: Buffer;
}

export const SPRITE_TABLE = 0xf800;
const [VRAM_AT, TABLES_AT] = [0x10000, 0x8000];

/** Half of all pixels are transparent, and `sprites` are linked in order. `changes` are registers, by number. */
export function randomScene(random: Random, { changes = {}, sprites = 24 }): Scene {
  const registers = Object.assign(
    [4, 0x54, 0x30, 0x2c, 7, 0x7c, 0, 0x15, 0, 0, 0, 0, 0x81, 0x3f, 0, 2, 1, 0, 0],
    changes,
  );
  const vram = Buffer.from(random.bytes(0x10000).map((byte) => byte & random.pick([0, 0x0f, 0xf0, 0xff])));
  const doubling = (registers[12] & 6) === 6 ? 1 : 0;
  for (let sprite = 0; sprite < sprites; sprite++) {
    const link = (sprite + 1) % sprites;
    const words = [
      random.between(100, 360) << doubling,
      (random.below(16) << 8) | link,
      random.below(0x10000),
      random.between(100, 450),
    ];
    for (const [i, word] of words.entries()) vram.writeUInt16BE(word, SPRITE_TABLE + 8 * sprite + 2 * i);
  }
  return { registers, vram, tables: Buffer.from(random.bytes(2 * (64 + 40))) };
}

function transfer(source: number, [words, command]: number[]) {
  const settings = [words, words >> 8, source >> 1, source >> 9, source >> 17].map(
    (byte, i) => 0x9300 + (i << 8) + (byte & 0xff),
  );
  return [...settings, command >>> 16, command & 0xffff];
}

/** A cartridge that shows a scene from its fourth frame on. */
export function sceneCartridge({ registers, vram, tables }: Scene) {
  const words = [
    0x8114,
    ...registers.map((value, number) => 0x8000 + (number << 8) + (number === 1 ? value & ~0x40 : value)),
    ...transfer(VRAM_AT, [0x4000, 0x40000080]),
    ...transfer(VRAM_AT + 0x8000, [0x4000, 0x40000082]),
    ...transfer(TABLES_AT, [64, 0xc0000080]),
    ...transfer(TABLES_AT + 128, [40, 0x40000090]),
    0x8100 + registers[1],
  ];
  const rom = cartridgeOf(words.map((word) => `move.w #${word},$c00004`).join("\n"));
  rom.set(vram, VRAM_AT);
  rom.set(tables, TABLES_AT);
  return rom;
}
