import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildDemo } from "../../machines/megadrive/demo/demo.ts";
import { VgmRecorder } from "../../src/emu/sound/vgm.ts";
import { vblank } from "../support/executable.ts";
import { megaDrive } from "../support/megadrive.ts";

const LENGTHS = { 79: 2, 80: 2, 82: 3, 83: 3, 97: 3, 179: 3 };

/** Walks a log's commands as a player would, and checks the header against them. */
function parse(bytes: Uint8Array) {
  const file = Buffer.from(bytes);
  const writes: string[] = [];
  let [at, samples] = [0x34 + file.readUInt32LE(0x34), 0];
  for (; file[at] !== 0x66; at += LENGTHS[file[at]] ?? 1) {
    if (file[at] === 0x61) samples += file.readUInt16LE(at + 1);
    else if (file[at] >> 4 === 7) samples += (file[at] & 15) + 1;
    else writes.push(file.toString("hex", at, at + LENGTHS[file[at]]));
  }
  expect([file.toString("latin1", 0, 4), file.toString("latin1", at + 1, at + 5)]).toEqual(["Vgm ", "Gd3 "]);
  expect([4, 0x14, 0x18].map((field) => file.readUInt32LE(field))).toEqual([file.length - 4, at + 1 - 0x14, samples]);
  return { file, writes, seconds: samples / 44_100 };
}

const log = (system: string, path: string) =>
  vblank([system, "-demo", "-str", "1", "-nothrottle", "-sound", "none", "-vgmwrite", path]);

test.each([
  ["genesis", { 12: 3_579_545, 44: 7_670_454 }, ["50", "52", "53"]],
  ["sms", { 12: 3_579_545, 40: 0x100009 }, ["50"]],
  ["gamegear", { 12: 3_579_545 }, ["4f", "50"]],
  ["sg1000", { 12: 3_579_545, 40: 0x10f0003 }, ["50"]],
  ["gameboy", { 128: 4_194_304, 12: 0 }, ["b3"]],
])("%s logs its chips", (system, fields, commands) => {
  const { file, writes, seconds } = parse(readFileSync(join(log(system, "a.vgm").cwd, "a.vgm")));
  for (const [at, value] of Object.entries(fields)) expect(file.readUInt32LE(Number(at))).toBe(value);
  expect([...new Set(writes.map((write) => write.slice(0, 2)))].sort()).toEqual(commands);
  expect(seconds).toBeCloseTo(1, 1);
});

test("a pipe and a .vgz get the same log", () => {
  const { bytes } = log("sms", "-");
  expect(parse(bytes).writes.length).toBeGreaterThan(50);
  expect(bytes).toEqual(Buffer.from(Bun.gunzipSync(readFileSync(join(log("sms", "a.vgz").cwd, "a.vgz")))));
});

test("a system without such a chip is refused, and no file is made", () => {
  const { status, stderr, cwd } = log("nes", "a.vgm");
  expect([status, existsSync(join(cwd, "a.vgm"))]).toEqual([1, false]);
  expect(stderr).toContain("nes has no sound chip");
});

test("a log begun in mid-tune has the instruments, and runs on through a loaded state", async () => {
  const machine = await megaDrive(buildDemo().bytes);
  machine.runFrames(20);
  const [recorder, state] = [new VgmRecorder(machine), machine.capture()];
  machine.runFrames(6);
  const first = recorder.take();
  machine.restore(state);
  machine.runFrames(6);
  const rest = recorder.finish();
  const { writes, seconds } = parse(Buffer.concat([recorder.header(), first, rest]));
  expect(writes.filter((write) => write === "52b12c").length).toBe(2);
  expect(seconds).toBeCloseTo(12 / 59.92, 3);
});
