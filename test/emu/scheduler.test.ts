import { expect, test } from "bun:test";
import { M6502 } from "../../cores/cpu/m6502/m6502.ts";
import { assemble } from "../../src/emu/assembler/assembler.ts";
import { Machine } from "../../src/emu/machine.ts";
import { testRig } from "../../src/emu/test-rig.ts";
import { Random } from "../support/random.ts";

/** Two CPUs at different clocks that race for the same bytes, so that any change in their turns shows. */
function racers() {
  const rig = testRig({ name: "racers", description: "", crystal: 600_000 }, async () => (machine) => {
    const memory = machine.memory.share(":ram", 0x10000);
    machine.scheduler.quantum = 100;
    for (const divider of [2, 3]) {
      const cpu = new M6502(machine.root, { tag: `cpu${divider}`, type: "m6502", name: "", divider });
      cpu.program.map([{ start: 0, end: 0xffff, memory }]);
      memory.bytes.set(assemble("adc $80\nrol a\nsta $80\ninc $81\njmp 0", cpu).bytes);
    }
  });
  return Machine.create(rig);
}

test("timers fire in order, each at its own time", async () => {
  const machine = await racers();
  const fired = [];
  for (const due of [777, 5, 301]) machine.root.timer(`t${due}`, () => fired.push(machine.now)).at(due);
  machine.runFrames(1);
  expect(fired).toEqual([5, 301, 777]);
});

test("stopping anywhere, and going on in another machine, leaves the CPUs' turns as they were", async () => {
  const [steady, random] = [await racers(), new Random(1)];
  steady.runFrames(3);
  let machine = await racers();
  let stops = 0;
  for (; machine.screen.frame < 3; stops++) {
    for (const cpu of machine.processors) cpu.hook = () => random.below(300) === 0;
    machine.run(machine.now + random.below(2000));
    const state = machine.saveState();
    machine = await racers();
    machine.loadState(state);
  }
  expect(stops).toBeGreaterThan(20);
  const outcome = ({ processors }) => processors.map(({ cycles, a, program }) => [cycles, a, program.peek(0x81)]);
  expect(outcome(machine)).toEqual(outcome(steady));
});

test("a suspended CPU lets time pass without running", async () => {
  const machine = await racers();
  const [first, second] = machine.processors;
  second.suspend(1, true);
  machine.runFrames(1);
  expect([second.pc, second.time >= machine.now, first.time >= machine.now]).toEqual([0, true, true]);
});
