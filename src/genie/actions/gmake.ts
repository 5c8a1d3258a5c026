/** The `gmake` action: a makefile for each project, and one for the solution that calls them. */
import { posix } from "node:path";
import { variantsOf } from "../build/configure.ts";
import { plan, stepsOf, type Target } from "../build/plan.ts";
import { quoted, type Step, spell, words } from "../build/recipe.ts";
import type { Container, Environment, Solution } from "../model.ts";
import { BANNER, type Output } from "../output.ts";
import { assignment, EQUALS_DEFINITION, escaped, pathSpeller, rule } from "./make-text.ts";

/** Tools that a script has not changed give way to the environment's. */
const USUAL_TOOLS = ["gcc", "g++", "ar", "windres", "cc65", "ca65", "ld65", "ar65"];
const OWN_GOALS = ["all", "clean", "help"];

/** `Makefile`, unless that would be taken twice. A project makes way for a lone solution. */
function makefilesOf(solutions: Solution[]): Map<Container, string> {
  const containers = solutions.flatMap((solution) => [solution, ...solution.projects]);
  const taken = new Set<string>();
  return new Map(
    containers.map((container) => {
      const rivals = ("projects" in container ? solutions : containers).filter(
        ({ location }) => location === container.location,
      );
      let path = posix.join(container.location, rivals.length > 1 ? `${container.name}.make` : "Makefile");
      for (let count = 1; taken.has(path); count++)
        path = posix.join(container.location, `${container.name}${count}.make`);
      taken.add(path);
      return [container, path];
    }),
  );
}

/** The file that is present when a target was last linked in this variant, of those that share its name. */
function markerOf({ objectFolder }: Target): string {
  return posix.join(objectFolder, "current");
}

/** Everything that building a target leaves behind. */
export function productsOf(target: Target): string[] {
  const made = stepsOf(target).flatMap(({ output, headerList, byproducts = [] }) => [
    output,
    headerList ?? [],
    ...byproducts,
  ]);
  return [...made.flat(), markerOf(target)];
}

function opening(solution: Solution): string[] {
  const [{ name }] = variantsOf(solution);
  return [BANNER, `ifndef config\n${assignment("config", name.replaceAll("$", "$$$$"))}\nendif\n${EQUALS_DEFINITION}`];
}

/** Puts each variant's text under a test of `config`. */
function byVariant(sections: [name: string, text: string][]): string {
  const tests = sections.map(([name, text]) => `ifeq "$(config)" "${name.replaceAll("$", "$$$$")}"\n\n${text}\n\n`);
  return `${tests.join("else ")}else\n$(error unknown configuration "$(config)"; "make help" lists them)\nendif`;
}

function toolSetting([name, program]: [string, string]): string {
  const setting = assignment(name, program);
  return USUAL_TOOLS.includes(program)
    ? `ifneq ($(filter default undefined,$(origin ${name})),)\n${setting}\nendif`
    : setting;
}

/** The rules of one variant. `rivals` are the other variants that make a file of the same name. */
function variantRules(target: Target, { makefile, rivals }: { makefile: string; rivals: Target[] }): string {
  const { folder, link, preparations, compilations, config } = target;
  const { prebuildcommands, prelinkcommands, postbuildcommands } = config.settings;
  const [left, right] = [pathSpeller(folder, "target"), pathSpeller(folder, "prerequisite")];
  const word = (path: string): string => spell(folder, path);
  const head = ({ output, inputs }: Step): string => `${left(output)}: ${words([...inputs, makefile].map(right))}`;
  const marker = markerOf(target);
  const headerLists = stepsOf(target).flatMap(({ headerList }) => headerList ?? []);
  const blocks = [
    Object.entries(target.tools).map(toolSetting).join("\n"),
    Object.entries(target.variables)
      .map(([name, value]) => assignment(name, value))
      .join("\n"),
    // A second make looks at the sources, which these commands may have just written.
    prebuildcommands.length > 0
      ? rule("all:", [...prebuildcommands, `@$(MAKE) --no-print-directory -f ${word(makefile)} built`])
      : rule("all: built"),
    rule(`built: ${right(link.output)}`),
    rule(head({ ...link, inputs: rivals.length > 0 ? [...link.inputs, marker] : link.inputs }), [
      "@mkdir -p $(TARGETDIR)",
      ...prelinkcommands,
      `@echo Linking ${quoted(config.project.name)}`,
      `$(SILENT) ${link.command}`,
      ...postbuildcommands,
    ]),
    ...[...preparations, ...compilations].map((step) =>
      rule(head(step), [
        `@echo ${quoted(posix.basename(step.inputs[0]))}`,
        "@mkdir -p $(OBJDIR)",
        `$(SILENT) ${step.command}`,
      ]),
    ),
    rivals.length > 0 &&
      rule(`${left(marker)}:`, [
        `@mkdir -p $(OBJDIR) && rm -f ${words(rivals.map(markerOf).map(word))} && touch ${word(marker)}`,
      ]),
    rule("clean:", [
      `@echo Cleaning ${quoted(config.project.name)}`,
      ...chunked(productsOf(target).map(word)).map((paths) => `$(SILENT) rm -f ${words(paths)}`),
    ]),
    headerLists.length > 0 && `-include ${words(headerLists.map(right))}`,
  ];
  return blocks.filter(Boolean).join("\n\n");
}

/** In groups that fit on a command line. */
function chunked(items: string[]): string[][] {
  return [...Map.groupBy(items, (_, at) => Math.floor(at / 200)).values()];
}

function projectMakefile(targets: Target[], makefile: string): string {
  const sections = targets.map((target): [string, string] => {
    const rivals = targets.filter((other) => other !== target && other.link.output === target.link.output);
    return [target.config.variant.name, variantRules(target, { makefile, rivals })];
  });
  return [
    ...opening(targets[0].config.solution),
    "ifndef verbose\nSILENT = @\nendif",
    ".SUFFIXES:\n.DELETE_ON_ERROR:\n.PHONY: all built clean",
    byVariant(sections),
  ].join("\n\n");
}

function solutionMakefile(targets: Target[], makefiles: Map<Container, string>): string {
  const { solution } = targets[0].config;
  const goal = (name: string): string => (OWN_GOALS.includes(name) ? `${name}-project` : name);
  const goals = (names: Iterable<string>): string =>
    words([...names].map((name) => escaped(goal(name), "prerequisite")));
  const submake = (project: Container): string => {
    const file = quoted(posix.basename(makefiles.get(project) ?? ""));
    return `@$(MAKE) --no-print-directory -C ${spell(solution.location, project.location)} -f ${file}`;
  };
  const names = solution.projects.map(({ name }) => name);
  const help = [
    "Usage: make [config=NAME] [verbose=1] [TARGET]",
    "Configurations:",
    ...variantsOf(solution).map(({ name }) => `  ${name}`),
    "Targets:",
    ...["all", "clean", ...names.map(goal)].map((name) => `  ${name}`),
  ];
  const orders = [...Map.groupBy(targets, ({ config }) => config.variant.name)].map(
    ([variant, built]): [string, string] => {
      const linking = built.filter(({ siblings }) => siblings.size > 0);
      const lines = linking.map(
        ({ config, siblings }) => `${escaped(goal(config.project.name), "target")}: ${goals(siblings.keys())}`,
      );
      return [variant, lines.join("\n")];
    },
  );
  return [
    ...opening(solution),
    "export config",
    `.PHONY: all clean help ${goals(names)}`,
    rule(`all: ${goals(names)}`),
    ...solution.projects.map((project) => rule(`${escaped(goal(project.name), "target")}:`, [submake(project)])),
    rule(
      "clean:",
      solution.projects.map((project) => `${submake(project)} clean`),
    ),
    rule(
      "help:",
      help.map((line) => `@echo ${quoted(line)}`),
    ),
    byVariant(orders).replace(/\n{3,}/g, "\n"),
  ].join("\n\n");
}

/** The targets as make builds them: each from its project's location. */
export function planForMake(solutions: Solution[], environment: Environment): Target[] {
  return plan(solutions, { environment, folderOf: ({ project }) => project.location });
}

/** The makefiles. */
export function gmake(solutions: Solution[], environment: Environment): Output {
  const targets = planForMake(solutions, environment);
  const makefiles = makefilesOf(solutions);
  const output: Output = new Map(targets.flatMap(({ written }) => [...written]));
  for (const [container, path] of makefiles) {
    const own = targets.filter(({ config }) => config.solution === container || config.project === container);
    output.set(path, `${"projects" in container ? solutionMakefile(own, makefiles) : projectMakefile(own, path)}\n`);
  }
  return output;
}
