/** `npm run bench`: runs vblank and its peers in turn on the same work, and prints medians and ratios. */
import { join } from "node:path";
import { build } from "../scripts/build.ts";
import { JSON_OPTION, type OptionGroup } from "../src/cli/options/group.ts";
import { formatHelp } from "../src/cli/options/help.ts";
import { parseArguments } from "../src/cli/options/parse.ts";
import { messageOf, UsageError } from "../src/common/errors.ts";
import { notice, print } from "../src/host/report.ts";
import { writeFileSafely } from "../src/host/safe-file.ts";
import { drawChart } from "./chart.ts";
import type { Contest, ContestSource } from "./contest.ts";
import { formatResults, type Result } from "./results.ts";

const OPTIONS: OptionGroup = {
  title: "Options",
  gnu: true,
  options: [
    { name: "seconds", default: 60, range: [2, 3600], summary: "emulated seconds in a machine's run" },
    { name: "rounds", default: 3, range: [1, 100], summary: "turns that each program gets" },
    { name: "chart", default: "", value: "FILE", summary: "draw the ratios as SVG" },
    JSON_OPTION,
    { name: "help", aliases: ["h"], default: false, summary: "print this" },
  ],
};

const OPENING = `Usage: npm run bench -- [WORD...] [options]

Runs the contests that have one of the words in their names, or all of them. Use an idle machine.
Peers that are not installed are left out. jsnes: npm install --prefix .material/npm jsnes`;

async function findContests(seconds: number): Promise<Contest[]> {
  const contests: Contest[] = [];
  for (const file of [...new Bun.Glob("*.contest.ts").scanSync(import.meta.dir)].sort()) {
    const module: { contests: ContestSource } = await import(join(import.meta.dir, file));
    contests.push(...module.contests({ seconds }));
  }
  return contests;
}

/** The programs take turns, so that a change in the machine's load falls on all of them. */
async function hold({ name, unit, prepare }: Contest, rounds: number): Promise<Result[]> {
  const entrants = await prepare();
  if (typeof entrants === "string") {
    notice(`${name}: skipped, for want of ${entrants}`);
    return [];
  }
  notice(`${name}: ${entrants.map((entrant) => entrant.name).join(", ")}`);
  const runs = entrants.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, entrant] of entrants.entries()) runs[index].push(await entrant.run());
  }
  return [{ name, unit, entrants: entrants.map(({ name, remark }, index) => ({ name, runs: runs[index], remark })) }];
}

function report(error: unknown): Result[] {
  notice(messageOf(error));
  process.exitCode = 1;
  return [];
}

async function main(): Promise<void> {
  const { operands: words, options } = parseArguments(process.argv.slice(2), [OPTIONS]);
  if (options.flag("help")) return print(formatHelp(OPENING, [OPTIONS]));
  const all = await findContests(options.number("seconds"));
  const chosen = all.filter(
    ({ name }) => words.length === 0 || words.some((word) => name.split(/[ ,]+/).includes(word)),
  );
  if (chosen.length === 0) throw new UsageError(`The contests are:\n${all.map(({ name }) => `  ${name}`).join("\n")}`);

  await build();
  const results: Result[] = [];
  for (const contest of chosen) results.push(...(await hold(contest, options.number("rounds")).catch(report)));
  print(options.flag("json") ? JSON.stringify(results, null, 2) : formatResults(results));
  if (options.given("chart")) writeFileSafely(options.text("chart"), drawChart(results));
}

await main().catch(report);
