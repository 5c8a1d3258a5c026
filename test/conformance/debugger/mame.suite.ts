// The same scripts in vblank and in MAME: the console and every file written must be the same.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findSystem } from "../../../src/cli/target.ts";
import { M68000_PROGRAM, nesCartridge, Z80_PROGRAM } from "../../debugger/programs.ts";
import { folderWith, spawn, VBLANK } from "../../support/executable.ts";
import { type Case, packaged, type Suite, shared, tool } from "../suite.ts";

const MAME = shared("tools/mame-ref");
const GAME = packaged("efp", "/usr/share/nes/efp.nes");
const COMPARED = new Bun.Glob("**/{*.{tr,asm,dmp,bin,xml,cmt},debug.log}");

interface Run {
  name: string;
  system: string;
  files: Record<string, Uint8Array>;
  script: string;
}

function outputsOf(program: string, { system, files, script }: Run) {
  const cwd = folderWith({ ...files, script: `${script}\nquit\n` });
  const [first] = Object.keys(files);
  const media = first.startsWith("roms/") ? ["-rompath", "roms"] : ["-cart", first];
  const args = [system, ...media, "-debug", "-debugscript", "script", "-debuglog"];
  // MAME ignores a polite signal while its debugger is open, and would outlive its wrapper.
  spawn(["timeout", "-s", "KILL", "100", program, ...args], { cwd });
  const read = (name: string) =>
    readFileSync(join(cwd, name), "latin1")
      .replaceAll(cwd, "")
      .replace(/^\w+ debugger version .*\n/, "");
  return new Map([...COMPARED.scanSync(cwd)].map((name) => [name, read(name)]));
}

function firstDifference(ours: string[], theirs: string[]) {
  const at = [...theirs, undefined].findIndex((line, i) => line !== ours[i]);
  return at < 0 ? undefined : `line ${at + 1}, after ${ours[at - 1]}: "${ours[at]}" for "${theirs[at]}"`;
}

function* compare(run: Run): Generator<Case> {
  const [ours, theirs] = [outputsOf(VBLANK, run), outputsOf(MAME.path, run)];
  yield { name: `${run.name}: runs to its end`, passed: theirs.get("debug.log")?.includes(">quit") ?? false };
  for (const file of new Set(["debug.log", ...theirs.keys(), ...ours.keys()])) {
    const detail = firstDifference(ours.get(file)?.split("\n") ?? [], theirs.get(file)?.split("\n") ?? ["a file"]);
    yield { name: `${run.name}: ${file}`, passed: detail === undefined, detail };
  }
}

function scripted(name: string, machine: Pick<Run, "system" | "files">): Run {
  return { name, ...machine, script: readFileSync(join(import.meta.dir, "scripts", `${name}.cmd`), "utf8") };
}

export const suites: Suite[] = [
  {
    name: "debugger scripts against MAME",
    needs: [MAME, tool("mame")],
    async *run() {
      const nes = { system: "nes", files: { "game.nes": nesCartridge() } };
      for (const name of ["expressions", "points", "running", "memory"]) yield* compare(scripted(name, nes));
      yield* compare(scripted("z80", { system: "sms", files: { "game.sms": Z80_PROGRAM.bytes } }));
      yield* compare(scripted("m68000", { system: "genesis", files: { "game.md": M68000_PROGRAM.bytes } }));
      const roms = Object.entries(await findSystem("scramble").loadDemo());
      const files = Object.fromEntries(roms.map(([name, { bytes }]) => [`roms/scramble/${name}`, bytes]));
      yield* compare(scripted("cpus", { system: "scramble", files }));
    },
  },
  {
    name: "debugger listing and trace of a game against MAME",
    needs: [MAME, tool("mame"), GAME],
    *run() {
      // The trace covers the first handler of a frame, which waits for no hardware.
      const script = "dasm all.asm,8000,8000\ngint\ntrace frame.tr\nstep 80\ntrace off";
      yield* compare({ name: "efp", system: "nes", files: { "game.nes": readFileSync(GAME.path) }, script });
    },
  },
];
