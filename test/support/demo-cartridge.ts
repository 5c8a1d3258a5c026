import { findSystem } from "../../src/cli/target.ts";
import { folderWith } from "./executable.ts";

/** The NES demo's iNES file. */
export const DEMO_ROM: Uint8Array = (await findSystem("nes").loadDemo()).cartridge.bytes;

/** A new folder that holds `game.nes`. */
export function folderWithGame(rom = DEMO_ROM) {
  return folderWith({ "game.nes": rom });
}
