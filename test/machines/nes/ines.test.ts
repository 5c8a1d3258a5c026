import { expect, test } from "bun:test";
import { parseInes } from "../../../machines/nes/ines.ts";
import { UserError } from "../../../src/common/errors.ts";
import { Random } from "../../support/random.ts";
import { cartridge, nesWith } from "./cartridges.ts";

function oldCartridge(options = {}) {
  const bytes = cartridge(options);
  bytes[7] &= 0xf0;
  return bytes.fill(0, 8, 16);
}

function parse(bytes: Uint8Array) {
  const warnings: string[] = [];
  return { ...parseInes(bytes, (message) => warnings.push(message)), warnings };
}

test("a clean file gives no warning", () => {
  expect(parse(oldCartridge({ mapper: 66, flags: 3 }))).toMatchObject({
    mapper: 66,
    workRamSize: 8192,
    hasBattery: true,
    verticalMirroring: true,
    warnings: [],
  });
});

test("DiskDude! does not become part of the mapper number", () => {
  const bytes = oldCartridge({ mapper: 2 });
  bytes.write("DiskDude!", 7);
  expect(parse(bytes)).toMatchObject({ mapper: 2, isPal: false, warnings: [expect.stringContaining("DiskDude!")] });
});

test("NES 2.0 is checked for first, so its last bytes are not junk", () => {
  const bytes = cartridge({ mapper: 71, submapper: 1 }).fill(1, 12, 16);
  expect(parse(bytes)).toMatchObject({ mapper: 71, submapper: 1, isPal: true, warnings: [] });
});

test("NES 2.0 sizes may be an exponent and a multiplier", () => {
  const bytes = cartridge({ patternKb: 0 }).subarray(0, 16 + 3 * 8192);
  bytes[4] = (13 << 2) | 1;
  bytes[9] = 0x0f;
  expect(parse(bytes).programRom).toHaveLength(3 * 8192);
});

test("a trailing title is left out, with a warning", () => {
  const { patternRom, warnings } = parse(Buffer.concat([cartridge(), Buffer.alloc(128, "title")]));
  expect(patternRom).toHaveLength(8192);
  expect(warnings).toEqual([expect.stringContaining("128")]);
});

test("a trainer is loaded at $7000, and the ROM follows it", async () => {
  const plain = oldCartridge({ flags: 4 });
  const bytes = Buffer.concat([plain.subarray(0, 16), Buffer.alloc(512, 0x5a), plain.subarray(16)]);
  const { cpu } = await nesWith(bytes);
  expect([0x6fff, 0x7000, 0x71ff, 0xa000].map((address) => cpu.program.peek(address))).toEqual([0, 0x5a, 0x5a, 1]);
  expect(parse(bytes).warnings).toEqual([expect.stringContaining("trainer")]);
});

test("a truncated file is refused with both sizes", () => {
  expect(() => parse(cartridge().subarray(0, 20_000))).toThrow(/40976.*20000/);
});

test("an unsupported mapper is named", () => {
  expect(nesWith(cartridge({ mapper: 5 }))).rejects.toThrow("mapper 5 is not supported");
});

test("a damaged header gives a machine that runs, or a clean error", async () => {
  const random = new Random(1);
  let ran = 0;
  for (let round = 0; round < 150; round++) {
    const bytes = cartridge({ mapper: random.pick([0, 1, 4, 9, 28, 30, 34, 69]), programKb: 64, patternKb: 16 });
    bytes[random.between(4, 15)] = random.pick([0, 1, 0xff, random.below(256)]);
    try {
      (await nesWith(bytes)).machine.runFrames(1);
      ran++;
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
    }
  }
  expect(ran).toBeGreaterThan(50);
});
