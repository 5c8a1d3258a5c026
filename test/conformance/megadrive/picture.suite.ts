// Nemesis's two hardware tests of the VDP, and SGDK's samples against MAME.
import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import type { Machine } from "../../../src/emu/machine.ts";
import { megaDrive } from "../../support/megadrive.ts";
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

/** Plane A, whose tiles this test numbers in ASCII. */
function textOf(machine: Machine) {
  const { registers, view } = machine.device("gen_vdp").memory;
  const names = Array.from({ length: 64 * 28 }, (_, i) => view.getUint16((registers[2] << 10) + 2 * i) & 0x7ff);
  return String.fromCharCode(...names);
}

/** Each of the nine results is a patch at the right of its row: green and white for a pass. */
function* maskingResults({ screen }: Machine) {
  for (let test = 0; test < 9; test++) {
    const colors = new Set<number>();
    for (let y = 48 + 8 * test; y < 56 + 8 * test; y++) {
      for (let x = 216; x < 248; x++) colors.add(screen.pixels[y * screen.width + x]);
    }
    const passed = colors.has(0x00ff00) && !colors.has(0xff0000);
    yield { name: `${screen.width} pixels, test ${test + 1}`, passed };
  }
}

export const suites: Suite[] = [
  {
    name: "megadrive VDP FIFO test",
    needs: [FIFO_TEST],
    async *run() {
      const machine = await megaDrive(unzipSync(readFileSync(FIFO_TEST.path))["VDPFIFOTesting.bin"]);
      let score = [0, 0, 0];
      for (const _ of play(machine, { frames: 3000, presses: { 200: "A" } })) {
        score = /Results: \( *(\d+)\/ *(\d+)\/ *(\d+)\)/.exec(textOf(machine))?.slice(1).map(Number) ?? score;
        if (score[2] === 122) break;
      }
      for (let test = 0; test < 122; test++) yield { name: `pass ${test + 1}`, passed: test < score[0] };
    },
  },
  {
    name: "megadrive sprite masking test",
    needs: [MASKING_TEST],
    async *run() {
      const machine = await megaDrive(readFileSync(MASKING_TEST.path));
      for (const frame of play(machine, { frames: 120, presses: { 60: "Start" } })) {
        if (frame % 60 === 0) yield* maskingResults(machine);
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
          if (frame >= 148)
            fewest = Math.min(fewest, pixels.filter((pixel, i) => pixel !== machine.screen.pixels[i]).length);
        }
        const passed = fewest <= (TIMED_SAMPLES.includes(name) ? MOST_TIMED_PIXELS : 0);
        yield { name, passed, detail: `${fewest} pixels differ` };
      }
    },
  },
];
