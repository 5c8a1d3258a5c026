import type { Options } from "../host/options.ts";
import { readText } from "../host/read-file.ts";
import type { Session } from "../host/session/session.ts";
import type { Log } from "./console/log.ts";
import { Scripts } from "./console/scripts.ts";
import { Debugger } from "./debugger.ts";
import { debugMode } from "./mode.ts";
import { DEBUGGERS } from "./registry.ts";
import { LogFile } from "./tools/log-file.ts";

const FRONT_ENDS = {
  screen: () => import("./screen/screen.ts"),
  gdb: () => import("./gdb/server.ts"),
  headless: () => import("./headless.ts"),
  none: () => import("./headless.ts"),
};

/** Changing media makes a new session with the same options. The script carries on in it. */
const scriptsOf = new WeakMap<Options, Scripts>();

function keep(log: Log, { host, file }: { host: Debugger; file: LogFile }): void {
  log.written.on((text) => file.write(text));
  host.session.updated.on(() => file.flush());
  host.session.onExit(() => file.close());
}

/** `-debug`: gives a session its debugger, logs and front end. */
export async function attach(session: Session): Promise<void> {
  const { options } = session;
  const append = scriptsOf.has(options);
  const scripts = scriptsOf.get(options) ?? new Scripts();
  scriptsOf.set(options, scripts);
  const path = options.text("debugscript");
  if (path !== "" && path !== "-" && !append) scripts.append(readText(path));

  const host = new Debugger(session, scripts);
  DEBUGGERS.set(session, host);
  if (options.flag("debuglog")) keep(host.console.log, { host, file: new LogFile("debug.log", { append }) });
  if (options.flag("log")) keep(host.errorLog, { host, file: new LogFile("error.log", { append }) });
  await (await FRONT_ENDS[debugMode(options) ?? "none"]()).open(host);
  host.start();
}
