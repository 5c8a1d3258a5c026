import { join } from "node:path";
import { findSystem } from "../../src/cli/target.ts";
import { writeFileSafely } from "../../src/host/safe-file.ts";
import { scratch } from "./executable.ts";

/** The NES demo's iNES file. */
export const DEMO_ROM: Uint8Array = (await findSystem("nes").loadDemo()).cartridge.bytes;

/** A new folder that holds `game.nes`. */
export function folderWithGame(rom = DEMO_ROM) {
  const folder = scratch();
  writeFileSafely(join(folder, "game.nes"), rom);
  return folder;
}
