/** Help text, made from the option table. */
import type { OptionSpec } from "../../host/options.ts";
import { formatTable } from "../table.ts";
import { gnuSpelling, type OptionGroup } from "./group.ts";

/** The ways of writing an option that help and completions offer. A flag that is on by default is shown negated. */
export function offeredSpellings(spec: OptionSpec, { gnu }: OptionGroup): string[] {
  const names = [spec.name, ...(spec.aliases ?? [])];
  if (spec.default === true) return [gnu ? gnuSpelling(`no_${spec.name}`) : `-no${spec.name}`];
  return names.map((name) => (gnu ? gnuSpelling(name) : `-${name}`));
}

function row(spec: OptionSpec, group: OptionGroup): string[] {
  const isFlag = typeof spec.default === "boolean";
  const value = isFlag ? "" : ` ${spec.value ?? (typeof spec.default === "number" ? "N" : "NAME")}`;
  const choices = spec.choices ? `: ${spec.choices.join("|")}` : "";
  const preset = !isFlag && spec.default ? ` [${spec.default}]` : "";
  const summary = spec.default === true ? `do not ${spec.summary}` : spec.summary;
  return [`  ${offeredSpellings(spec, group).join(", ")}${value}`, summary + choices + preset];
}

/** A command's help: its opening text, then its options under their headings. */
export function formatHelp(opening: string, groups: readonly OptionGroup[]): string {
  const sections = groups
    .filter(({ hidden, options }) => !hidden && options.length > 0)
    .map((group) => `${group.title}:\n${formatTable(group.options.map((spec) => row(spec, group)))}`);
  return [opening, ...sections].join("\n\n");
}
