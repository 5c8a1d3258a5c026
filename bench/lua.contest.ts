/** A frame callback that makes 1,000 memory reads and 20 drawing calls, here and in MAME. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { writeFileSafely } from "../src/host/safe-file.ts";
import { type Contest, type ContestSource, SHARED, VBLANK } from "./contest.ts";
import { averageSpeed, MAME } from "./peers/mame.ts";
import { stage } from "./stage.ts";
import { WORKLOADS, type Workload } from "./workloads.ts";

const WRAPPER = join(SHARED, "tools", "mame-ref");

const scriptFor = (tag: string, ram: number): string => `local machine = manager.machine
local memory, screen = machine.devices["${tag}"].spaces.program, machine.screens:at(1)
emu.register_frame_done(function()
  local sum = 0
  for offset = 0, 999 do sum = sum + memory:read_u8(${ram} + offset) end
  for i = 1, 5 do
    screen:draw_box(10 * i, 10, 10 * i + 30, 40, 0xff00ffff, 0x40ff0000)
    screen:draw_box(10 * i, 50, 10 * i + 8, 58, 0xffffffff, 0)
    screen:draw_line(0, 20 * i, 150, sum % 100, 0xffffff00)
    screen:draw_text(4, 60 + 10 * i, "sum " .. sum)
  end
end)
`;

function scripted(workload: Workload, seconds: number): Contest {
  const name = `lua ${workload.system} ${workload.name}`;
  async function prepare(): ReturnType<Contest["prepare"]> {
    const ready = await stage(workload, { name, seconds });
    if (typeof ready === "string") return ready;
    const [{ tag, program }] = ready.machine.processors;
    const ram =
      program.entries.find(({ memory, start, end }) => memory?.kind === "share" && end - start >= 999)?.start ?? 0;
    writeFileSafely(join(ready.folder, "hud.lua"), scriptFor(tag, ram));
    const args = [...ready.args, "-bench", `${seconds}`, "-autoboot_script", "hud.lua"];
    // The status is not looked at: MAME 0.251 often crashes on its way out after running a script.
    const speedOf = (program: string) => () =>
      averageSpeed(Bun.spawnSync([program, ...args], { cwd: ready.folder }).stdout.toString());
    const peers = MAME && existsSync(WRAPPER) ? [{ name: "MAME", run: speedOf(WRAPPER) }] : [];
    return [{ name: "vblank", run: speedOf(VBLANK) }, ...peers];
  }
  return { name, unit: "x", prepare };
}

export const contests: ContestSource = ({ seconds }) =>
  [...Map.groupBy(WORKLOADS, ({ system }) => system).values()].map(([first]) => scripted(first, seconds));
