/** What became of a test. */

/** `timeout` is no verdict in the time allowed; `error` is a test that could not be run. */
export type Status = "passed" | "failed" | "timeout" | "error";

/** What one witness makes of a test. */
export interface Verdict {
  passed: boolean;
  /** In a few words. */
  reason: string;
}

/** One test's row in every report. `docs/testing-roms.md` describes it, since `--json` prints it. */
export interface TestResult {
  name: string;
  rom: string;
  /** Missing if the ROM could not be loaded. */
  system?: string;
  status: Status;
  reason: string;
  /** What the program and any script printed. */
  output: string;
  warnings: string[];
  /** Pictures and hashes that were written. */
  files: string[];
  frames: number;
  emulatedSeconds: number;
  seconds: number;
  /** The SHA-256 of the sound, if the test ran for a set time or expected one. */
  audio?: string;
}

/** How many tests have each status. */
export function countResults(results: readonly TestResult[]): Record<Status, number> {
  const counts = { passed: 0, failed: 0, timeout: 0, error: 0 };
  for (const { status } of results) counts[status]++;
  return counts;
}

/** A result that says only what went wrong. */
export function bareResult(
  { name, rom }: Pick<TestResult, "name" | "rom">,
  { status, reason }: Pick<TestResult, "status" | "reason">,
): TestResult {
  return { name, rom, status, reason, output: "", warnings: [], files: [], frames: 0, emulatedSeconds: 0, seconds: 0 };
}
