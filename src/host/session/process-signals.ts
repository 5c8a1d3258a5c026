import type { Session } from "./session.ts";

/** The statuses of a process that these signals ended. */
const HUNG_UP_STATUS = 129;
const TERMINATED_STATUS = 143;

/** Makes Ctrl-C, `kill` and a closed terminal end the run in good order. */
export function attach(session: Session): void {
  const handlers = Object.entries({
    SIGINT: () => session.interrupt(),
    SIGTERM: () => session.exit(TERMINATED_STATUS),
    SIGHUP: () => session.exit(HUNG_UP_STATUS),
  });
  for (const [name, handler] of handlers) process.on(name, handler);
  session.onExit(() => {
    for (const [name, handler] of handlers) process.off(name, handler);
  });
}
