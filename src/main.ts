/** Chooses the command and loads only that. */
import { asksForHelp, type Command, commandNamed } from "./cli/commands.ts";
import { messageOf, UserError } from "./common/errors.ts";
import { VERSION } from "./common/version.ts";
import { notice, print } from "./host/report.ts";

/** The conventional status of a program that met a bug of its own. */
const INTERNAL_ERROR_STATUS = 70;

/** The executable starts with its compilers held back, since they cost a run of a few milliseconds more than they gain. */
function endStartUp(): void {
  Bun.unsafe.setJITPolicy(1);
}

async function runStandalone(command: Command, args: string[]): Promise<number> {
  const status = await command.shortcut?.(args);
  if (status !== undefined) return status;
  endStartUp();
  return (await command.load()).run(args);
}

async function main(args: string[]): Promise<number> {
  const linked = commandNamed(process.argv0.slice(process.argv0.lastIndexOf("/") + 1));
  if (linked?.standalone) return runStandalone(linked, args);

  // A rest pattern would step through a library's worth of file names one by one.
  const word = args[0];
  const rest = args.slice(1);
  if (word === "--version" || word === "-version" || word === "-V") {
    print(`vblank ${VERSION}`);
    return 0;
  }
  const command = commandNamed(word);
  if (command?.standalone) return runStandalone(command, rest);
  endStartUp();
  if (!command) return (await import("./cli/no-command.ts")).run(args);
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
