import type { System } from "../src/emu/system.ts";
import { ARCADE_RIGS } from "./arcade/rigs.ts";
import { ARCADE_SYSTEMS } from "./arcade/systems.ts";
import { GAME_BOY_RIGS } from "./gameboy/rigs.ts";
import { GAME_BOY_SYSTEMS } from "./gameboy/systems.ts";
import { MEGA_DRIVE_RIGS } from "./megadrive/rigs.ts";
import { MEGA_DRIVE_SYSTEMS } from "./megadrive/systems.ts";
import { NES_RIGS } from "./nes/rigs.ts";
import { NES_SYSTEMS } from "./nes/systems.ts";
import { SEGA_8_BIT_RIGS } from "./sega8/rigs.ts";
import { SEGA_8_BIT_SYSTEMS } from "./sega8/systems.ts";
import { SPECTRUM_RIGS } from "./spectrum/rigs.ts";
import { SPECTRUM_SYSTEMS } from "./spectrum/systems.ts";

/** Every system that vblank runs. */
export const SYSTEMS: readonly System[] = [
  ...NES_SYSTEMS,
  ...GAME_BOY_SYSTEMS,
  ...SEGA_8_BIT_SYSTEMS,
  ...MEGA_DRIVE_SYSTEMS,
  ...SPECTRUM_SYSTEMS,
  ...ARCADE_SYSTEMS,
];

/** Each chip alone under a typical load, for `vblank bench`. */
export const CORE_RIGS: readonly System[] = [
  ...NES_RIGS,
  ...GAME_BOY_RIGS,
  ...SEGA_8_BIT_RIGS,
  ...MEGA_DRIVE_RIGS,
  ...SPECTRUM_RIGS,
  ...ARCADE_RIGS,
];
