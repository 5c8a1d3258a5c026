/** The Game Boy's chips, each alone under a typical load. */
import type { System } from "../../src/emu/system.ts";
import { testRig } from "../../src/emu/test-rig.ts";

const crystal = 4_194_304;
const loads = (): Promise<typeof import("./loads.ts")> => import("./loads.ts");

/** For `vblank bench`. */
export const GAME_BOY_RIGS: readonly System[] = [
  testRig({ name: "sm83", description: "Sharp SM83", crystal }, async () => (await loads()).loadCpu),
  testRig({ name: "gb_ppu", description: "Game Boy Color PPU", crystal }, async () => (await loads()).loadPpu),
  testRig({ name: "gb_apu", description: "Game Boy APU", crystal }, async () => (await loads()).loadApu),
];
