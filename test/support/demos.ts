import { join } from "node:path";
import { findSystem } from "../../src/cli/target.ts";
import { writeFileSafely } from "../../src/host/safe-file.ts";

/** Writes a system's demo into a folder, and gives the arguments that run it there, in vblank or in MAME. */
export async function writeDemo(name: string, folder: string) {
  const system = findSystem(name);
  const args = [name, "-rompath", "roms"];
  for (const [key, file] of Object.entries(await system.loadDemo())) {
    const slot = system.slots.find((each) => each.name === key);
    writeFileSafely(slot ? join(folder, file.name) : join(folder, "roms", name, key), file.bytes);
    if (slot) args.push(`-${slot.brief}`, file.name);
  }
  return args;
}
