/** `vblank debug`, which is `vblank run -debug`. */
import { launch } from "./launch.ts";
import { DEBUGGING_OPTIONS } from "./options/debugging.ts";
import { formatHelp } from "./options/help.ts";
import { parseArguments } from "./options/parse.ts";
import { MACHINE_OPTIONS } from "./options/table.ts";

/** Elsewhere `-script` is MAME's short name for `-autoboot_script`. */
const OWN_OPTIONS = {
  ...DEBUGGING_OPTIONS,
  options: DEBUGGING_OPTIONS.options.map((spec) =>
    spec.name === "debugscript" ? { ...spec, aliases: ["script"] } : spec,
  ),
};

/** For shell completions. */
export const options = [OWN_OPTIONS, ...MACHINE_OPTIONS.filter((group) => group !== DEBUGGING_OPTIONS)];

const OPENING = `Usage: vblank debug FILE|SYSTEM [--script FILE] [options]

Opens a debugger with MAME's commands, stopped at the first instruction. On a terminal it takes the
whole screen; type help there. With a script or piped commands it runs headless and prints to stdout.
The options of \`vblank run\` work too.

  vblank debug game.nes
  echo 'bp main; go' | vblank debug game.nes
  vblank debug game.md -debugger gdbstub -debugger_port 2159`;

/** The text of `vblank help debug`. */
export function help(): string {
  return formatHelp(OPENING, [OWN_OPTIONS]);
}

/** Runs the command. */
export function run(args: string[]): Promise<number> {
  const parsed = parseArguments(args, options);
  parsed.options.set("debug", true);
  return launch(parsed);
}
