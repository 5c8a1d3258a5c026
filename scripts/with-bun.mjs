// Runs the project's own Bun with the given arguments, installing the dependencies first if need be.
// Plain JavaScript, because it must start on a machine that has only Node.
import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { installDependencies, projectRoot } from "./install.mjs";

installDependencies();
const binaries = join(projectRoot, "node_modules", ".bin");
const { status, error } = spawnSync(join(binaries, "bun"), process.argv.slice(2), {
  stdio: "inherit",
  env: { ...process.env, PATH: `${binaries}${delimiter}${process.env.PATH}` },
});
if (error) console.error(`Cannot start Bun: ${error.message}`);
process.exit(status ?? 1);
