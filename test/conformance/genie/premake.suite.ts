// Scripts written here, run by premake4 and by vblank. Premake holds a real Lua 5.1, so it judges the language too.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { folderWith } from "../../support/executable.ts";
import { Random } from "../../support/random.ts";
import { type Suite, tool } from "../suite.ts";
import { compareCommands, GENERATORS, sameLines } from "./beside-premake.ts";
import { must } from "./building.ts";
import { RANDOM_SCRIPTS, randomSolution } from "./random-scripts.ts";

const SCRIPTS = join(import.meta.dir, "scripts");
const ACTION = 'newaction { trigger = "nothing", description = "", execute = function() end }\n';

/** The files that the scripts in `solutions` name. */
const SOURCES = "main.c a.c b.cpp start.s sub/a.c sub/c.cc sub/deep/d.cxx sub/deep/e.h inc/one/x.h inc/two/y.h";

function solutionWith(script: string) {
  const sources = SOURCES.split(" ").map((name) => [name, ""]);
  const included = 'project "included" kind "StaticLib" language "C" files "*.c" includedirs "deep" targetdir "out"';
  return folderWith({ ...Object.fromEntries(sources), "sub/premake4.lua": included, "premake4.lua": script });
}

function comparePrinted(name: string, script: string) {
  const cwd = solutionWith(ACTION + script);
  const printed = [GENERATORS.vblank, GENERATORS.premake].map((generator) => must([...generator, "nothing"], { cwd }));
  const lines = printed.map((text) =>
    text.split("\n").filter((line) => !/^(Running action|Building conf|Done\.|$)/.test(line)),
  );
  return sameLines(name, lines);
}

async function* scriptsIn(folder: string) {
  for (const name of readdirSync(join(SCRIPTS, folder)).sort()) {
    yield [name, await Bun.file(join(SCRIPTS, folder, name)).text()];
  }
}

export const suites: Suite[] = [
  {
    name: "genie runs Lua as premake4 does",
    needs: [tool("premake4")],
    async *run() {
      for await (const [name, script] of scriptsIn("printing")) yield comparePrinted(name, script);
      for (const [name, write] of Object.entries(RANDOM_SCRIPTS)) yield comparePrinted(name, write(new Random(1)));
    },
  },
  {
    name: "genie gives premake4's compiler arguments",
    needs: [tool("premake4"), tool("make")],
    async *run() {
      for await (const [name, script] of scriptsIn("solutions")) {
        // Each `-- with:` line is a command line to try.
        for (const [, line] of script.matchAll(/^-- with:(.*)$/gm)) {
          yield* compareCommands(name + line, { source: solutionWith(script), options: line.split(" ").slice(1) });
        }
      }
      for (let seed = 0; seed < 2; seed++) {
        yield* compareCommands(`random solution ${seed}`, { source: solutionWith(randomSolution(new Random(seed))) });
      }
    },
  },
];
