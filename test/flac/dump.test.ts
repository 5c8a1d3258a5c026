import { expect, test } from "bun:test";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeFlac } from "../../src/flac/memory.ts";
import { findBlock } from "../../src/flac/metadata/blocks.ts";
import { openStream } from "../../src/flac/stream/open.ts";
import { DEMO_ROM } from "../support/demo-cartridge.ts";
import { scratch, spawn, VBLANK, vblank } from "../support/executable.ts";
import { KEYS, vblankInPty } from "../support/pty.ts";
import { decode, inputOf } from "./streams.ts";

const game = join(scratch(), "My Game.nes");
writeFileSync(game, DEMO_ROM);
const HEADLESS = ["run", game, "-video", "none", "-sound", "none"];

function samplesIn(path: string) {
  return existsSync(path) ? decode(inputOf(readFileSync(path)), { onDamage() {} }).length / 4 : 0;
}

test("a dump has -wavwrite's samples, tags, a cover, a seek table and padding", () => {
  const { cwd } = vblank([...HEADLESS, "-nothrottle", "-str", "1", "-flacwrite", "new/a.flac", "-wavwrite", "a.wav"]);
  const file = readFileSync(join(cwd, "new/a.flac"));
  const pcm = decode(inputOf(file));
  expect(pcm.some(Boolean)).toBe(true);
  expect(pcm.equals(readFileSync(join(cwd, "a.wav")).subarray(44))).toBe(true);
  expect(Object.fromEntries(decodeFlac(file).tags.map(({ name, value }) => [name, value]))).toEqual({
    TITLE: "My Game",
    SYSTEM: expect.stringContaining("Nintendo"),
    MEDIA_SHA1: new Bun.CryptoHasher("sha1").update(DEMO_ROM).digest("hex"),
    ENCODER: expect.stringContaining("vblank"),
  });
  expect(openStream(inputOf(file)).blocks).toMatchObject([
    { kind: "streaminfo", totalSamples: pcm.length / 4 },
    { kind: "seektable" },
    { kind: "vorbis-comment" },
    { kind: "picture", pictureType: 3, mimeType: "image/png", width: 256 },
    { kind: "padding" },
  ]);
});

test("F8 marks tracks, and Ctrl-C leaves a complete file", async () => {
  await using pty = vblankInPty(["run", game, "-wavwrite", "a.FLAC"]);
  const path = join(pty.cwd, "a.FLAC");
  await pty.until(() => samplesIn(path) > 0);
  pty.type(KEYS.f8);
  await pty.until("Track 2 starts here");
  const marked = samplesIn(path);
  await pty.until(() => samplesIn(path) > marked + 4096);
  pty.type(KEYS.ctrlC);
  await pty.exited();
  const { info, blocks } = openStream(inputOf(readFileSync(path)));
  expect([info.totalSamples, info.md5.some(Boolean)]).toEqual([samplesIn(path), true]);
  const { tracks } = findBlock(blocks, "cuesheet");
  expect(tracks.map(({ number }) => number)).toEqual([1, 2, 255]);
  expect(vblank(["flac", "-dc", "--cue=2.1", path]).bytes.length).toBe(
    44 + 4 * (info.totalSamples - Number(tracks[1].offset)),
  );
});

test("a full disk is an error, and leaves a dump that decodes cleanly", () => {
  const command = [VBLANK, ...HEADLESS, "-nothrottle", "-str", "60", "-flacwrite", "a.flac"];
  const { cwd, status, stderr } = spawn(["bash", "-c", `trap '' XFSZ; ulimit -f 90; "$@"`, "bash", ...command]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("cannot write a.flac")]);
  expect(decodeFlac(readFileSync(join(cwd, "a.flac"))).channels[0].length).toBeGreaterThan(0);
});

test("after kill -9 it decodes up to the last second", async () => {
  const cwd = scratch();
  const child = Bun.spawn([VBLANK, ...HEADLESS, "-flacwrite", "a.flac", "-wavwrite", "-"], { cwd, stdout: "pipe" });
  const heard: Uint8Array[] = [];
  for await (const piece of child.stdout) {
    heard.push(piece);
    if (Buffer.concat(heard).length > 4 * 60_000) child.kill("SIGKILL");
  }
  const wav = Buffer.concat(heard).subarray(44);
  const pcm = decode(inputOf(readFileSync(join(cwd, "a.flac"))), { onDamage() {} });
  expect(wav.length - pcm.length).toBeLessThan(4 * 12_000);
  expect(pcm.equals(wav.subarray(0, pcm.length))).toBe(true);
});

test("vblank bench flac measures one thread and all", () => {
  const { results } = JSON.parse(vblank(["bench", "flac", "--json", "--runs=1", "--seconds=0.01"]).stdout);
  expect(results.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["flac -5, 1 thread", "flac -8, 1 thread", "flac -d, 1 thread"]),
  );
});
