// A CPU alone with 64 KB of RAM, repeated at every address.
import type { Device } from "../../src/emu/device.ts";
import { Machine } from "../../src/emu/machine.ts";
import type { Processor } from "../../src/emu/processor.ts";
import { runFromRam, testRig } from "../../src/emu/test-rig.ts";

/** Builds the CPU, and assembles `source` at address 0. */
export async function bareCpu<Cpu extends Processor>(build: (parent: Device) => Cpu, source = "") {
  const rig = testRig({ name: "bare", description: "A bare CPU", crystal: 3_600_000 }, async () => (machine) => {
    runFromRam(build(machine.root), source);
  });
  return (await Machine.create(rig)).processors[0] as Cpu;
}

/** Takes steps, each an instruction or an interrupt, and returns the cycles of the last. */
export function step(cpu: Processor, count = 1) {
  let before = 0;
  for (let i = 0; i < count; i++) {
    before = cpu.cycles;
    cpu.runUntil(cpu.time + 1);
  }
  return cpu.cycles - before;
}
