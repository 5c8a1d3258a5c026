// npm run conformance -- [--fetch] [--quick] [--verbose] [WORD...]
// Runs the suites that have a word beginning with WORD in their names, one process a suite file.
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { buildIfStale, removeScratch } from "../support/executable.ts";
import { fetchMaterial } from "./fetch.ts";
import { type Case, isMissing, type Suite } from "./suite.ts";

const flag = { type: "boolean" } as const;
const { values: options, positionals: words } = parseArgs({
  allowPositionals: true,
  options: { fetch: flag, quick: flag, verbose: flag, file: { type: "string" } },
});
const totals = { passed: 0, failed: 0, skipped: 0 };

async function chosenSuites(file: string): Promise<Suite[]> {
  const { suites } = await import(file);
  return suites.filter(({ name }) => words.length === 0 || words.some((word) => ` ${name}`.includes(` ${word}`)));
}

async function runSuite(suite: Suite) {
  const missing = suite.needs.find(isMissing);
  if (missing || (suite.slow && options.quick)) {
    totals.skipped++;
    return `skipped  ${suite.name}: ${missing ? `needs ${missing.what}` : "slow"}`;
  }
  const started = performance.now();
  const cases: Case[] = [];
  try {
    for await (const result of suite.run()) cases.push(result);
  } catch (error) {
    cases.push({ name: "the suite itself", passed: false, detail: error.stack });
  }
  const isKnown = ({ name }: Case) => suite.knownFailures?.includes(name);
  const failures = cases.filter(({ passed }) => !passed);
  const good = cases.length > 0 && failures.every(isKnown);
  totals[good ? "passed" : "failed"]++;
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  const score = `${cases.length - failures.length} of ${cases.length}`;
  const lines = (options.verbose ? cases : failures.slice(0, 30)).map((result) => {
    const verdict = result.passed ? "ok" : isKnown(result) ? "known failure" : "FAILED";
    return `           ${verdict}: ${result.name}${result.detail ? `: ${result.detail}` : ""}`;
  });
  return [`${good ? "passed" : "FAILED"}   ${suite.name}: ${score} (${seconds} s)`, ...lines].join("\n");
}

async function runFilesInChildren(files: string[]) {
  for (let file = files.shift(); file; file = files.shift()) {
    const child = Bun.spawn([process.execPath, import.meta.path, `--file=${file}`, ...process.argv.slice(2)], {
      stdout: "pipe",
    });
    const lines = (await child.stdout.text()).trimEnd().split("\n");
    if ((await child.exited) === 0) {
      for (const [key, count] of Object.entries(JSON.parse(lines.pop()))) totals[key] += count;
    } else {
      totals.failed++;
      lines.push(`FAILED   ${file} crashed`);
    }
    console.log(lines.join("\n"));
  }
}

if (options.file) {
  for (const suite of await chosenSuites(options.file)) console.log(await runSuite(suite));
  console.log(JSON.stringify(totals));
} else {
  buildIfStale();
  const files: string[] = [];
  for (const file of [...new Bun.Glob("**/*.suite.ts").scanSync({ cwd: import.meta.dir, absolute: true })].sort()) {
    const suites = await chosenSuites(file);
    if (options.fetch) fetchMaterial(suites.flatMap(({ needs }) => needs).filter(isMissing));
    if (suites.length > 0) files.push(file);
  }
  await Promise.all(Array.from({ length: availableParallelism() }, () => runFilesInChildren(files)));
  console.log(`suites: ${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
}
removeScratch();
process.exit(totals.failed > 0 && !options.file ? 1 : 0);
