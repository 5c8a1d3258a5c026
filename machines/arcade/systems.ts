/** The arcade boards. */
import type { RomFile } from "../../src/emu/rom-set.ts";
import type { System } from "../../src/emu/system.ts";
import type { DemoName } from "./demo/demo.ts";
import { GALAXIAN_ROMS, INVADERS_ROMS, MOON_CRESTA_ROMS, PACMAN_ROMS, PUCKMAN_ROMS, SCRAMBLE_ROMS } from "./roms.ts";

const NAMCO_CRYSTAL = 18_432_000;

function romSet(demo: DemoName, roms: readonly RomFile[]): Pick<System, "slots" | "roms" | "loadDemo"> {
  return { slots: [], roms, loadDemo: async () => (await import("./demo/demo.ts")).buildDemo(demo, roms) };
}

const PUCKMAN: System = {
  name: "puckman",
  description: "Puck Man (Japan set 1)",
  year: "1980",
  manufacturer: "Namco",
  rotation: 90,
  crystal: NAMCO_CRYSTAL,
  ...romSet("pacman", PUCKMAN_ROMS),
  loadBoard: async () => (await import("./pacman.ts")).buildPacman,
};

export const ARCADE_SYSTEMS: readonly System[] = [
  {
    name: "invaders",
    description: "Space Invaders / Space Invaders M",
    year: "1978",
    manufacturer: "Taito / Midway",
    rotation: 270,
    crystal: 19_968_000,
    ...romSet("invaders", INVADERS_ROMS),
    loadBoard: async () => (await import("./invaders.ts")).buildInvaders,
  },
  PUCKMAN,
  {
    ...PUCKMAN,
    name: "pacman",
    description: "Pac-Man (Midway)",
    manufacturer: "Namco (Midway license)",
    parent: "puckman",
    ...romSet("pacman", PACMAN_ROMS),
  },
  {
    name: "galaxian",
    description: "Galaxian (Namco set 1)",
    year: "1979",
    manufacturer: "Namco",
    rotation: 90,
    crystal: NAMCO_CRYSTAL,
    ...romSet("galaxian", GALAXIAN_ROMS),
    loadBoard: async () => (await import("./galaxian.ts")).buildGalaxian,
  },
  {
    name: "mooncrst",
    description: "Moon Cresta (Nichibutsu)",
    year: "1980",
    manufacturer: "Nichibutsu",
    rotation: 90,
    crystal: NAMCO_CRYSTAL,
    ...romSet("mooncrst", MOON_CRESTA_ROMS),
    loadBoard: async () => (await import("./galaxian.ts")).buildMoonCresta,
  },
  {
    name: "scramble",
    description: "Scramble",
    year: "1981",
    manufacturer: "Konami",
    rotation: 90,
    crystal: NAMCO_CRYSTAL,
    ...romSet("scramble", SCRAMBLE_ROMS),
    loadBoard: async () => (await import("./scramble.ts")).buildScramble,
  },
];
