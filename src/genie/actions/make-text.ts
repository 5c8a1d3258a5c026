/** How names and commands are spelled in a makefile. */
import { UserError } from "../../common/errors.ts";
import { splitPath } from "../build/recipe.ts";

/** Defines what `escaped` writes for `=`, which no backslash protects. */
export const EQUALS_DEFINITION = "EQUALS := =";

/** A name in a rule. `%` needs protecting only left of the colon, and `|` only right of it. */
export function escaped(name: string, side: "target" | "prerequisite"): string {
  // make reads `name(member)` as part of an archive.
  if (/[;\\\p{Cc}]|\(.*\)$/u.test(name)) throw new UserError(`make cannot handle the name "${name}"`);
  const special = side === "target" ? /[ #:*?[\]%]/g : /[ #:*?[\]|]/g;
  return name.replace(special, "\\$&").replaceAll("$", "$$$$").replaceAll("=", "$(EQUALS)");
}

/** Spells paths for the rules of a makefile in `folder`. */
export function pathSpeller(folder: string, side: "target" | "prerequisite"): (path: string) => string {
  return (path) => {
    const [variable, text] = splitPath(folder, path);
    return variable + escaped(text, side);
  };
}

/** Sets a variable. Its value may hold `#`, which would start a comment here. */
export function assignment(name: string, value: string): string {
  return `${name} = ${value.replace(/(?<!\\)#/g, "\\#").replace(/\s*\n\s*/g, " ")}`.trimEnd();
}

/** A rule and its commands, any of which may have several lines. */
export function rule(head: string, commands: readonly string[] = []): string {
  return [head.trimEnd(), ...commands.flatMap((command) => command.split("\n")).map((line) => `\t${line}`)].join("\n");
}
