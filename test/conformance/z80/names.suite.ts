// What scripts and people know from MAME: its disassembly, and its names for ROMs, switches and screens.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Z80_INSTRUCTIONS } from "../../../cores/cpu/z80/instruction-set.ts";
import { ARCADE_SYSTEMS } from "../../../machines/arcade/systems.ts";
import { Machine } from "../../../src/emu/machine.ts";
import { scratch, spawn, vblank } from "../../support/executable.ts";
import type { Suite } from "../suite.ts";
import { MAME_NEEDS } from "./beside-mame.ts";

const [{ path: MAME }] = MAME_NEEDS;
const PREFIXES = [[], [0xcb], [0xed], [0xdd], [0xfd], [0xdd, 0xcb, 0xf5], [0xfd, 0xcb, 0x0a]];
const SPACING = 8;

function* disassembly() {
  const cwd = scratch();
  const all = PREFIXES.flatMap((prefix) => Array.from({ length: 256 }, (_, opcode) => [...prefix, opcode, 0x85, 0x1a]));
  const bytes = Buffer.concat(
    all.map((one) => Buffer.concat([Buffer.from(one)], SPACING)),
    0x8000,
  );
  writeFileSync(join(cwd, "all.sg"), bytes);
  writeFileSync(join(cwd, "script"), `dasm all.asm,0,#${all.length * SPACING},0\nquit\n`);
  spawn([MAME, "sg1000", "-cart", "all.sg", "-debug", "-debugscript", "script"], { cwd });
  const lines = readFileSync(join(cwd, "all.asm"), "utf8").matchAll(/^(\w+): (.*?) *$/gm);
  const listing = new Map(lines.map(([, address, text]) => [Number.parseInt(address, 16), text]));
  for (let address = 0; address < all.length * SPACING; address += SPACING) {
    const { text, length } = Z80_INSTRUCTIONS.disassemble(address, (at) => bytes[at]);
    const passed = text === listing.get(address) && listing.has(address + length);
    yield { name: bytes.toString("hex", address, address + 4), passed, detail: `${text} | ${listing.get(address)}` };
  }
}

function switchesIn(xml: string) {
  const switches = xml.matchAll(
    /<(?:dipswitch|configuration) name="(.*?)" tag="(.*?)" mask="(\d+)">(.*?)<\/(?:dipswitch|configuration)>/gs,
  );
  return Array.from(switches, ([, name, tag, mask, body]) => {
    const settings = body.matchAll(/name="([^"]*)" value="(\d+)"( default="yes")?/g);
    const positions = Array.from(settings, ([, label, value, isDefault]) => `${value} ${label}${isDefault ? "*" : ""}`);
    return `:${tag} ${mask} ${name}: ${positions.sort()}`;
  });
}

async function* arcadeNames() {
  const names = ARCADE_SYSTEMS.map(({ name }) => name);
  for (const verb of ["-listroms", "-listfull"]) {
    yield { name: verb, passed: vblank([verb, ...names]).stdout === spawn([MAME, verb, ...names]).stdout };
  }
  const machines = spawn([MAME, "-listxml", ...names]).stdout.split("<machine ");
  for (const system of ARCADE_SYSTEMS) {
    const { inputs } = await Machine.create(system, { media: await system.loadDemo() });
    const ours = inputs.fields.flatMap(({ port, mask, name, defaultValue, options: { settings } }) => {
      const positions = settings?.map(([label, value]) => `${value} ${label}${value === defaultValue ? "*" : ""}`);
      return positions ? [`${port.tag} ${mask} ${name}: ${positions.sort()}`] : [];
    });
    const theirs = switchesIn(machines.find((xml) => xml.startsWith(`name="${system.name}"`)));
    const odd = new Set(ours).symmetricDifference(new Set(theirs));
    yield { name: `${system.name}'s switches`, passed: odd.size === 0, detail: [...odd].join("; ") };
  }
}

export const suites: Suite[] = [
  { name: "z80 disassembly against MAME", needs: MAME_NEEDS, run: disassembly },
  { name: "arcade names against MAME", needs: MAME_NEEDS, slow: true, run: arcadeNames },
];
