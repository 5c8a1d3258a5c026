// Installs the dependencies when they are missing or differ from package.json.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder that holds package.json. */
export const projectRoot = dirname(dirname(fileURLToPath(import.meta.url)));

function manifest(folder) {
  const path = join(folder, "package.json");
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

/** Does nothing when every pinned version is already there. Exits if the installer fails. */
export function installDependencies() {
  const { dependencies, devDependencies } = manifest(projectRoot);
  const pinned = Object.entries({ ...dependencies, ...devDependencies });
  if (pinned.every(([name, version]) => manifest(join(projectRoot, "node_modules", name))?.version === version)) return;

  console.error("Installing dependencies...");
  const options = { cwd: projectRoot, stdio: ["ignore", 2, 2] };
  // During `npm install --global` from git, npm hands its own settings down to this one.
  const here = ["--global=false", "--location=project", `--prefix=${projectRoot}`];
  let result = spawnSync("npm", ["ci", ...here, "--include=dev", "--no-audit", "--no-fund"], options);
  if (result.error) result = spawnSync("bun", ["install", "--no-save"], options);
  if (result.status !== 0) {
    console.error("The dependencies could not be installed.");
    process.exit(1);
  }
}
