/** The folder that holds a compiled executable's entry points. */
const EMBEDDED_ROOT = "/$bunfs/root/";

/** Where a worker's file is, in the source tree or in the executable. `path` is relative to `src/`. */
export function workerUrl(path: `${string}.worker.ts`): string {
  if (import.meta.url.includes("$bunfs")) return EMBEDDED_ROOT + path.replace(/\.ts$/, ".js");
  return new URL(`../${path}`, import.meta.url).href;
}
