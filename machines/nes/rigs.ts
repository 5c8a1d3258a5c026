/** The NES's chips, each alone under a typical load. */

import type { System } from "../../src/emu/system.ts";
import { testRig } from "../../src/emu/test-rig.ts";

const crystal = 21_477_272;

/** For `vblank bench`. */
export const NES_RIGS: readonly System[] = [
  testRig({ name: "m6502", description: "MOS 6502", crystal }, async () => (await import("./loads.ts")).loadCpu),
  testRig({ name: "ppu2c02", description: "2C02 PPU", crystal }, async () => (await import("./loads.ts")).loadPpu),
  testRig({ name: "apu2a03", description: "2A03 APU", crystal }, async () => (await import("./loads.ts")).loadApu),
];
