// Text files as people save them, and names that must stay text.
import { describe, expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { zipSync } from "fflate";
import { DEMO_ROM } from "../support/demo-cartridge.ts";
import { folderWith, vblank } from "../support/executable.ts";
import { WAYS_OF_SAVING } from "../support/saved-text.ts";

const GAME = "my games/café.nes";
const MANIFEST = JSON.stringify([{ name: "été", rom: GAME, frame: 1, expect_expr: "1" }], null, 2);

describe.each([
  ["a debugger script", "a b.txt", 'printf "été"\nprint 1+1\n', ["debug", GAME, "--script"], "été\n>print 1+1\n2\n"],
  ["a Lua script", "a b.lua", 'print("été")\nos.exit(0)\n', [GAME, "-autoboot_script"], "été\n"],
  ["a test manifest", "a b.json", `${MANIFEST}\n`, ["test"], "été"],
])("%s", (_, file, text, args, printed) => {
  test.each(WAYS_OF_SAVING)("with %s", (_, save) => {
    const { status, stdout } = vblank([...args, file], { cwd: folderWith({ [GAME]: DEMO_ROM, [file]: save(text) }) });
    expect(stdout).toContain(printed);
    expect(status).toBe(0);
  });
});

describe("a name with control characters", () => {
  const name = "../../\x1b]0;x\x07\x9b31m.nes";
  const cwd = folderWith({ "game.zip": zipSync({ [name]: DEMO_ROM }) });

  test.each([
    [["info", "game.zip"]],
    [["info", `game.zip/\x1b[31m`]],
    [["snap", "game.zip", "--frame", "1", "-verbose"]],
    [["debug", "game.zip"]],
  ])("is spelt out by %p", (args) => {
    const { stdout, stderr } = vblank(args, { cwd, stdin: "images\n" });
    expect(stdout + stderr).toMatch(/^[\P{Cc}\n]+$/u);
  });

  test("cannot take a file out of its folder", () => {
    const folder = folderWith({ "a/b/game.zip": zipSync({ [name]: DEMO_ROM }) });
    vblank(["snap", "game.zip", "--frame", "1", "-snapname", "%d_cart"], { cwd: `${folder}/a/b` });
    const files = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".png"));
    expect(files).toEqual(["a/b/snap/_]0;x__31m.png"]);
  });
});
