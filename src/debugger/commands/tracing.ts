import { UserError } from "../../common/errors.ts";
import { hex } from "../../common/text.ts";
import { type Command, MANY, perSpace, type Topic } from "../console/command.ts";
import type { Parameters } from "../console/parameters.ts";
import { printf } from "../console/printf.ts";
import { HISTORY_LENGTH } from "../engine/cpu.ts";
import { LogFile } from "../tools/log-file.ts";
import { type TraceOptions, Tracer } from "../tools/tracer.ts";
import type { Hotspot } from "../tools/tracker.ts";
import { cannotOpen, opening } from "./files.ts";
import { formatted } from "./general.ts";

const TRACE_FLAGS = ["noloop", "logerror", "labels"];
const HOTSPOT_DEPTH = 64;
const HOTSPOT_HITS = 250;

function openTrace({ host }: Parameters, { path, append }: { path: string; append: boolean }): TraceOptions["output"] {
  if (path === "-") return { write: (text) => host.console.log.write(text), flush() {}, close() {} };
  return opening(cannotOpen(path), () => new LogFile(path, { append }));
}

function trace(given: Parameters, over: boolean): void {
  const { host, engine } = given;
  const name = given.text(0).replaceAll("{game}", engine.machine.system.name);
  const cpu = given.cpu(1);
  const flags = given
    .text(2)
    .toLowerCase()
    .split("|")
    .map((flag) => flag.trim())
    .filter(Boolean);
  const unknown = flags.find((flag) => !TRACE_FLAGS.includes(flag));
  if (unknown) throw new UserError(`Invalid flag '${unknown}'`);
  const action = given.action(3, cpu);
  const tools = host.toolsOf(cpu);
  const path = name.replace(/^>>/, "");
  host.flushTraces();
  const output = name.toLowerCase() === "off" ? undefined : openTrace(given, { path, append: path !== name });
  tools.tracer?.close();
  tools.tracer =
    output &&
    new Tracer(cpu, {
      output,
      over,
      condenseLoops: !flags.includes("noloop"),
      errors: flags.includes("logerror"),
      listing: flags.includes("labels") ? tools.listing : undefined,
      action: action === undefined ? undefined : () => engine.act(action, cpu),
    });
  given.print(output ? `Tracing CPU '${cpu.tag}' to file ${path}` : `Stopped tracing on CPU '${cpu.tag}'`);
}

function writeToTrace({ host, engine }: Parameters, text: string): void {
  host.toolsOf(engine.visible).tracer?.options.output.write(text);
}

function symbolText(given: Parameters, index: number): string {
  const name = given.text(index);
  const symbol = given.engine.visible.symbols.findDeep(name);
  if (!symbol || !("get" in symbol)) throw new UserError(`Unknown symbol: ${name}`);
  return `${name}=${printf(symbol.format ?? "%X", [symbol.get()])} `;
}

function history(given: Parameters): void {
  const cpu = given.cpu(0);
  const { listing } = given.host.toolsOf(cpu);
  for (const address of cpu.recent(given.number(1, HISTORY_LENGTH))) {
    const label = listing.labelAt(address);
    given.print(`${label ? `${label}:\n` : ""}${listing.line(address)}`);
  }
}

function trackVisits(given: Parameters): void {
  const [enabled, cpu, clear] = [given.flag(0, true), given.cpu(1), given.flag(2, false)];
  const { tracker } = given.host.toolsOf(cpu);
  if (clear) tracker.clearVisits();
  tracker.trackVisits(enabled);
  given.print(`PC tracking ${enabled ? "enabled" : "disabled"}`);
}

function trackWrites(given: Parameters): void {
  const [enabled, cpu, clear] = [given.flag(0, true), given.cpu(1), given.flag(2, false)];
  const { tracker } = given.host.toolsOf(cpu);
  if (clear) tracker.clearWrites();
  tracker.trackWrites(enabled);
}

function printWriter(given: Parameters): void {
  const { space, address } = given.location(0);
  const pc = given.host.toolsOf(given.cpuOf(space.device)).tracker.writerOf(space, address);
  given.print(pc === undefined ? "UNKNOWN PC" : hex(pc, 2).toLowerCase());
}

function hotspot(given: Parameters): void {
  const { host, engine } = given;
  const searching = given.count === 0 ? engine.cpus.filter((cpu) => host.toolsOf(cpu).tracker.findsHotspots) : [];
  for (const cpu of searching) {
    host.toolsOf(cpu).tracker.findHotspots();
    given.print(`Cleared hotspot tracking on CPU '${cpu.tag}'`);
  }
  if (searching.length > 0) return;
  const [cpu, depth, threshold] = [given.cpu(0), given.length(1, HOTSPOT_DEPTH), given.number(2, HOTSPOT_HITS)];
  const dropped = ({ space, address, pc, hits }: Hotspot): void => {
    if (hits < threshold) return;
    given.print(`Hotspot @ ${space.name} ${hex(address, 8)} (PC=${hex(pc, 8)}) hit ${hits} times (fell off bottom)`);
  };
  host.toolsOf(cpu).tracker.findHotspots({ depth, dropped });
  given.print(`Now tracking hotspots on CPU '${cpu.tag}' using ${depth} slots with a threshold of ${threshold}`);
}

const TRACE: Pick<Command, "usage" | "takes" | "details"> = {
  usage: "FILE|off[,CPU[,FLAGS[,ACTION]]]",
  takes: [1, 4],
  details: `>>FILE appends, and - is the console. Flags, joined by |: noloop writes loops out in full, logerror adds
the error log, and labels uses symbols. The action runs before each line.
Example: trace run.tr,,noloop,{ tracelog "A=%02X ",a }`,
};
const TRACKING: Pick<Command, "usage" | "takes"> = { usage: "[ON[,CPU[,CLEAR]]]", takes: [0, 3] };

/** Commands that follow what a program does: traces, history, and who visited or wrote what. */
export const TRACING: Topic = {
  name: "tracing",
  commands: [
    { names: ["trace"], ...TRACE, summary: "write each instruction to a file", run: (given) => trace(given, false) },
    { names: ["traceover"], ...TRACE, summary: "as trace, without subroutines", run: (given) => trace(given, true) },
    { names: ["traceflush"], summary: "bring the trace files up to date", run: ({ host }) => host.flushTraces() },
    {
      names: ["tracelog"],
      usage: "FORMAT[,EXPRESSION,...]",
      takes: [1, MANY],
      summary: "as printf, but into the trace",
      run: (given) => writeToTrace(given, formatted(given)),
    },
    {
      names: ["tracesym"],
      usage: "SYMBOL,...",
      takes: [1, MANY],
      summary: "write NAME=VALUE into the trace",
      run: (given) => writeToTrace(given, given.map(0, (index) => symbolText(given, index)).join("")),
    },
    {
      names: ["history"],
      usage: "[CPU[,COUNT]]",
      takes: [0, 2],
      summary: "list the latest instructions",
      run: history,
    },
    {
      names: ["trackpc"],
      ...TRACKING,
      summary: "mark the code that has run, in the disassembly pane",
      run: trackVisits,
    },
    {
      names: ["trackmem"],
      ...TRACKING,
      summary: "remember which instruction writes to each address",
      run: trackWrites,
    },
    ...perSpace({
      names: ["pcatmem"],
      usage: "ADDRESS[:SPACE]",
      takes: [1, 1],
      summary: "show which instruction last wrote to an address, after trackmem",
      run: printWriter,
    }),
    {
      names: ["hotspot"],
      usage: "[CPU[,DEPTH[,HITS]]]",
      takes: [0, 3],
      extra: true,
      summary: "report reads that an instruction repeats, as waiting loops do",
      details: `The latest DEPTH (#64) distinct reads are counted. One that drops out after HITS (#250) is reported.
Without parameters it also ends the search.`,
      run: hotspot,
    },
  ],
};
