import { expect, test } from "bun:test";
import { Machine } from "../../src/emu/machine.ts";
import { AddressSpace } from "../../src/emu/memory/address-space.ts";
import { testRig } from "../../src/emu/test-rig.ts";
import { Random } from "../support/random.ts";

async function emptyBus(dataBits: 8 | 16 = 8) {
  const { root, memory } = await Machine.create(
    testRig({ name: "", description: "", crystal: 60 }, async () => () => {}),
  );
  return { memory, space: new AddressSpace(root, { name: "program", addressBits: 16, dataBits }) };
}

test("at every address, the last entry that covers it answers", async () => {
  const random = new Random(1);
  for (let round = 0; round < 20; round++) {
    const { space, memory } = await emptyBus();
    const entries = Array.from({ length: 6 }, (_, index) => {
      const start = random.below(0x1000) & random.pick([0xf00, 0xfff]);
      const end = Math.min(0xfff, start + random.pick([0, 0xff, random.below(0x800)]));
      const rom = memory.region(`:rom${index}`, random.bytes(random.pick([0x1000, 0x180])));
      const answer = random.below(3) ? { memory: rom } : { read: (address) => (address + index) & 0xff };
      return { start, end, mirror: random.below(16) << 12, ...answer };
    });
    space.map(entries);
    for (let probe = 0; probe < 500; probe++) {
      const address = random.below(0x10000);
      const decode = ({ mirror }) => address & ~mirror;
      const entry = entries.findLast((each) => decode(each) >= each.start && decode(each) <= each.end);
      const stored = entry?.memory?.bytes[(decode(entry) - entry.start) % entry.memory.bytes.length];
      expect(space.read8(address)).toBe(stored ?? entry?.read(address) ?? 0);
    }
  }
});

test("a bank shows the selected piece, and takes writes only while it shows RAM", async () => {
  const { space, memory } = await emptyBus();
  const [rom, ram] = [memory.region(":rom", new Uint8Array(0x400).fill(7, 0x300)), memory.share(":ram", 0x200)];
  const bank = memory.bank(":bank", 0x100);
  space.map([{ start: 0x100, end: 0x1ff, bank }]);
  bank.select(rom, -1);
  space.write8(0x110, 1);
  expect([space.read8(0x110), space.locate(0x110)]).toEqual([7, { memory: rom, offset: 0x310 }]);
  bank.select(ram, 3);
  space.write8(0x110, 1);
  expect([space.read8(0x110), ram.bytes[0x110]]).toEqual([1, 1]);
});

test("a tap changes data in its range until it is removed, and a peek goes unseen", async () => {
  const { space, memory } = await emptyBus();
  space.map([{ start: 0, end: 0xfff, memory: memory.share(":ram", 0x1000) }]);
  const remove = space.tap({ access: "read", start: 0x10, end: 0x11, callback: (_, data) => data + 5 });
  expect([space.read8(0x11), space.read8(0x12), space.peek(0x11)]).toEqual([5, 0, 0]);
  expect([space.offsetOf(0x11) < 0, space.offsetOf(0x111) < 0]).toEqual([true, false]);
  remove();
  expect([space.read8(0x11), space.offsetOf(0x11) < 0]).toEqual([0, false]);
});

test("on a 16-bit bus, a byte is one lane of a big-endian word", async () => {
  const { space, memory } = await emptyBus(16);
  const writes = [];
  space.map([
    { start: 0, end: 0xff, memory: memory.share(":ram", 0x100) },
    { start: 0x100, end: 0x101, read: () => 0xabcd, write: (...access) => writes.push(access) },
  ]);
  space.write16(2, 0x1234);
  space.write8(0x101, 0x56);
  expect([2, 3, 0x100, 0x101].map((address) => space.read8(address))).toEqual([0x12, 0x34, 0xab, 0xcd]);
  expect(writes).toEqual([[0x100, 0x5656, 0x00ff]]);
});
