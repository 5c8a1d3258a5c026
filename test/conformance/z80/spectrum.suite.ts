// Programs that judge a Spectrum against real ones, run under OpenSE BASIC and read off the screen.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { vblank } from "../../support/executable.ts";
import { listen, loudnessOf } from "../../support/sound.ts";
import { judge, type RomTest, romSuite } from "../rom-suite.ts";
import { material, type Need, packaged, type Suite } from "../suite.ts";
import { besideMame, MAME_NEEDS, systemNamed } from "./beside-mame.ts";
import { loadTape, screenText, startSpectrum } from "./opense.ts";

const OPENSE = packaged("opense-basic", "/usr/share/spectrum-roms/opense.rom");
const watkins = (path: string) =>
  material("MrKWatkins/EmulatorTestSuites", `src/MrKWatkins.EmulatorTestSuites.${path}`);
const nextTest = (path: string) => material("MrKWatkins/ZXSpectrumNextTests", `Tests/ZX48_ZX128/${path}`);

const TIMING = watkins("ZXSpectrum/Timing/timing_tests_48k_v1.0.z80");
const INT_SKIP = nextTest("Z80IntSkip/int_skip.tap");
const BLOCK_FLAGS = nextTest("Z80BlockInstructionFlags/z80bltst.tap");
const CCF = nextTest("Z80CcfScfOutcomeStability/ccffrm.tap");
const RAXOFT = ["z80full", "z80ccf", "z80memptr"].map((name) => watkins(`Z80/Program/Raxoft/V1_2A/${name}.tap`));
const WONKY = material("derekfountain/zxwonkyonekey", "src/Downloads/wonky_latest.tap");

const fileOf = ({ path }: Need) => ({ name: path, bytes: readFileSync(path) });

/** It times `rst $18` as Sinclair's ROM has it, and OpenSE's is other code. */
const NEEDS_SINCLAIR_ROM = ["Test 34 {Uncontended}", "Test 34 {Contended}"];

/** A test that a script judges: unless another is named, the one with the tape's name. */
function judged({ path }: Need, name = basename(path, ".tap")): RomTest {
  return { rom: path, name: basename(path), system: "spectrum", script: judge(name), timeout: 1000 };
}

async function* game() {
  const machine = await loadTape(fileOf(WONKY));
  machine.runFrames(50);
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

export const suites: Suite[] = [
  romSuite({
    name: "spectrum timing tests",
    about: "Every instruction's time in plain and contended memory, and the floating bus, by the screen's text",
    needs: [OPENSE, TIMING],
    knownFailures: NEEDS_SINCLAIR_ROM,
    tests: () => [judged(TIMING, "spectrum-timing")],
  }),
  romSuite({
    name: "spectrum tapes",
    about: "Ped7g's tests of interrupts, block instructions' flags and `scf`, by the screen's text",
    needs: [OPENSE, INT_SKIP, BLOCK_FLAGS, CCF],
    tests: () => [INT_SKIP, BLOCK_FLAGS, CCF].map((tape) => ({ ...judged(tape), timeout: 60 })),
  }),
  { name: "spectrum tapes, a game", needs: [OPENSE, WONKY], run: game },
  { name: "spectrum saving", needs: [OPENSE], run: roundTrips },
  { name: "spectrum demos", needs: MAME_NEEDS, slow: true, run: demos },
  romSuite({
    name: "spectrum z80test",
    about: "Patrik Rak's z80full, z80ccf and z80memptr: every flag and WZ against a Zilog chip, by the screen's text",
    needs: [OPENSE, ...RAXOFT],
    slow: true,
    tests: () => RAXOFT.map((tape) => judged(tape, "raxoft")),
  }),
];
