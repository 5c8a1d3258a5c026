/**
 * What showing a game costs. It is played at its real speed on a 200×60 pty, whose reader only answers queries, so the
 * figures are vblank's own. The figure is frames sent for each second of CPU time, of all threads: 60 is a whole core.
 * A frame that changes nothing is not sent, and so not counted.
 */
import { median } from "../src/cli/bench/measurement.ts";
import { type Contest, type ContestSource, VBLANK } from "./contest.ts";
import { stage, writeRecording } from "./stage.ts";
import { sgdk, type Workload } from "./workloads.ts";

const LONGEST_SECONDS = 20;
const STATUS_QUERY = Buffer.from("\x1b[5n");
/** Cells of 10×20 pixels, which makes the window 2000×1200. */
const PROBE_ANSWERS = "\x1b[6;20;10t\x1b[?62c";
const MODES = ["blocks", "sixel", "kitty", "iterm"];
/** A game, and a worst case: a finely patterned screen, all of which moves in every frame. */
const WORKLOADS: Workload[] = [
  { system: "genesis", name: "game", path: sgdk("game/platformer"), startTaps: 0 },
  { system: "genesis", name: "bricks", path: sgdk("fx/hilight-shadow") },
];

interface Showing {
  /** When each frame arrived, in milliseconds. */
  arrivals: number[];
  bytes: number;
  cpuSeconds: number;
}

/** The middle of the counts of frames in each second, which leaves out the still ones at the start. */
function usualRate(arrivals: number[]): number {
  const bySecond = Map.groupBy(arrivals, (time) => Math.floor((time - arrivals[0]) / 1000));
  return median([...bySecond.values()].map(({ length }) => length));
}

async function watch(command: string[], cwd: string): Promise<Showing> {
  const queries: number[] = [];
  let bytes = 0;
  let tail = Buffer.alloc(0);
  const data = (terminal: Bun.Terminal, chunk: Uint8Array): void => {
    const text = Buffer.concat([tail, chunk]);
    bytes += chunk.length;
    tail = text.subarray(1 - STATUS_QUERY.length);
    for (let at = text.indexOf(STATUS_QUERY); at >= 0; at = text.indexOf(STATUS_QUERY, at + 1)) {
      terminal.write(`\x1b[0n${queries.push(performance.now()) === 1 ? PROBE_ANSWERS : ""}`);
    }
  };
  const env = { TERM: "xterm-256color", COLORTERM: "truecolor" };
  const child = Bun.spawn(command, { cwd, env, terminal: { cols: 200, rows: 60, data } });
  const status = await child.exited;
  child.terminal?.close();
  if (status !== 0) throw new Error(`${command.join(" ")} ended with status ${status}`);
  // A query follows each frame; two more come with taking the terminal and leaving it.
  return { arrivals: queries.slice(1, -1), bytes, cpuSeconds: Number(child.resourceUsage()?.cpuTime.total) / 1e6 };
}

function shown(workload: Workload, { video, seconds }: { video: string; seconds: number }): Contest {
  const name = `terminal ${video} ${workload.name}`;
  async function prepare(): ReturnType<Contest["prepare"]> {
    const ready = await stage(workload, { name, seconds });
    if (typeof ready === "string") return ready;
    const options = ["-video", video, "-sound", "none", "-str", `${seconds}`, "-playback", writeRecording(ready)];
    const command = [VBLANK, ...ready.args, "-noreadconfig", ...options];
    const vblank = {
      name: "vblank",
      remark: "",
      async run(): Promise<number> {
        const { arrivals, bytes, cpuSeconds } = await watch(command, ready.folder);
        const rate = (amount: number, digits: number): string => (amount / seconds).toFixed(digits);
        vblank.remark = `${usualRate(arrivals)} frames/s, ${rate(cpuSeconds, 2)} cores, ${rate(bytes / 1e6, 1)} MB/s`;
        return arrivals.length / cpuSeconds;
      },
    };
    return [vblank];
  }
  return { name, unit: "frames/CPU s", prepare };
}

export const contests: ContestSource = ({ seconds }) =>
  WORKLOADS.flatMap((workload) =>
    MODES.map((video) => shown(workload, { video, seconds: Math.min(seconds, LONGEST_SECONDS) })),
  );
