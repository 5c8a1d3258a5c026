/** `vblank test`: runs ROMs headless and judges them, for a homebrew project's CI. */
import { availableParallelism, constants } from "node:os";
import { isatty } from "node:tty";
import { UsageError } from "../common/errors.ts";
import type { Options } from "../host/options.ts";
import { print, writeError, writeOut } from "../host/report.ts";
import { writeFileSafely } from "../host/safe-file.ts";
import { formatJunit } from "../testing/reports/junit.ts";
import { formatCounts, formatResult } from "../testing/reports/text.ts";
import { countResults, type TestResult } from "../testing/result.ts";
import { formatHelp } from "./options/help.ts";
import { parseArguments } from "./options/parse.ts";
import { collectTests } from "./test/collect.ts";
import { CASE_OPTIONS, RUN_OPTIONS, TEST_OPTIONS } from "./test/options.ts";
import { runTests, WORKER_WORD } from "./test/pool.ts";
import type { TestCase } from "./test/test-case.ts";

const FAILED_STATUS = 1;
const TIMEOUT_STATUS = 3;
const REPORT_VERSION = 1;
const ERASE_LINE = "\r\x1b[K";

/** For shell completions. */
export const options = [RUN_OPTIONS, ...TEST_OPTIONS];

const OPENING = `Usage: vblank test ROM|FOLDER|MANIFEST.json... [options]

Runs each ROM headless until there is a verdict. blargg's memory and serial protocols, Mooneye's registers
and the SDSC console are recognised; for other programs, say what to expect. Without --frame or --seconds,
a test passes as soon as its expectations are met. The options of \`vblank run\` work too.

Exit status: 0 all passed, 1 some failed or could not run, 2 a usage error, 3 some timed out and none failed.

  vblank test build/tests/ --junit report.xml
  vblank test game.gb --input 60:Start --frame 300 --expect level1.png
  vblank test unit.nes --print-port 4018 --exit-port 4019`;

/** The text of `vblank help test`. */
export function help(): string {
  return formatHelp(OPENING, [CASE_OPTIONS, RUN_OPTIONS]);
}

/** Prints results in the order of the tests, whichever finishes first, and keeps a line of progress on a terminal. */
function narrator(tests: readonly TestCase[], { chosen, color }: { chosen: Options; color: boolean }) {
  const isQuiet = chosen.flag("json") || chosen.text("junit") === "-";
  const hasProgress = isatty(2);
  const finished: TestResult[] = [];
  const waiting = new Map<number, TestResult>();
  let next = 0;
  const showProgress = (): void => {
    const line = `${finished.length} of ${tests.length} done: ${formatCounts(finished, { color: false })}`;
    if (hasProgress && finished.length < tests.length) writeError(line);
  };
  showProgress();
  return (result: TestResult, index: number): void => {
    finished.push(result);
    waiting.set(index, result);
    if (hasProgress) writeError(ERASE_LINE);
    for (let due = waiting.get(next); due && !isQuiet; due = waiting.get(++next)) {
      const showOutput = chosen.flag("show_output") || tests.length === 1 || "print_port" in tests[next].values;
      print(formatResult(due, { color, showOutput }));
    }
    showProgress();
  };
}

/** Runs the command. */
export async function run(args: string[]): Promise<number> {
  if (args[0] === WORKER_WORD && process.send) return (await import("./test/worker.ts")).serveTests();
  const started = performance.now();
  const parsed = parseArguments(args, options);
  const chosen = parsed.options;
  const junit = chosen.text("junit");
  if (junit === "-" && chosen.flag("json")) throw new UsageError("--json and --junit cannot both have stdout");
  const tests = collectTests(parsed);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }

  const color = isatty(1) && !process.env.NO_COLOR;
  const jobs = chosen.number("jobs") || availableParallelism();
  const results = await runTests(tests, { jobs, onResult: narrator(tests, { chosen, color }) });
  const counts = countResults(results);
  const seconds = Math.round(performance.now() - started) / 1000;
  if (junit === "-") writeOut(formatJunit(results));
  else if (chosen.flag("json")) {
    print(
      JSON.stringify({ version: REPORT_VERSION, total: results.length, ...counts, seconds, tests: results }, null, 2),
    );
  } else print(`\n${formatCounts(results, { color })} in ${seconds.toFixed(1)} s`);
  if (junit && junit !== "-") writeFileSafely(junit, formatJunit(results));
  return counts.failed + counts.error > 0 ? FAILED_STATUS : counts.timeout > 0 ? TIMEOUT_STATUS : 0;
}
