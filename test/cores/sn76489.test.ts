import { expect, test } from "bun:test";
import { Sn76489 } from "../../cores/sound/sn76489.ts";
import { Speaker } from "../../src/emu/sound/speaker.ts";
import { frequencyOf, listen, loudnessOf, soundRig } from "../support/sound.ts";

const CLOCK = 3_579_545;

async function psg(writes: number[], model: "segapsg" | "sn76489a" = "segapsg") {
  const chip = await soundRig(CLOCK, (root, left) => {
    const speakers = [left, new Speaker(root, { tag: "rspeaker" })];
    return new Sn76489(root, { tag: "psg", model, divider: 1, speakers });
  });
  for (const data of writes) chip.write(data);
  return chip;
}

test("a period of 254 is the A above middle C", async () => {
  expect(frequencyOf(listen(await psg([0x8e, 0x0f, 0x90])).left)).toBeCloseTo(CLOCK / 32 / 254, 0);
});

test("each step of attenuation is 2 dB, and the last is silence", async () => {
  const loudness = async (step: number) => loudnessOf(listen(await psg([0x8e, 0x0f, 0x90 | step])).left);
  expect(20 * Math.log10((await loudness(3)) / (await loudness(0)))).toBeCloseTo(-6, 1);
  expect(await loudness(15)).toBe(0);
});

test.each([
  ["segapsg", 16],
  ["sn76489a", 15],
] as const)("periodic noise on the %s repeats every %d shifts", async (model, length) => {
  expect(frequencyOf(listen(await psg([0xe0, 0xf0], model)).left)).toBeCloseTo(CLOCK / 512 / length, 0);
});

test("the Game Gear's register sends a channel to one side", async () => {
  const chip = await psg([0x8e, 0x0f, 0x90]);
  chip.writePanning(0x01);
  const { left, right } = listen(chip);
  expect([loudnessOf(left), loudnessOf(right) > 3000]).toEqual([0, true]);
});
