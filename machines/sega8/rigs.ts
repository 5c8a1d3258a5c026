/** The chips of Sega's 8-bit consoles, each alone under a typical load. */
import type { System } from "../../src/emu/system.ts";
import { testRig } from "../../src/emu/test-rig.ts";

const crystal = 10_738_635;
const loads = () => import("./loads.ts");

/** For `vblank bench`. */
export const SEGA_8_BIT_RIGS: readonly System[] = [
  testRig({ name: "z80", description: "Zilog Z80", crystal }, async () => (await loads()).loadCpu),
  testRig({ name: "sn76489", description: "SN76489 PSG", crystal }, async () => (await loads()).loadPsg),
  testRig({ name: "tms9918", description: "TMS9918A VDP", crystal }, async () => (await loads()).loadTms9918),
  testRig({ name: "sega_vdp", description: "Sega 315-5246 VDP", crystal }, async () => (await loads()).loadSegaVdp),
];
