/** Chooses the command and loads only that. */
import { basename } from "node:path";
import { asksForHelp, COMMANDS, type Command } from "./cli/commands.ts";
import { messageOf, UserError } from "./common/errors.ts";
import { VERSION } from "./common/version.ts";
import { notice, print } from "./host/report.ts";

/** The conventional status of a program that met a bug of its own. */
const INTERNAL_ERROR_STATUS = 70;

async function runStandalone(command: Command, args: string[]): Promise<number> {
  return (await command.shortcut?.(args)) ?? (await command.load()).run(args);
}

async function main(args: string[]): Promise<number> {
  const linked = COMMANDS.find(({ name, standalone }) => standalone && name === basename(process.argv0));
  if (linked) return runStandalone(linked, args);

  // A rest pattern would step through a library's worth of file names one by one.
  const word = args.at(0);
  const rest = args.slice(1);
  if (word === "--version" || word === "-version" || word === "-V") {
    print(`vblank ${VERSION}`);
    return 0;
  }
  const command = COMMANDS.find(({ name }) => name === word);
  if (!command) return (await import("./cli/no-command.ts")).run(args);
  if (command.standalone) return runStandalone(command, rest);
  const module = await command.load();
  if (!asksForHelp(rest)) return module.run(rest);
  print(module.help());
  return 0;
}

function fail(error: unknown): never {
  if (error instanceof UserError) {
    notice(`vblank: ${error.message}`);
    process.exit(error.status);
  }
  const detail = process.env.VBLANK_TRACE && error instanceof Error ? error.stack : messageOf(error);
  notice(`vblank: internal error: ${detail}\nThis is a bug in vblank. VBLANK_TRACE=1 shows where it happened.`);
  process.exit(INTERNAL_ERROR_STATUS);
}

process.on("uncaughtException", fail);
process.on("unhandledRejection", fail);
main(process.argv.slice(2)).then((status) => process.exit(status), fail);
