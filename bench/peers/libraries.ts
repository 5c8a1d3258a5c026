/** Peers that are libraries. Each run is a new process of a small driver, which prints its frames a second. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Entrant, execute, MATERIAL } from "../contest.ts";
import type { Stage } from "../stage.ts";

const CORES = `/usr/lib/${process.arch === "arm64" ? "aarch64" : "x86_64"}-linux-gnu/libretro`;
const JSNES = join(MATERIAL, "npm", "node_modules", "jsnes");

const LIBRARIES = [
  { name: "Nestopia", systems: ["nes"], driver: "run-libretro.ts", path: join(CORES, "nestopia_libretro.so") },
  { name: "jsnes", systems: ["nes"], driver: "run-jsnes.ts", path: JSNES },
  {
    name: "Gambatte",
    systems: ["gameboy", "gbcolor"],
    driver: "run-libretro.ts",
    path: join(CORES, "gambatte_libretro.so"),
  },
];

/** Those that are installed and emulate the stage's system. */
export function libraries({ machine, cartridge, folder, game }: Stage): Entrant[] {
  if (!cartridge) return [];
  const usable = LIBRARIES.filter(({ systems, path }) => systems.includes(machine.system.name) && existsSync(path));
  return usable.map(({ name, driver, path }) => {
    const command = [process.execPath, join(import.meta.dir, driver), path, cartridge, JSON.stringify(game)];
    const framesPerSecond = (): number => Number(execute(command, folder).stdout.trim().split("\n").at(-1));
    return { name, run: () => framesPerSecond() / machine.screen.refreshRate };
  });
}
