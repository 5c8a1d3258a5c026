import { explaining, UserError } from "../../common/errors.ts";
import type { Debugger } from "../../debugger/debugger.ts";
import type { CpuDebugger } from "../../debugger/engine/cpu.ts";
import type { Engine } from "../../debugger/engine/engine.ts";
import { step } from "../../debugger/engine/goals.ts";
import type { Breakpoint, Point, PointList, Trigger, Watchpoint } from "../../debugger/engine/points.ts";
import { Expression } from "../../debugger/expression/expression.ts";
import { DEBUGGERS } from "../../debugger/registry.ts";
import type { Device } from "../../emu/device.ts";
import type { AddressSpace } from "../../emu/memory/address-space.ts";
import { defineClass, type Members } from "../engine/binding.ts";
import type { Collection } from "../engine/values.ts";
import { companion, sessionOf } from "../host.ts";
import { keyed, oneOf } from "./common.ts";

const debuggerOf = (device: Device): Debugger => DEBUGGERS.get(sessionOf(device)) as Debugger;
const engineOf = ({ processor }: CpuDebugger): Engine => debuggerOf(processor).engine;

const linesOf = companion(
  (log: Debugger["errorLog"]): Collection => ({
    entries: () => log.lines.map((line, i) => [i + 1, line] as const),
    get: (index) => log.lines[Number(index) - 1],
  }),
);

const isStopping = (engine: Engine): boolean =>
  engine.state !== "running" || engine.cpus.some((cpu) => engine.stopsAt(cpu));

const MANAGER = defineClass<Debugger>(
  { name: "debugger_manager", summary: "`machine.debugger`, which is `nil` without `-debug`." },
  {
    "command(line: string)": (host, line: string) => {
      host.console.execute(line, { echo: false });
      // It may have been `source`.
      host.defer(() => host.runScripts());
    },
    "consolelog: container<integer, string> -- The latest 5,000 lines or more.": ({ console }) => linesOf(console.log),
    "errorlog: container<integer, string>": ({ errorLog }) => linesOf(errorLog),
    "visible_cpu: device": {
      get: ({ engine }) => engine.visible.processor,
      set({ engine }, device: Device): void {
        engine.visible = engine.cpuOf(device) ?? engine.visible;
      },
    },
    'execution_state: string -- `"run"` or `"stop"`.': {
      get: ({ engine }) => (isStopping(engine) ? "stop" : "run"),
      set: ({ engine }, state: string) =>
        oneOf(state, ["run", "stop"]) === "run" ? engine.resume() : engine.breakIn(),
    },
  },
);

/** One kind of point. */
interface Family<Kind extends Trigger> {
  listOf(engine: Engine): PointList<Kind>;
  deviceOf(point: Kind): Device;
}

const BREAKPOINTS: Family<Breakpoint> = {
  listOf: (engine) => engine.breakpoints,
  deviceOf: ({ cpu }) => cpu.processor,
};
const WATCHPOINTS: Family<Watchpoint> = {
  listOf: (engine) => engine.watchpoints,
  deviceOf: ({ space }) => space.device,
};

function pointsOf<Kind extends Trigger>(cpu: CpuDebugger, { listOf, deviceOf }: Family<Kind>): Point<Kind>[] {
  return listOf(engineOf(cpu)).all.filter((point) => deviceOf(point) === cpu.processor);
}

function triggerOf(cpu: CpuDebugger, [text, action]: (string | undefined)[]): Trigger {
  if (action) debuggerOf(cpu.processor).console.check(action, cpu);
  const condition = text ? explaining(`in the condition ${text}`, () => new Expression(text, cpu)) : undefined;
  return { condition, action: action || undefined };
}

/** `bpenable`, `bpdisable` and `bpclear`, or the same for watchpoints. */
function changes<Kind extends Trigger>(prefix: string, family: Family<Kind>): Members<CpuDebugger> {
  const method = (verb: string) => (cpu: CpuDebugger, index?: number) => {
    const list = family.listOf(engineOf(cpu));
    const chosen = pointsOf(cpu, family).filter((point) => (index ?? point.index) === point.index);
    if (verb === "clear") list.remove(chosen);
    else list.enable(chosen, verb === "enable");
    return index === undefined ? undefined : chosen.length > 0;
  };
  const verbs = ["enable", "disable", "clear"];
  return Object.fromEntries(verbs.map((verb) => [`${prefix}${verb}(index?: integer): boolean?`, method(verb)]));
}

const TRIGGER = "condition?: string, action?: string";

const CPU = defineClass<CpuDebugger>(
  { name: "device_debug", summary: "A CPU's `debug`." },
  {
    "step(count?: integer)": (cpu, count = 1) => engineOf(cpu).resume(step(cpu, Math.max(1, count))),
    "go()": (cpu) => engineOf(cpu).resume(),
    [`bpset(address: integer, ${TRIGGER}): integer`]: (cpu, address: number, ...trigger: string[]) =>
      engineOf(cpu).breakpoints.add({ cpu, address, ...triggerOf(cpu, trigger) }).index,
    ...changes("bp", BREAKPOINTS),
    "bplist(): table<integer, breakpoint>": (cpu) => keyed(pointsOf(cpu, BREAKPOINTS), ({ index }) => index),
    [`wpset(space: address_space, type: string, address: integer, length: integer, ${TRIGGER}): integer`]: (
      cpu,
      ...[space, word, address, length, ...trigger]: [AddressSpace, string, number, number, string?, string?]
    ) => {
      if (length < 1 || length > space.mask + 1) throw new UserError("the length does not fit the space");
      const type = oneOf(word === "wr" ? "rw" : word, ["r", "w", "rw"]);
      const point = { space, type, address: address & space.mask, length, ...triggerOf(cpu, trigger) };
      return engineOf(cpu).watchpoints.add(point).index;
    },
    ...changes("wp", WATCHPOINTS),
    "wplist(space: address_space): table<integer, watchpoint>": (cpu, space: AddressSpace) =>
      keyed(
        engineOf(cpu).watchpoints.all.filter((point) => point.space === space),
        ({ index }) => index,
      ),
  },
);

function pointMembers<Kind extends Trigger & { address: number }>(family: Family<Kind>): Members<Point<Kind>> {
  return {
    "index: integer": ({ index }) => index,
    "enabled: boolean": {
      get: ({ enabled }) => enabled,
      set: (point, enabled: boolean) =>
        family.listOf(debuggerOf(family.deviceOf(point)).engine).enable([point], enabled),
    },
    "address: integer": ({ address }) => address,
    "condition: string": ({ condition }) => condition?.text ?? "",
    "action: string": ({ action }) => action ?? "",
  };
}

/** The debugger, which is there with `-debug`. */
export const DEBUGGER = [
  MANAGER,
  CPU,
  defineClass({ name: "breakpoint", summary: "From `bplist`." }, pointMembers(BREAKPOINTS)),
  defineClass<Point<Watchpoint>>(
    { name: "watchpoint", summary: "From `wplist`." },
    { ...pointMembers(WATCHPOINTS), "type: string": ({ type }) => type, "length: integer": ({ length }) => length },
  ),
];
