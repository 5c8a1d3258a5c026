import { expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { SYSTEMS } from "../../machines/registry.ts";
import { compare } from "../../src/cli/bench/measurement.ts";
import { VERSION } from "../../src/common/version.ts";
import { DEMO_ROM, folderWithGame } from "../support/demo-cartridge.ts";
import { spawn, vblank } from "../support/executable.ts";

const cwd = folderWithGame();
const run = (line: string) => vblank(line.split(" "), { cwd });

test("--version names the release", () => {
  expect(run("--version").stdout).toBe(`vblank ${VERSION}\n`);
});

test("help comes in every way that people ask for it", () => {
  expect(vblank([])).toMatchObject({ status: 0, stdout: run("--help").stdout });
  const { stdout } = run("help snap");
  expect(stdout).toContain("--scale N");
  expect([run("snap -h").stdout, run("snap game.nes --help").stdout]).toEqual([stdout, stdout]);
  expect(run("nes -help").stdout).toContain("-seconds_to_run, -str N");
});

test("list gives every system", () => {
  expect(JSON.parse(run("list --json").stdout).map(({ name }) => name)).toEqual(SYSTEMS.map(({ name }) => name));
  expect(run("list nespal").stdout).toMatch(/^System.*\nnespal .*-cart \.nes.*\n$/);
});

test("info describes the files that it can, and fails for the others", () => {
  const { status, stdout, stderr } = run("info absent.nes game.nes --json");
  const sha1 = Bun.SHA1.hash(DEMO_ROM, "hex");
  expect(JSON.parse(stdout)).toMatchObject([{ file: "game.nes", system: "nes", size: DEMO_ROM.length, sha1 }]);
  expect([status, stderr]).toEqual([1, "vblank: cannot read absent.nes: no such file or folder\n"]);
});

test("a file's name cannot command the terminal", () => {
  writeFileSync(join(cwd, "\x1b[2J.nes"), DEMO_ROM);
  expect(run("info \x1b[2J.nes").stdout).toContain("\\x1B[2J.nes");
});

test("bash completes commands, options, their values and files", () => {
  writeFileSync(join(cwd, "vblank.bash"), run("completions bash").stdout);
  const script = `source vblank.bash
    offer() { COMP_WORDS=(vblank "$@"); COMP_CWORD=$#; _vblank vblank "\${COMP_WORDS[-1]}" "\${COMP_WORDS[-2]}"; echo "\${COMPREPLY[@]}"; }
    offer sna; offer snap --sca; offer nes -nothr; offer run -video s; offer nes -cart game.
    offer run --seconds-t; offer run --video = s; offer -verifyr; offer -verifyroms scr; offer flac --endian l`;
  expect(spawn(["bash", "-c", script], { cwd }).stdout.trim().split("\n")).toEqual(
    "snap --scale -nothrottle sixel game.nes --seconds-to-run sixel -verifyroms scramble little".split(" "),
  );
});

test("bench measures cores and files, and compares with its own earlier output", () => {
  const effort = "--seconds 0.05 --runs 2";
  const { stdout } = run(`bench m6502 game.nes --json ${effort}`);
  const measured = { unit: "x", runs: [expect.any(Number), expect.any(Number)] };
  expect(JSON.parse(stdout).results).toMatchObject([
    { name: "m6502", kind: "core", ...measured },
    { name: "game.nes", kind: "file", ...measured },
  ]);
  writeFileSync(join(cwd, "old.json"), stdout);
  expect(run(`bench m6502 --baseline old.json ${effort}`).stdout).toMatch(/m6502 +core .*[+-][\d.]+% ±[\d.]+%/);
  expect(run("bench m6502 --baseline game.nes").stderr).toContain("game.nes is not the output of");
});

test("a change counts only when it stands out from both runs' noise", () => {
  expect(compare([108, 110, 112], [90, 100, 110]).significant).toBe(false);
  expect(compare([108, 110, 112], [99, 100, 101])).toMatchObject({ change: expect.closeTo(0.1), significant: true });
  expect(compare([200], [100]).significant).toBe(false);
});
