/** The arcade boards' chips, each alone under a typical load. */
import type { System } from "../../src/emu/system.ts";
import { testRig } from "../../src/emu/test-rig.ts";

const crystal = 18_432_000;
const loads = () => import("./loads.ts");

/** For `vblank bench`. */
export const ARCADE_RIGS: readonly System[] = [
  testRig({ name: "i8080", description: "Intel 8080", crystal }, async () => (await loads()).loadCpu),
  testRig({ name: "namco_wsg", description: "Namco WSG", crystal }, async () => (await loads()).loadWsg),
  testRig({ name: "pacman_video", description: "Pac-Man video", crystal }, async () => (await loads()).loadPacmanVideo),
  testRig(
    { name: "galaxian_video", description: "Galaxian video", crystal },
    async () => (await loads()).loadGalaxianVideo,
  ),
];
