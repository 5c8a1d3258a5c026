/** The Mega Drive's own chips, each alone under a typical load. */
import type { System } from "../../src/emu/system.ts";
import { testRig } from "../../src/emu/test-rig.ts";

const crystal = 53_693_175;
const loads = () => import("./loads.ts");

/** For `vblank bench`. */
export const MEGA_DRIVE_RIGS: readonly System[] = [
  testRig({ name: "m68000", description: "Motorola MC68000", crystal }, async () => (await loads()).loadCpu),
  testRig({ name: "sega315_5313", description: "Mega Drive VDP", crystal }, async () => (await loads()).loadVdp),
  testRig({ name: "ym2612", description: "YM2612 OPN2", crystal }, async () => (await loads()).loadFm),
];
