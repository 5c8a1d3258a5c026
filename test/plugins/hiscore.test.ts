import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Session } from "../../src/host/session/session.ts";
import { folderWith } from "../support/executable.ts";
import { Random } from "../support/random.ts";
import { WAYS_OF_SAVING } from "../support/saved-text.ts";
import { atFrames } from "../support/sessions.ts";
import { fixture, playWith } from "./harness.ts";

const BEST = 0x14;
const FILE = "hiscore/nes_demo.hi";
const SAVED = fixture("nes_demo.hi");

const score = (session: Session) => () => session.machine.processors[0].program.write8(BEST + 1, 9);
const savedIn = (folder: string, name = FILE) =>
  existsSync(join(folder, name)) && [...readFileSync(join(folder, name))];

test("the demo's best score is saved at exit and put back, and its first one is not worth a file", async () => {
  const folder = folderWith({});
  await playWith("hiscore", { folder });
  expect(savedIn(folder)).toBe(false);
  await playWith("hiscore", { folder, script: (session) => atFrames(session, { 9: score(session) }) });
  expect(savedIn(folder)).toEqual([0, 9, 0, 0, 0xa5]);
  expect((await playWith("hiscore", { folder })).space.peek(BEST + 1)).toBe(9);
});

test.each([false, true])("with only_save_at_exit %p", async (atExit) => {
  const folder = folderWith(atExit ? { "hiscore/plugin.cfg": fixture("hiscore-plugin.cfg") } : {});
  const early = [];
  const look = () => early.push(Boolean(savedIn(folder)));
  const script = (session: Session) => atFrames(session, { 9: score(session), 170: look, 199: look });
  await playWith("hiscore", { folder, frames: 200, script });
  expect([...early, Boolean(savedIn(folder))]).toEqual([false, !atExit, true]);
});

test.each(["soft", "hard"] as const)("a score outlives a %s reset, even one just before the exit", async (kind) => {
  const folder = folderWith({ [FILE]: SAVED });
  const script = (session: Session) => {
    const reset = () => session.reset(kind);
    atFrames(session, { 9: score(session), 10: reset, 19: () => expect(best(session)).toBe(9), 20: reset });
  };
  const best = ({ machine }: Session) => machine.processors[0].program.peek(BEST + 1);
  await playWith("hiscore", { folder, frames: 22, script });
  expect(savedIn(folder)).toEqual([0, 9, 3, 0, 0xa5]);
});

const DAT =
  "; café\npacman:\n@:maincpu,program,1,1,0,0\nnes:  ; a note\nfamicom:\n@:maincpu,program,14,2,00,01\n@delay=0.1\n@:maincpu,program,700,1,0,0\n";

test.each(WAYS_OF_SAVING)("a hiscore.dat with %s", async (_, save) => {
  const folder = folderWith({ "hiscore/hiscore.dat": save(DAT), "hiscore/nes.hi": Buffer.of(0, 8, 42) });
  const before = [];
  const script = (session: Session) =>
    atFrames(session, { 5: () => before.push(session.machine.processors[0].program.peek(0x700)) });
  const { space, warnings } = await playWith("hiscore", { folder, script });
  expect([warnings, ...before, space.peek(BEST + 1), space.peek(0x700)]).toEqual(["", 0, 8, 42]);
});

test("a hiscore.dat is found on -pluginspath, where MAME keeps it", async () => {
  const folder = folderWith({ "plugins/hiscore/hiscore.dat": DAT, "hiscore/nes.hi": Buffer.of(0, 8, 42) });
  expect((await playWith("hiscore", { folder })).space.peek(0x700)).toBe(42);
});

test.each(
  [
    [FILE, "abc", "hiscore.dat gives this game's scores 5 bytes"],
    ["hiscore/plugin.cfg", '{"only_save_at_exit": 1}', '"only_save_at_exit" is no boolean'],
    ["hiscore/hiscore.dat", "nes:\n\n@:maincpu,program,14\n", "hiscore.dat:3: this is not @CPU"],
    ["hiscore/hiscore.dat", "nes:\n@:maincpu,program,0,ffffffff,0,0\n", "hiscore.dat:2: a range has 1 to 10000 bytes"],
    ["hiscore/hiscore.dat", "nes:\n@:sub,program,0,1,0,0\n", "this machine has no program of :sub"],
    ["hiscore/hiscore.dat", " ".repeat(17 << 20), "the limit is 16 MiB"],
  ].map(([name, text, fault]) => [fault, name, text]),
)("is reported and kept: %s", async (fault, name, text) => {
  const folder = folderWith({ [name]: text });
  const { warnings } = await playWith("hiscore", {
    folder,
    script: (session) => atFrames(session, { 9: score(session) }),
  });
  expect(warnings).toContain(fault);
  expect(warnings).not.toContain("traceback");
  expect(readFileSync(join(folder, name), "utf8") === text).toBe(true);
});

test("a mutated hiscore.dat is used or reported", async () => {
  const random = new Random(5);
  for (let n = 0; n < 10; n++) {
    const folder = folderWith({ "hiscore/hiscore.dat": random.mutate(Buffer.from(DAT)) });
    expect((await playWith("hiscore", { folder, frames: 1 })).warnings).toMatch(/^$|^.*hiscore.dat:.*\n$/);
  }
});
