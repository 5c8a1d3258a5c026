import { expect, test } from "bun:test";
import { SYSTEMS } from "../../machines/registry.ts";
import { Machine } from "../../src/emu/machine.ts";
import { Random } from "../support/random.ts";

const SG_1000 = SYSTEMS.find(({ name }) => name === "sg1000");
const TICKS_PER_LINE = 684;
const [BLUE, RED] = [0x5455ed, 0xfc5554];

/** A console whose program only waits. */
async function start() {
  const bytes = new Uint8Array(0x8000);
  bytes.set([0x18, 0xfe]);
  const machine = await Machine.create(SG_1000, { media: { cartridge: { name: "game", bytes } }, warn() {} });
  const io = machine.processors[0].spaces.get("io");
  function command(low: number, high: number) {
    io.write8(0xbf, low);
    io.write8(0xbf, high);
  }
  function runTo(time: number) {
    while (machine.now < time) machine.run(time);
  }
  return { machine, io, command, runTo, vram: machine.memory.shares.get(":tms9918a:vram").bytes };
}

test("painting only what changed gives the frames that painting afresh does", async () => {
  for (let seed = 0; seed < 8; seed++) {
    const random = new Random(seed);
    const [kept, fresh] = [await start(), await start()];
    const vram = random.bytes(0x4000);
    for (const each of [kept, fresh]) each.vram.set(vram);
    for (let step = 0; step < 60; step++) {
      const register = step === 0 ? 1 : random.below(24);
      const value = register === 1 ? 0x40 | random.pick([0, 1, 2, 3, 0x08, 0x10]) : random.below(256);
      const [place, bytes] = [0x40 | random.below(64), random.bytes(random.below(40))];
      const time = kept.machine.now + random.below(200 * TICKS_PER_LINE);
      const [a, b] = [kept, fresh].map(({ machine, io, command, runTo }) => {
        command(value, register < 8 ? 0x80 | register : place);
        for (const byte of bytes) io.write8(0xbe, byte);
        runTo(time);
        return [seed, step, io.read8(0xbf), Bun.hash(machine.screen.pixels)];
      });
      expect(a).toEqual(b);
      fresh.machine.restore(fresh.machine.capture());
    }
  }
});

test("a register that is written in mid-line shows from that pixel on", async () => {
  const { machine, command, runTo } = await start();
  const { screen } = machine;
  command(0x40, 0x81);
  command(4, 0x87);
  machine.runFrames(1);
  runTo(machine.now + 150.5 * TICKS_PER_LINE);
  command(8, 0x87);
  machine.runFrames(1);
  const edge = screen.pixels.indexOf(RED);
  expect(edge % screen.width).toBeWithin(135, 170);
  expect([screen.pixels.lastIndexOf(BLUE), new Set(screen.pixels).size]).toEqual([edge - 1, 2]);
});
