/**
 * Notices Ctrl-C and `kill` while a script keeps the event loop from turning.
 *
 * The runtime hands signals over only through the event loop, and a handler cannot be JavaScript. So once a call has
 * run for long, libc's `alarm` becomes the handler: it is safe there, and `alarm(0)` later gives back the signal's
 * number as the seconds that were left. Should nobody come to ask, the alarm ends the process.
 */
import type { Pointer } from "bun:ffi";

const PATIENCE_MS = 100;
/** SIGHUP, SIGINT and SIGTERM. */
const SIGNALS = [1, 2, 15];
const SIGINT = 2;
/** More than any system's `struct sigaction`. */
const ACTION_SIZE = 256;

function openLibc() {
  const { dlopen } = process.getBuiltinModule("bun:ffi") as typeof import("bun:ffi");
  const { symbols } = dlopen(process.platform === "darwin" ? "libSystem.B.dylib" : "libc.so.6", {
    alarm: { args: ["u32"], returns: "u32" },
    signal: { args: ["i32", "ptr"], returns: "ptr" },
    sigaction: { args: ["i32", "ptr", "ptr"], returns: "i32" },
  });
  return { ...symbols, handler: (symbols.alarm as unknown as { ptr: Pointer }).ptr };
}

let libc: ReturnType<typeof openLibc> | undefined;

/** Watches one outermost call into Lua at a time. */
export class Watchdog {
  private startedAt = 0;
  /** The runtime's own handlers, while they are displaced. */
  private displaced: Uint8Array[] | undefined = undefined;

  /** `sawCtrlC` looks at a raw terminal, where Ctrl-C is a key. */
  constructor(private readonly sawCtrlC: () => boolean) {}

  /** To be called now and then during the call. Gives the number of a signal that has come, or 0. */
  poll(): number {
    const now = performance.now();
    this.startedAt ||= now;
    if (now - this.startedAt < PATIENCE_MS) return 0;
    libc ??= openLibc();
    const { alarm, signal, sigaction, handler } = libc;
    this.displaced ??= SIGNALS.map((number) => {
      const action = new Uint8Array(ACTION_SIZE);
      sigaction(number, null, action);
      signal(number, handler);
      return action;
    });
    const left = alarm(0);
    if (left > 0) return SIGNALS.find((number) => number >= left) ?? SIGINT;
    return this.sawCtrlC() ? SIGINT : 0;
  }

  /** The call has returned. */
  rest(): void {
    this.startedAt = 0;
    if (!this.displaced || !libc) return;
    for (const [i, number] of SIGNALS.entries()) libc.sigaction(number, this.displaced[i], null);
    this.displaced = undefined;
    const missed = libc.alarm(0);
    if (missed > 0)
      process.kill(
        process.pid,
        SIGNALS.find((number) => number >= missed),
      );
  }
}
