/**
 * Compiles `dist/vblank`, or with `--target=PLATFORM` `dist/vblank-PLATFORM`. `--target` alone builds for every
 * platform. Each `*.worker.ts` under `src/` becomes a further entry point.
 */
import { mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { embedSharp } from "./embed-sharp.ts";
import { HOST, runtimeFor, TARGETS } from "./targets.ts";

const root = join(import.meta.dir, "..");
/** How many times more work than usual a function does before it is compiled, until `main.ts` ends the start-up. */
const START_UP_JIT_POLICY = 100;

/** Builds one executable in `dist/`. */
export async function build({ name = "vblank", target = HOST } = {}): Promise<void> {
  const executable = join(root, "dist", name);
  // Renamed into place, so that a running copy is never overwritten.
  const unfinished = `${executable}.${process.pid}`;
  const workers = [...new Bun.Glob("src/**/*.worker.ts").scanSync({ cwd: root, absolute: true })].sort();
  const runtime = { target: `bun-${target}` as Bun.Build.CompileTarget, executablePath: runtimeFor(target) };
  mkdirSync(join(root, "dist"), { recursive: true });
  await Bun.build({
    entrypoints: [join(root, "src", "main.ts"), ...workers],
    root: join(root, "src"),
    format: "esm",
    splitting: true,
    bytecode: true,
    minify: { syntax: true, whitespace: true },
    plugins: [embedSharp(target)],
    compile: {
      ...runtime,
      outfile: unfinished,
      autoloadDotenv: false,
      autoloadBunfig: false,
      jitPolicy: START_UP_JIT_POLICY,
    },
  });
  renameSync(unfinished, executable);
  console.error(`Built dist/${name}`);
}

function targetsIn(args: string[]): string[] {
  const [option, ...names] = args.flatMap((arg) => arg.split(/[=,]/));
  const targets = names.map((name) => name.replace(/^bun-/, "").replace("macos", "darwin"));
  if (option === "--target" && targets.every((target) => TARGETS.includes(target))) {
    return targets.length > 0 ? targets : TARGETS;
  }
  console.error(`cannot build ${args.join(" ")}\nUsage: npm run build [-- --target [${TARGETS.join("|")}]]`);
  process.exit(2);
}

if (import.meta.main) {
  const args = process.argv.slice(2);
  if (args.length === 0) await build();
  else for (const target of targetsIn(args)) await build({ name: `vblank-${target}`, target });
}
