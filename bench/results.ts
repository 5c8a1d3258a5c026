/** What a contest came to. */
import { median, noise } from "../src/cli/bench/measurement.ts";
import { formatTable } from "../src/cli/table.ts";

/** Each entrant's speeds, round by round. vblank is first. */
export interface Result {
  name: string;
  unit: string;
  entrants: { name: string; runs: number[]; remark?: string }[];
}

/** How many times faster than each peer vblank was: the median of the rounds' ratios, so that drift cancels. */
export function ratios({ entrants: [vblank, ...peers] }: Result): { peer: string; ratio: number }[] {
  return peers.map(({ name, runs }) => ({ peer: name, ratio: median(runs.map((run, i) => vblank.runs[i] / run)) }));
}

/** A row for each entrant. */
export function formatResults(results: readonly Result[]): string {
  const rows = results.flatMap((result) =>
    result.entrants.map(({ name, runs, remark = "" }, index) => [
      index === 0 ? result.name : "",
      name,
      `${median(runs).toFixed(1)}${result.unit === "x" ? "×" : ` ${result.unit}`}`,
      `±${(100 * noise(runs)).toFixed(0)}%`,
      index === 0 ? remark : ratios(result)[index - 1].ratio.toFixed(2),
    ]),
  );
  return formatTable([["Work", "Program", "Median", "Noise", "vblank ÷ peer"], ...rows], { right: [2, 3, 4] });
}
