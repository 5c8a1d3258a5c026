/** The platforms that can be built for, and where their native packages are. */
import { existsSync, mkdirSync, mkdtempSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { dependencies } from "../package.json";

/** What `--target` takes. */
export const TARGETS = ["linux-x64", "linux-arm64", "darwin-x64", "darwin-arm64"];
/** The platform that is building. */
export const HOST = `${process.platform}-${process.arch}`;

const DOWNLOADS = join(import.meta.dir, "..", "node_modules", ".cache", "vblank");
const sharpFolder = dirname(dirname(Bun.resolveSync("sharp", import.meta.dir)));

function run(command: string[], cwd: string): string {
  const { success, stdout, stderr } = Bun.spawnSync(command, { cwd });
  if (!success) throw new Error(`${command.join(" ")} failed:\n${stderr}`);
  return stdout.toString().trim();
}

/** Another platform's package, which npm refuses to install but will fetch. */
function download(name: string, version: string): string {
  const folder = join(DOWNLOADS, `${name.replace("/", "+")}@${version}`);
  if (existsSync(folder)) return folder;
  console.error(`Fetching ${name}`);
  mkdirSync(DOWNLOADS, { recursive: true });
  const scratch = mkdtempSync(join(DOWNLOADS, "unfinished-"));
  run(
    ["tar", "-xzf", run(["npm", "pack", "--silent", `${name}@${version}`], scratch), "--strip-components=1"],
    scratch,
  );
  renameSync(scratch, folder);
  return folder;
}

/** The Bun that an executable for a target is made from. */
export function runtimeFor(target: string): string {
  if (target === HOST) return process.execPath;
  return join(download(`@oven/bun-${target.replace("arm64", "aarch64")}`, dependencies.bun), "bin", "bun");
}

/** The folder of one of sharp's native packages, such as `sharp-libvips`, for a target. */
export function sharpPackageFor(base: string, target: string): string {
  const name = `@img/${base}-${target}`;
  if (target === HOST) return dirname(Bun.resolveSync(`${name}/package`, sharpFolder));
  return download(name, require(join(sharpFolder, "package.json")).optionalDependencies[name]);
}
