/** MAME, through the `mame-ref` wrapper. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { writeFileSafely } from "../../src/host/safe-file.ts";
import { type Entrant, execute, SHARED } from "../contest.ts";
import { changesOf } from "../player.ts";
import type { Stage } from "../stage.ts";

const WRAPPER = join(SHARED, "tools", "mame-ref");

/** MAME itself, if it is installed. */
export const MAME = Bun.which("mame", { PATH: `${process.env.PATH}:/usr/games` });

/** The multiple of real time in the line that ends a `-bench` run, MAME's or vblank's. */
export function averageSpeed(stdout: string): number {
  const percent = /^Average speed: ([\d.]+)%/m.exec(stdout)?.[1];
  if (!percent) throw new Error(`no speed was printed:\n${stdout}`);
  return Number(percent) / 100;
}

function pressingScript({ machine, game }: Stage): string {
  const changes = [...changesOf(machine.inputs.fields, game)].map(
    ({ frame, field, pressed }) => `{${frame}, "${field.port.tag}", ${field.mask}, ${Number(pressed)}},`,
  );
  return `local changes, index, frame = {\n${changes.join("\n")}\n}, 1, 0
emu.register_frame_done(function()
  frame = frame + 1
  while changes[index] and changes[index][1] <= frame do
    local _, tag, mask, value = table.unpack(changes[index])
    manager.machine.ioport.ports[tag]:field(mask):set_value(value)
    index = index + 1
  end
end)\n`;
}

/** A script presses the buttons once while MAME records, so that the timed runs play back with no script. */
export function mame(stage: Stage): Entrant[] {
  if (!MAME || !existsSync(WRAPPER)) return [];
  const { folder, args, seconds } = stage;
  const command = [WRAPPER, ...args, "-bench", String(seconds), "-nonvram_save", "-snapname", "mame"];
  const script = join(folder, "press.lua");
  writeFileSafely(script, pressingScript(stage));
  // The status says nothing: MAME 0.251 often crashes on its way out after running a script.
  const { stdout } = Bun.spawnSync([...command, "-autoboot_script", script, "-record", "mame.inp"], { cwd: folder });
  if (!stdout.includes("Average speed")) {
    console.error(`MAME does not run ${stage.machine.system.name} here, perhaps for want of a system ROM`);
    return [];
  }
  return [{ name: "MAME", run: () => averageSpeed(execute([...command, "-playback", "mame.inp"], folder).stdout) }];
}
