// A CPU alone with 64 KB of RAM, repeated at every address.
import { assemble } from "../../src/emu/assembler/assembler.ts";
import type { Device } from "../../src/emu/device.ts";
import { Machine } from "../../src/emu/machine.ts";
import type { Processor } from "../../src/emu/processor.ts";
import { testRig } from "../../src/emu/test-rig.ts";

/** Builds the CPU, and assembles `source` at address 0. */
export async function bareCpu<Cpu extends Processor>(build: (parent: Device) => Cpu, source = "") {
  const rig = testRig({ name: "bare", description: "A bare CPU", crystal: 3_600_000 }, async () => (machine) => {
    const { program, instructionSet } = build(machine.root);
    const memory = machine.memory.share(":ram", 0x10000);
    program.map([{ start: 0, end: program.mask, memory }]);
    if (source) memory.bytes.set(assemble(source, { instructionSet }).bytes);
  });
  return (await Machine.create(rig)).processors[0] as Cpu;
}
