import { describe, expect, test } from "bun:test";
import { GAME_BOY_SYSTEMS } from "../../../machines/gameboy/systems.ts";
import { UserError } from "../../../src/common/errors.ts";
import { recognize } from "../../../src/emu/system.ts";
import { cartridgeOf, startGameBoy } from "../../support/gameboy.ts";
import { Random } from "../../support/random.ts";

const UNLOCK = [0x0000, 0x0a];
const LATCH = [0x6000, 0, 0x6000, 1];

describe("files", () => {
  test.each([
    ["a.bin", cartridgeOf(), "gameboy"],
    ["a.gb", cartridgeOf("", { color: true }), "gbcolor"],
    ["A.GBC", new Uint8Array(400), "gbcolor"],
    ["a.bin", new Uint8Array(0x8000), undefined],
  ])("%s is recognised (%#)", (name, bytes, system) => {
    expect(recognize({ name, bytes }, GAME_BOY_SYSTEMS)?.system.name).toBe(system);
  });

  test("a short file, a wrong checksum and an unknown type get warnings, and run", async () => {
    const short = await startGameBoy(cartridgeOf().subarray(0, 800));
    expect([short.peek(800), short.warnings]).toEqual([0xff, [expect.stringContaining("has 800 bytes")]]);
    expect((await startGameBoy(cartridgeOf().fill(1, 0x134, 0x135))).warnings[0]).toContain("checksum");
    expect((await startGameBoy(cartridgeOf("", { type: 0xfe }))).warnings[0]).toContain("$FE");
  });

  test("one without room for a header, or over 8 MiB, is refused", () => {
    expect(startGameBoy(new Uint8Array(100))).rejects.toThrow("too short");
    expect(startGameBoy(new Uint8Array(9 << 20))).rejects.toThrow("too large");
  });

  test("damaged headers are described or refused", () => {
    const random = new Random(1);
    const rom = cartridgeOf();
    for (let i = 0; i < 300; i++) {
      rom.set(random.bytes(0x1c), 0x134);
      try {
        const facts = GAME_BOY_SYSTEMS[0].inspect({ name: "game", bytes: random.mutate(rom) }, () => {});
        expect(facts.title).toMatch(/^[ -~]*$/);
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
      }
    }
  });
});

test.each([
  ["MBC1 turns bank 0 into 1", 0x01, 128, [0x2000, 0x20, 0x4000, 2], [0, 0x41]],
  ["MBC1 mode 1 moves the low window", 0x01, 128, [0x4000, 2, 0x6000, 1], [0x40, 0x41]],
  ["MBC2 needs address bit 8", 0x05, 16, [0x0100, 7, 0x2000, 3], [0, 7]],
  ["MBC3 has seven bits", 0x11, 128, [0x2000, 0xff], [0, 0x7f]],
  ["MBC30 has eight", 0x11, 256, [0x2000, 0xff], [0, 0xff]],
  ["MBC5 has nine, and a bank 0", 0x19, 512, [0x2000, 0, 0x3000, 1], [0, 0x100]],
  ["HuC1 has six", 0xff, 64, [0x2000, 0x2a], [0, 0x2a]],
])("%s", async (_, type, banks, writes, shown) => {
  const { poke, peek } = await startGameBoy(cartridgeOf("", { type, banks }));
  poke(...writes);
  expect([0x3ffe, 0x7ffe].map((at) => peek(at) | (peek(at + 1) << 8))).toEqual(shown);
});

describe("battery saves", () => {
  test("are the RAM's bytes, which answer only when unlocked and outlive a power-off", async () => {
    const { machine, poke, peek } = await startGameBoy(cartridgeOf("", { type: 0x1b, ram: 3 }));
    poke(0xa000, 1, ...UNLOCK, 0x4000, 2, 0xa001, 42);
    machine.hardReset();
    const save = machine.battery.save();
    expect([peek(0xa001), save.length, save[0], save[0x4001]]).toEqual([0xff, 0x8000, 0xff, 42]);
  });

  test("may be padded, but one with more data than fits is refused", async () => {
    const { battery } = (await startGameBoy(cartridgeOf("", { type: 0x06 }))).machine;
    battery.load(new Uint8Array(8192).fill(5, 0, 512));
    expect([...battery.save()]).toEqual(new Array(512).fill(5));
    expect(() => battery.load(new Uint8Array(8192).fill(5))).toThrow("saves 512");
  });

  test.each([48, 44])("bring the clock in a footer of %d bytes, and it runs on emulated time", async (size) => {
    const { machine, poke, peek } = await startGameBoy(cartridgeOf("halt", { type: 0x10, ram: 2 }));
    const file = Buffer.alloc(0x2000 + size);
    for (const [index, value] of [59, 59, 23, 0xff, 1].entries()) file.writeUInt32LE(value, 0x2000 + 4 * index);
    machine.battery.load(file);
    machine.runFrames(130);
    poke(...UNLOCK, ...LATCH, 0x4000, 0x0c);
    const saved = Buffer.from(machine.battery.save());
    expect([peek(0xa000), saved.length]).toEqual([0x80, 0x2030]);
    expect([0, 1, 2, 3, 4, 5].map((index) => saved.readUInt32LE(0x2000 + 4 * index))).toEqual([1, 0, 0, 0, 0x80, 1]);
  });
});
