// Runs debugger scripts in the test's own process.
import { join } from "node:path";
import { findSystem } from "../../src/cli/target.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import { Machine } from "../../src/emu/machine.ts";
import { scratch } from "../support/executable.ts";
import { play } from "../support/sessions.ts";
import { nesCartridge } from "./programs.ts";

/** A machine with a cartridge, or with its system's demo. */
export async function machineOf(name: string, bytes?: Uint8Array) {
  const system = findSystem(name);
  return Machine.create(system, { media: bytes ? { cartridge: { name: "game", bytes } } : await system.loadDemo() });
}

/** Runs a line, waits for the machine to stop, and gives what was printed, without the echo. */
export type Run = (line: string) => Promise<string>;

/** Gives `use` a stopped machine, and ends the session after it. */
export async function debugging(use: (run: Run, host: Debugger) => Promise<unknown>, machine?: Machine) {
  let finished: Promise<unknown>;
  await play(machine ?? (await machineOf("nes", nesCartridge())), {
    args: ["-comment_directory", join(scratch(), "comments")],
    frames: 5000,
    script(session) {
      const host = new Debugger(session);
      let [printed, wake] = ["", () => {}];
      host.console.log.written.on((text) => (printed += text));
      host.idle.on(() => wake());
      session.exiting.on(() => wake());
      const stopped = () => new Promise<void>((resolve) => (wake = resolve));
      const run = async (line: string) => {
        if (session.status !== undefined) throw new Error(`the machine never stopped before ${line}`);
        const waiting = stopped();
        printed = "";
        host.enter(line);
        await waiting;
        return printed.slice(line.length + 2).trimEnd();
      };
      finished = stopped().then(() => use(run, host));
      finished.catch(() => {}).finally(() => session.exit());
    },
  });
  await finished;
}

/** A hash of everything in the machine that does not depend on where it was stopped before. */
export function fingerprint(machine: Machine) {
  machine.synchronize();
  const memories = [...machine.memory.shares.values()].map(({ bytes }) => Bun.hash(bytes));
  const cpus = machine.processors.map(({ cycles, registers }) => [cycles, registers.map(({ get }) => get())]);
  return [machine.now, cpus, memories, Bun.hash(machine.screen.pixels)].join();
}
