import { describe, expect, test } from "bun:test";
import { readFileSync, readSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Feed } from "../../src/host/audio/feed.ts";
import { SamplePipe } from "../../src/host/audio/sample-pipe.ts";
import { scratch, vblank } from "../support/executable.ts";

const RATE = 48_000;
const FRAME = RATE / 50;

/** The nth 20 ms of a ramp, negated on the right. */
const ramp = (frame: number) =>
  Int16Array.from({ length: 2 * FRAME }, (_, i) => (frame * FRAME + (i >> 1)) * (i & 1 ? -1 : 1));

describe("the feed", () => {
  test("passes every sample of frames that come a little early or late, after a cushion of silence", () => {
    const feed = new Feed(RATE);
    const stream = [0, 1, 2, 3].flatMap((frame) => [
      ...feed.next(ramp(frame), { now: 100 + 20 * frame + 15 * (frame & 1), speed: 1 }),
    ]);
    expect(stream).toEqual([...new Int16Array(2400), ...[0, 1, 2, 3].flatMap((frame) => [...ramp(frame)])]);
  });

  test("never runs 100 ms ahead of the clock", () => {
    const feed = new Feed(RATE);
    const burst = Array.from({ length: 20 }, (_, frame) => feed.next(ramp(frame), { now: 100, speed: 1 }).length / 2);
    expect(burst.reduce((sum, count) => sum + count) / RATE).toBeWithin(0.05, 0.1);
  });

  test("changes the pitch with the speed, without a seam between frames", () => {
    const feed = new Feed(RATE);
    const stream = [0, 1, 2].flatMap((frame) => [...feed.next(ramp(frame), { now: 100, speed: 7 })]).slice(2400);
    expect(stream.filter((_, i) => i % 2 === 0)).toEqual(Array.from({ length: 412 }, (_, i) => 7 * i));
  });
});

test("a player that stalls finds only the newest sound waiting, with left and right in their places", () => {
  const pipe = new SamplePipe(RATE);
  pipe.write(ramp(0));
  readSync(pipe.outlet, new Uint8Array(2));
  for (let frame = 1; frame < 30; frame++) pipe.write(ramp(frame));
  const waiting = new Int16Array(1 << 15);
  const count = readSync(pipe.outlet, waiting) / 2;
  pipe.close();
  expect(count / 2 / RATE).toBeLessThanOrEqual(0.06);
  expect([...waiting.subarray(count - 2, count)]).toEqual([30 * FRAME - 1, 1 - 30 * FRAME]);
  expect(count % 2).toBe(1);
});

/** Plays a second of the demo with nothing on the path but the given shell scripts. */
function playWith(players: Record<string, string>, args: string[] = []) {
  const cwd = scratch();
  for (const [name, script] of Object.entries(players)) {
    writeFileSync(join(cwd, name), `#!/bin/sh\nPATH=/usr/bin:/bin\n${script}\n`, { mode: 0o755 });
  }
  const start = performance.now();
  const result = vblank(["nes", "-demo", "-str", "1", ...args], { cwd, env: { PATH: cwd } });
  return { ...result, seconds: (performance.now() - start) / 1000 };
}

describe("vblank", () => {
  test("plays through the first player that works", () => {
    const players = { "pw-cat": "exit 1", aplay: 'echo "$@" >arguments; exec cat >heard', play: "exit 1" };
    const { status, stderr, cwd } = playWith(players, ["-samplerate", "44100", "-wavwrite", "made.wav"]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(readFileSync(join(cwd, "arguments"), "utf8")).toContain("-r 44100");
    const [heard, made] = ["heard", "made.wav"].map((name) => readFileSync(join(cwd, name)));
    const pieces = [4, 5, 6, 7, 8, 9].map((tenth) => made.subarray(17_640 * tenth, 17_640 * tenth + 400));
    expect(pieces.some((piece) => new Set(piece).size > 20 && heard.includes(piece))).toBe(true);
  });

  test.each([
    [{ pacat: "echo refused >&2; exit 1", aplay: "exit 1" }, "no audio device could be opened"],
    [{}, "install pw-cat, pacat, aplay, ffplay or sox"],
  ])("with %j gives one notice and keeps to real time", (players, reason) => {
    const { status, stderr, seconds } = playWith(players);
    expect([status, stderr]).toEqual([0, `vblank: no sound: ${reason}\n`]);
    expect(seconds).toBeGreaterThan(0.95);
  });
});
