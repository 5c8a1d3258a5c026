/** What `npm run bench` runs. Each `bench/*.contest.ts` exports `contests`, a `ContestSource`. */
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";

/** One program's go at a contest's work. */
export interface Entrant {
  name: string;
  /** Does the work once and gives its speed: more is better. */
  run(): number | Promise<number>;
  /** Other figures of its last run, shown where a peer has its ratio. */
  remark?: string;
}

/** The same work for several programs. */
export interface Contest {
  /** Words on the command line choose contests by this: `nes alter_ego`. */
  name: string;
  /** Of the speeds. `x` is a multiple of real time. */
  unit: string;
  /** Gets the work ready, and gives vblank followed by the peers that are installed. A string says what is missing. */
  prepare(): Promise<Entrant[] | string>;
}

/** Gives a file's contests, each about so many emulated seconds long where that applies. */
export type ContestSource = (settings: { seconds: number }) => Contest[];

const ROOT = join(import.meta.dir, "..");
/** The executable that is measured. */
export const VBLANK = join(ROOT, "dist", "vblank");
/** Outside programs and games, where the conformance suites keep them. */
export const MATERIAL = process.env.VBLANK_MATERIAL ?? join(ROOT, ".material");
/** The shared material, with `tools/mame-ref` and the FLAC testbench. */
export const SHARED = process.env.VBLANK_SHARED ?? join(ROOT, "..", "shared");

/** An empty folder under `dist/bench/`. It stays afterwards, so that what the programs drew can be looked at. */
export function workFolder(name: string): string {
  const folder = join(ROOT, "dist", "bench", name.replace(/\W+/g, "-"));
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Runs a program, which must succeed, and gives its output and the seconds that the whole process took. */
export function execute(command: string[], cwd: string): { stdout: string; seconds: number } {
  const start = performance.now();
  const { stdout, stderr, success } = Bun.spawnSync(command, { cwd });
  const seconds = (performance.now() - start) / 1000;
  if (!success) throw new Error(`${command.join(" ")} failed:\n${stderr}`);
  return { stdout: stdout.toString(), seconds };
}
