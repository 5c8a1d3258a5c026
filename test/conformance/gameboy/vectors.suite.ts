// The SingleStepTests vectors: registers, memory, and the access made in every machine cycle.
import { readFileSync } from "node:fs";
import { M_CYCLE } from "../../../cores/cpu/sm83/bus.ts";
import { Sm83 } from "../../../cores/cpu/sm83/sm83.ts";
import { bareCpu } from "../../support/bare-cpu.ts";
import { type Suite, shared } from "../suite.ts";

const VECTORS = shared("data/cpu/sm83.jsonl.gz");
const REGISTERS = ["pc", "sp", "a", "f", "b", "c", "d", "e", "h", "l"];
/** The vectors let `halt` and `stop` wait for two more cycles, which is no part of the instruction. */
const WAITING = /^(76|10) /;

/** A processor whose accesses are recorded. The taps also keep it from fetching an instruction in one go. */
async function tracedCpu() {
  const cpu = await bareCpu((parent) => new Sm83(parent));
  const trace: string[] = [];
  for (const [access, pins] of [
    ["read", "r-m"],
    ["write", "-wm"],
  ] as const) {
    const callback = (address, data) => void trace.push(`${cpu.elapsed / M_CYCLE} ${address} ${data} ${pins}`);
    cpu.program.tap({ access, start: 0, end: 0xffff, callback });
  }
  return { cpu, trace };
}

function firstDifference({ cpu, trace }: { cpu: Sm83; trace?: string[] }, { name, initial, final, cycles }) {
  cpu.reset();
  for (const register of REGISTERS) cpu[register] = initial[register];
  for (const [address, value] of initial.ram) cpu.program.write8(address, value);
  cpu.ime = initial.ime === 1;
  trace?.splice(0);
  cpu.runUntil(cpu.time + 1);
  const accesses = cycles.map((cycle, index) => `${index} ${cycle.join(" ")}`).filter((text) => text.endsWith("m"));
  const pairs = [
    ...REGISTERS.map((register) => [register, cpu[register], final[register]]),
    ...final.ram.map(([address, value]) => [`[${address}]`, cpu.program.peek(address), value]),
    ["ime", Number(cpu.ime), final.ime | (final.ei ?? 0)],
    ["cycles", cpu.elapsed / M_CYCLE, WAITING.test(name) ? 1 : cycles.length],
    ...(trace ? [["bus", trace.join(), accesses.join()]] : []),
  ];
  const wrong = pairs.find(([, actual, expected]) => actual !== expected);
  return wrong && `${wrong[0]} is ${wrong[1]}, not ${wrong[2]}`;
}

export const suites: Suite[] = [
  {
    name: "sm83 vectors",
    needs: [VECTORS],
    async *run() {
      const traced = await tracedCpu();
      const plain = { cpu: await bareCpu((parent) => new Sm83(parent)) };
      const lines = Buffer.from(Bun.gunzipSync(readFileSync(VECTORS.path)))
        .toString()
        .trim()
        .split("\n");
      for (const vector of lines.map((line) => JSON.parse(line))) {
        const detail = firstDifference(traced, vector) ?? firstDifference(plain, vector);
        yield { name: vector.name, passed: detail === undefined, detail };
      }
    },
  },
];
