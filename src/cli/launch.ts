/** From a parsed command line to a finished run. Every command that plays a machine goes through here. */
import { debugMode } from "../debugger/mode.ts";
import type { Machine } from "../emu/machine.ts";
import type { Options } from "../host/options.ts";
import { notice, print } from "../host/report.ts";
import { type Attachment, Session } from "../host/session/session.ts";
import { loadAttachments } from "./attachments.ts";
import { Config } from "./config/read.ts";
import type { Arguments } from "./options/parse.ts";
import { changedTarget, chooseTarget, createMachine, findSystem, type Target } from "./target.ts";

/** Options that belong to the first machine: after a restart they would misapply, or overwrite what it wrote. */
const FIRST_MACHINE_ONLY = ["state", "record", "playback", "wavwrite", "flacwrite", "vgmwrite", "aviwrite", "mngwrite"];
const HEADLESS = Object.entries({ video: "none", sound: "none", throttle: false });

/** Turns off the picture, the sound and the wait for real time. */
export function runHeadless(options: Options): void {
  for (const [name, value] of HEADLESS) options.set(name, value);
}

/** Builds a machine, with the ini files that apply to it. */
async function build(target: Target, config: Config): Promise<Machine> {
  const { options } = config;
  const { system } = target;
  config.read({ system });
  const machine = await createMachine(target, options);
  // Only a machine that is built tells what screen it has, and that screen's files may change how to build it.
  const stale = config.read({ system, screen: machine.screen });
  if (debugMode(options) === "headless") {
    for (const [name, value] of HEADLESS) options.setDefault(name, value);
  }
  return stale ? createMachine(target, options) : machine;
}

/** What a command adds to a run. */
export interface Extras {
  /** Runs in place of what the operands name. */
  target?: Target;
  /** Attached after those that the options ask for. */
  attachments?: readonly Attachment[];
}

/** Runs what the arguments name, and whatever it restarts as, and gives the exit status. */
export async function launch(
  { operands, options }: Arguments,
  { target, attachments = [] }: Extras = {},
): Promise<number> {
  const config = new Config(options);
  config.read({ system: findSystem(operands[0]) });
  const first = await build(target ?? chooseTarget(operands, options), config);
  const bench = options.number("bench");
  if (bench) {
    runHeadless(options);
    options.set("seconds_to_run", bench);
  }
  for (let machine = first; ; ) {
    const current: Machine = machine;
    const session = new Session(current, {
      options,
      rebuild: async (request) => build(changedTarget(current, { request, options }), config),
    });
    const status = await session.run([...(await loadAttachments(options)), ...attachments]);
    const { average, emulatedSeconds } = session.pace;
    const say = ["wavwrite", "vgmwrite"].some((name) => options.text(name) === "-") ? notice : print;
    if (bench) say(`Average speed: ${(100 * average).toFixed(2)}% (${Math.round(emulatedSeconds)} seconds)`);
    if (!session.successor) return status;
    machine = session.successor;
    for (const name of FIRST_MACHINE_ONLY) options.set(name, "");
  }
}
