import { expect, test } from "bun:test";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { parseRecording } from "../../src/host/recording/format.ts";
import { DEMO_ROM, folderWithGame } from "../support/demo-cartridge.ts";
import { VBLANK, vblank } from "../support/executable.ts";
import { KEYS, Pty } from "../support/pty.ts";

const QUIET = ["-video", "none", "-sound", "none"];

test("a MAME command line runs, and -bench ends with its line", () => {
  const cwd = folderWithGame();
  const { status, stdout } = vblank("-window nes -cart game.nes -skip_gameinfo -bench 1".split(" "), { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Average speed: \d+\.\d\d% \(1 seconds\)\n$/);
  expect(existsSync(join(cwd, "snap/nes/0000.png"))).toBe(true);
});

test("a zip on stdin is recognised, and -wavwrite follows -samplerate", () => {
  const args = ["run", "-", ...QUIET, ..."-nothrottle -str 0.5 -sr 8000 -wavwrite out/a.wav -verbose".split(" ")];
  const { cwd, stderr } = vblank(args, { stdin: zipSync({ "G.NES": DEMO_ROM }) });
  const wav = readFileSync(join(cwd, "out/a.wav"));
  expect([4, 24, 40].map((at) => wav.readUInt32LE(at))).toEqual([wav.length - 8, 8000, wav.length - 44]);
  expect((wav.length - 44) / 4).toBeWithin(3990, 4140);
  expect(stderr).toMatch(/System: nes.*Saved out\/a\.wav/s);
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("%s ends a flat-out run with every file complete", async (signal, status) => {
  const cwd = folderWithGame();
  const args = ["game.nes", ...QUIET, ..."-nothrottle -autosave -record r -wavwrite a.wav".split(" ")];
  await using child = Bun.spawn([VBLANK, ...args], { cwd });
  const dumped = () => readdirSync(cwd).some((name) => name.endsWith(".tmp") && Bun.file(join(cwd, name)).size > 5000);
  while (!dumped() && child.exitCode === null) await Bun.sleep(10);
  child.kill(signal);
  expect(await child.exited).toBe(status);

  const wav = readFileSync(join(cwd, "a.wav"));
  expect(wav.readUInt32LE(40)).toBe(wav.length - 44);
  expect(parseRecording(readFileSync(join(cwd, "inp/r"))).length).toBeCloseTo((wav.length / 4 / 48_000) * 60.1, -0.5);
  expect(existsSync(join(cwd, "sta/nes/auto.sta"))).toBe(true);
});

test("a run that cannot start leaves older outputs alone", () => {
  const cwd = folderWithGame();
  writeFileSync(join(cwd, "a.wav"), "keep");
  expect(vblank(["game.nes", "-wavwrite", "a.wav", "-playback", "absent"], { cwd }).status).toBe(1);
  expect(readFileSync(join(cwd, "a.wav"), "utf8")).toBe("keep");
});

test.each([
  ["nes", 1, "nes needs a cartridge: add -cart FILE"],
  ["run nse", 1, "did you mean nes?"],
  ["snpa", 2, "did you mean snap?"],
  ["run absent.nes", 1, "cannot read absent.nes: no such file"],
  ["run /", 1, "it is a folder"],
  ["run game.nes extra", 2, "unexpected argument extra"],
  ["run game.nes -state game.nes/x", 1, "cannot read"],
])("vblank %s says what is wrong", (line, status, message) => {
  const result = vblank(line.split(" "), { cwd: folderWithGame() });
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
});

test("on a terminal, vblank alone asks what to play and plays it", async () => {
  await using pty = new Pty([VBLANK], { cwd: folderWithGame(), env: { PATH: "" } });
  const shown = (text: string) => () => `${pty.screen.text}${pty.screen.shell}`.includes(text);
  await pty.until(shown("Which system?"));
  pty.type(KEYS.enter);
  await pty.until(shown("game.nes"));
  pty.type(KEYS.enter);
  await pty.until(() => pty.screen.modes.has(1049));
  pty.type(KEYS.ctrlC);
  await pty.exited();
  expect(pty.restored).toBe(true);
});
