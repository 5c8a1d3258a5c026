// Prints the path of the Bun that was installed with the package, whether or not its own install script has run.
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** Until its install script runs, the `bun` package holds only a placeholder. */
const SMALLEST_BUN = 1 << 20;

const manifest = createRequire(import.meta.url).resolve("bun/package.json");
const platform = `@oven/bun-${process.platform}-${process.arch.replace("arm64", "aarch64")}`;
const folders = createRequire(manifest).resolve.paths(platform);
const candidates = [join(dirname(manifest), "bin/bun.exe"), ...folders.map((at) => join(at, platform, "bin/bun"))];
const bun = candidates.find((path) => statSync(path, { throwIfNoEntry: false })?.size > SMALLEST_BUN);
if (!bun) {
  console.error(`vblank: ${platform} is missing. Install vblank again, without omitting optional dependencies.`);
  process.exit(1);
}
console.log(bun);
