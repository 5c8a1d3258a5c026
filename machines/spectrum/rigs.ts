/** The Spectrum's chips, each alone under a typical load. */
import type { System } from "../../src/emu/system.ts";
import { testRig } from "../../src/emu/test-rig.ts";

const crystal = 17_734_500;
const loads = () => import("./loads.ts");

/** For `vblank bench`. */
export const SPECTRUM_RIGS: readonly System[] = [
  testRig({ name: "spectrum_ula", description: "ZX Spectrum ULA", crystal }, async () => (await loads()).loadUla),
  testRig({ name: "ay8910", description: "AY-3-8910 PSG", crystal }, async () => (await loads()).loadPsg),
];
