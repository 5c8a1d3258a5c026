// Three public projects, built for real and compared with premake4.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Case, MATERIAL, material, type Suite, tool } from "../suite.ts";
import { compareCommands, GENERATORS } from "./beside-premake.ts";
import { changedBy, copyOf, must, same, touch } from "./building.ts";

const PROJECTS = [
  {
    repository: "ConorStokes/bitable",
    paths: ["premake4.lua", "bitable", "example", "include"],
    location: "gmake",
    config: "debugdll64",
    library: "bin/64/debug_dll/libbitable.so",
    header: "include/bitablewrite.h",
    users: ["bitablewrite.o", "example.o"],
    slow: true,
  },
  {
    repository: "ConorStokes/jefc",
    paths: ["genie.lua", "include", "lib"],
    location: "gmake",
    config: "debug64",
    library: "bin/64/debug/libjefc-lib.a",
    header: "include/jefc.h",
    users: ["jefclib.o"],
  },
  {
    repository: "Bobhostern/PugiTMX",
    paths: ["."],
    location: "build",
    config: "debug",
    library: "libpugitmx.so",
    header: "Parser.h",
    users: ["Parser.o"],
    slow: true,
  },
];

/** GENie's `path.join` takes any number of parts, and Premake's only two. */
const GENIE_FOR_PREMAKE = `local join = path.join
function path.join(first, second, ...) return second and path.join(join(first, second), ...) or first end
dofile "genie.lua"`;

function* check({
  repository,
  paths,
  location,
  config,
  library,
  header,
  users,
}: (typeof PROJECTS)[0]): Generator<Case> {
  const root = copyOf(join(MATERIAL, repository));
  if (paths.includes("genie.lua")) writeFileSync(join(root, "premake4.lua"), GENIE_FOR_PREMAKE);
  yield* compareCommands("commands", { source: root, location });

  must([...GENERATORS.vblank, "gmake"], { cwd: root });
  const make = () => changedBy(["make", "-C", location, `config=${config}`], root);
  make();
  yield { name: `make builds ${library}`, passed: existsSync(join(root, library)) };
  yield same("a second make does nothing", [make(), []]);
  touch(root, header);
  yield same(`${header} rebuilds its users`, [make().filter((name) => name.endsWith(".o")), users]);
}

export const suites: Suite[] = PROJECTS.map((project) => ({
  name: `genie builds ${project.repository}`,
  needs: [...["premake4", "make", "g++"].map(tool), ...project.paths.map((path) => material(project.repository, path))],
  slow: project.slow,
  run: () => check(project),
}));
