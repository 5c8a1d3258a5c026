import { expect, test } from "bun:test";
import { listen, loudnessOf, soundRig } from "../support/sound.ts";

const CRYSTAL = 6_000_000;

/** How loud a square wave of ±8000 comes out. */
async function loudnessAt(frequency: number) {
  const root = await soundRig(CRYSTAL, (root, speaker) => {
    const stream = speaker.stream(root, "square");
    let level = 8000;
    const edge = root.timer("edge", () => {
      level = -level;
      stream.set(root.machine.now, level);
      edge.after(CRYSTAL / frequency / 2);
    });
    edge.at(0);
    return root;
  });
  const { left } = listen(root, { frames: 6 });
  expect(left).toHaveLength(4800);
  return loudnessOf(left);
}

test("a tone whose harmonics are out of range becomes a sine of the right level", async () => {
  expect((await loudnessAt(15_000)) / ((8000 * 4) / Math.PI / Math.SQRT2)).toBeCloseTo(1, 2);
});

test("an ultrasonic tone leaves no alias above -60 dB", async () => {
  expect(await loudnessAt(30_000)).toBeLessThan(8000 * 10 ** (-60 / 20));
});
