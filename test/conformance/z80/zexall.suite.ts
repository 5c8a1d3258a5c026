import { Z80 } from "../../../cores/cpu/z80/z80.ts";
import { bareCpu } from "../../support/bare-cpu.ts";
import { material, type Suite } from "../suite.ts";
import { runCpmProgram } from "./cpm.ts";

const ZEXALL = material("agn453/ZEXALL", "zexall.com");

export const suites: Suite[] = [
  {
    name: "z80 zexall",
    needs: [ZEXALL],
    slow: true,
    async *run() {
      const cpu = await bareCpu((parent) => new Z80(parent, { tag: "maincpu", divider: 1 }));
      const { lines } = runCpmProgram(cpu, ZEXALL.path);
      for (const line of lines.slice(1, -1)) yield { name: line, passed: line.trimEnd().endsWith("OK") };
      yield { name: "the end", passed: lines.at(-1) === "Tests complete" };
    },
  },
];
