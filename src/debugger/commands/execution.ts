import { UserError } from "../../common/errors.ts";
import type { Command, Topic } from "../console/command.ts";
import type { Parameters } from "../console/parameters.ts";
import type { CpuDebugger } from "../engine/cpu.ts";
import * as goals from "../engine/goals.ts";

const MOST_INSTRUCTIONS_AHEAD = 512;
const MOST_MARKS = 10_000;

/** A command that sets the machine going towards a goal. */
function towards(goalOf: (given: Parameters, cpu: CpuDebugger) => goals.Goal | undefined): Command["run"] {
  return (given) => given.engine.resume(goalOf(given, given.engine.visible));
}

/** The same, for a command that `rewind` can undo. */
function stepping(goalOf: (cpu: CpuDebugger, count: number) => goals.Goal): Command["run"] {
  return (given) => {
    const { engine, host } = given;
    const count = given.number(0, 1);
    if (count === 0) return;
    if (host.marks.push(engine.momentAgo(0)) > MOST_MARKS) host.marks.shift();
    engine.resume(goalOf(engine.visible, count));
  };
}

function optional(given: Parameters): number | undefined {
  return given.has(0) ? given.number(0) : undefined;
}

function goToNextInstruction(given: Parameters): void {
  const cpu = given.engine.visible;
  const count = given.number(0, 1);
  if (count > MOST_INSTRUCTIONS_AHEAD) {
    throw new UserError(`Too many instructions (must be ${MOST_INSTRUCTIONS_AHEAD} or fewer)`);
  }
  let { address } = cpu;
  for (let i = 0; i < count; i++) address = cpu.after(address);
  if (count > 0) given.engine.resume(goals.reach(cpu, address));
}

function rewind({ engine, host }: Parameters): void {
  let mark = host.marks.pop();
  // Marks that `rstep` or `rgo` have gone back past, and those from before a loaded state, lead nowhere.
  while (mark && (mark.count >= mark.cpu.count || engine.timeline.indexBefore(mark) < 0)) mark = host.marks.pop();
  if (!mark) throw new UserError("Rewind error occured.  See error.log for details.");
  engine.goBack({ ...mark, stop: {} });
}

/** Commands that run and step, forwards and backwards. */
export const EXECUTION: Topic = {
  name: "execution",
  text: "A breakpoint or watchpoint ends any of these early.",
  commands: [
    {
      names: ["step", "s"],
      usage: "[COUNT]",
      takes: [0, 1],
      summary: "run one instruction, or so many (F11)",
      run: stepping(goals.step),
    },
    {
      names: ["over", "o"],
      usage: "[COUNT]",
      takes: [0, 1],
      summary: "as step, but a call and all it does count as one (F10)",
      run: stepping(goals.stepOver),
    },
    {
      names: ["out"],
      summary: "run until this routine or handler returns (Shift-F11)",
      details: "The return from an interrupt that comes first ends it too.",
      run: stepping(goals.stepOut),
    },
    {
      names: ["go", "g"],
      usage: "[ADDRESS]",
      takes: [0, 1],
      summary: "run on, or up to an address (F5)",
      run: towards((given, cpu) => (given.has(0) ? goals.reach(cpu, given.address(0)) : undefined)),
    },
    ...[true, false].map(
      (taken): Command => ({
        names: [taken ? "gbt" : "gbf"],
        usage: "[CONDITION]",
        takes: [0, 1],
        summary: `run until a conditional branch is ${taken ? "" : "not "}taken`,
        details: "Only the branches at which the condition holds count.",
        run: towards((given, cpu) => goals.branch(cpu, { taken, condition: given.condition(0) })),
      }),
    ),
    {
      names: ["gex", "ge"],
      usage: "[VECTOR[,CONDITION]]",
      takes: [0, 2],
      summary: "run until the CPU takes an exception",
      run: towards((given, cpu) => goals.exception(cpu, { wanted: optional(given), condition: given.condition(1) })),
    },
    {
      names: ["gint", "gi"],
      usage: "[LINE]",
      takes: [0, 1],
      summary: "run until the CPU takes an interrupt (F7)",
      run: towards((given, cpu) => goals.interrupt(cpu, optional(given))),
    },
    {
      names: ["gni"],
      usage: "[COUNT]",
      takes: [0, 1],
      summary: "run up to the next instruction in memory, or one further on",
      run: goToNextInstruction,
    },
    {
      names: ["gtime", "gt"],
      usage: "MILLISECONDS",
      takes: [0, 1],
      summary: "run for some emulated time",
      details: "The number is hexadecimal like any other: one second is gtime #1000.",
      run: towards((given) => goals.delay(given.engine.machine, given.number(0, 0))),
    },
    { names: ["gvblank", "gv"], summary: "run until the frame ends (F8)", run: towards(goals.verticalBlank) },
    {
      names: ["next", "n"],
      summary: "run until another CPU has its turn (F6)",
      run: towards(({ engine }, cpu) => {
        if (engine.cpus.every((other) => other === cpu || other.ignored))
          throw new UserError("No other CPU is observed");
        return goals.otherCpu(cpu);
      }),
    },
    {
      names: ["rstep", "rs"],
      usage: "[COUNT]",
      takes: [0, 1],
      extra: true,
      summary: "go back one instruction, or so many (Shift-F10)",
      run(given: Parameters): void {
        const count = given.number(0, 1);
        if (count > 0) given.engine.goBack({ ...given.engine.momentAgo(count), stop: {} });
      },
    },
    {
      names: ["rgo", "rg"],
      extra: true,
      summary: "run backwards to the last point that fired (Shift-F5)",
      details: `A watchpoint stops at the instruction that made the access. Conditions count, and actions are not run.
To find who wrote a byte: wp 300,1,w and then rgo.`,
      run: ({ engine }) => engine.searchBack(),
    },
    { names: ["rewind", "rw"], summary: "go back to before the last step, over or out", run: rewind },
  ],
};
