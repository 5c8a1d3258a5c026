// Runs the same scripts here and in MAME, on each family of machines, and compares what they say.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeDemo } from "../../support/demos.ts";
import { scratch, spawn, VBLANK } from "../../support/executable.ts";
import type { Case, Suite } from "../suite.ts";
import { MAME_NEEDS } from "../z80/beside-mame.ts";

const [{ path: MAME }] = MAME_NEEDS;

const SYSTEMS = {
  nes: { ram: 0x300, ports: [":ctrl1:joypad:JOYPAD", ":ctrl2:joypad:JOYPAD"] },
  genesis: { ram: 0xff8000, ports: [":ctrl1:mdpad:PAD", ":RESET"] },
  gameboy: { ram: 0xc800, ports: [":INPUTS"] },
  sms: { ram: 0xc800, ports: [":ctrl1:mspad:JOYPAD", ":PAUSE"] },
  spectrum: { ram: 0x9000, ports: [":LINE0", ":LINE7", ":exp:kempjoy:JOY"] },
  scramble: { ram: 0x4400, ports: [":IN1", ":IN0", ":IN2"] },
};
type SystemName = keyof typeof SYSTEMS;

/** The last probe ends the run. */
function scriptOf(probes: string[], { ram, ports }: (typeof SYSTEMS)[SystemName]) {
  const prelude = `RAM, PORTS = ${ram}, { ${ports.map((tag) => `"${tag}"`)} }
    machine = manager.machine
    cpu, screen = machine.devices[":maincpu"], machine.screens:at(1)
    memory = cpu.spaces.program
    local report = io.open("said.txt", "w")
    function say(...)
      local words = table.pack(...)
      for i = 1, words.n do words[i] = tostring(words[i]) end
      report:write(table.concat(words, " | "), "\\n"):flush()
    end
    function sorted(items)
      local keys = {}
      for key in pairs(items) do keys[#keys + 1] = key end
      table.sort(keys)
      return keys
    end`;
  const sourceOf = (probe: string) => readFileSync(join(import.meta.dir, "probes", `${probe}.lua`), "utf8");
  return [prelude, ...probes.map((probe) => `say("# ${probe}") do\n${sourceOf(probe)}end`)].join("\n");
}

type Trial = [system: SystemName, ...probes: string[]];

/** Each probe's lines. */
async function said(command: string[], [system, ...probes]: Trial) {
  const cwd = scratch();
  writeFileSync(join(cwd, "probe.lua"), scriptOf(probes, SYSTEMS[system]));
  writeFileSync(join(cwd, "go.cmd"), "go\n");
  const debug = probes.includes("debugger") ? ["-debug", "-debugscript", "go.cmd"] : [];
  const args = [...(await writeDemo(system, cwd)), "-autoboot_script", "probe.lua", "-str", "2", ...debug];
  const { stderr } = spawn([...command, ...args], { cwd });
  const path = join(cwd, "said.txt");
  const text = (existsSync(path) ? readFileSync(path, "utf8") : "") + (/probe\.lua:\d+.*/.exec(stderr) ?? "");
  return text
    .split(/^# .*\n/m)
    .slice(1)
    .map((section) => section.split("\n"));
}

async function* compare(...trials: Trial[]): AsyncGenerator<Case> {
  for (const trial of trials) {
    const [system, ...probes] = trial;
    const outputs = [await said([VBLANK, "run", "-sound", "none", "-nothrottle"], trial), await said([MAME], trial)];
    for (const [index, probe] of probes.entries()) {
      const [ours, theirs] = outputs.map((sections) => sections[index] ?? []);
      const lines = Array.from({ length: Math.max(ours.length, theirs.length) }, (_, i) => i);
      const odd = lines
        .filter((i) => ours[i] !== theirs[i])
        .map((i) => `\n  vblank: ${ours[i]}\n  MAME:   ${theirs[i]}`);
      yield {
        name: `${probe} on ${system}`,
        passed: odd.length === 0 && ours.length > 1,
        detail: odd.slice(0, 6).join(""),
      };
    }
  }
}

const USUAL = ["machine", "memory", "frames"];
const OTHERS = ["gameboy", "sms", "spectrum", "scramble"] as const;

export const suites: Suite[] = [
  {
    name: "lua against MAME",
    needs: MAME_NEEDS,
    run: () => compare(["nes", "language", ...USUAL], ["genesis", ...USUAL], ["nes", "debugger"]),
  },
  {
    name: "lua against MAME, on the other machines",
    needs: MAME_NEEDS,
    slow: true,
    run: () => compare(...OTHERS.map((system): Trial => [system, ...USUAL])),
  },
];
