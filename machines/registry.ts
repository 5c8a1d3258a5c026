import type { System } from "../src/emu/system.ts";

/** Every system that vblank runs. */
export const SYSTEMS: readonly System[] = [];

/** Each chip alone under a typical load, for `vblank bench`. */
export const CORE_RIGS: readonly System[] = [];
