/** `vblank genie`: makefiles and ninja files from GENie and Premake 4 scripts. */
import { messageOf, UsageError } from "../common/errors.ts";
import { printable } from "../common/text.ts";
import { VERSION } from "../common/version.ts";
import { findScript, runAction } from "../genie/run.ts";
import { textsOf } from "../genie/script/values.ts";
import { type Invocation, Session } from "../genie/session.ts";
import { PLATFORM_NAMES, SYSTEMS, TOOLSETS } from "../genie/vocabulary.ts";
import type { OptionSpec } from "../host/options.ts";
import { print, warn } from "../host/report.ts";
import type { OptionGroup } from "./options/group.ts";
import { formatHelp } from "./options/help.ts";
import { formatTable } from "./table.ts";

const OWN_OPTIONS: OptionSpec[] = [
  {
    name: "file",
    default: "",
    value: "FILE",
    summary: "the script, if not genie.lua, premake4.lua or scripts/genie.lua",
  },
  { name: "cc", default: "gcc", choices: TOOLSETS, summary: "the toolset of projects that name none" },
  { name: "os", default: "", choices: SYSTEMS, summary: "build for another system" },
  { name: "platform", default: "", summary: "add a platform, such as x32 or x64" },
  { name: "scripts", default: "", value: "PATH", summary: "further folders for dofile and require" },
  { name: "config", default: "", summary: "the configuration that compile_commands.json describes" },
];

/** For shell completions. */
export const options: OptionGroup[] = [{ title: "Options", gnu: true, options: OWN_OPTIONS }];

const ACTIONS = [
  ["gmake", "write makefiles; then run make [config=NAME]"],
  ["ninja", "write ninja files; then run ninja [-f NAME.ninja]"],
  ["compile_commands.json", "write the compiler's commands for editors"],
  ["clean", "remove what was generated and built"],
];

/** The actions, for shell completions. */
export const operands = ACTIONS.map(([name]) => name);

function section(title: string, rows: string[][]): string {
  return `${title}:\n${formatTable(rows.map(([name, summary = ""]) => [`  ${name}`, summary]))}`;
}

/** The text of `vblank help genie`. */
export function help(): string {
  const opening = `Usage: vblank genie [--file=FILE] [options] ACTION [ARGUMENT...]

Runs a GENie or Premake 4 build script. vblank genie --help also lists the script's own options and actions.`;
  return formatHelp(`${opening}\n\n${section("Actions", ACTIONS)}`, options);
}

/** The help for what a script adds. Many scripts fail without an action; what they declared until then is shown. */
function scriptHelp(invocation: Invocation): string[] {
  const script = findScript(invocation);
  if (script === undefined) return [];
  const session = new Session(invocation);
  try {
    session.run(script);
  } catch (error) {
    warn(messageOf(error));
  }
  const { options: declared, actions } = session.extensions;
  const rows = {
    options: [...declared].flatMap(([name, { value, description, allowed }]) => [
      [`--${name}${value ? `=${value}` : ""}`, description],
      ...allowed.map(([word, meaning]) => [`    ${word}`, meaning]),
    ]),
    actions: [...actions].map(([name, table]) => [name, ...textsOf(table.get("description"))]),
  };
  return Object.entries(rows).flatMap(([kind, lines]) =>
    lines.length > 0 ? printable(section(`The script's ${kind}`, lines)) : [],
  );
}

function checked(name: string, value: string): string {
  const spec = OWN_OPTIONS.find((option) => option.name === name);
  if (spec && value === "") throw new UsageError(`--${name} needs a value`);
  const choices = name === "platform" ? PLATFORM_NAMES : spec?.choices;
  const choice = choices ? choices.find((word) => word.toLowerCase() === value.toLowerCase()) : value;
  if (choice === undefined) throw new UsageError(`--${name} takes ${choices?.join(", ")}, not "${value}"`);
  return choice;
}

/** Which options exist is known only once the script has run, so any is taken here. */
function parse(args: string[]): Invocation {
  const words: string[] = [];
  const chosen = new Map<string, string>();
  for (const rest = [...args]; rest.length > 0; ) {
    const word = rest.shift() ?? "";
    const [, name, attached] = /^--?([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (word === "--") words.push(...rest.splice(0));
    else if (name === undefined) words.push(word);
    else {
      const takesNext = attached === undefined && OWN_OPTIONS.some((option) => option.name === name);
      chosen.set(name, checked(name, (takesNext ? rest.shift() : attached) ?? ""));
    }
  }
  return { action: words[0], args: words.slice(1), options: chosen };
}

/** Runs the command. */
export function run(args: string[]): number {
  const { action, ...invocation } = parse(args);
  const has = (name: string): boolean => invocation.options.has(name);
  if (has("help") || has("h") || has("?")) print([help(), ...scriptHelp({ action, ...invocation })].join("\n\n"));
  else if (has("version") && action === undefined) print(`vblank ${VERSION}`);
  else if (action === undefined) throw new UsageError(`name an action: ${operands.join(", ")}`);
  else
    runAction(
      { action, ...invocation },
      OWN_OPTIONS.map(({ name }) => name),
    );
  return 0;
}
