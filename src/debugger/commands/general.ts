import { UserError } from "../../common/errors.ts";
import { hex } from "../../common/text.ts";
import { readText } from "../../host/read-file.ts";
import { type Command, MANY, type Topic } from "../console/command.ts";
import type { Parameters } from "../console/parameters.ts";
import { printf } from "../console/printf.ts";
import { opening } from "./files.ts";

const TIME_DIGITS = 9;

/** The text that a format and the values after it make. */
export function formatted(given: Parameters): string {
  return printf(
    given.text(0),
    given.map(1, (index) => given.value(index)),
  );
}

function listSymbols(given: Parameters): void {
  const cpu = given.has(0) ? given.cpu(0) : undefined;
  const { entries } = cpu?.symbols ?? given.engine.symbols;
  given.print(cpu ? `CPU '${cpu.tag}' symbols:` : "Global symbols:");
  for (const name of [...entries.keys()].sort()) {
    const entry = entries.get(name);
    if (entry && "get" in entry) given.print(`${name} = ${hex(entry.get(), 1)}${entry.set ? "" : "  (read-only)"}`);
  }
}

/** `statesave` and `stateload`. Their first line is MAME's, and a failure is told on the console. */
function stateCommand(verb: "save" | "load"): Command["run"] {
  return (given) => {
    const { host } = given;
    given.print(`State ${verb} attempted.  Please refer to window message popup for results.`);
    host.defer(() =>
      host.session.say(`${verb === "save" ? "Saved" : "Loaded"} ${host.session.states[verb](given.text(0))}`),
    );
  };
}

function snap(given: Parameters): void {
  const screen = given.number(1, 0);
  if (screen !== 0) throw new UserError(`Invalid screen number '${screen}'`);
  given.host.session.view.saveSnapshot(given.text(0) || undefined);
  given.print(given.has(0) ? `Saved screen #0 snapshot as '${given.text(0)}'` : "Saved snapshot");
}

function printTime(given: Parameters): void {
  const { now, crystal } = given.engine.machine;
  const digits = String((BigInt(now) * 10n ** BigInt(TIME_DIGITS)) / BigInt(Math.round(crystal))).padStart(
    TIME_DIGITS + 1,
    "0",
  );
  given.print(`${digits.slice(0, -TIME_DIGITS)}.${digits.slice(-TIME_DIGITS)}`);
}

/** Commands that print, reset, save, source and quit. */
export const GENERAL: Topic = {
  name: "general",
  commands: [
    {
      names: ["do"],
      usage: "EXPRESSION",
      takes: [1, 1],
      summary: "evaluate an expression for its assignments",
      details: "The word itself may be left out before an assignment: pc = 8000, b@10++.",
      run: (given) => void given.value(0),
    },
    {
      names: ["print"],
      usage: "EXPRESSION,...",
      takes: [1, MANY],
      summary: "show values in hexadecimal",
      run: (given) => given.print(given.map(0, (index) => hex(given.value(index), 1)).join(" ")),
    },
    {
      names: ["printf"],
      usage: "FORMAT[,EXPRESSION,...]",
      takes: [1, MANY],
      summary: "show values in a format",
      details: `%d, %o, %X and %c each take a value, with an optional width: %5d, %04X. There are also %%, \\n and \\\\.
Example: printf "A=%02X at line %d",a,beamy`,
      run: (given) => given.print(formatted(given)),
    },
    {
      names: ["logerror"],
      usage: "FORMAT[,EXPRESSION,...]",
      takes: [1, MANY],
      summary: "as printf, but to the error log",
      details: "-log keeps that log in error.log. No line break is added.",
      run: (given) => given.host.errorLog.write(formatted(given)),
    },
    {
      names: ["symlist"],
      usage: "[CPU]",
      takes: [0, 1],
      summary: "list the global symbols, or a CPU's registers",
      run: listSymbols,
    },
    { names: ["time"], summary: "show the emulated seconds since power-on", run: printTime },
    {
      names: ["softreset"],
      takes: [0, 1],
      summary: "press the reset button",
      run: ({ host }) => host.session.reset("soft"),
    },
    {
      names: ["hardreset"],
      takes: [0, 1],
      summary: "switch off and on",
      details: "Breakpoints, watchpoints and symbols stay.",
      run: ({ host }) => host.session.reset("hard"),
    },
    {
      names: ["statesave", "ss"],
      usage: "NAME",
      takes: [1, 1],
      summary: "save the machine's state under -state_directory",
      run: stateCommand("save"),
    },
    {
      names: ["stateload", "sl"],
      usage: "NAME",
      takes: [1, 1],
      summary: "load a saved state",
      details: "The history for running backwards starts again there.",
      run: stateCommand("load"),
    },
    {
      names: ["snap"],
      usage: "[NAME[,SCREEN]]",
      takes: [0, 2],
      summary: "save the picture under -snapshot_directory",
      run: snap,
    },
    {
      names: ["source"],
      usage: "FILE",
      takes: [1, 1],
      summary: "run the commands in a file",
      details: "Each line waits until the machine has stopped. // starts a comment.",
      run(given: Parameters): void {
        const path = given.path(0);
        given.host.scripts.source(opening(`Cannot open command file '${path}'`, () => readText(path)));
      },
    },
    { names: ["cls"], summary: "clear the console", run: ({ host }) => host.console.log.clear() },
    { names: ["quit", "exit"], summary: "end the run", run: ({ host }) => host.session.exit() },
  ],
};
