// Real builds with make and ninja: what is rebuilt, awkward names, build commands and cleaning.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, VBLANK } from "../../support/executable.ts";
import { type Case, type Suite, tool } from "../suite.ts";
import { changedBy, must, same, timesIn, touch } from "./building.ts";

const BUILDERS = {
  gmake: { program: "make", inConfig: (name: string) => [`config=${name}`] },
  ninja: { program: "ninja", inConfig: (name: string) => ["-f", `${name}.ninja`] },
};

interface Way {
  action: keyof typeof BUILDERS;
  toolset: string;
}

/** Writes the files and generates their build. */
function prepare(files: Record<string, string>, { action, toolset }: Way) {
  const cwd = folderWith(files);
  const sources = [...timesIn(cwd).keys()].sort();
  const genie = (...args: string[]) => must([VBLANK, "genie", `--cc=${toolset}`, ...args], { cwd });
  const { program, inConfig } = BUILDERS[action];
  genie(action);
  const build = (config?: string) => changedBy([program, "-j2", ...(config ? inConfig(config) : [])], cwd);
  return {
    cwd,
    genie,
    build,
    rebuilt: (name: string) => {
      touch(cwd, name);
      return build().filter((file) => file.endsWith(".o"));
    },
    output: (name: string) => must([join(cwd, name)], { cwd }),
    cleaning: (name: string) => {
      genie("clean");
      return same(`${name}: clean leaves the sources alone`, [[...timesIn(cwd).keys()].sort(), sources]);
    },
  };
}

function* incremental(way: Way): Generator<Case> {
  const script = `solution "s" configurations { "Debug", "Release" } language "C" includedirs "include"
    project "app" kind "ConsoleApp" files "app/*.c" links "part" targetdir "bin"
      configuration "Debug" defines "MODE=1"
      configuration "Release" defines "MODE=2"
    project "part" kind "StaticLib" files "part/**.c" pchheader "common.h"`;
  const { cwd, genie, build, rebuilt, output, cleaning } = prepare(
    {
      "genie.lua": script,
      "app/main.c": '#include <stdio.h>\n#include "part.h"\nint main(void) { printf("%d", MODE + one() + two()); }',
      "include/part.h": "int one(void); int two(void);",
      "include/common.h": "#pragma once\n#define TEN 10",
      "part/a/same.c": '#include "common.h"\n#include "part.h"\nint one(void) { return TEN; }',
      "part/b/same.c": '#include "common.h"\nint two(void) { return TEN * TEN; }',
    },
    way,
  );
  yield same("a header is precompiled", [build().includes("common.h.gch"), true]);
  yield same("the program runs", [output("bin/app"), "111"]);
  yield same("a second build does nothing", [build(), []]);
  genie(way.action);
  yield same("nor does one after generating again", [build(), []]);
  yield same("a header rebuilds its users", [rebuilt("include/part.h"), ["main.o", "same.o"]]);
  yield same("so does a precompiled one", [rebuilt("include/common.h"), ["same.o", "same1.o"]]);
  touch(cwd, "part/b/same.c");
  yield same("a library relinks its users", [build(), ["app", "libpart.a", "same1.d", "same1.o"]]);
  build("release");
  yield same("another configuration replaces the program", [output("bin/app"), "112"]);
  build("debug");
  yield same("and the first comes back", [output("bin/app"), "111"]);
  writeFileSync(join(cwd, "genie.lua"), script.replace("MODE=1", "MODE=5"));
  genie(way.action);
  build();
  yield same("a changed setting takes effect", [output("bin/app"), "115"]);

  genie("compile_commands.json");
  const [entry] = JSON.parse(readFileSync(join(cwd, "compile_commands.json"), "utf8"));
  yield same("the database's command compiles", [changedBy(entry.arguments, entry.directory), ["main.d", "main.o"]]);
  yield cleaning("plain names");
}

function* awkwardNames(way: Way): Generator<Case> {
  const isNes = way.toolset === "cc65";
  const quoting = way.action === "gmake" && !isNes ? ["it's `id` & more"] : [];
  for (const name of ["é, #1", "$HOME $(shell touch x) $$x", ...quoting]) {
    const [header, source] = [`in ${name}/${name}.h`, `src ${name}/${name}.c`];
    const { build, rebuilt, output, cleaning } = prepare(
      {
        "genie.lua": `local name = [[${name}]]
          solution(name) configurations "Debug" language "C" includedirs("in " .. name) objdir("obj " .. name)
          targetdir("out " .. name)
          project("app " .. name) kind "ConsoleApp" files "main.c" links("lib " .. name) location("at " .. name)
          project("lib " .. name) kind "StaticLib" files "src */*.c"`,
        "main.c": "int value(void); int main(void) { return value() - 7; }",
        [header]: "#define VALUE 7\n",
        [source]: `#include "${name}.h"\nint value(void) { return VALUE; }`,
      },
      way,
    );
    const target = `app ${name}${isNes ? ".nes" : ""}`;
    yield same(`${name}: builds`, [build().includes(target), true]);
    if (!isNes) output(`out ${name}/${target}`);
    yield same(`${name}: a second build does nothing`, [build(), []]);
    yield same(`${name}: a header rebuilds its user`, [rebuilt(header).length, 1]);
    yield cleaning(name);
  }
}

function* buildCommands(way: Way): Generator<Case> {
  const { cwd, build } = prepare(
    {
      "genie.lua": `solution "s" configurations "Debug" language "C" kind "ConsoleApp"
        project "app" files { "main.c", "made.c" } links "tool"
          prebuildcommands { "test -f made.c || ./tool > made.c", "@echo prebuild >> log" }
          prelinkcommands { "-false", "echo prelink >> log" }
          postbuildcommands "$(TARGET) >> log"
        project "tool" files "tool.c"`,
      "main.c": "int puts(const char *); extern const char text[]; int main(void) { puts(text); }",
      "tool.c": 'int puts(const char *); int main(void) { puts("const char text[] = \\"ran\\";"); }',
    },
    way,
  );
  build();
  build();
  yield same("build commands run in order", [
    readFileSync(join(cwd, "log"), "utf8"),
    "prebuild\nprelink\nran\nprebuild\n",
  ]);
}

const TRIALS = { gcc: [incremental, awkwardNames, buildCommands], clang: [incremental], cc65: [awkwardNames] };

export const suites: Suite[] = Object.entries(TRIALS).flatMap(([toolset, trials]) =>
  (["gmake", "ninja"] as const).map((action) => ({
    name: `genie ${action} with ${toolset}`,
    needs: [tool(BUILDERS[action].program), tool(toolset)],
    slow: toolset === "clang",
    *run() {
      for (const trial of trials) yield* trial({ action, toolset });
    },
  })),
);
