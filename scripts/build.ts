/** Compiles `dist/vblank`. Every `*.worker.ts` under `src/` becomes a further entry point. */
import { mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { embedSharp } from "./embed-sharp.ts";

const root = join(import.meta.dir, "..");
const executable = join(root, "dist", "vblank");
// Renamed into place, so that a running copy is never overwritten.
const unfinished = `${executable}.${process.pid}`;
const workers = [...new Bun.Glob("src/**/*.worker.ts").scanSync({ cwd: root, absolute: true })].sort();

mkdirSync(join(root, "dist"), { recursive: true });
await Bun.build({
  entrypoints: [join(root, "src", "main.ts"), ...workers],
  root: join(root, "src"),
  format: "esm",
  splitting: true,
  bytecode: true,
  minify: { syntax: true, whitespace: true },
  plugins: [embedSharp(`${process.platform}-${process.arch}`)],
  compile: { outfile: unfinished, autoloadDotenv: false, autoloadBunfig: false },
});
renameSync(unfinished, executable);
console.error("Built dist/vblank");
