// The SingleStepTests vectors: registers, the prefetch queue, and the time, address and data of every bus cycle.
import { M68000 } from "../../../cores/cpu/m68000/m68000.ts";
import { Machine } from "../../../src/emu/machine.ts";
import { testRig } from "../../../src/emu/test-rig.ts";
import { type Suite, shared } from "../suite.ts";
import { readVectors } from "../vectors.ts";

const VECTORS = shared("data/cpu/m68000.jsonl.gz");
const REGISTERS = ["sr", "usp", "ssp", ..."d0 d1 d2 d3 d4 d5 d6 d7 a0 a1 a2 a3 a4 a5 a6".split(" ")];

const describeCycle = (end: number, kind: string, address: number, lanes: number, data: number) =>
  `${end}:${kind} ${address.toString(16)}/${lanes.toString(16)}=${(data & lanes).toString(16)}`;

/** A CPU whose whole bus is a map of bytes, with a note of every cycle. */
async function tracedCpu() {
  const bus = { bytes: new Map<number, number>(), cycles: [] as string[], start: 0 };
  const rig = testRig({ name: "bare", description: "A bare CPU", crystal: 8e9 }, async () => (machine) => {
    const cpu = new M68000(machine.root, { tag: "maincpu", divider: 1 });
    const note = (kind: string, ...cycle: [number, number, number]) =>
      bus.cycles.push(describeCycle(cpu.cycles - bus.start, kind, ...cycle));
    const peek = (address: number) => (bus.bytes.get(address) << 8) | bus.bytes.get(address + 1);
    const read = (address: number, lanes: number) => note("r", address, lanes, peek(address)) && peek(address);
    const write = (address: number, data: number, lanes: number) => {
      note("w", address, lanes, data);
      if (lanes & 0xff00) bus.bytes.set(address, data >> 8);
      if (lanes & 0x00ff) bus.bytes.set(address + 1, data & 0xff);
    };
    cpu.program.map([{ start: 0, end: 0xffffff, read, write, peek }]);
  });
  return { cpu: (await Machine.create(rig)).processors[0] as M68000, bus };
}

function expectedCycles(transactions) {
  let time = 0;
  return transactions.flatMap(([kind, length, , address, , data, upper, lower]) => {
    time += length;
    const lanes = upper * 0xff00 + lower * 0xff;
    return kind === "r" || kind === "w" ? describeCycle(time, kind, address, lanes, data) : [];
  });
}

function firstDifference({ cpu, bus }, { initial, final, length, transactions }) {
  const register = (name: string) => cpu.registers.find((other) => other.name === name.toUpperCase());
  Object.assign(bus, { bytes: new Map(initial.ram), cycles: [], start: cpu.cycles });
  Object.assign(cpu, { stopped: false, halted: false, traceDue: false });
  for (const name of REGISTERS) register(name).set(initial[name]);
  cpu.pc = initial.pc - 4;
  cpu.runUntil(cpu.time + 1);
  const pairs = [
    ["bus", bus.cycles.join(), expectedCycles(transactions).join()],
    ["cycles", cpu.cycles - bus.start, length],
    ...REGISTERS.map((name) => [name, register(name).get(), final[name]]),
    // The vectors' pc is that of the next fetch, and STOP has fetched nothing.
    ["pc", (cpu.fetchAddress + (cpu.stopped ? -2 : 2)) >>> 0, final.pc],
    ["prefetch", [cpu.ir, cpu.irc].join(), final.prefetch.join()],
    ...final.ram.map(([address, value]) => [`[${address}]`, cpu.program.peek(address), value]),
  ];
  const wrong = pairs.find(([, actual, expected]) => actual !== expected);
  return wrong && `${wrong[0]} is ${wrong[1]}, not ${wrong[2]}`;
}

export const suites: Suite[] = [
  {
    name: "m68000 vectors",
    needs: [VECTORS],
    async *run() {
      const rig = await tracedCpu();
      for (const vector of readVectors(VECTORS)) {
        const detail = firstDifference(rig, vector);
        yield { name: vector.name, passed: !detail, detail };
      }
    },
  },
];
