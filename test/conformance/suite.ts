// What a conformance suite is, and where its outside material lives.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/executable.ts";

export interface Case {
  name: string;
  passed: boolean;
  /** What went wrong, or a figure worth showing. */
  detail?: string;
}

/** Something that a suite cannot run without. */
export interface Need {
  what: string;
  /** Where it is, or would be. */
  path: string;
  /** Set when `--fetch` can bring it. */
  source?: { repository: string; path: string };
}

/** A `*.suite.ts` file exports `suites: Suite[]`. */
export interface Suite {
  name: string;
  needs: Need[];
  /** Left out by `--quick`, which is how CI stays under ten minutes. */
  slow?: boolean;
  /** Cases that are known to fail. They are reported as failing, but only other failures fail the run. */
  knownFailures?: string[];
  run(): Iterable<Case> | AsyncIterable<Case>;
}

export const MATERIAL = process.env.VBLANK_MATERIAL ?? join(ROOT, ".material");
const SHARED = process.env.VBLANK_SHARED ?? join(ROOT, "..", "shared");

/** A file or folder of a public GitHub repository. */
export function material(repository: string, path: string): Need {
  return { what: `${repository} ${path}`, path: join(MATERIAL, repository, path), source: { repository, path } };
}

/** A file or folder of the shared material: CPU vectors, the FLAC testbench, `mame-ref`. */
export function shared(path: string): Need {
  return { what: `shared/${path}`, path: join(SHARED, path) };
}

/** An installed program. */
export function tool(name: string): Need {
  return { what: name, path: Bun.which(name, { PATH: `${process.env.PATH}:/usr/games` }) ?? "" };
}

/** A file that a Debian package installs. */
export function packaged(name: string, path: string): Need {
  return { what: `the ${name} package`, path };
}

export function isMissing(need: Need) {
  return !existsSync(need.path);
}
