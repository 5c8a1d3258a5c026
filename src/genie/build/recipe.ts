/**
 * How one target is built, whichever tool does it. Commands are in make's spelling, as the options in scripts are:
 * `$(NAME)` is a variable and `$$` is a dollar sign. Paths are absolute until a command or a generator spells them.
 */
import { LEADING_VARIABLE, relative } from "../paths.ts";
import type { Config } from "./configure.ts";

/** A command that makes one file. */
export interface Step {
  output: string;
  /** The first is the source, when there is one. */
  inputs: string[];
  command: string;
  /** The file in which the command lists the headers that it read. */
  headerList?: string;
  /** What else the command leaves, for `clean`. */
  byproducts?: string[];
}

/** What a toolset is given. */
export interface Job {
  config: Config;
  /** The folder in which commands run. */
  folder: string;
  objectFolder: string;
  /** The other projects of the solution that this one names in `links`, by name. */
  siblings: Map<string, Config>;
}

/** What a toolset makes of a job. */
export interface Recipe {
  /** The programs, by variable. The environment may name others. */
  tools: Record<string, string>;
  variables: Record<string, string>;
  /** Small files that the steps need, by path. */
  written: Map<string, string>;
  /** What is made before the sources are compiled: a precompiled header. */
  preparations: Step[];
  compilations: Step[];
  link: Step;
}

/** A path from `folder`, split into its leading variable, if it has one, and the rest, which is text. */
export function splitPath(folder: string, path: string): [variable: string, text: string] {
  const variable = LEADING_VARIABLE.exec(path)?.[0] ?? "";
  if (variable) return [variable, path.slice(variable.length)];
  const text = relative(folder, path);
  return ["", /^[-~@]/.test(text) ? `./${text}` : text];
}

/** Text as one word of a command. */
export function quoted(text: string): string {
  if (/^[\p{L}\p{N}_./+,:@%=-]*$/u.test(text)) return text;
  return `'${text.replaceAll("'", "'\\''").replaceAll("$", "$$$$")}'`;
}

/** A path as one word of a command that runs in `folder`. */
export function spell(folder: string, path: string): string {
  const [variable, text] = splitPath(folder, path);
  return variable + quoted(text);
}

/** Words as a command, leaving out those that are missing. */
export function words(...parts: (string | false | undefined | readonly string[])[]): string {
  return parts.flat().filter(Boolean).join(" ");
}

/** A command in the shell's own spelling. A variable that is not given is left to the environment. */
export function expand(command: string, variables: Readonly<Record<string, string>>): string {
  const reference = /\$(?:\$|\(shell |\((\w+)\)|\{(\w+)\}|([@<]))|\\#/g;
  return command.replace(reference, (written, ...names: (string | undefined)[]) => {
    const name = names[0] ?? names[1] ?? names[2];
    if (name === undefined) return { $$: "$", "\\#": "#" }[written] ?? "$(";
    return Object.hasOwn(variables, name) ? expand(variables[name], variables) : `\${${name}}`;
  });
}
