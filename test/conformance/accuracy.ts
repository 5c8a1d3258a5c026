// npm run accuracy
// Runs every suite of test ROMs through `vblank test`, and writes docs/accuracy.md from the results.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildIfStale, ROOT, removeScratch } from "../support/executable.ts";
import type { RomSuite } from "./rom-suite.ts";
import { type Case, isMissing, type Suite } from "./suite.ts";

const OPENING = `# Accuracy

How vblank does on test programs that other people wrote for the real machines. The ROMs are run and judged by
[\`vblank test\`](testing-roms.md). \`npm run accuracy\` writes this page from its output, and
\`npm run conformance -- --fetch\` brings the programs, which are not part of this project.`;

const OTHERS_OPENING = `## Processors alone, and comparisons

These need a bare processor or a second emulator, so they run outside \`vblank test\`. No public test program is known for
the arcade boards, the Game Gear or the SG-1000. Agreeing with MAME is weaker evidence than a test from hardware.`;

const FAILURES_OPENING = "The pages under [machines/](machines) give each system's limits.";

const VECTORS = "SingleStepTests: one instruction's registers, memory and timing";
const OTHERS: Record<string, string> = {
  "m6502 vectors": VECTORS,
  "sm83 vectors": VECTORS,
  "z80 vectors": VECTORS,
  "m68000 vectors": VECTORS,
  "m6502 functional test": "Klaus Dormann's test of every documented instruction",
  "nes nestest": "Each line of the trace, with its cycle",
  "i8080 8080EXM": "The processor of Space Invaders, as checksums from a real chip, and the cycles of the whole run",
  "sega8 video modes": "Frames of the Master System, Game Gear and SG-1000 against MAME's",
  "arcade test programs": "Frames of this project's programs for each board against MAME's",
};

function sourcesOf({ needs }: Suite) {
  const repositories = new Set(needs.flatMap(({ source }) => source?.repository ?? []));
  return [...repositories].map((name) => `[${name}](https://github.com/${name})`).join(", ");
}

const failures: string[] = [];

async function tableOf(suites: RomSuite[]) {
  const rows = ["| Suite | Passed | What it tests | From |", "|---|---:|---|---|"];
  for (const suite of suites) {
    const cases: Case[] = await Array.fromAsync(suite.run());
    const failed = cases.filter(({ passed }) => !passed);
    const score = `${(cases.length - failed.length).toLocaleString("en")} of ${cases.length.toLocaleString("en")}`;
    console.error(`${suite.name}: ${score}`);
    rows.push(`| ${suite.name} | ${score} | ${suite.about} | ${sourcesOf(suite)} |`);
    if (failed.length > 0) failures.push(`- ${suite.name}: ${failed.map(({ name }) => `\`${name}\``).join(", ")}`);
  }
  return rows.join("\n");
}

const all: RomSuite[] = [];
for (const file of [...new Bun.Glob("**/*.suite.ts").scanSync({ cwd: import.meta.dir, absolute: true })].sort()) {
  all.push(...(await import(file)).suites);
}
const romSuites = all.filter((suite) => "about" in suite);
const others = Object.entries(OTHERS).map(([name, about]) => {
  const suite = all.find((each) => each.name === name);
  if (!suite) throw new Error(`There is no suite named "${name}"`);
  return { ...suite, about };
});
const missing = [...romSuites, ...others].flatMap(({ needs }) => needs).find(isMissing);
if (missing) {
  console.error(`The table needs every suite, and ${missing.what} is missing: run npm run conformance -- --fetch`);
  process.exit(1);
}

buildIfStale();
const sections = [OPENING, "## Test ROMs", await tableOf(romSuites), OTHERS_OPENING, await tableOf(others)];
if (failures.length > 0) sections.push("## What fails", FAILURES_OPENING, failures.join("\n"));
writeFileSync(join(ROOT, "docs", "accuracy.md"), `${sections.join("\n\n")}\n`);
removeScratch();
