import { UserError } from "../../common/errors.ts";
import { hex } from "../../common/text.ts";
import type { Device } from "../../emu/device.ts";
import { type Command, MANY, perSpace, type Topic } from "../console/command.ts";
import type { Parameters } from "../console/parameters.ts";
import type { Engine } from "../engine/engine.ts";
import type {
  Breakpoint,
  ExceptionPoint,
  Point,
  PointList,
  Registerpoint,
  Trigger,
  Watchpoint,
} from "../engine/points.ts";
import { formatAddress } from "../memory.ts";

const TRIGGER_HELP = `It fires only when its condition is not zero. Its action is a command line, in braces if it has
commas or semicolons, and keeps the machine going if it includes g.`;
const WATCH_TYPES: Readonly<Record<string, Watchpoint["type"]>> = { r: "r", w: "w", rw: "rw", wr: "rw" };
const WATCH_NAMES = { r: "read ", w: "write", rw: "r/w  " } as const;

/** One kind of point. */
interface Family<Kind extends Trigger> {
  /** Starts its commands' names. */
  prefix: string;
  noun: string;
  listOf(engine: Engine): PointList<Kind>;
  set: Pick<Command, "usage" | "takes" | "summary" | "details">;
  make(given: Parameters): Kind;
  deviceOf(point: Kind): Device;
  /** What a listing says between a point's number and its condition. */
  describe(point: Kind): string;
  /** Splits a device's points further. */
  groupOf?(point: Kind): string;
  order?(a: Point<Kind>, b: Point<Kind>): number;
}

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

function list<Kind extends Trigger>(given: Parameters, family: Family<Kind>): void {
  const { machine } = given.engine;
  const devices = given.has(0) ? [given.cpu(0).processor] : [...new Set([...machine.processors, ...machine.devices])];
  const all = family.listOf(given.engine).all.toSorted(family.order ?? (() => 0));
  const points = devices.flatMap((device) => all.filter((point) => family.deviceOf(point) === device));
  const headingOf = (point: Kind): string =>
    `Device '${family.deviceOf(point).tag}' ${family.groupOf?.(point) ?? ""}${family.noun}s:`;
  if (points.length === 0) given.print(`No ${family.noun}s currently installed`);
  for (const [heading, group] of Map.groupBy(points, headingOf)) {
    given.print(heading);
    for (const point of group) {
      const { enabled, index, condition, action } = point;
      // MAME leaves out the condition that is only there to make room for an action.
      const trigger = `${condition && condition.text !== "1" ? ` if ${condition.text}` : ""}${action ? ` do ${action}` : ""}`;
      given.print(`${enabled ? " " : "D"}${hex(index, 1).padStart(4)}${family.describe(point)}${trigger}`);
    }
  }
}

function changing<Kind extends Trigger>(family: Family<Kind>, verb: "clear" | "disable" | "enable"): Command {
  const { prefix, noun } = family;
  const done = verb === "clear" ? "cleared" : `${verb}d`;
  function run(given: Parameters): void {
    const points = family.listOf(given.engine);
    const change = (chosen: readonly Point<Kind>[]): void =>
      verb === "clear" ? points.remove(chosen) : points.enable(chosen, verb === "enable");
    if (given.count === 0) {
      change(points.all);
      given.print(`${capitalised(done)} all ${noun}s`);
    }
    // MAME 0.251 calls a registerpoint that it has disabled a breakpoint.
    const subject = capitalised(prefix === "rp" && verb === "disable" ? "breakpoint" : noun);
    for (const index of given.map(0, (i) => given.number(i))) {
      const point = points.find(index);
      if (point) change([point]);
      given.print(point ? `${subject} ${hex(index, 1)} ${done}` : `Invalid ${noun} number ${hex(index, 1)}`);
    }
  }
  return {
    names: [prefix + verb],
    usage: "[NUMBER,...]",
    takes: [0, MANY],
    summary: `${verb} some ${noun}s, or all`,
    run,
  };
}

function topicOf<Kind extends Trigger>(family: Family<Kind>, forms = (set: Command): Command[] => [set]): Topic {
  const { prefix, noun } = family;
  const set: Command = {
    names: [`${prefix}set`, prefix],
    ...family.set,
    details: `${TRIGGER_HELP}\n${family.set.details}`,
    run(given: Parameters): void {
      const { index } = family.listOf(given.engine).add(family.make(given));
      given.print(`${capitalised(noun)} ${hex(index, 1)} set`);
    },
  };
  const changes = (["clear", "disable", "enable"] as const).map((verb) => changing(family, verb));
  const run = (given: Parameters): void => list(given, family);
  const listing: Command = {
    names: [`${prefix}list`],
    usage: "[CPU]",
    takes: [0, 1],
    summary: `list the ${noun}s`,
    run,
  };
  return { name: `${noun.replace(" ", "")}s`, commands: [...forms(set), ...changes, listing] };
}

const BREAKPOINTS: Family<Breakpoint> = {
  prefix: "bp",
  noun: "breakpoint",
  listOf: (engine) => engine.breakpoints,
  set: {
    usage: "ADDRESS[:CPU][,CONDITION[,ACTION]]",
    takes: [1, 3],
    summary: "stop before the instruction at an address (F9)",
    details: `A label or FILE:LINE makes it fire only in that bank.
Example: bp 8000,x == 0,{ printf "A=%02X",a ; g }`,
  },
  make(given: Parameters): Breakpoint {
    const { space, address, cell } = given.location(0);
    const cpu = given.cpuOf(space.device);
    if (space !== cpu.processor.program) throw new UserError("Only program space breakpoints are supported");
    return { cpu, address, cell, ...given.trigger(1, cpu) };
  },
  deviceOf: ({ cpu }) => cpu.processor,
  describe: ({ cpu, address }) => ` @ ${formatAddress(cpu.processor.program, address)}`,
  order: (a, b) => a.address - b.address,
};

const WATCHPOINTS: Family<Watchpoint> = {
  prefix: "wp",
  noun: "watchpoint",
  listOf: (engine) => engine.watchpoints,
  set: {
    usage: "ADDRESS[:SPACE],LENGTH,r|w|rw[,CONDITION[,ACTION]]",
    takes: [3, 5],
    summary: "stop after an instruction reads or writes in a range",
    details: `wpaddr, wpdata and wpsize are the access's address, value and bits.
Example: wp 300,10,w,wpdata == ff`,
  },
  make(given: Parameters): Watchpoint {
    const { space, address } = given.location(0);
    const length = given.length(1);
    const type = given.text(2).toLowerCase();
    if (!Object.hasOwn(WATCH_TYPES, type)) throw new UserError("Invalid watchpoint type: expected r, w, or rw");
    const cpu = given.engine.cpuOf(space.device) ?? given.engine.visible;
    return { space, address: address & space.mask, length, type: WATCH_TYPES[type], ...given.trigger(3, cpu) };
  },
  deviceOf: ({ space }) => space.device,
  groupOf: ({ space }) => `${space.name} space `,
  order: (a, b) => Number(a.space.name === "io") - Number(b.space.name === "io"),
  describe: ({ space, address, length, type }) =>
    ` @ ${formatAddress(space, address)}-${formatAddress(space, (address + length - 1) >>> 0)} ${WATCH_NAMES[type]}`,
};

const REGISTERPOINTS: Family<Registerpoint> = {
  prefix: "rp",
  noun: "registerpoint",
  listOf: (engine) => engine.registerpoints,
  set: {
    usage: "CONDITION[,ACTION]",
    takes: [1, 2],
    summary: "stop before any instruction at which a condition holds",
    details: "Example: rp {sp < 1c0}",
  },
  make: (given) => ({ cpu: given.engine.visible, ...given.trigger(0, given.engine.visible) }),
  deviceOf: ({ cpu }) => cpu.processor,
  describe: () => "",
  order: (a, b) => b.index - a.index,
};

const EXCEPTION_POINTS: Family<ExceptionPoint> = {
  prefix: "ep",
  noun: "exception point",
  listOf: (engine) => engine.exceptionPoints,
  set: {
    usage: "VECTOR[:CPU][,CONDITION[,ACTION]]",
    takes: [1, 3],
    summary: "stop at the handler of an exception",
    details: "Example: ep 3, for a 68000's address error",
  },
  make(given: Parameters): ExceptionPoint {
    const { space, address } = given.location(0);
    const cpu = given.cpuOf(space.device);
    return { cpu, vector: address, ...given.trigger(1, cpu) };
  },
  deviceOf: ({ cpu }) => cpu.processor,
  describe: ({ vector }) => ` : ${hex(vector, 1)}`,
  order: (a, b) => a.vector - b.vector,
};

/** The four kinds of point, which are cleared, disabled, enabled and listed alike. */
export const POINTS: readonly Topic[] = [
  topicOf(BREAKPOINTS),
  topicOf(WATCHPOINTS, perSpace),
  topicOf(REGISTERPOINTS),
  topicOf(EXCEPTION_POINTS),
];
