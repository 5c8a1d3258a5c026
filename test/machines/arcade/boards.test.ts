import { expect, test } from "bun:test";
import { ARCADE_SYSTEMS } from "../../../machines/arcade/systems.ts";
import { Machine } from "../../../src/emu/machine.ts";
import { splitRegions } from "../../../src/emu/rom-set.ts";
import { frequencyOf, listen, loudnessOf } from "../../support/sound.ts";

const HALT = Uint8Array.of(0x76);
const named = (name: string) => ARCADE_SYSTEMS.find((system) => system.name === name);

async function halted(name: string, regions = {}) {
  const system = named(name);
  const media = splitRegions(system.roms, { ":maincpu": HALT, ":audiocpu": HALT, ...regions });
  const machine = await Machine.create(system, { media });
  const [{ program, spaces }] = machine.processors;
  const feed = () => machine.frameEnded.on(() => machine.device("watchdog").reset());
  return { machine, program, io: spaces.get("io"), feed };
}

test.each([
  ["invaders", 255, [224, 260]],
  ["pacman", 16, [224, 288]],
  ["scramble", 8, [224, 256]],
])("%s is reset by its watchdog after %d frames, and stands upright", async (name, frames, size) => {
  const { machine } = await halted(name);
  const resets: number[] = [];
  machine.wasReset.on(() => resets.push(machine.screen.frame));
  machine.runFrames(frames + 1);
  const { width, height } = machine.screen.picture();
  expect([resets, [width, height]]).toEqual([[frames], size]);
});

test("Space Invaders' shifter takes bits from two bytes, and both players share an upright's controls", async () => {
  const { machine, io } = await halted("invaders");
  for (const [port, data] of [
    [4, 0xa0],
    [4, 0x0f],
    [2, 3],
  ])
    io.write8(port, data);
  machine.inputs.fields.find(({ name }) => name === "P1 Right").pressed = true;
  machine.runFrames(1);
  expect([io.read8(3), io.read8(1), io.read8(2)]).toEqual([0x7d, 0x49, 0x40]);
});

test("its effects sound only while the amplifier is on", async () => {
  const { machine, io } = await halted("invaders");
  io.write8(5, 1);
  expect(loudnessOf(listen({ machine }, { settle: 1, frames: 2 }).left)).toBe(0);
  io.write8(3, 0x20);
  expect(frequencyOf(listen({ machine }).left)).toBeCloseTo(62, 0);
});

test("Pac-Man's voice steps through its wave at the rate that it is given", async () => {
  const { machine, program, feed } = await halted("pacman", { ":namco": new Uint8Array(16).fill(15) });
  feed();
  for (const address of [0x5001, 0x5059, 0x505a]) program.write8(address, address === 0x5059 ? 0 : 15);
  program.write8(0x5058, 1);
  expect(frequencyOf(listen({ machine }).left)).toBeCloseTo((96_000 * 0x1000) / 2 ** 20, 0);
});

test("Galaxian's counter plays its pitch, and its coin lock turns coins away", async () => {
  const { machine, program, feed } = await halted("galaxian");
  feed();
  program.write8(0x7800, 0x80);
  program.write8(0x6806, 1);
  machine.inputs.fields.find(({ name }) => name === "Coin 1").pressed = true;
  expect(frequencyOf(listen({ machine }).left)).toBeCloseTo(1500, 0);
  expect(program.read8(0x6000)).toBe(1);
  program.write8(0x6002, 0);
  expect(program.read8(0x6000)).toBe(0);
});

test("Scramble's sound CPU gets each command just after it is sent", async () => {
  const system = named("scramble");
  const machine = await Machine.create(system, { media: await system.loadDemo() });
  const [main, audio] = machine.processors;
  const delays: number[] = [];
  let sent = 0;
  function callback(): undefined {
    sent = machine.seconds;
  }
  main.program.tap({ access: "write", start: 0x8201, end: 0x8201, callback });
  audio.onInterrupt = () => delays.push(machine.seconds - sent);
  machine.runFrames(40);
  expect(delays.slice(-3).every((delay) => Math.abs(delay) < 100e-6)).toBe(true);
  expect(audio.program.peek(0x8000)).toBe(4);
});

test("its capacitors take the edge off a channel", async () => {
  const { machine, program, feed } = await halted("scramble");
  const { program: memory, spaces } = machine.processors[1];
  feed();
  program.write8(0x8203, 0x88);
  for (const [port, data] of [
    [0x40, 0],
    [0x80, 28],
    [0x40, 7],
    [0x80, 0x3e],
    [0x40, 8],
    [0x80, 15],
  ])
    spaces.get("io").write8(port, data);
  const plain = loudnessOf(listen({ machine }, { frames: 5 }).left);
  memory.write8(0x9040, 0);
  // 4 kHz through a corner at 865 Hz.
  expect(loudnessOf(listen({ machine }, { frames: 5 }).left) / plain).toBeWithin(0.17, 0.23);
});
