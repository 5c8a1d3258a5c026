import { describe, expect, test } from "bun:test";
import { inspectImage, readImage } from "../../../machines/megadrive/image.ts";
import { SYSTEMS } from "../../../machines/registry.ts";
import { UserError } from "../../../src/common/errors.ts";
import { recognize } from "../../../src/emu/system.ts";
import { cartridgeOf, megaDrive } from "../../support/megadrive.ts";
import { Random } from "../../support/random.ts";

const rom = cartridgeOf(`bra *\n.byte ${new Random(1).bytes(600).join()}`, { size: 0x8000 });
const halves = (block: Uint8Array) => [1, 0].map((parity) => block.filter((_, at) => at % 2 === parity));
const interleaved = (bytes: Uint8Array) =>
  Buffer.concat([0, 0x4000].flatMap((at) => halves(bytes.subarray(at, at + 0x4000))));
const systemFor = (bytes: Uint8Array, name = "game.bin") => recognize({ name, bytes }, SYSTEMS)?.system.name;
const ODD_BYTES_SAVED = { 432: "RA\xf8\x20\0\x20\0\x01\0\x20\x3f\xff" };

function read(bytes: Uint8Array) {
  const warnings: string[] = [];
  return { ...readImage({ name: "game.bin", bytes }, (message) => warnings.push(message)), warnings };
}

describe("cartridge files", () => {
  test.each([
    ["plain", rom],
    ["byte-swapped", Buffer.from(rom).swap16()],
    ["interleaved", interleaved(rom)],
    ["interleaved, with a copier's header", Buffer.concat([Buffer.alloc(512), interleaved(rom)])],
    ["interleaved as a whole", Buffer.concat(halves(rom))],
    ["plain, with a copier's header", Buffer.concat([Buffer.alloc(512), rom])],
  ])("%s is told by content, under any name", (_, bytes) => {
    expect(read(bytes)).toMatchObject({ rom, warnings: [] });
    for (const ending of ["md", "gen", "bin", "smd", "SMD"]) expect(systemFor(bytes, `game.${ending}`)).toBe("genesis");
  });

  test.each([
    ["JUE", "genesis"],
    ["E  ", "megadriv"],
    ["EUROPE", "megadriv"],
    ["J  ", "megadrij"],
    ["8  ", "megadriv"],
    ["1  ", "megadrij"],
    ["   ", "genesis"],
  ])("regions %p choose %s", (regions, system) => {
    expect(systemFor(cartridgeOf("", { header: { 496: regions } }))).toBe(system);
  });

  test("a text called README.md is no cartridge", () => {
    expect(systemFor(Buffer.from("# A game\n\nPress Start.\n".repeat(50)), "README.md")).toBeUndefined();
  });

  test("an 800-byte demo runs, with warnings of its size and checksum", async () => {
    const bytes = cartridgeOf("moveq #42,d0").subarray(0, 800);
    bytes[799] = 1;
    expect(read(bytes).warnings).toEqual([
      expect.stringContaining("131072 bytes; using the file's 800"),
      expect.stringContaining("checksum"),
    ]);
    const machine = await megaDrive(bytes);
    machine.runFrames(1);
    expect(machine.processors[0].r[0]).toBe(42);
  });

  test("an empty file and a huge one are refused", () => {
    expect(() => read(new Uint8Array(0))).toThrow("too few");
    expect(() => read(new Uint8Array(33 << 20))).toThrow("at most 33554432");
  });

  test("a damaged file is read or refused", () => {
    const random = new Random(2);
    const original = cartridgeOf("", { size: 0x220, header: ODD_BYTES_SAVED });
    for (let n = 0; n < 500; n++) {
      const file = { name: "game.md", bytes: random.mutate(original) };
      if (file.bytes.length < 8) expect(() => inspectImage(file, () => {})).toThrow(UserError);
      else expect(inspectImage(file, () => {}).ramSize).toBeWithin(0, 0x10001);
    }
  });
});

describe("cartridges", () => {
  test("save RAM keeps its odd bytes through a power cycle, in MAME's layout", async () => {
    const machine = await megaDrive(cartridgeOf("addq.b #2,$200001\nclr.w $200002", { header: ODD_BYTES_SAVED }));
    machine.runFrames(1);
    machine.hardReset();
    machine.runFrames(1);
    expect(machine.battery.save().length).toBe(0x4000);
    expect([...machine.battery.save().subarray(0, 4)]).toEqual([3, 0xff, 0, 0xff]);
  });

  test("save RAM over ROM is switched in, and can be protected", async () => {
    const bytes = cartridgeOf("", { size: 0x300000, header: { ...ODD_BYTES_SAVED, 2097153: "R" } });
    const { program } = (await megaDrive(bytes)).processors[0];
    const seen = [0, 1, 3, 0].map((setting) => {
      program.write8(0xa130f1, setting);
      program.write8(0x200001, 10 + setting);
      return program.read8(0x200001);
    });
    expect(seen).toEqual([0x52, 11, 11, 0x52]);
  });

  test("the SSF2 mapper reaches beyond 4 MB, and is part of the state", async () => {
    const machine = await megaDrive(
      cartridgeOf("", { size: 0x500000, header: { [9 * 0x80000]: "9", [7 * 0x80000]: "7" } }),
    );
    const { program } = machine.processors[0];
    const state = machine.capture();
    program.write8(0xa130ff, 9);
    expect(program.read8(0x380000)).toBe(0x39);
    machine.restore(state);
    expect(program.read8(0x380000)).toBe(0x37);
  });
});
