// The 6502 against the SingleStepTests vectors, Klaus Dormann's functional test and nestest's log.
import { readFileSync } from "node:fs";
import { ALWAYS_SET, BREAK } from "../../../cores/cpu/m6502/flags.ts";
import { hex } from "../../../src/common/text.ts";
import { bare6502, nesWith } from "../../machines/nes/cartridges.ts";
import { material, type Suite, shared } from "../suite.ts";
import { readVectors } from "../vectors.ts";

const VECTORS = shared("data/cpu/m6502.jsonl.gz");
const KLAUS = material("Klaus2m5/6502_65C02_functional_tests", "bin_files/6502_functional_test.bin");
const NESTEST = material("christopherpow/nes-test-roms", "other/nestest.nes");
const NESTEST_LOG = material("christopherpow/nes-test-roms", "other/nestest.log");
const REGISTERS = ["pc", "a", "x", "y", "s"];

async function* vectors() {
  const cpu = await bare6502();
  let bus: string[] = [];
  for (const access of ["read", "write"] as const) {
    const callback = (address, data) => void bus.push(`${address},${data},${access}`);
    cpu.program.tap({ access, start: 0, end: 0xffff, callback });
  }
  for (const { name, initial, final, cycles } of readVectors(VECTORS)) {
    for (const register of REGISTERS) cpu[register] = initial[register];
    for (const [address, value] of initial.ram) cpu.program.write8(address, value);
    Object.assign(cpu, { status: initial.p, jammed: false });
    bus = [];
    cpu.runUntil(cpu.time + cycles.length);
    const wrong = [
      ...REGISTERS.map((register) => [register, cpu[register], final[register]]),
      ...final.ram.map(([address, value]) => [`[${address}]`, cpu.program.peek(address), value]),
      ["p", cpu.status, final.p | BREAK | ALWAYS_SET],
      ["bus", bus.join(" "), cycles.join(" ")],
    ].find(([, actual, expected]) => actual !== expected);
    yield { name, passed: !wrong, detail: wrong && `${wrong[0]} is ${wrong[1]}, not ${wrong[2]}` };
  }
}

async function* functionalTest() {
  const cpu = await bare6502();
  cpu.machine.memory.shares.get(":ram").bytes.set(readFileSync(KLAUS.path));
  cpu.pc = 0x0400;
  cpu.runUntil(100_000_000);
  yield { name: "6502_functional_test", passed: cpu.pc === 0x3469, detail: `ends at $${hex(cpu.pc, 4)}` };
}

async function* nestest() {
  const { machine, cpu } = await nesWith(readFileSync(NESTEST.path));
  cpu.hook = () => true;
  machine.run();
  cpu.pc = 0xc000;
  for (const [index, line] of readFileSync(NESTEST_LOG.path, "utf8").trim().split(/\r?\n/).entries()) {
    const { a, x, y, s, status, pc, cycles } = cpu;
    const { beamX, beamY } = machine.screen;
    const registers = `A:${hex(a, 2)} X:${hex(x, 2)} Y:${hex(y, 2)} P:${hex(status & ~BREAK, 2)} SP:${hex(s, 2)}`;
    const beam = `PPU:${String(beamY).padStart(3)},${String(beamX).padStart(3)}`;
    const actual = `${hex(pc, 4)} ${registers} ${beam} CYC:${cycles}`;
    yield { name: `line ${index + 1}`, passed: actual === `${line.slice(0, 4)} ${line.slice(48)}`, detail: actual };
    machine.run();
  }
}

export const suites: Suite[] = [
  { name: "m6502 vectors", needs: [VECTORS], run: vectors },
  { name: "m6502 functional test", needs: [KLAUS], run: functionalTest },
  { name: "nes nestest", needs: [NESTEST, NESTEST_LOG], run: nestest },
];
