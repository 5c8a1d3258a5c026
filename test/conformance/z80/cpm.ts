// Just enough CP/M for the instruction exercisers: its two console calls, and its exit.
import { readFileSync } from "node:fs";

const OUT = 0xd3;
const RET = 0xc9;
const HALT = 0x76;

/** Runs a .COM file on a bare Z80 or 8080. The cycles include the `out` at each entry point, as is customary. */
export function runCpmProgram(cpu, path: string) {
  const { program, io, machine } = cpu;
  function load(address: number, bytes) {
    for (const [offset, byte] of bytes.entries()) program.write8(address + offset, byte);
  }
  load(0, [OUT, 0, HALT, 0, 0, OUT, 1, RET]);
  load(0x100, readFileSync(path));
  let text = "";
  let cycles = 0;
  function print() {
    if (cpu.c === 2) text += String.fromCharCode(cpu.e);
    else for (let at = cpu.de; program.peek(at) !== 0x24; at++) text += String.fromCharCode(program.peek(at));
  }
  io.map([
    { start: 0, end: 0, write: () => (cycles = cpu.cycles) },
    { start: 1, end: 1, write: print },
  ]);
  cpu.pc = 0x100;
  while (cycles === 0) machine.run();
  return { lines: text.split(/[\r\n]+/).filter((line) => line.trim()), cycles };
}
