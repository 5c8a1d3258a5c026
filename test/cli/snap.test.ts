import { expect, test } from "bun:test";
import { copyFileSync, readdirSync, readFileSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { findSystem } from "../../src/cli/target.ts";
import { Machine } from "../../src/emu/machine.ts";
import { rgbBytes } from "../../src/host/image/raster.ts";
import { DEMO_ROM, folderWithGame } from "../support/demo-cartridge.ts";
import { scratch, spawn, VBLANK, vblank } from "../support/executable.ts";

const cwd = folderWithGame();
const cache = scratch();
const snap = (line: string, env = {}) =>
  vblank(["snap", "game.nes", ...line.split(" ")], { cwd, env: { XDG_CACHE_HOME: cache, ...env } });
const pixelsOf = (image: Buffer, page = 0) => sharp(image, { page }).removeAlpha().raw().toBuffer();

const machine = await Machine.create(findSystem("nes"), { media: { cartridge: { name: "g.nes", bytes: DEMO_ROM } } });
const frames = Array.from({ length: 13 }, () => {
  const frame = rgbBytes(machine.screen.picture());
  machine.runFrames(1);
  return frame;
});

test("without -o the frame goes to the snapshot folder, and its path is printed", async () => {
  expect(snap("--seconds 0.2").stdout).toBe("snap/nes/0000.png\n");
  expect((await pixelsOf(readFileSync(join(cwd, "snap/nes/0000.png")))).equals(frames[12])).toBe(true);
});

test("--scale makes squares of pixels", async () => {
  const image = sharp(snap("--frame 12 --scale 3 -o -").bytes);
  expect(await image.metadata()).toMatchObject({ format: "png", width: 768, height: 720 });
  expect((await image.resize(256, 240, { kernel: "nearest" }).raw().toBuffer()).equals(frames[12])).toBe(true);
});

test.each(["gif", "webp"])("a range becomes an animated %s with exact colours", async (format) => {
  const { bytes } = snap(`--frame 1-12 --every 11 --format ${format} -o -`);
  const { pages, delay } = await sharp(bytes).metadata();
  expect(pages).toBe(2);
  expect(delay[0] + delay[1]).toBeWithin(360, 371);
  expect((await pixelsOf(bytes, 0)).equals(frames[1])).toBe(true);
  expect((await pixelsOf(bytes, 1)).equals(frames[12])).toBe(true);
});

test("the executable alone writes JPEG, and mends its private cache", async () => {
  const folder = scratch();
  copyFileSync(VBLANK, join(folder, "vblank"));
  const env = { XDG_CACHE_HOME: join(folder, "cache") };
  const run = () => spawn(["./vblank", "snap", "nes", "-demo", "--frame=1", "-o", "a.JPG"], { cwd: folder, env });
  expect(run().stderr).toBe("");
  expect((await sharp(join(folder, "a.JPG")).metadata()).format).toBe("jpeg");

  expect(statSync(join(folder, "cache", "vblank")).mode & 0o77).toBe(0);
  const [library] = new Bun.Glob("cache/**/libvips-cpp.*").scanSync({ cwd: folder, absolute: true });
  truncateSync(library, 5000);
  expect(run().status).toBe(0);
  expect(statSync(library).size).toBeGreaterThan(5000);
});

test("without a usable cache, sharp is unpacked for the run and removed", async () => {
  const TMPDIR = scratch();
  const { bytes } = snap("--frame 12 --format webp -o -", { XDG_CACHE_HOME: join(cwd, "game.nes"), TMPDIR });
  expect((await pixelsOf(bytes)).equals(frames[12])).toBe(true);
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test.each([
  ["-o a.png", 2, "either --frame N or --seconds S"],
  ["--frame 9-3", 2, "a range such as"],
  ["--frame 1 -o a.bmp", 2, "must end in"],
  ["--frame 1-2 -o a.png", 2, "needs a .gif or .webp"],
  ["--frame 1-99999 -o a.gif", 1, "the limit is"],
  ["--frame 1 -o game.nes/a.png", 1, "cannot create the folder"],
  ["--frame 9 -str 0.01", 1, "before frame 9"],
])("%s is refused", (line, status, message) => {
  expect(snap(line)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});
