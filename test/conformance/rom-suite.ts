// Suites of test ROMs, which `vblank test` runs and judges.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch, vblank } from "../support/executable.ts";
import type { Need, Suite } from "./suite.ts";

/** An entry of a manifest, as docs/testing-roms.md describes it. */
export interface RomTest {
  rom: string;
  name?: string;
  [option: string]: unknown;
}

export interface RomSuite extends Suite {
  /** For the accuracy table: what the ROMs test, and how they are judged. */
  about: string;
}

interface RomSuiteOptions extends Omit<RomSuite, "run"> {
  /** Called once the material is known to be there. */
  tests(): RomTest[];
}

/** A suite that is also a row of docs/accuracy.md. */
export function romSuite({ tests, ...suite }: RomSuiteOptions): RomSuite {
  return {
    ...suite,
    *run() {
      const cwd = scratch();
      writeFileSync(join(cwd, "suite.json"), JSON.stringify({ tests: tests() }));
      const { stdout, stderr } = vblank(["test", "suite.json", "--json", "--output=misses"], {
        cwd,
        timeout: 3_600_000,
      });
      if (stdout === "") throw new Error(stderr);
      for (const { name, status, reason, output } of JSON.parse(stdout).tests) {
        const results = [...output.matchAll(/^(not )?ok - (.*)$/gm)];
        if (results.length === 0) yield { name, passed: status === "passed", detail: reason };
        for (const [, not, part] of results) yield { name: part, passed: !not };
      }
    },
  };
}

/** A Lua script that gives a test's verdict. Through `judges/results.lua` it can give several, each a case. */
export function judge(name: string): string {
  return join(import.meta.dir, "judges", `${name}.lua`);
}

/** The files under a need that fit a pattern, each named by its path from there without the extension. */
export function romsUnder(need: Need, pattern: string): Required<Pick<RomTest, "rom" | "name">>[] {
  const paths = [...new Bun.Glob(pattern).scanSync(need.path)].sort();
  return paths.map((path) => ({ rom: join(need.path, path), name: path.replace(/\.\w+$/, "") }));
}
