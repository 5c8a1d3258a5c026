/** What `vblank bench` can measure. */
import { existsSync } from "node:fs";
import { CORE_RIGS, SYSTEMS } from "../../../machines/registry.ts";
import { UserError } from "../../common/errors.ts";
import { didYouMean } from "../../common/suggest.ts";
import type { System } from "../../emu/system.ts";
import { parseArguments } from "../options/parse.ts";
import { MACHINE_OPTIONS } from "../options/table.ts";
import { createMachine, type Target, targetOfFile } from "../target.ts";
import { type Effort, type Measurement, median } from "./measurement.ts";

/** Something with a speed. */
export interface Benchmark {
  /** The word that chooses it. */
  name: string;
  measure(effort: Effort): Promise<Measurement[]>;
}

/** Runs that are not counted, in which the compiler finds the hot code. */
const WARM_UP_RUNS = 2;

/** Every run does the same work from power-on, drawing every frame and mixing every sample. */
async function measureMachine(
  target: Target,
  { name, kind, effort }: { name: string; kind: string; effort: Effort },
): Promise<Measurement[]> {
  const machine = await createMachine(target, parseArguments([], MACHINE_OPTIONS).options);
  const { refreshRate } = machine.screen;
  const frames = Math.ceil(effort.seconds * refreshRate);
  const runs = Array.from({ length: WARM_UP_RUNS + effort.runs }, () => {
    machine.hardReset();
    const start = performance.now();
    machine.runFrames(frames);
    return (1000 * machine.seconds) / (performance.now() - start);
  }).slice(WARM_UP_RUNS);
  const speed = median(runs);
  const cpu = machine.processors.at(0);
  const fps = kind === "core" ? undefined : speed * refreshRate;
  return [{ name, kind, unit: "x", runs, fps, mhz: cpu && (speed * cpu.clock) / 1e6 }];
}

function ofSystem(system: System, kind: string): Benchmark {
  const { name } = system;
  return {
    name,
    measure: async (effort) =>
      measureMachine({ system, media: (await system.loadDemo?.()) ?? {} }, { name, kind, effort }),
  };
}

/** Those that need no file, in the order in which a plain `vblank bench` runs them. */
export const BENCHMARKS: readonly Benchmark[] = [
  ...CORE_RIGS.map((rig) => ofSystem(rig, "core")),
  ...SYSTEMS.filter(({ loadDemo }) => loadDemo).map((system) => ofSystem(system, "system")),
  { name: "flac", measure: async (effort) => (await import("../flac/bench.ts")).measureFlac(effort) },
];

/** The benchmark of that name, or else of that media file. */
export function benchmarkNamed(name: string): Benchmark {
  const known = BENCHMARKS.find((benchmark) => benchmark.name === name);
  if (known) return known;
  if (/^\w+$/.test(name) && !existsSync(name)) {
    const names = BENCHMARKS.map((benchmark) => benchmark.name);
    throw new UserError(`there is no benchmark or file called ${name}${didYouMean(name, names)}`);
  }
  const target = targetOfFile(name);
  return { name, measure: (effort) => measureMachine(target, { name, kind: "file", effort }) };
}
