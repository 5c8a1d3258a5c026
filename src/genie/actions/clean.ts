/** The `clean` action. It removes files by name, and a folder only once it is empty. */
import { rmdirSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileError } from "../../host/file-errors.ts";
import type { Container, Environment, Solution } from "../model.ts";
import { DATABASE, isGenerated } from "../output.ts";
import { statOf } from "../paths.ts";
import { gmake, planForMake, productsOf } from "./gmake.ts";
import { ninja } from "./ninja.ts";

const GENERATORS = { gmake, ninja };

/** Scripts name folders after `_ACTION`, which is now `clean`. Gives the solution as another action would have seen it. */
function seenBy(action: string, solution: Solution): Solution {
  const move = (path: string): string => {
    let shared = 0;
    while (shared < path.length && path[shared] === `${solution.basedir}/`[shared]) shared++;
    const start = path.lastIndexOf("/", shared - 1) + 1;
    return path.slice(0, start) + path.slice(start).replace(/\bclean\b/g, action);
  };
  const moved = <Kind extends Container>(container: Kind): Kind => ({
    ...container,
    location: move(container.location),
    blocks: container.blocks.map(({ terms, settings }) => ({
      terms,
      settings: { ...settings, objdir: settings.objdir.map(move), targetdir: settings.targetdir.map(move) },
    })),
  });
  return { ...moved(solution), projects: solution.projects.map(moved) };
}

function leftBy(action: keyof typeof GENERATORS, { solutions, environment }: Declared): string[] {
  const seen = solutions.map((solution) => seenBy(action, solution));
  const generated = [...GENERATORS[action](seen, { ...environment, action }).keys()].filter(isGenerated);
  // A file of a target's name is taken for a build's only where there are build files to have made it.
  if (generated.length === 0) return [];
  return [
    ...generated,
    ...planForMake(seen, { ...environment, action }).flatMap(productsOf),
    ...(action === "ninja" ? seen.map(({ location }) => join(location, ".ninja_log")) : []),
  ];
}

interface Declared {
  solutions: Solution[];
  environment: Environment;
}

function removeEmptyFolders(folder: string): void {
  try {
    for (let path = folder; path !== process.cwd(); path = dirname(path)) rmdirSync(path);
  } catch {
    // The first folder that holds something stays, with those above it.
  }
}

/** Removes what was generated and built, and gives the number of files. */
export function clean(solutions: Solution[], environment: Environment): number {
  const left = [leftBy("gmake", { solutions, environment }), leftBy("ninja", { solutions, environment })].flat();
  const files = [...new Set([...left, ...[resolve(DATABASE)].filter(isGenerated)])].filter((path) =>
    statOf(path)?.isFile(),
  );
  for (const path of files) {
    try {
      rmSync(path);
    } catch (error) {
      throw fileError(`cannot remove ${path}`, error);
    }
  }
  for (const path of files) removeEmptyFolders(dirname(path));
  return files.length;
}
