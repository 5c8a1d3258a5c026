// Runs plugins in the test's own process.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findSystem } from "../../src/cli/target.ts";
import { Machine } from "../../src/emu/machine.ts";
import { divertOutput } from "../../src/host/report.ts";
import type { Session } from "../../src/host/session/session.ts";
import { play } from "../support/sessions.ts";

const STDERR = 2;

export const fixture = (name: string) => readFileSync(join(import.meta.dir, "fixtures", name));

export async function demo(name = "nes") {
  const system = findSystem(name);
  return Machine.create(system, { media: await system.loadDemo() });
}

interface Run {
  /** The plugins' data folder. */
  folder: string;
  machine?: Machine;
  frames?: number;
  script?: (session: Session) => unknown;
}

/** Plays with a plugin, on the NES demo unless told otherwise, and gives what was warned of. */
export async function playWith(plugin: string, { folder, machine, frames = 10, script }: Run) {
  const played = machine ?? (await demo());
  let warnings = "";
  divertOutput((data, descriptor) => {
    if (descriptor === STDERR) warnings += Buffer.from(data).toString();
    return descriptor === STDERR;
  });
  try {
    const args = ["-norc", "-plugin", plugin, "-homepath", folder, "-pluginspath", join(folder, "plugins")];
    await play(played, { args, folder, frames, script });
  } finally {
    divertOutput(undefined);
  }
  return { warnings, space: played.processors[0]?.program };
}
