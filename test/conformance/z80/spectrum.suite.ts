// Programs that judge a Spectrum against real ones, run under OpenSE BASIC and read off the screen.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { vblank } from "../../support/executable.ts";
import { listen, loudnessOf } from "../../support/sound.ts";
import { loadTape, screenText, startSpectrum } from "../../support/spectrum.ts";
import { material, type Need, packaged, type Suite } from "../suite.ts";
import { besideMame, MAME_NEEDS, systemNamed } from "./beside-mame.ts";

const OPENSE = packaged("opense-basic", "/usr/share/spectrum-roms/opense.rom");
const watkins = (path: string) =>
  material("MrKWatkins/EmulatorTestSuites", `src/MrKWatkins.EmulatorTestSuites.${path}`);
const nextTest = (path: string) => material("MrKWatkins/ZXSpectrumNextTests", `Tests/ZX48_ZX128/${path}`);

const TIMING = watkins("ZXSpectrum/Timing/timing_tests_48k_v1.0.z80");
const INT_SKIP = nextTest("Z80IntSkip/int_skip.tap");
const BLOCK_FLAGS = nextTest("Z80BlockInstructionFlags/z80bltst.tap");
const CCF = nextTest("Z80CcfScfOutcomeStability/ccffrm.tap");
const WONKY = material("derekfountain/zxwonkyonekey", "src/Downloads/wonky_latest.tap");

const fileOf = ({ path }: Need) => ({ name: path, bytes: readFileSync(path) });

/** The program tells a 48K by a word of Sinclair's ROM, and otherwise times a 128K's frame. This is that branch. */
const MODEL_BRANCH = 0xc05c;
const JUMP_ALWAYS = 0x18;

/** It times `rst $18` as Sinclair's ROM has it, and OpenSE's is other code. */
const NEEDS_SINCLAIR_ROM = ["Test 34 {Uncontended}", "Test 34 {Contended}"];

async function* timingTests() {
  const machine = await startSpectrum({ snapshot: fileOf(TIMING) });
  machine.processors[0].program.write8(MODEL_BRANCH, JUMP_ALWAYS);
  machine.runFrames(100);
  const verdicts = new Map<string, string>();
  for (let round = 0; round < 3000 && verdicts.size < 72; round++) {
    if (round % 8 === 0) machine.keyboard.post("\n");
    machine.runFrames(4);
    const results = screenText(machine).matchAll(/(Test [1-9]\d? \{\w+\})(?:(?!Test).)*?(R=[^\n]*(Pass|Fail))/gs);
    for (const [, name, result] of results) verdicts.set(name, result);
  }
  for (const [name, detail] of verdicts) yield { name, passed: detail.endsWith("Pass"), detail };
  yield { name: "every test ran", passed: verdicts.size === 72, detail: `${verdicts.size}` };
}

async function screenAfter(tape: Need, frames: number) {
  const machine = await loadTape(fileOf(tape));
  machine.runFrames(frames);
  return { machine, text: screenText(machine) };
}

async function* tapes() {
  const skip = (await screenAfter(INT_SKIP, 600)).text;
  yield { name: "int_skip", passed: skip.match(/\|OK/g)?.length === 6 && /signal: +2/.test(skip) };
  const blocks = [...(await screenAfter(BLOCK_FLAGS, 300)).text.matchAll(/(\w\w)=(\w\w)/g)];
  yield { name: "z80bltst", passed: blocks.length === 60 && blocks.every(([, got, expected]) => got === expected) };
  yield { name: "ccffrm", passed: (await screenAfter(CCF, 300)).text.includes("No error") };
  const { machine } = await screenAfter(WONKY, 50);
  yield {
    name: "Wonky One Key plays its tune",
    passed: !machine.hurrying && loudnessOf(listen({ machine }, { frames: 100 }).left) > 500,
  };
}

/** Through the executable, as a user would: the program is typed, saved on a new tape, and loaded from the real pulses. */
async function* roundTrips() {
  for (const [model, name] of ["a.flac", "a.tzx"].entries()) {
    const typed = '10 print "six sevens are ";6*7\\nsave "sum" line 10\\n\\n';
    const { cwd } = vblank(["spectrum", "-cass", name, "-autoboot_command", typed, "-bench", "22"]);
    const machine = await startSpectrum({ cassette: { name, bytes: readFileSync(join(cwd, name)) } }, { model });
    machine.keyboard.post('load ""\n');
    machine.runFrames(750);
    yield { name: `${name} into ${machine.system.name}`, passed: screenText(machine).includes("six sevens are 42") };
  }
}

async function* demos() {
  for (const system of ["spectrum", "spec128"]) {
    yield* besideMame({ name: system, system, media: await systemNamed(system).loadDemo(), frames: [21, 41] });
  }
}

/** Patrik Rak's tests of every flag and of WZ, whose results come from a real Zilog chip. */
function raxoft(name: string): Suite {
  const tape = watkins(`Z80/Program/Raxoft/V1_2A/${name}.tap`);
  async function* run() {
    const machine = await loadTape(fileOf(tape));
    for (let round = 0; round < 1000 && !screenText(machine).includes("Result"); round++) {
      // It asks before it scrolls, but a key that is down while it reads the ports would fail it.
      if (/scroll\?/i.test(screenText(machine))) machine.keyboard.post("\n");
      machine.runFrames(50);
    }
    machine.runFrames(10);
    const detail = /Result.*/.exec(screenText(machine))?.[0];
    yield { name, passed: detail?.includes("all tests passed"), detail };
  }
  return { name: `spectrum ${name}`, needs: [OPENSE, tape], slow: true, run };
}

export const suites: Suite[] = [
  { name: "spectrum timing tests", needs: [OPENSE, TIMING], knownFailures: NEEDS_SINCLAIR_ROM, run: timingTests },
  { name: "spectrum tapes", needs: [OPENSE, INT_SKIP, BLOCK_FLAGS, CCF, WONKY], run: tapes },
  { name: "spectrum saving", needs: [OPENSE], run: roundTrips },
  { name: "spectrum demos", needs: MAME_NEEDS, slow: true, run: demos },
  ...["z80full", "z80ccf", "z80memptr"].map(raxoft),
];
