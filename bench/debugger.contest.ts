/** What the debugger costs when nothing fires, against the same run without it. */
import { join } from "node:path";
import { writeFileSafely } from "../src/host/safe-file.ts";
import { type Contest, type ContestSource, execute, VBLANK } from "./contest.ts";
import { averageSpeed } from "./peers/mame.ts";
import { stage, writeRecording } from "./stage.ts";
import { WORKLOADS, type Workload } from "./workloads.ts";

const BREAKPOINTS = Array.from({ length: 10 }, (_, i) => `bp 7f0${i},0`);

function debugged(workload: Workload, seconds: number): Contest {
  const name = `debugger ${workload.system} ${workload.name}`;
  async function prepare(): ReturnType<Contest["prepare"]> {
    const ready = await stage(workload, { name, seconds });
    if (typeof ready === "string") return ready;
    // The watchpoint is in RAM, so that it takes a page that the program uses off the fast path.
    const { program } = ready.machine.processors[0];
    const ram = program.entries.find(({ memory }) => memory?.kind === "share")?.start ?? 0;
    writeFileSafely(join(ready.folder, "script"), [...BREAKPOINTS, `wp #${ram + 0xff},1,w,0`, "go"].join("\n"));
    const command = [VBLANK, ...ready.args, "-bench", `${seconds}`, "-playback", writeRecording(ready)];
    const speed =
      (...more: string[]) =>
      () =>
        averageSpeed(execute([...command, ...more], ready.folder).stdout);
    return [
      { name: "vblank -debug", run: speed("-debugscript", "script") },
      { name: "vblank", run: speed() },
    ];
  }
  return { name, unit: "x", prepare };
}

export const contests: ContestSource = ({ seconds }) =>
  [...Map.groupBy(WORKLOADS, ({ system }) => system).values()].map(([first]) => debugged(first, seconds));
