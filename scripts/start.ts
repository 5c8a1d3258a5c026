/** `npm start`: builds, then plays the demo. Without a terminal it saves a snapshot. Arguments go to vblank instead. */
import { join } from "node:path";
import { isatty } from "node:tty";
import { build } from "./build.ts";

const executable = join(import.meta.dir, "..", "dist", "vblank");
const DEMO = ["nes", "-demo"];

function vblank(args: string[]): number {
  return Bun.spawnSync([executable, ...args], { stdio: ["inherit", "inherit", "inherit"] }).exitCode ?? 1;
}

await build();
const args = process.argv.slice(2);
if (args.length > 0) process.exit(vblank(args));
if (isatty(0) && isatty(1)) process.exit(vblank(DEMO));

const snapshot = join(process.cwd(), "snap", "demo.png");
const status = vblank(["snap", ...DEMO, "--seconds=2", "--scale=2", "-o", snapshot]);
if (status === 0) console.log(`There is no terminal to play in, so a snapshot of the demo was saved: ${snapshot}`);
process.exit(status);
