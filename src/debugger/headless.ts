/** The debugger without a screen: commands from a script or stdin, and the console on stdout. */
import { isatty } from "node:tty";
import { UserError } from "../common/errors.ts";
import { decodeText, printable } from "../common/text.ts";
import type { Options } from "../host/options.ts";
import { writeOut } from "../host/report.ts";
import type { Debugger } from "./debugger.ts";

const NEWLINE = 0x0a;
const LONGEST_PIECE = 16 << 20;
/** With `-debugger none`, a stdin that stays silent for this long is taken to have no commands. */
const SILENCE_MS = 1000;
/** A Lua script gets so many idle updates to notice a stop before the machine goes on without it. */
const UPDATES_FOR_SCRIPTS = 3;

/** Whole lines as they arrive. UTF-16, which has zero bytes, cannot be cut at a byte and so comes all at once. */
async function* readLines(): AsyncGenerator<string> {
  let pending = Buffer.alloc(0);
  for await (const chunk of process.stdin) {
    pending = Buffer.concat([pending, chunk]);
    if (pending.length > LONGEST_PIECE)
      throw new UserError("stdin does not hold debugger commands: its lines are too long");
    const end = pending.includes(0) ? 0 : pending.lastIndexOf(NEWLINE) + 1;
    if (end > 0) yield decodeText(pending.subarray(0, end)).text;
    pending = pending.subarray(end);
  }
  if (pending.length > 0) yield decodeText(pending).text;
}

/** There is one stdin, however many sessions read it. */
let stdin: AsyncGenerator<string> | undefined;

function runsLua(options: Options): boolean {
  return ["autoboot_script", "console"].some((name) => options.specs.has(name) && options.get(name));
}

/** Copies the console to stdout. */
export function echo({ console }: Debugger): void {
  console.log.written.on((text) => writeOut(printable(text)));
}

/** With no commands left, the run ends, unless something else is to end it: then the machine goes on past every stop. */
export function open(host: Debugger): void {
  const { session, engine, scripts } = host;
  const { options } = session;
  const script = options.text("debugscript");
  const [unattended, lua] = [options.text("debugger") === "none", runsLua(options)];
  let reading = script === "-" || (script === "" && !(isatty(0) && unattended) && !(lua && (unattended || isatty(0))));
  let commanded = script !== "";
  let updatesLeft = 0;

  async function read(): Promise<void> {
    stdin ??= readLines();
    const patience = unattended && !commanded ? [Bun.sleep(SILENCE_MS).then(() => ({ done: true, value: "" }))] : [];
    const { done, value } = await Promise.race([stdin.next(), ...patience]);
    if (done) reading = false;
    else scripts.append(value);
    commanded ||= !done;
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
