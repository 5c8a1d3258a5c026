/** `vblank types`: the Lua API, for editors and for reading. */
import { UsageError } from "../common/errors.ts";
import { print } from "../host/report.ts";
import { BINDINGS } from "../lua/api/bindings.ts";
import { definitionsOf, markdownOf, sectionsOf } from "../lua/reference.ts";
import type { OptionGroup } from "./options/group.ts";
import { formatHelp } from "./options/help.ts";
import { parseArguments } from "./options/parse.ts";

/** For shell completions. */
export const options: OptionGroup[] = [
  {
    title: "Options",
    gnu: true,
    options: [{ name: "markdown", default: false, summary: "print tables to read instead" }],
  },
];

/** The text of `vblank help types`. */
export function help(): string {
  const opening =
    "Usage: vblank types [--markdown] > vblank.d.lua\n\nPrints the Lua API as definitions for the Lua language server.";
  return formatHelp(opening, options);
}

/** Runs the command. */
export function run(args: string[]): number {
  const parsed = parseArguments(args, options);
  if (parsed.operands.length > 0) throw new UsageError(`unexpected argument ${parsed.operands[0]}`);
  print((parsed.options.flag("markdown") ? markdownOf : definitionsOf)(sectionsOf(BINDINGS)));
  return 0;
}
