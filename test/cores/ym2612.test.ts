import { expect, test } from "bun:test";
import { Ym2612 } from "../../cores/sound/ym2612/ym2612.ts";
import { frequencyOf, listen, loudnessOf, soundRig } from "../support/sound.ts";

const CLOCK = 7_670_453;
const SAMPLE = 144;
const decibels = (ratio: number) => 20 * Math.log10(ratio);
/** Channel 3's last operator alone, at 440 Hz. */
const SINE = [0xb2, 7, 0x3e, 1, 0x5e, 31, 0x8e, 15, 0xa6, 0x24, 0xa2, 0x3b];
const KEY_ON = [0x28, 0x82];

async function chipWith(...writes: number[]) {
  const chip = await soundRig(
    CLOCK,
    (root, speaker) => new Ym2612(root, { tag: "fm", divider: 1, center: speaker, left: speaker, volume: 64 }),
  );
  write(chip, writes);
  return chip;
}

function write(chip: Ym2612, writes: number[]) {
  for (const [i, byte] of writes.entries()) chip.write(i & 1, byte);
}

const soundOf = async (...writes: number[]) => listen(await chipWith(...SINE, ...writes)).left;
/** The loudness of each frame. */
const contourOf = (chip: Ym2612, length: number) =>
  Array.from({ length }, () => loudnessOf(listen(chip, { settle: 0, frames: 1 }).left));

test.each([
  ["its number and block", [], 440.1],
  ["a multiple", [0x3e, 3], 1320.3],
  ["a half", [0x3e, 0], 220.1],
  ["the strongest detuning", [0x3e, 0x31], 440.6],
])("pitch follows %s", async (_, writes, hertz) => {
  expect(frequencyOf(await soundOf(...writes, ...KEY_ON))).toBeCloseTo(hertz, 0);
});

test("channel 3's operators can have their own pitches", async () => {
  const sound = await soundOf(0x32, 1, 0x52, 31, 0xad, 0x2c, 0xa9, 0x3b, 0x27, 0x40, 0x28, 0x12);
  expect(frequencyOf(sound)).toBeCloseTo(880.2, 0);
});

test("eight steps of total level are 6 dB, and the DAC's gap lifts a quiet sound", async () => {
  const [full, half, faint] = await Promise.all(
    [0, 8, 48].map(async (level) => loudnessOf(await soundOf(0x4e, level, ...KEY_ON))),
  );
  expect(decibels(half / full)).toBeCloseTo(-5.9, 0);
  expect(decibels(faint / full)).toBeGreaterThan(-33);
});

test("a side that is switched off keeps only the sign", async () => {
  expect(loudnessOf(await soundOf(0xb6, 0x40, ...KEY_ON))).toBeWithin(200, 300);
});

test("a decay stops at the sustain level, and a release ends in silence", async () => {
  const chip = await chipWith(...SINE, 0x6e, 14, 0x8e, 0x4f, ...KEY_ON);
  const full = loudnessOf(await soundOf(...KEY_ON));
  expect(decibels(loudnessOf(listen(chip).left) / full)).toBeCloseTo(-11.7, 0);
  write(chip, [0x28, 2]);
  expect(loudnessOf(listen(chip).left)).toBe(0);
});

test.each([
  ["repeats", 8, [true, true]],
  ["holds low", 9, [false, false]],
  ["holds high", 11, [true, false]],
])("an SSG envelope %s", async (_, shape, expected) => {
  const contour = contourOf(await chipWith(...SINE, 0x6e, 14, 0x8e, 0xff, 0x9e, shape, ...KEY_ON), 60).slice(30);
  expect([Math.max(...contour) > 3000, Math.max(...contour) - Math.min(...contour) > 1000]).toEqual(expected);
});

test("the deepest tremolo is 11.8 dB", async () => {
  const contour = contourOf(await chipWith(...SINE, 0x22, 8, 0xb6, 0xf0, 0x6e, 0x80, ...KEY_ON), 60).slice(5);
  expect(decibels(Math.max(...contour) / Math.min(...contour))).toBeWithin(10, 12);
});

test("in CSM mode timer A strikes the keys", async () => {
  const struck = (mode: number) => soundOf(0x8e, 8, 0x24, 0, 0x27, mode | 1);
  expect(loudnessOf(await struck(0x80))).toBeGreaterThan(3000);
  expect(loudnessOf(await struck(0x40))).toBe(0);
});

test("the DAC takes channel 6's place", async () => {
  const chip = await chipWith(0x2b, 0x80, 0x2a, 0xc0);
  expect(Math.max(...listen(chip, { settle: 0, frames: 1 }).left)).toBeWithin(128 * 64, 128 * 64 * 1.1);
});

test.each([
  ["A", [0x24, 0xe7, 0x25, 0, 0x27, 0x05], 100, 1],
  ["B", [0x26, 0xf6, 0x27, 0x0a], 160, 2],
])("timer %s sets its flag on time, until that is cleared", async (_, writes, samples, flag) => {
  const chip = await chipWith(...writes);
  const statusAt = (sample: number) => {
    chip.timer(`at${sample}`, () => chip.machine.scheduler.stop()).at(sample * SAMPLE);
    chip.machine.run();
    return chip.read();
  };
  expect([chip.read(), statusAt(samples - 2), statusAt(samples)]).toEqual([0x80, 0, flag]);
  write(chip, [0x27, 0x3f]);
  expect(chip.read()).toBe(0x80);
});
