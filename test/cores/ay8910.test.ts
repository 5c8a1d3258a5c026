import { expect, test } from "bun:test";
import { Ay8910 } from "../../cores/sound/ay8910.ts";
import { frequencyOf, listen, loudnessOf, soundRig } from "../support/sound.ts";

const CLOCK = 1_773_400;

async function psg(registers: Record<number, number>, onLevel?: (level: number) => void) {
  const chip = await soundRig(CLOCK, (root, speaker) => {
    const output = (owner, channel: number) =>
      onLevel ? { set: (_, level) => channel === 0 && onLevel(level) } : speaker.stream(owner, `${channel}`);
    return new Ay8910(root, {
      tag: "psg",
      model: "ay8910",
      divider: 1,
      volume: 8000,
      output,
      readPort: (port) => 40 + port,
    });
  });
  for (const [number, value] of Object.entries(registers)) {
    chip.select(Number(number));
    chip.write(value);
  }
  return chip;
}

test("a tone's period is sixteen clocks a unit, and an envelope's 256", async () => {
  expect(frequencyOf(listen(await psg({ 2: 252, 7: 0x3d, 9: 15 })).left)).toBeCloseTo(CLOCK / 16 / 252, 0);
  expect(frequencyOf(listen(await psg({ 7: 0x3f, 8: 16, 11: 63, 13: 8 })).left)).toBeCloseTo(CLOCK / 256 / 63, 0);
});

test("noise sounds unless the mixer turns it off", async () => {
  expect(loudnessOf(listen(await psg({ 6: 20, 7: 0x37, 8: 15 })).left)).toBeGreaterThan(3000);
  expect(loudnessOf(listen(await psg({ 6: 20, 7: 0x3f, 8: 15 })).left)).toBe(0);
});

test.each([
  [0, "\\__"],
  [4, "/__"],
  [8, "\\\\\\"],
  [10, "\\/\\"],
  [11, "\\^^"],
  [12, "///"],
  [13, "/^^"],
  [14, "/\\/"],
  [15, "/__"],
])("envelope %d is %s", async (shape, picture) => {
  let level = 0;
  const { machine } = await psg({ 7: 0x3f, 8: 16, 11: 115, 13: shape }, (next) => (level = next));
  const ramps = [0, 1, 2].map((ramp) => {
    const [early, late] = [0.25, 0.75].map((part) => {
      machine.scheduler.addTimer(() => machine.synchronize()).at((ramp + part) * 115 * 256);
      while (machine.run((ramp + part) * 115 * 256) === "frame");
      return level;
    });
    return early < late ? "/" : early > late ? "\\" : early > 0 ? "^" : "_";
  });
  expect(ramps.join("")).toBe(picture);
});

test("a port reads its pins unless it is an output", async () => {
  expect([(await psg({ 15: 7 })).read(), (await psg({ 7: 0x80, 15: 7 })).read()]).toEqual([41, 7]);
});
