/** Bundles the package's exports for Node and Bun. It runs when the package is packed or installed from git. */
import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";

const source = join(import.meta.dir, "..", "src", "api");
const outdir = join(import.meta.dir, "..", "dist", "api");

rmSync(outdir, { recursive: true, force: true });
await Bun.build({ entrypoints: [join(source, "index.ts")], outdir, target: "node", format: "esm" });
copyFileSync(join(source, "vblank.d.ts"), join(outdir, "index.d.ts"));
