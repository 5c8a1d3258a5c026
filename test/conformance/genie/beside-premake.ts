// Generates a project's makefiles with premake4 and with vblank, and compares the commands that they run.
import { chmodSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { folderWith, VBLANK } from "../../support/executable.ts";
import type { Case } from "../suite.ts";
import { copyOf, must } from "./building.ts";

/** Stands in for a compiler or an archiver: notes its folder and arguments, and makes an empty output. */
const RECORDER = `
(IFS='\t'; printf '%s\\n' "\${PWD#"$ROOT"}\t$*") >> "$ROOT/commands"
for word; do
  case $last in -o | -rcs) : > "$word" ;; esac
  case $word in -Wl,--out-implib=*) word=\${word#*=}; mkdir -p "$(dirname "$word")"; : > "$word" ;; esac
  last=$word
done
`;

export const GENERATORS = { premake: ["premake4"], vblank: [VBLANK, "genie"] };

export interface Project {
  source: string;
  /** Options for both generators. */
  options?: string[];
  /** The folder of the solution's makefile. */
  location?: string;
}

/** Premake lists files in the order of the disk, so the objects of a link are sorted. */
function inOrder(command: string) {
  const words = command.split("\t");
  const objects = words.filter((word) => word.endsWith(".o")).sort();
  return words.map((word) => (word.endsWith(".o") ? objects.shift() : word)).join(" ");
}

/** By the name of each configuration that `make help` lists, the commands of a whole build. */
function commandsOf(generator: string[], { source, options = [], location = "." }: Project) {
  const root = copyOf(source);
  const recorder = join(folderWith({ record: `#!/bin/sh${RECORDER}` }), "record");
  chmodSync(recorder, 0o755);
  must([...generator, ...options, "gmake"], { cwd: root });
  const make = (...args: string[]) => must(["make", ...args], { cwd: join(root, location), env: { ROOT: root } });
  const names = /configurations:(.*)targets:/is.exec(make("help"))[1].trim().split(/\s+/);
  return new Map(
    names.map((name) => {
      const log = join(root, "commands");
      rmSync(log, { force: true });
      make("-B", `config=${name}`, ...["CC", "CXX", "AR"].map((tool) => `${tool}=${recorder} ${tool}`));
      return [name, existsSync(log) ? readFileSync(log, "utf8").trimEnd().split("\n").map(inOrder).sort() : []];
    }),
  );
}

/** Passes when two lists of lines are the same and not empty. */
export function sameLines(name: string, [ours, theirs]: string[][]): Case {
  const differences = Array.from({ length: Math.max(ours.length, theirs.length) }, (_, at) => at)
    .filter((at) => ours[at] !== theirs[at])
    .map((at) => `\n  vblank:  ${ours[at]}\n  premake: ${theirs[at]}`);
  const detail = differences.length > 0 ? differences.slice(0, 12).join("") : `${ours.length} lines`;
  return { name, passed: theirs.length > 0 && differences.length === 0, detail };
}

/** A case for the names of the configurations, and one for the commands of each. */
export function* compareCommands(name: string, project: Project): Generator<Case> {
  const both = [GENERATORS.vblank, GENERATORS.premake].map((generator) => commandsOf(generator, project));
  yield sameLines(
    `${name}: configurations`,
    both.map((commands) => [...commands.keys()]),
  );
  for (const config of both[1].keys()) {
    yield sameLines(
      `${name}: ${config}`,
      both.map((commands) => commands.get(config) ?? []),
    );
  }
}
