// Bitmaps, and the PNG files that they are loaded from.
import { expect, test } from "bun:test";
import sharp from "sharp";
import { UserError } from "../../src/common/errors.ts";
import { PNG_SIGNATURE, pngChunk } from "../../src/host/image/png.ts";
import { readPng } from "../../src/lua/render/png-reader.ts";
import { lua } from "../support/lua.ts";
import { Random } from "../support/random.ts";

const KINDS = {
  "RGB with alpha": (image) => image.png({ adaptiveFiltering: true }),
  "interlaced RGB": (image) => image.removeAlpha().png({ progressive: true, adaptiveFiltering: true }),
  "grey with alpha": (image) => image.toColourspace("b-w").png(),
  "16 bits": (image) => image.toColourspace("rgb16").png(),
  "4 colours": (image) => image.png({ palette: true, colours: 4, progressive: true }),
};

function randomImage(random: Random) {
  const [width, height] = [random.between(1, 20), random.between(1, 20)];
  return sharp(random.bytes(4 * width * height), { raw: { width, height, channels: 4 } });
}

test.each(Object.entries(KINDS))("a PNG file of %s reads as it does in sharp", async (_, encode) => {
  const random = new Random(1);
  for (let n = 0; n < 6; n++) {
    const file = await encode(randomImage(random)).toBuffer();
    const expected = await sharp(file).toColourspace("srgb").ensureAlpha().raw().toBuffer();
    const [bytes] = readPng(file).pack();
    const rgba = bytes.map((_, i) => bytes[i ^ (i & 1 ? 0 : 2)]);
    expect(rgba.length).toBe(expected.length);
    // 16 bits may be rounded or cut.
    expect(Math.max(...rgba.map((level, i) => Math.abs(level - expected[i])))).toBeLessThanOrEqual(1);
  }
});

test("a mutated PNG file is read or refused", async () => {
  const random = new Random(2);
  const file = await randomImage(random).png().toBuffer();
  const header = file.subarray(16, 29);
  for (let n = 0; n < 300; n++) {
    const otherHeader = Buffer.from(header).fill(random.below(9), 8 + random.below(5));
    const rebuilt = Buffer.concat([PNG_SIGNATURE, pngChunk("IHDR", otherHeader), file.subarray(33)]);
    try {
      expect(readPng(n % 2 ? random.mutate(file) : rebuilt).width).toBe(header.readUInt32BE(0));
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
    }
  }
});

test("a script loads its own snapshot, and has 64-bit pixels", () => {
  const script = `emu.wait(0.5) screen:snapshot("a.png")
    print(emu.bitmap_argb32.load(io.open("snap/a.png", "rb"):read("a")):pixels() == screen:pixels())
    local wide = emu.bitmap_ind64(emu.palette(4), 2, 2) wide:plot(1, 0, 0x123456789abcdef)
    print(("%x"):format(wide:pix(1, 0)), #wide:pixels(), wide.rowbytes)`;
  expect(lua(script).lines).toEqual(["true", "123456789abcdef 32 16"]);
});
