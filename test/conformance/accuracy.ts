// npm run accuracy
// Runs every suite of test ROMs through `vblank test`, and writes docs/accuracy.md from the results.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildIfStale, ROOT, removeScratch } from "../support/executable.ts";
import type { RomSuite } from "./rom-suite.ts";
import { type Case, isMissing } from "./suite.ts";

const OPENING = `# Accuracy

How vblank does on test programs that other people wrote for the real machines. Each is run and judged by
[\`vblank test\`](testing-roms.md). \`npm run accuracy\` writes this page from its output, and
\`npm run conformance -- --fetch\` brings the programs, which are not part of this project.`;

function sourcesOf({ needs }: RomSuite) {
  const repositories = new Set(needs.flatMap(({ source }) => source?.repository ?? []));
  return [...repositories].map((name) => `[${name}](https://github.com/${name})`).join(", ");
}

const suites: RomSuite[] = [];
for (const file of [...new Bun.Glob("**/*.suite.ts").scanSync({ cwd: import.meta.dir, absolute: true })].sort()) {
  suites.push(...(await import(file)).suites.filter((suite) => "about" in suite));
}
const missing = suites.flatMap(({ needs }) => needs).find(isMissing);
if (missing) {
  console.error(`The table needs every suite, and ${missing.what} is missing: run npm run conformance -- --fetch`);
  process.exit(1);
}

buildIfStale();
const rows = ["| Suite | Passed | What it tests | From |", "|---|---:|---|---|"];
const failures: string[] = [];
for (const suite of suites) {
  const cases: Case[] = await Array.fromAsync(suite.run());
  const failed = cases.filter(({ passed }) => !passed);
  const score = `${cases.length - failed.length} of ${cases.length}`;
  console.error(`${suite.name}: ${score}`);
  rows.push(`| ${suite.name} | ${score} | ${suite.about} | ${sourcesOf(suite)} |`);
  if (failed.length > 0) failures.push(`- ${suite.name}: ${failed.map(({ name }) => `\`${name}\``).join(", ")}`);
}
const sections = [OPENING, rows.join("\n"), ...(failures.length > 0 ? ["## What fails", failures.join("\n")] : [])];
writeFileSync(join(ROOT, "docs", "accuracy.md"), `${sections.join("\n\n")}\n`);
removeScratch();
