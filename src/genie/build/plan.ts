/** Turns declarations into recipes, and refuses those that cannot be built. */
import { posix } from "node:path";
import { explaining, UserError } from "../../common/errors.ts";
import type { Environment, Project, Solution } from "../model.ts";
import { cc65Recipe } from "./cc65.ts";
import { type Config, configure, variantsOf } from "./configure.ts";
import { gccRecipe } from "./gcc.ts";
import { objectFolders } from "./naming.ts";
import { type Job, quoted, type Recipe, type Step, spell } from "./recipe.ts";

/** One project in one variant, ready to be written out. */
export type Target = Job & Recipe;

/** A target's steps, in order. */
export function stepsOf({ preparations, compilations, link }: Recipe): Step[] {
  return [...preparations, ...compilations, link];
}

function checkName({ name }: Project, what: string): void {
  if (/^\.{0,2}$|[/\\\p{Cc}]/u.test(name))
    throw new UserError(`the ${what} "${name}" needs a name that a file can have`);
}

function configsOf(solution: Solution, environment: Environment): Config[] {
  checkName(solution, "solution");
  if (solution.configurations.length === 0) throw new UserError(`solution ${solution.name} has no configurations`);
  if (solution.projects.length === 0) throw new UserError(`solution ${solution.name} has no projects`);
  return solution.projects.flatMap((project) => {
    checkName(project, "project");
    if (!project.language) throw new UserError(`project ${project.name} has no language`);
    if (project.language === "C#") throw new UserError(`project ${project.name} is in C#; only C and C++ can be built`);
    return variantsOf(solution).map((variant) => {
      const config = configure(project, { solution, variant, environment });
      if (config.settings.kind.length > 0) return config;
      throw new UserError(`project ${project.name} has no kind in configuration ${variant.configuration}`);
    });
  });
}

function siblingsOf({ settings, solution, variant, project }: Config, configs: Config[]): Map<string, Config> {
  const peers = configs.filter((other) => other.solution === solution && other.variant.name === variant.name);
  // A project that links its own name means the system's library.
  const named = settings.links.flatMap((link) =>
    peers.filter((peer) => peer.project.name === link && link !== project.name),
  );
  return new Map(named.map((peer) => [peer.project.name, peer]));
}

/** The variables that name a target's places. `$(TARGET)` always has a folder, so that it can be run as a command. */
export function placesOf({ folder, objectFolder, link: { output } }: Target): Record<string, string> {
  const TARGETDIR = spell(folder, posix.dirname(output));
  return { OBJDIR: spell(folder, objectFolder), TARGETDIR, TARGET: `${TARGETDIR}/${quoted(posix.basename(output))}` };
}

function targetFor(job: Job): Target {
  const { config } = job;
  const recipe = explaining(`project ${config.project.name}`, () =>
    (config.toolset === "cc65" ? cc65Recipe : gccRecipe)(job),
  );
  return { ...job, ...recipe, variables: { ...placesOf({ ...job, ...recipe }), ...recipe.variables } };
}

/** Every project in every variant. `folderOf` says where a project's commands will run. */
export function plan(
  solutions: Solution[],
  { environment, folderOf }: { environment: Environment; folderOf(config: Config): string },
): Target[] {
  if (solutions.length === 0) throw new UserError("the script declares no solution");
  const configs = solutions.flatMap((solution) => configsOf(solution, environment));
  return [...objectFolders(configs)].map(([config, objectFolder]) =>
    targetFor({ config, objectFolder, folder: folderOf(config), siblings: siblingsOf(config, configs) }),
  );
}
