/** `vblank completions`: a script that teaches a shell the commands, systems and options. */
import { CORE_RIGS, SYSTEMS } from "../../machines/registry.ts";
import { UsageError } from "../common/errors.ts";
import { print } from "../host/report.ts";
import type { Command, CommandModule } from "./commands.ts";
import { SHELLS } from "./completions/shells.ts";
import { type Context, optionWords, type Vocabulary } from "./completions/vocabulary.ts";
import { CONFIG_VERBS } from "./options/config.ts";
import { LISTING_OPTIONS } from "./options/listing.ts";
import { MACHINE_OPTIONS } from "./options/table.ts";

function help(): string {
  return `Usage: vblank completions bash|zsh|fish

Prints a completion script. To use it, add the shell's line to its start-up file:

  bash  source <(vblank completions bash)
  zsh   source <(vblank completions zsh)
  fish  vblank completions fish | source`;
}

async function vocabulary(commands: readonly Command[]): Promise<Vocabulary> {
  const systems = SYSTEMS.map(({ name }) => name);
  const operands: Record<string, string[]> = {
    bench: [...systems, ...CORE_RIGS.map(({ name }) => name), "flac"],
    completions: [...SHELLS.keys()],
    list: systems,
  };
  const contexts: Context[] = [{ after: ["help"], operands: commands.map(({ name }) => name), options: [] }];
  for (const { name, load } of commands) {
    const { options: groups = [], operands: own } = await load();
    const runsMachine = groups.includes(MACHINE_OPTIONS[0]);
    contexts.push({
      after: [name],
      operands: own ?? operands[name] ?? (runsMachine ? systems : []),
      options: optionWords(groups),
    });
  }
  const verbs = optionWords([LISTING_OPTIONS, CONFIG_VERBS]);
  const machineOptions = optionWords(MACHINE_OPTIONS);
  return {
    firstWords: [
      ...commands.map(({ name, summary }) => ({ word: name, summary })),
      { word: "help", summary: "describe a command" },
      ...SYSTEMS.map(({ name, description }) => ({ word: name, summary: description })),
    ],
    firstOptions: [
      { word: "--help", summary: "list the commands", takes: "nothing" },
      { word: "--version", summary: "print the version", takes: "nothing" },
      ...verbs,
    ],
    contexts: [
      ...contexts,
      { after: verbs.map(({ word }) => word), operands: systems, options: machineOptions },
      { after: [], operands: [], options: [...machineOptions, ...verbs] },
    ],
  };
}

/** The command. It is given the list of commands, which it cannot import because it is on it. */
export function completionsOf(commands: readonly Command[]): CommandModule {
  async function run(args: string[]): Promise<number> {
    const script = args.length === 1 ? SHELLS.get(args[0]) : undefined;
    if (!script) throw new UsageError(`name one shell: ${[...SHELLS.keys()].join(", ")}`);
    print(script(await vocabulary(commands)));
    return 0;
  }
  return { help, run };
}
