// Nemesis's two hardware tests of the VDP, and SGDK's samples against MAME.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Machine } from "../../../src/emu/machine.ts";
import { scratch } from "../../support/executable.ts";
import { megaDrive } from "../../support/megadrive.ts";
import { randomScene, sceneCartridge } from "../../support/megadrive-scene.ts";
import { Random } from "../../support/random.ts";
import { judge, romSuite } from "../rom-suite.ts";
import { material, type Suite } from "../suite.ts";
import { NEEDS_MAME, play, playInMame, sample } from "./console.ts";

const FIFO_TEST = material("fedex81/helios", "src/test/resources/VDPFIFOTesting.zip");
const MASKING_TEST = material(
  "SnowflakePowered/snowflake",
  "src/Snowflake.Framework.Tests/TestResources/TestRoms/SpriteMaskingTestRom.gen",
);
const SAMPLES = `advanced/sprites-sharing-tiles advanced/tile-animation basics/hello-world basics/image basics/pools
  benchmark bitmap/cube-3D demo/starfield-donut flash-save fx/h-int/scaling fx/h-int/wobble fx/scroll/linescroll
  fx/silhouette fx/sprite-masking game/platformer joy-test snd/sound-test sys/console tiled/tmx-map tiled/tmx-objects
  tiled/tmx-simple-collisions`.split(/\s+/);
/** These show their own timing, which MAME has otherwise: a load meter, a counter, a change under the beam. */
const TIMED_SAMPLES = ["bitmap/partic", "fx/hilight-shadow", "snd/xgm-player", "sys/multitasking"];
const MOST_TIMED_PIXELS = 64;
/** Registers for what the samples leave out. */
const SCENES = {
  "scrolling by line": { 11: 3 },
  "H32, by cell, with a window on the right": { 11: 2, 12: 0, 16: 0x11, 17: 0x89 },
  "128 tiles wide, with a window below": { 11: 1, 16: 3, 18: 0x94 },
  "128 tiles high, with a window above": { 16: 0x30, 18: 4 },
  "scrolling by column": { 11: 4, 13: 0x3d },
  "shadow and highlight": { 12: 0x89 },
  "30 rows": { 1: 0x5c },
  "doubled by interlace": { 12: 0x87 },
};

function differences(pixels: Int32Array, { screen }: Machine) {
  if (pixels.length !== screen.width * screen.height) return pixels.length;
  return pixels.filter((pixel, i) => pixel !== screen.pixels[i]).length;
}

export const suites: Suite[] = [
  romSuite({
    name: "megadrive VDP FIFO test",
    about: "Nemesis's tests of the VDP's ports, FIFO and DMA, by the score on screen",
    needs: [FIFO_TEST],
    tests: () => [{ rom: FIFO_TEST.path, input: "201-204:A", script: judge("megadrive-fifo") }],
  }),
  romSuite({
    name: "megadrive sprite masking test",
    about: "Nemesis's tests of sprite limits and masking in both widths, by the marks on screen",
    needs: [MASKING_TEST],
    tests: () => [{ rom: MASKING_TEST.path, input: "80-83:Start", script: judge("megadrive-masking") }],
  }),
  {
    name: "megadrive random scenes against MAME",
    needs: NEEDS_MAME,
    async *run() {
      for (const [name, changes] of Object.entries(SCENES)) {
        const scene = randomScene(new Random(name.length), { changes });
        // The scroll table of the scene that scrolls by column: MAME lacks the chip's quirk at a partial first column.
        scene.vram.fill(0, 0x3d << 10, 0x3e << 10);
        const [path, bytes] = [join(scratch(), "scene.bin"), sceneCartridge(scene)];
        writeFileSync(path, bytes);
        const machine = await megaDrive(bytes);
        machine.runFrames(10);
        const count = differences(playInMame(path, { frames: 10 }).pixels, machine);
        yield { name, passed: count === 0, detail: `${count} pixels differ` };
      }
    },
  },
  {
    name: "megadrive SGDK samples against MAME",
    needs: [...NEEDS_MAME, ...[...SAMPLES, ...TIMED_SAMPLES].map(sample)],
    slow: true,
    async *run() {
      for (const name of [...SAMPLES, ...TIMED_SAMPLES]) {
        const { path } = sample(name);
        const { pixels } = playInMame(path, { frames: 150 });
        const machine = await megaDrive(readFileSync(path));
        // MAME's DMA is quicker, so programs start a few frames sooner there.
        let fewest = pixels.length;
        for (const frame of play(machine, { frames: 160 })) {
          if (frame >= 148) fewest = Math.min(fewest, differences(pixels, machine));
        }
        const passed = fewest <= (TIMED_SAMPLES.includes(name) ? MOST_TIMED_PIXELS : 0);
        yield { name, passed, detail: `${fewest} pixels differ` };
      }
    },
  },
];
