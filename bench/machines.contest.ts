/** Whole machines in play, against MAME and the fastest other emulators; and one short run, start-up included. */
import { SYSTEMS } from "../machines/registry.ts";
import { type Contest, type ContestSource, execute, VBLANK } from "./contest.ts";
import { libraries } from "./peers/libraries.ts";
import { averageSpeed, MAME, mame } from "./peers/mame.ts";
import { stage, writeRecording } from "./stage.ts";
import { WORKLOADS, type Workload } from "./workloads.ts";

const HEADLESS = ["-noreadconfig", "-video", "none", "-sound", "none", "-nothrottle", "-skip_gameinfo"];

function inPlay(workload: Workload, seconds: number): Contest {
  const name = `${workload.system} ${workload.name}`;
  async function prepare(): ReturnType<Contest["prepare"]> {
    const ready = await stage(workload, { name, seconds });
    if (typeof ready === "string") return ready;
    const command = [
      VBLANK,
      ...ready.args,
      "-bench",
      `${seconds}`,
      "-snapname",
      "vblank",
      "-playback",
      writeRecording(ready),
    ];
    const vblank = { name: "vblank", run: () => averageSpeed(execute(command, ready.folder).stdout) };
    return [vblank, ...mame(ready), ...libraries(ready)];
  }
  return { name, unit: "x", prepare };
}

/** MAME is started directly here, so that its wrapper's own start-up does not count against it. */
function firstSnapshot(workload: Workload): Contest {
  const name = "snap --frame 60, whole process";
  async function prepare(): ReturnType<Contest["prepare"]> {
    const ready = await stage(workload, { name, seconds: 1 });
    if (typeof ready === "string") return ready;
    const timed = (command: string[]) => () => 1 / execute(command, ready.folder).seconds;
    const vblank = { name: "vblank", run: timed([VBLANK, "snap", ...ready.args, "--frame", "60"]) };
    if (!MAME) return [vblank];
    const environment = ["env", "SDL_VIDEODRIVER=dummy", "SDL_AUDIODRIVER=dummy"];
    return [vblank, { name: "MAME", run: timed([...environment, MAME, ...ready.args, ...HEADLESS, "-str", "1"]) }];
  }
  return { name, unit: "runs/s", prepare };
}

export const contests: ContestSource = ({ seconds }) => {
  const workloads = SYSTEMS.flatMap(({ name: system, loadDemo }) => {
    const listed = WORKLOADS.filter((workload) => workload.system === system);
    return listed.length > 0 || !loadDemo ? listed : [{ system, name: "demo" }];
  });
  return [...workloads.map((workload) => inPlay(workload, seconds)), firstSnapshot(WORKLOADS[0])];
};
