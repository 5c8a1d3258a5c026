// The arcade boards beside MAME: the test programs of this project over random shapes and colours, and free games.
import { readFileSync } from "node:fs";
import { Machine } from "../../../src/emu/machine.ts";
import { splitRegions } from "../../../src/emu/rom-set.ts";
import { loadRoms } from "../../../src/host/rom-sets.ts";
import { Random } from "../../support/random.ts";
import { material, type Suite } from "../suite.ts";
import { besideMame, MAME_NEEDS, systemNamed, type Trial } from "./beside-mame.ts";

const PAC_1024 = material("BleuLlama/pac_1024", "releases/001_contest/pacman.zip");
const SHOOT = material("sehugg/8bitworkshop", "test/roms/galaxian-scramble/shoot2.c.rom");

/** Every button goes down and every switch moves, one after another. The programs show the ports on screen. */
function everyInput(machine: Machine): Trial["inputs"] {
  // MAME's Lua cannot tell fields of one name apart, and its core drops a direction while the opposite is held.
  const fields = machine.inputs.fields.filter(({ name }) => !/Unused|Right|Down/.test(name));
  return fields.map(({ port, name, options, defaultValue }, index) => {
    return [28 + 8 * index, port.tag, name, options.settings?.find(([, value]) => value !== defaultValue)[1]];
  });
}

async function* testPrograms() {
  for (const name of ["invaders", "pacman", "puckman", "galaxian", "mooncrst", "scramble"]) {
    const system = systemNamed(name);
    const media = await system.loadDemo();
    const random = new Random(1);
    for (const { name, region, size } of system.roms) {
      // Sparse shapes leave the stars and each other in view.
      if (region === ":gfx1") media[name].bytes.set(random.bytes(size).map((byte) => byte & random.below(256)));
      if (region === ":proms") media[name].bytes.set(random.bytes(size));
    }
    const inputs = everyInput(await Machine.create(system, { media }));
    const frames = Array.from({ length: 14 }, (_, index) => 24 + 40 * index);
    yield* besideMame({ name, system: name, media, frames, inputs });
  }
}

async function* games() {
  const media = loadRoms(systemNamed("pacman"), { rompath: [], first: PAC_1024.path, warn() {} });
  yield* besideMame({ name: "pac_1024", system: "pacman", media, frames: [60, 200, 400] });
  const rom = readFileSync(SHOOT.path);
  const regions = {
    ":maincpu": rom.subarray(0, 0x4000),
    ":gfx1": rom.subarray(0x4000),
    ":proms": rom.subarray(0x5000),
  };
  yield* besideMame({
    name: "shoot2",
    system: "scramble",
    media: splitRegions(systemNamed("scramble").roms, regions),
    frames: [60, 200, 400],
  });
}

export const suites: Suite[] = [
  { name: "arcade test programs", needs: MAME_NEEDS, run: testPrograms },
  { name: "arcade games", needs: [...MAME_NEEDS, PAC_1024, SHOOT], slow: true, run: games },
];
