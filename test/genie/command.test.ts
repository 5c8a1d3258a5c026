import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, vblank } from "../support/executable.ts";

const SCRIPT = `newoption { trigger = "api", value = "API", description = "How to draw", allowed = { { "gl", "OpenGL" } } }
solution "s" configurations { "Debug", "Release" } location(_ACTION or "none")
project "p" kind "ConsoleApp" language "C" files "a b.c" configuration "Release" defines "FAST" configuration {}
`;

function project(script = SCRIPT, others = {}) {
  const cwd = folderWith({ "genie.lua": script, "a b.c": "", ...others });
  return {
    genie: (...args: string[]) => vblank(["genie", ...args], { cwd }),
    files: () => readdirSync(cwd, { recursive: true }).sort(),
    read: (name: string) => readFileSync(join(cwd, name), "utf8"),
  };
}

test("each action writes its files, and clean removes them", () => {
  const { genie, files } = project();
  for (const action of ["gmake", "ninja", "compile_commands.json"]) expect(genie(action).status).toBe(0);
  expect(files().join(" ")).toBe(
    "a b.c compile_commands.json genie.lua gmake gmake/Makefile gmake/p.make ninja ninja/build.ninja ninja/debug.ninja ninja/release.ninja",
  );
  expect(genie("gmake").stderr).toContain("up to date");
  expect(genie("clean").status).toBe(0);
  expect(files()).toEqual(["a b.c", "genie.lua"]);
});

test("the database describes the chosen configuration", () => {
  const { genie, read } = project();
  genie("--config=release", "compile_commands.json");
  expect(JSON.parse(read("compile_commands.json"))[0].arguments.join("|")).toBe(
    "gcc|-MMD|-MP|-DFAST|-o|obj/Release/a_b.o|-c|../a b.c",
  );
});

test("hand-written files survive cleaning and generating", () => {
  const { genie, read } = project(SCRIPT, { "gmake/Makefile": "mine", "compile_commands.json": "[]", p: "notes" });
  genie("clean");
  expect([read("gmake/Makefile"), read("compile_commands.json"), read("p")]).toEqual(["mine", "[]", "notes"]);
  expect(genie("gmake").stderr).toContain("kept as Makefile.bak");
  expect(read("gmake/Makefile.bak")).toBe("mine");
});

test.each([
  ['error "no"', ["gmake"], 1, "genie.lua:4: no"],
  ['io.open("left.txt", "w"):write "x" kind "Program"', ["ninja"], 1, "genie.lua:4: kind: invalid value 'Program'"],
  ['project "q"', ["gmake"], 1, "project q has no language"],
  ['project "q" kind "StaticLib" language "C" files "a;b.c"', ["gmake"], 1, 'make cannot handle the name "../a;b.c"'],
  ['error "\\27[2J"', ["gmake"], 1, "\\x1B[2J"],
  ["", ["vs2010"], 2, "vs2010 is an IDE action"],
  ["", ["gmak"], 2, "did you mean gmake"],
  ["", ["--api=dx", "gmake"], 2, '--api takes gl, not "dx"'],
  ["", ["--apy=gl", "gmake"], 2, "did you mean --api"],
  ["", ["--cc=tcc", "gmake"], 2, "--cc takes gcc, clang, cc65"],
  ["", ["--config=x", "compile_commands.json"], 2, "--config takes debug, release"],
  ["", ["--file=none.lua", "gmake"], 1, "none.lua"],
  ["", [], 2, "name an action"],
])("%s %j writes nothing", (ending, args, status, message) => {
  const { genie, files } = project(SCRIPT + ending);
  expect(genie(...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(files()).toEqual(["a b.c", "genie.lua"]);
});

test("a script's action reads its arguments and the settings, and is in the help", () => {
  const { genie } = project(`${SCRIPT} debugdir "run"
    newaction { trigger = "show", description = "Show it", execute = function()
      for cfg in premake.eachconfig(project()) do
        printf("%s %s %s %d %s", _ARGS[1], _OPTIONS.api, cfg.shortname, #cfg.defines, path.getname(cfg.debugdir))
      end
    end }`);
  expect(genie("--api=gl", "show", "é").stdout).toBe("é gl debug 0 run\né gl release 1 run\n");
  expect(genie("--help").stdout).toMatch(/--api=API +How to draw\n +gl +OpenGL.*show +Show it/s);
});

test("--file names a script, whose paths start in its own folder", () => {
  const { genie, files } = project("error()", { "sub/other.lua": SCRIPT });
  expect(genie("--file=sub/other.lua", "gmake").status).toBe(0);
  expect(files()).toContain("sub/gmake/Makefile");
});
