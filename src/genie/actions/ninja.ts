/** The `ninja` action. Variants may make files of one name, so each has its own file; `build.ninja` is the first. */
import { existsSync } from "node:fs";
import { posix } from "node:path";
import { UserError } from "../../common/errors.ts";
import { placesOf, plan, type Target } from "../build/plan.ts";
import { expand, type Step, spell, splitPath, words } from "../build/recipe.ts";
import type { Environment, Solution } from "../model.ts";
import { BANNER, type Output } from "../output.ts";

const RULES = `rule run
  command = $line
  description = $label
  restat = 1

rule compile
  command = $line
  description = $label
  depfile = $headers`;

function escapedValue(text: string): string {
  return text.replaceAll("$", "$$$$").replace(/\s*\n\s*/g, " ");
}

function escapedName(name: string): string {
  if (/[|\p{Cc}]/u.test(name)) throw new UserError(`ninja cannot handle the name "${name}"`);
  return name.replace(/[$ :]/g, "$$$&");
}

/** Ninja has no environment when it reads a path, so a leading variable is looked up now. */
function resolved(folder: string, path: string): string {
  const [variable, text] = splitPath(folder, path);
  return (variable && (process.env[variable.slice(2, -1)] ?? "")) + text;
}

/** A script's own commands, run in the project's location as make would: `-` before one forgives its failure. */
function scriptCommands(commands: readonly string[], target: Target): string[] {
  const { config, folder, tools, variables } = target;
  const { location } = config.project;
  const places = placesOf({ ...target, folder: location });
  const makesOwn = { "@": places.TARGET, SILENT: "", MAKE: "make", config: config.variant.name };
  const known = { ...tools, ...variables, ...places, ...makesOwn };
  return commands.map((command) => {
    const [, marks = "", line = ""] = /^([-@+\s]*)(.*)$/s.exec(expand(command, known)) ?? [];
    const lines = line.replaceAll("\\\n", "").split("\n").filter(Boolean).join(" && ");
    return `(cd ${expand(spell(folder, location), {})} && ${lines || ":"}${marks.includes("-") ? " || :" : ""})`;
  });
}

function targetEdges(target: Target, others: Target[]): string[] {
  const { config, folder, link, siblings } = target;
  const { settings, project } = config;
  const name = (path: string): string => escapedName(resolved(folder, path));
  const shell = (command: string): string => expand(command, { ...target.tools, ...target.variables });
  const bindings = (label: string, commands: string[]): string =>
    `\n  label = ${escapedValue(label)}\n  line = ${escapedValue(commands.join(" && "))}`;

  const earlier = others.filter((other) => siblings.get(other.config.project.name) === other.config);
  const libraries = earlier.map((other) => name(other.link.output));
  // Nothing writes this file, so its commands run in every build.
  const prebuild = settings.prebuildcommands.length > 0 && name(posix.join(target.objectFolder, "prebuild"));
  // Another project may be a tool, or may write a header; a mere library holds up only the link.
  const providers = earlier.filter((other) => !other.config.settings.kind[0].endsWith("Lib") || hasCommands(other));
  const waits = prebuild ? [prebuild] : providers.map((other) => name(other.link.output));
  const after = (names: string[]): string => (names.length > 0 ? ` || ${words(names)}` : "");
  const edge = ({ output, inputs }: Step, rule: string): string =>
    `build ${name(output)}: ${rule} ${words(inputs.map(name))}`;

  const compiling = [...target.preparations, ...target.compilations].flatMap((step) => {
    const [source] = step.inputs;
    const headers = step.headerList ? `\n  headers = ${escapedValue(resolved(folder, step.headerList))}` : "";
    const isAwaited = waits.length > 0 && !existsSync(source) && !target.written.has(source);
    return [
      ...(isAwaited ? [`build ${name(source)}: phony${after(waits)}`] : []),
      edge(step, headers ? "compile" : "run") +
        after(waits) +
        bindings(posix.basename(source), [shell(step.command)]) +
        headers,
    ];
  });
  const linking = [
    ...scriptCommands(settings.prelinkcommands, target),
    shell(link.command),
    ...scriptCommands(settings.postbuildcommands, target),
  ];
  const preparing = bindings(`Preparing ${project.name}`, scriptCommands(settings.prebuildcommands, target));
  return [
    ...(prebuild ? [`build ${prebuild}: run${after(libraries)}${preparing}`] : []),
    ...compiling,
    edge(link, "run") + after(libraries) + bindings(`Linking ${project.name}`, linking),
  ];
}

function hasCommands({ config: { settings } }: Target): boolean {
  return settings.prebuildcommands.length + settings.postbuildcommands.length > 0;
}

function variantFile(targets: Target[]): string {
  const outputs = targets.map(({ folder, link }) => escapedName(resolved(folder, link.output)));
  const goals = targets.map(({ config }, at) => [escapedName(config.project.name), outputs[at]]);
  const aliases = [...goals.filter(([goal]) => goal !== "all"), ["all", words(outputs)]]
    .filter(([goal]) => !outputs.includes(goal))
    .map(([goal, files]) => `build ${goal}: phony ${files}`);
  const edges = new Set(targets.flatMap((target) => targetEdges(target, targets)));
  return `${[BANNER, RULES, ...edges, aliases.join("\n"), `default ${words(outputs)}`].join("\n\n")}\n`;
}

/** The targets as ninja builds them: all from the solution's location. */
function planForNinja(solutions: Solution[], environment: Environment): Target[] {
  return plan(solutions, { environment, folderOf: ({ solution }) => solution.location });
}

/** The ninja files. Solutions that share a location put their names before those of their files. */
export function ninja(solutions: Solution[], environment: Environment): Output {
  const targets = planForNinja(solutions, environment);
  const output: Output = new Map(targets.flatMap(({ written }) => [...written]));
  for (const [solution, own] of Map.groupBy(targets, ({ config }) => config.solution)) {
    const isAlone = solutions.filter(({ location }) => location === solution.location).length === 1;
    const fileOf = (name: string): string => `${isAlone ? "" : `${solution.name}-`}${name.replaceAll("/", "-")}.ninja`;
    const first = escapedName(fileOf(own[0].config.variant.name));
    output.set(posix.join(solution.location, fileOf("build")), `${BANNER}\n\ninclude ${first}\n`);
    for (const [variant, built] of Map.groupBy(own, ({ config }) => config.variant.name)) {
      output.set(posix.join(solution.location, fileOf(variant)), variantFile(built));
    }
  }
  return output;
}
