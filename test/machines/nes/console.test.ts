import { expect, test } from "bun:test";
import { colorOf } from "../../../cores/video/ppu2c02/colors.ts";
import { buildDemo } from "../../../machines/nes/demo/demo.ts";
import { NES_SYSTEMS } from "../../../machines/nes/systems.ts";
import { Random } from "../../support/random.ts";
import { frequencyOf, listen, loudnessOf } from "../../support/sound.ts";
import { cartridge, nesWith, stores } from "./cartridges.ts";

const DEMO = { BAT: 0x04, SCORE_TENS: 0x12 };

/** Fills the PPU with noise, then writes to its registers and polls it at all points of the frame. */
function restlessProgram(seed: number) {
  const random = new Random(seed);
  const fill = "ldx #0\nfill: txa\nadc $00\nsta $00\nsta $2007\nsta $2004\ninx\nbne fill\niny\ncpy #64\nbne fill\n";
  const step = () => {
    const port = random.pick([0, 1, 1, 5, 6, 7]);
    const data = random.below(port === 0 ? 0x80 : 0x100) | (port === 1 && random.below(4) ? 0x18 : 0);
    const pause = `ldx #${random.between(1, 60)}\ndex\nbne *-1\n`;
    return `${stores([0x2000 + port, data])}${pause}lda $2002\neor $01\nrol a\nsta $01\n`;
  };
  return `${fill}again: ${Array.from({ length: 100 }, step).join("")}jmp again`;
}

test.each([1, 2, 3])("catching up after every instruction changes nothing (seed %d)", async (seed) => {
  const bytes = cartridge({ patternKb: 0, code: restlessProgram(seed) });
  const [lazy, eager] = [await nesWith(bytes), await nesWith(bytes)];
  eager.cpu.hook = () => Boolean(eager.machine.synchronize());
  for (const { machine } of [lazy, eager]) machine.runFrames(18);
  expect(new Set(lazy.machine.screen.pixels).size).toBeGreaterThan(20);
  expect(Bun.hash(eager.machine.screen.pixels)).toBe(Bun.hash(lazy.machine.screen.pixels));
  expect(eager.cpu.program.peek(1)).toBe(lazy.cpu.program.peek(1));
});

test("skipping idle loops changes nothing, with samples playing", async () => {
  const code = `${stores([0x4010, 0x4d], [0x4013, 3], [0x4015, 0x10], [0x2000, 0x80])}
    again: lda $02\nwait: cmp $02\nbeq wait\njmp again\nnmi: inc $02\nrti`;
  const [skipping, stepping] = [await nesWith(cartridge({ code })), await nesWith(cartridge({ code }))];
  stepping.cpu.hook = () => false;
  for (const { machine } of [skipping, stepping]) machine.runFrames(20);
  expect(skipping.cpu.program.peek(2)).toBe(19);
  expect(skipping.machine.capture()).toEqual(stepping.machine.capture());
});

test("a sprite behind the background still hides a later one", async () => {
  // Every row of tile $40 is one pixel of colour 3, at the right. The nametable's zeros are transparent.
  const palette = [
    [0x2006, 0x3f, 0],
    [0x2007, 0x0f, 0, 0, 0x16],
    [0x2006, 0x3f, 0x13],
    [0x2007, 0x2a, 0x0f, 0, 0, 0x21],
  ];
  const sprites = [0x2004, 7, 0x40, 0x20, 8, 7, 0x40, 1, 8, 7, 0x40, 1, 24];
  const code = stores(...palette, [0x2006, 0x20, 0x21], [0x2007, 0x40], sprites, [0x2006, 0, 0], [0x2001, 0x1e]);
  const { machine } = await nesWith(cartridge({ code }));
  machine.runFrames(3);
  const row = machine.screen.pixels.subarray(8 * 256);
  expect([row[14], row[15], row[31]]).toEqual([0x0f, 0x16, 0x21].map(colorOf));
});

test.each([
  ["nes", 60.0988],
  ["nespal", 50.007],
])("%s has its frame rate", async (name, rate) => {
  const system = NES_SYSTEMS.find((candidate) => candidate.name === name);
  const { machine } = await nesWith(cartridge({ code: stores([0x2001, 0x18]) }), system);
  machine.runFrames(1);
  const start = machine.seconds;
  machine.runFrames(20);
  expect(20 / (machine.seconds - start)).toBeCloseTo(rate, 3);
});

test.each([
  [
    "pulse",
    [
      [0x4000, 0xbf],
      [0x4002, 253],
      [0x4003, 0],
    ],
    440.4,
  ],
  [
    "triangle",
    [
      [0x4008, 0xff],
      [0x400a, 253],
      [0x400b, 0],
    ],
    220.2,
  ],
])("the %s channel is in tune", async (_, writes, pitch) => {
  const { left } = listen(await nesWith(cartridge({ code: stores([0x4015, 0x0f], ...writes) })));
  expect(frequencyOf(left)).toBeCloseTo(pitch, 0);
});

test("a console that plays nothing is silent from its first sample", async () => {
  expect(loudnessOf(listen(await nesWith(cartridge()), { settle: 0 }).left)).toBe(0);
});

test("the second pad is read a button at a time, then as ones", async () => {
  const code = `${stores([0x4016, 1, 0])} ldx #0\nnext: lda $4017\nsta $10, x\ninx\ncpx #9\nbne next`;
  const { machine, cpu } = await nesWith(cartridge({ code }));
  for (const field of machine.inputs.fields) field.pressed = ["P1 A", "P2 B", "P2 Right"].includes(field.name);
  machine.runFrames(1);
  const bits = Array.from({ length: 9 }, (_, i) => cpu.program.peek(0x10 + i));
  expect(bits).toEqual([0, 1, 0, 0, 0, 0, 0, 1, 1].map((bit) => 0x40 | bit));
});

test("the demo plays itself with music, until a player takes the bat", async () => {
  const nes = await nesWith(buildDemo().bytes);
  expect(loudnessOf(listen(nes, { settle: 150 }).left)).toBeGreaterThan(500);
  expect(nes.cpu.program.peek(DEMO.SCORE_TENS)).toBeGreaterThan(0);
  nes.machine.inputs.fields.find(({ name }) => name === "P1 Left").pressed = true;
  nes.machine.runFrames(40);
  expect([DEMO.BAT, DEMO.SCORE_TENS].map((address) => nes.cpu.program.peek(address))).toEqual([8, 0]);
});
