import { isatty } from "node:tty";
import type { Options } from "../host/options.ts";

/**
 * The front end that the options ask for, if any. `"none"` has no one to give commands, so the machine plays as usual
 * with the debugger there for scripts.
 */
export function debugMode(options: Options): "screen" | "headless" | "gdb" | "none" | undefined {
  const [choice, script] = [options.text("debugger"), options.text("debugscript")];
  if (choice === "gdbstub") return "gdb";
  if (!options.flag("debug") && !script) return undefined;
  const interactive = isatty(0) && isatty(1);
  if (interactive && (choice === "screen" || (choice === "auto" && !script))) return "screen";
  return choice === "none" && !script && isatty(0) ? "none" : "headless";
}
