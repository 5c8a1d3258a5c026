/** Finds and runs a build script, then carries out the action. */
import { UsageError, UserError } from "../common/errors.ts";
import { didYouMean } from "../common/suggest.ts";
import { notice } from "../host/report.ts";
import { clean } from "./actions/clean.ts";
import { compileCommands } from "./actions/compile-commands.ts";
import { gmake } from "./actions/gmake.ts";
import { ninja } from "./actions/ninja.ts";
import { firstFile, SCRIPT_NAMES } from "./api/loaders.ts";
import { DATABASE, write } from "./output.ts";
import { type Invocation, Session } from "./session.ts";

const IDE_ACTION = /^(vs\d+|xcode\d*|codeblocks|codelite|qbs)$/;
const ACTIONS = ["gmake", "ninja", DATABASE, "clean"];

/** The script that a command line means, if there is one. */
export function findScript({ options }: Invocation): string | undefined {
  return options.get("file") ?? firstFile([...SCRIPT_NAMES, "scripts/genie.lua"]);
}

function refuse(action: string, known: string[]): never {
  if (IDE_ACTION.test(action)) {
    throw new UsageError(`${action} is an IDE action, which vblank does not have; use ${ACTIONS.join(", ")}`);
  }
  throw new UsageError(`unknown action ${action}${didYouMean(action, known) || `; use ${known.join(", ")}`}`);
}

/** Carries out a command line. `builtIn` names the options that need no `newoption`. */
export function runAction(invocation: Invocation & { action: string }, builtIn: readonly string[]): void {
  const { action, options } = invocation;
  const script = findScript(invocation);
  if (script === undefined) {
    if (IDE_ACTION.test(action)) refuse(action, ACTIONS);
    throw new UserError(`there is no ${SCRIPT_NAMES.join(" or ")} here; --file=FILE names another script`);
  }
  // The database describes the makefiles, so the script must choose as it does for them.
  const isDatabase = [action, `${action}.json`].includes(DATABASE);
  const session = new Session(isDatabase ? { ...invocation, action: "gmake" } : invocation);
  session.run(script);
  const { extensions } = session;
  for (const option of options) extensions.check(option, builtIn);

  const own = extensions.actions.get(action);
  const [solutions, environment] = [session.solutions(), session.environment()];
  if (own) session.perform(own);
  else if (action === "gmake") write(gmake(solutions, environment));
  else if (action === "ninja") write(ninja(solutions, environment));
  else if (isDatabase) write(compileCommands(solutions, { environment, variant: options.get("config") }));
  else if (action === "clean") notice(`Files removed: ${clean(solutions, environment)}`);
  else refuse(action, [...ACTIONS, ...extensions.actions.keys()]);
  session.finish();
}
