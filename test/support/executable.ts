// Runs dist/vblank as a user would.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeFileSafely } from "../../src/host/safe-file.ts";

export const ROOT = join(import.meta.dir, "..", "..");
export const VBLANK = join(ROOT, "dist", "vblank");

export function buildIfStale() {
  const built = statSync(VBLANK, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const folders = ["src", "cores", "machines", "plugins", "scripts"];
  const sources = new Bun.Glob(`{${folders}}/**`).scanSync({ cwd: ROOT, absolute: true });
  if ([join(ROOT, "package.json"), ...sources].every((path) => statSync(path).mtimeMs < built)) return;
  const bun = join(ROOT, "node_modules", ".bin", "bun");
  const { success } = Bun.spawnSync([bun, join(ROOT, "scripts", "build.ts")], { stderr: "inherit" });
  if (!success) throw new Error("the build failed");
}

let scratchRoot: string | undefined;

/** A new empty folder, removed by `removeScratch` when the run ends. */
export function scratch() {
  scratchRoot ??= mkdtempSync(join(tmpdir(), "vblank-test-"));
  return mkdtempSync(join(scratchRoot, "t"));
}

/** A new folder that holds the given files. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) writeFileSafely(join(folder, name), content);
  return folder;
}

export function removeScratch() {
  if (scratchRoot) rmSync(scratchRoot, { recursive: true, force: true });
}

interface RunOptions {
  cwd?: string;
  stdin?: Uint8Array | string;
  env?: Record<string, string | undefined>;
  timeout?: number;
}

/** Runs any program to its end, in a new empty folder unless `cwd` is given. */
export function spawn(command: string[], { cwd = scratch(), stdin, env, timeout = 120_000 }: RunOptions = {}) {
  const result = Bun.spawnSync(command, {
    cwd,
    stdin: stdin === undefined ? "ignore" : Buffer.from(stdin),
    env: { ...process.env, ...env },
    timeout,
    killSignal: "SIGKILL",
  });
  return {
    status: result.exitCode,
    bytes: result.stdout,
    get stdout() {
      return result.stdout.toString();
    },
    stderr: result.stderr.toString(),
    cwd,
  };
}

export function vblank(args: string[], options?: RunOptions) {
  return spawn([VBLANK, ...args], options);
}
