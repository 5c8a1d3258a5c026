// The SingleStepTests vectors: registers, WZ, Q, memory, ports, and the address on the bus in every T-state.
import { COPIED_IFF2, ENABLED_INTERRUPTS, SET_FLAGS } from "../../../cores/cpu/z80/registers.ts";
import { Z80 } from "../../../cores/cpu/z80/z80.ts";
import { bareCpu } from "../../support/bare-cpu.ts";
import { type Suite, shared } from "../suite.ts";
import { readVectors } from "../vectors.ts";

const VECTORS = shared("data/cpu/z80.jsonl.gz");
const PLAIN = ["pc", "sp", "a", "f", "b", "c", "d", "e", "h", "l", "i", "r", "wz", "ix", "iy", "im", "iff1", "iff2"];
const ALTERNATE = ["af", "bc", "de", "hl"];

/** Notes each T-state as the vectors do: its address, and the strobes on the cycle's second or third. */
class TracedZ80 extends Z80 {
  trace: string[] = [];
  ports: (number | string)[][] = [];
  portData = 0;

  note(address: number, strobes: string[]) {
    for (const strobe of strobes) this.trace.push(`${address} ${strobe || "----"}`);
  }
  override fetchOpcode() {
    this.note(this.pc, ["", "r-m-"]);
    const opcode = super.fetchOpcode();
    this.note(this.ir, ["", ""]);
    return opcode;
  }
  override read(address: number) {
    this.note(address, ["", "r-m-", ""]);
    return super.read(address);
  }
  override write(address: number, data: number) {
    this.note(address, ["", "-wm-", ""]);
    super.write(address, data);
  }
  override idle(address: number, count: number) {
    this.note(address, new Array(count).fill(""));
    super.idle(address, count);
  }
  override input(port: number) {
    this.note(port, ["", "", "r--i", ""]);
    super.input(port);
    this.ports.push([port, this.portData, "r"]);
    return this.portData;
  }
  override output(port: number, data: number) {
    this.note(port, ["", "", "-w-i", ""]);
    super.output(port, data);
    this.ports.push([port, data, "w"]);
  }
}

function firstDifference(cpu: TracedZ80, { initial, final, cycles, ports = [] }) {
  for (const name of PLAIN) cpu[name] = initial[name];
  for (const name of ALTERNATE) cpu[`${name}2`] = initial[`${name}_`];
  for (const [address, value] of initial.ram) cpu.program.write8(address, value);
  Object.assign(cpu, { pending: 0, trace: [], ports: [], portData: ports[0]?.[1], effects: initial.q ? SET_FLAGS : 0 });
  const before = cpu.cycles;
  cpu.runUntil(cpu.time + 1);
  const pairs = [
    ...PLAIN.map((name) => [name, cpu[name], final[name]]),
    ...ALTERNATE.map((name) => [`${name}'`, cpu[`${name}2`], final[`${name}_`]]),
    ...final.ram.map(([address, value]) => [`[${address}]`, cpu.program.peek(address), value]),
    ["q", cpu.effects & SET_FLAGS ? cpu.f : 0, final.q],
    ["p", cpu.effects & COPIED_IFF2 ? 1 : 0, final.p],
    // The vectors do not model the like delay after `retn`.
    ["ei", final.ei && cpu.effects & ENABLED_INTERRUPTS ? 1 : 0, final.ei],
    ["ports", cpu.ports.join(), ports.join()],
    ["T-states", cpu.cycles - before, cycles.length],
    ["bus", cpu.trace.join(), cycles.map(([address, , strobes]) => `${address} ${strobes}`).join()],
  ];
  const wrong = pairs.find(([, actual, expected]) => actual !== expected);
  return wrong && `${wrong[0]} is ${wrong[1]}, not ${wrong[2]}`;
}

export const suites: Suite[] = [
  {
    name: "z80 vectors",
    needs: [VECTORS],
    async *run() {
      const cpu = await bareCpu((parent) => new TracedZ80(parent, { tag: "maincpu", divider: 1 }));
      for (const vector of readVectors(VECTORS)) {
        const detail = firstDifference(cpu, vector);
        yield { name: vector.name, passed: !detail, detail };
      }
    },
  },
];
