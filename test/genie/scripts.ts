// Runs build scripts in this process.
import { join } from "node:path";
import { plan } from "../../src/genie/build/plan.ts";
import { expand } from "../../src/genie/build/recipe.ts";
import { show, toText } from "../../src/genie/script/values.ts";
import { Session } from "../../src/genie/session.ts";
import { folderWith } from "../support/executable.ts";

interface Setup {
  files?: Record<string, string>;
  options?: Record<string, string>;
}

function runScript(script: string | Uint8Array, { files = {}, options = {} }: Setup = {}) {
  const folder = folderWith({ ...files, "genie.lua": script });
  const session = new Session({ action: "gmake", args: ["alpha"], options: new Map(Object.entries(options)) });
  const results = session.run(join(folder, "genie.lua")).map((value) => toText(show(value)));
  return { session, folder, results };
}

/** What a script returns, as `print` would show it, with `.` for its folder. */
export function resultOf(script: string | Uint8Array, setup?: Setup) {
  const { folder, results } = runScript(script, setup);
  return results.join(" ").replaceAll(folder, ".");
}

/** The commands that build a project in C with these settings. */
export function commandsOf(settings: string, setup?: Setup) {
  const opening = 'solution "s" configurations "Debug" language "C" kind "ConsoleApp" project "p" files "a.c"';
  const { session, folder } = runScript(`${opening} ${settings}`, setup);
  return plan(session.solutions(), { environment: session.environment(), folderOf: () => folder })
    .flatMap(({ preparations, compilations, link, tools, variables }) =>
      [...preparations, ...compilations, link].map(({ command }) => expand(command, { ...tools, ...variables })),
    )
    .join("\n")
    .replace(/ +(\$\{[A-Z]+\} +)*/g, " ");
}
