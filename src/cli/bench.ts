/** `vblank bench`: the speed of each core alone, of whole machines, and of a user's files. */

import { isatty } from "node:tty";
import { UserError } from "../common/errors.ts";
import { printable } from "../common/text.ts";
import { print, writeError } from "../host/report.ts";
import { selfCommand } from "../host/self.ts";
import { BENCHMARKS, type Benchmark, benchmarkNamed } from "./bench/benchmarks.ts";
import type { Effort, Measurement } from "./bench/measurement.ts";
import { formatJson, formatResults, parseResults, readBaseline } from "./bench/report.ts";
import { JSON_OPTION, type OptionGroup } from "./options/group.ts";
import { formatHelp } from "./options/help.ts";
import { parseArguments } from "./options/parse.ts";

const CLEAR_LINE = "\r\x1b[K";

/** For shell completions. */
export const options: OptionGroup[] = [
  {
    title: "Options",
    gnu: true,
    options: [
      { name: "seconds", default: 3, fraction: true, range: [0.01, 3600], summary: "emulated seconds in each run" },
      { name: "runs", default: 5, range: [1, 1000], summary: "runs to take the median of, after warming up" },
      { name: "baseline", default: "", value: "FILE", summary: "compare with an earlier --json output" },
      JSON_OPTION,
    ],
  },
];

/** The text of `vblank help bench`. */
export function help(): string {
  const names = BENCHMARKS.map(({ name }) => name).join(" ");
  const opening = `Usage: vblank bench [CORE|SYSTEM|FILE|flac]... [--json]

Measures speed as a multiple of real time, drawing every frame and mixing every sample.
Cores and systems run built-in programs. With no name, all of these are measured:

${names.replace(/(.{1,90})( |$)/g, "  $1\n").trimEnd()}`;
  return formatHelp(opening, options);
}

/** Code that machines share gets slower once it has seen several of them, so each is measured in a new process. */
function measureApart({ name }: Benchmark, { runs, seconds }: Effort): Measurement[] {
  const command = [...selfCommand(), "bench", "--json", `--runs=${runs}`, `--seconds=${seconds}`, "--", name];
  const { stdout, stderr } = Bun.spawnSync(command);
  const results = parseResults(stdout.toString());
  if (!results)
    throw new UserError(
      `cannot measure ${name}: ${stderr
        .toString()
        .replace(/^vblank: /, "")
        .trim()}`,
    );
  return results;
}

function showProgress(text: string): void {
  if (isatty(2)) writeError(CLEAR_LINE + printable(text));
}

/** Runs the command. */
export async function run(args: string[]): Promise<number> {
  const { operands, options: chosen } = parseArguments(args, options);
  const effort = { runs: chosen.number("runs"), seconds: chosen.number("seconds") };
  const baseline = chosen.given("baseline") ? readBaseline(chosen.text("baseline")) : undefined;
  const benchmarks = operands.length > 0 ? operands.map(benchmarkNamed) : BENCHMARKS;
  const measurements: Measurement[] = [];
  try {
    for (const [index, benchmark] of benchmarks.entries()) {
      showProgress(`Measuring ${benchmark.name} (${index + 1} of ${benchmarks.length})`);
      measurements.push(...(benchmarks.length > 1 ? measureApart(benchmark, effort) : await benchmark.measure(effort)));
    }
  } finally {
    showProgress("");
  }
  print((chosen.flag("json") ? formatJson : formatResults)(measurements, { effort, baseline }));
  return 0;
}
