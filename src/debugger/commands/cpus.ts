import { UserError } from "../../common/errors.ts";
import { SuspendedBy } from "../../emu/processor.ts";
import { type Command, MANY, type Topic } from "../console/command.ts";
import type { Parameters } from "../console/parameters.ts";
import type { CpuDebugger } from "../engine/cpu.ts";
import type { Engine } from "../engine/engine.ts";
import { otherCpu } from "../engine/goals.ts";

const isSuspended = ({ processor }: CpuDebugger): boolean => (processor.suspended & SuspendedBy.DEBUGGER) !== 0;
const isIgnored = ({ ignored }: CpuDebugger): boolean => ignored;

/** Puts CPUs into a condition or takes them out of it. Given none, it lists some. */
interface Switch {
  list: { test(cpu: CpuDebugger): boolean; heading: string; none: string };
  /** For a condition that one CPU must stay out of. */
  refusal?: string;
  apply(cpu: CpuDebugger): void;
  done: string;
}

/** A machine that is stopped at a CPU which is now ignored moves on to one that is not. */
function leaveIgnored(engine: Engine): void {
  if (engine.visible.ignored && engine.state === "stopped") engine.resume(otherCpu(engine.visible));
}

function switching({ list, refusal, apply, done }: Switch): Pick<Command, "usage" | "takes" | "run"> {
  function run(given: Parameters): void {
    const { engine } = given;
    const chosen = given.map(0, (index) => given.cpu(index));
    if (chosen.length === 0) {
      const tags = engine.cpus.filter(list.test).map(({ tag }) => `'${tag}'`);
      given.print(tags.length > 0 ? `${list.heading} ${tags.join(", ")}` : list.none);
      return;
    }
    if (refusal && engine.cpus.every((cpu) => list.test(cpu) || chosen.includes(cpu))) throw new UserError(refusal);
    for (const cpu of chosen) {
      apply(cpu);
      given.print(`${done} '${cpu.tag}'`);
    }
    leaveIgnored(engine);
  }
  return { usage: "[CPU,...]", takes: [0, MANY], run };
}

function suspend({ processor }: CpuDebugger, held: boolean): void {
  processor.suspend(SuspendedBy.DEBUGGER, held);
  processor.machine.wasEdited.emit();
}

function ignore(cpu: CpuDebugger, ignored: boolean): void {
  cpu.ignored = ignored;
}

function focus(given: Parameters): void {
  const chosen = given.cpu(0);
  for (const cpu of given.engine.cpus) ignore(cpu, cpu !== chosen);
  given.print(`Now focused on CPU '${chosen.tag}'`);
  leaveIgnored(given.engine);
}

function listCpus(given: Parameters): void {
  const { cpus, visible } = given.engine;
  for (const [index, cpu] of cpus.entries()) given.print(`[${cpu === visible ? "*" : ""}${index}] ${cpu.tag}`);
}

const SUSPENDED = { test: isSuspended, heading: "Currently suspended device", none: "No currently suspended devices" };

/** Commands that choose which CPUs are watched and run. */
export const CPUS: Topic = {
  name: "cpus",
  text: `Name a CPU by its tag (audiocpu) or its number. Commands are about the one that stopped last unless they name
another: bp 100:audiocpu. An address may name a space too: 10:io, 0:audiocpu:io, 2000:ppu.`,
  commands: [
    { names: ["cpulist"], summary: "list the CPUs, with * at the visible one", run: listCpus },
    { names: ["focus"], usage: "CPU", takes: [1, 1], summary: "ignore every CPU but one", run: focus },
    {
      names: ["ignore"],
      summary: "let CPUs run without ever stopping the machine, or list those that do",
      ...switching({
        list: { test: isIgnored, heading: "Currently ignoring device", none: "Not currently ignoring any devices" },
        refusal: "Can't ignore all devices!",
        apply: (cpu) => ignore(cpu, true),
        done: "Now ignoring device",
      }),
    },
    {
      names: ["observe"],
      summary: "stop ignoring CPUs, or list those that are not ignored",
      ...switching({
        list: { test: (cpu) => !cpu.ignored, heading: "Currently observing CPU", none: "" },
        apply: (cpu) => ignore(cpu, false),
        done: "Now observing device",
      }),
    },
    {
      names: ["suspend"],
      summary: "keep CPUs from running, or list those that are kept",
      ...switching({
        list: SUSPENDED,
        refusal: "Can't suspend all devices!",
        apply: (cpu) => suspend(cpu, true),
        done: "Suspended device",
      }),
    },
    {
      names: ["resume"],
      summary: "let suspended CPUs run again",
      ...switching({ list: SUSPENDED, apply: (cpu) => suspend(cpu, false), done: "Resumed device" }),
    },
  ],
};
