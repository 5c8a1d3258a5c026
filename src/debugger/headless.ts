/** The debugger without a screen: commands from a script or stdin, and the console on stdout. */
import { isatty } from "node:tty";
import { printable } from "../common/text.ts";
import { writeOut } from "../host/report.ts";
import { nextLines, SILENCE_MS } from "../host/stdin-lines.ts";
import type { Debugger } from "./debugger.ts";

/** A Lua script gets so many idle updates to notice a stop before the machine goes on without it. */
const UPDATES_FOR_SCRIPTS = 3;

/** Copies the console to stdout. */
export function echo({ console }: Debugger): void {
  console.log.written.on((text) => writeOut(printable(text)));
}

/** With no commands left, the run ends, unless something else is to end it: then the machine goes on past every stop. */
export function open(host: Debugger): void {
  const { session, engine, scripts } = host;
  const { options } = session;
  const script = options.text("debugscript");
  const unattended = options.text("debugger") === "none";
  const lua = options.text("autoboot_script") !== "" || options.flag("console");
  const stdinIsFree = !options.flag("console") && (isatty(0) ? !unattended && !lua : !(unattended && lua));
  let reading = script === "-" || (script === "" && stdinIsFree);
  let commanded = script !== "";
  let updatesLeft = 0;

  async function read(): Promise<void> {
    const patience = unattended && !commanded ? [Bun.sleep(SILENCE_MS).then(() => undefined)] : [];
    const lines = await Promise.race([nextLines(), ...patience]);
    if (lines === undefined) reading = false;
    else scripts.append(lines);
    commanded ||= reading;
  }

  echo(host);
  host.idle.on(() => {
    if (reading) host.waitFor(read());
    else if (lua && !unattended) updatesLeft = UPDATES_FOR_SCRIPTS;
    else if (lua || options.number("seconds_to_run") > 0 || (unattended && !commanded)) engine.resume();
    else session.exit();
  });
  session.updated.on(() => {
    if (updatesLeft > 0 && --updatesLeft === 0 && engine.state === "stopped") engine.resume();
  });
}
