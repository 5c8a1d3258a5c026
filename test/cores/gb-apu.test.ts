import { expect, test } from "bun:test";
import { cartridgeOf, startGameBoy } from "../support/gameboy.ts";
import { frequencyOf, listen, loudnessOf } from "../support/sound.ts";

/** Writes a channel's five registers, with both speakers on unless the panning says otherwise. */
async function play(channel: number, registers: number[], panning = 0xff) {
  const gameBoy = await startGameBoy(cartridgeOf("halt", { color: true }));
  for (let i = 0; i < 16; i++) gameBoy.poke(0xff30 + i, i < 8 ? 0xff : 0);
  gameBoy.poke(0xff25, panning, ...registers.flatMap((data, index) => [0xff0b + 5 * channel + index, data]));
  return gameBoy;
}

test("starting makes no click", async () => {
  expect(loudnessOf(listen(await startGameBoy(cartridgeOf()), { settle: 0 }).left)).toBe(0);
});

test.each([
  [1, [0, 0x80, 0xf0, 0xd6, 0x86], 131072 / 298],
  [2, [0, 0x40, 0xf0, 0x83, 0x87], 131072 / 125],
  [3, [0x80, 0, 0x20, 0xd6, 0x86], 65536 / 298],
])("channel %d plays its pitch", async (channel, registers, hertz) => {
  expect(frequencyOf(listen(await play(channel, registers)).left)).toBeCloseTo(hertz, 0);
});

test("a channel goes only to the speakers that NR51 names", async () => {
  const { left, right } = listen(await play(4, [0, 0, 0xf0, 0x21, 0x80], 0x80));
  expect([loudnessOf(left) > 1000, loudnessOf(right)]).toEqual([true, 0]);
});

test("a tone above hearing leaves no alias", async () => {
  expect(loudnessOf(listen(await play(2, [0, 0x80, 0xf0, 0xfc, 0x87])).left)).toBe(0);
});

test("an envelope takes a 64th of a second a step", async () => {
  const { machine, peek } = await play(2, [0, 0xc0, 0xf4, 0x00, 0x87]);
  machine.runFrames(30);
  let loudest = 0;
  for (let i = 0; i < 40; i++, machine.run(machine.now + 256)) loudest = Math.max(loudest, peek(0xff76) >> 4);
  expect(loudest).toBeWithin(7, 9);
});

test.each([
  ["its length", [0, 0x00, 0xf0, 0, 0xc4], 14, 16],
  ["a sweep past the top", [0x72, 0, 0xf0, 0, 0x84], 8, 11],
])("%s ends a note", async (_, registers, playing, ended) => {
  const { machine, peek } = await play(1, registers);
  machine.runFrames(playing);
  const before = peek(0xff26) & 1;
  machine.runFrames(ended - playing);
  expect([before, peek(0xff26) & 1]).toEqual([1, 0]);
});
