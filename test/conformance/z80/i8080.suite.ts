import { I8080 } from "../../../cores/cpu/i8080/i8080.ts";
import { bareCpu } from "../../support/bare-cpu.ts";
import { material, type Suite } from "../suite.ts";
import { runCpmProgram } from "./cpm.ts";

function exerciser(name: string, { lastLine, cycles }: { lastLine: string; cycles: number }): Suite {
  const program = material("superzazu/8080", `cpu_tests/${name}.COM`);
  async function* run() {
    const cpu = await bareCpu((parent) => new I8080(parent, { tag: "maincpu", divider: 1 }));
    const result = runCpmProgram(cpu, program.path);
    for (const line of result.lines.filter((text) => text.includes("...")))
      yield { name: line, passed: line.includes("PASS") };
    yield { name: "the verdict", passed: result.lines.at(-1).trim() === lastLine, detail: result.lines.at(-1) };
    yield { name: "the cycles", passed: result.cycles === cycles, detail: `${result.cycles}` };
  }
  return { name: `i8080 ${name}`, needs: [program], slow: cycles > 1e9, run };
}

export const suites: Suite[] = [
  exerciser("TST8080", { lastLine: "CPU IS OPERATIONAL", cycles: 4924 }),
  exerciser("8080PRE", { lastLine: "8080 Preliminary tests complete", cycles: 7817 }),
  exerciser("8080EXM", { lastLine: "Tests complete", cycles: 23_803_381_171 }),
];
