/** `vblank list`: the systems. */
import { SYSTEMS } from "../../machines/registry.ts";
import { UserError } from "../common/errors.ts";
import type { System } from "../emu/system.ts";
import { print } from "../host/report.ts";
import { JSON_OPTION, type OptionGroup } from "./options/group.ts";
import { formatHelp } from "./options/help.ts";
import { parseArguments } from "./options/parse.ts";
import { formatTable } from "./table.ts";

/** For shell completions. */
export const options: OptionGroup[] = [{ title: "Options", gnu: true, options: [JSON_OPTION] }];

/** The text of `vblank help list`. */
export function help(): string {
  const opening =
    "Usage: vblank list [WORD...] [--json]\n\nLists the systems, or those with every WORD in their name or maker.";
  return formatHelp(opening, options);
}

function record({ name, description, year, manufacturer, parent, slots }: System): object {
  const media = slots.map(({ name, brief, extensions, required }) => ({ name, brief, extensions, required }));
  return { name, description, year, manufacturer, parent: parent ?? null, media };
}

function row({ name, description, year, manufacturer, slots }: System): string[] {
  const media = slots.map(({ brief, extensions }) => `-${brief} ${extensions.join(" ")}`).join("  ");
  return [name, description, year, manufacturer, media];
}

/** Runs the command. */
export function run(args: string[]): number {
  const parsed = parseArguments(args, options);
  const words = parsed.operands.map((word) => word.toLowerCase());
  const systems = SYSTEMS.filter(({ name, description, manufacturer }) =>
    words.every((word) => `${name} ${description} ${manufacturer}`.toLowerCase().includes(word)),
  );
  if (systems.length === 0) throw new UserError(`no system matches ${words.join(" ")}`);
  if (parsed.options.flag("json")) print(JSON.stringify(systems.map(record), null, 2));
  else print(formatTable([["System", "Description", "Year", "Maker", "Media"], ...systems.map(row)]));
  return 0;
}
