// Sessions run in the test's own process, on real systems or on a small rig.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { loadAttachments } from "../../src/cli/attachments.ts";
import { runHeadless } from "../../src/cli/launch.ts";
import { parseArguments } from "../../src/cli/options/parse.ts";
import { MACHINE_OPTIONS } from "../../src/cli/options/table.ts";
import { plainBattery } from "../../src/emu/battery.ts";
import { InputPort } from "../../src/emu/inputs.ts";
import { Machine } from "../../src/emu/machine.ts";
import { testRig } from "../../src/emu/test-rig.ts";
import { Session } from "../../src/host/session/session.ts";
import { scratch } from "./executable.ts";

/** A board without a CPU. Each frame it folds its button into a byte of battery memory, which is its one pixel. */
const TALLY = {
  ...testRig({ name: "tally", description: "Tally", crystal: 60_000 }, async () => (machine) => {
    const memory = new Uint8Array(4);
    const port = new InputPort(machine.root, { tag: "pad", fields: [{ name: "Fire", type: "BUTTON1", mask: 1 }] });
    machine.state.add("tally", { memory }, ["memory"]);
    machine.battery = plainBattery(memory);
    machine.frameEnded.on(() => {
      if (port.value) memory[0] = 3 * memory[0] + 1;
      machine.screen.pixels[0] = memory[0];
    });
  }),
  slots: [{ name: "cartridge", brief: "cart", tag: ":slot", extensions: [".bin"], required: false }],
};

export function tallyMachine({ name = "game.bin", content = "one" } = {}) {
  return Machine.create(TALLY, { media: { cartridge: { name, bytes: Buffer.from(content) } } });
}

interface Play {
  args?: string[];
  /** Holds `sta`, `snap`, `nvram` and `inp`. */
  folder?: string;
  /** The run ends after so many. */
  frames?: number;
  script?: (session: Session) => unknown;
}

/** Runs a headless session as the command line would, and gives a digest of each frame's picture and sound. */
export async function play(machine: Machine, { args = [], folder = scratch(), frames, script }: Play = {}) {
  const { options } = parseArguments(args, MACHINE_OPTIONS);
  const throttled = options.given("throttle");
  runHeadless(options);
  options.set("throttle", throttled);
  const folders = { state: "sta", snapshot: "snap", nvram: "nvram", input: "inp", cfg: "cfg" };
  for (const [kind, name] of Object.entries(folders)) options.set(`${kind}_directory`, join(folder, name));

  const session = new Session(machine, { options });
  const digests: string[] = [];
  const said: string[] = [];
  session.said.on((message) => said.push(message));
  session.afterFrame.on(() => {
    digests.push(createHash("md5").update(machine.screen.pixels).update(machine.samples).digest("hex"));
    if (session.frames === frames) session.exit();
  });
  const status = await session.run([...(await loadAttachments(options)), { attach: () => script?.(session) }]);
  return { session, status, digests, said, folder };
}

/** Does things as the given frames of a session begin, counting from 0. */
export function atFrames(session: Session, actions: Record<number, () => unknown>) {
  session.beforeFrame.on(() => {
    const action = actions[session.frames];
    delete actions[session.frames];
    action?.();
  });
}

/** Does something from inside the first CPU, so many instructions from now. */
export function afterInstructions(machine: Machine, count: number, action: () => unknown) {
  const [cpu] = machine.processors;
  let left = count;
  cpu.hook = () => {
    if (left-- === 0) action();
    return false;
  };
}
