import { warn } from "../report.ts";
import type { Session } from "./session.ts";

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b" };

/** MAME puts the command in a Lua string, so it has Lua's escapes. */
function unescaped(command: string): string {
  return command.replace(/\\(\d{1,3}|x[\da-f]{2}|.)/gi, (_, code: string) => {
    if (/^\d/.test(code)) return String.fromCharCode(Number(code));
    return code.length === 3 ? String.fromCharCode(Number(`0${code}`)) : (ESCAPES[code] ?? code);
  });
}

/** `-autoboot_command`: types on the machine's keyboard, `-autoboot_delay` emulated seconds after it starts. */
export function attach({ machine, options, beforeFrame }: Session): void {
  if (!machine.keyboard.canPost) {
    warn(`${machine.system.name} has no keyboard to type -autoboot_command on`);
    return;
  }
  const stop = beforeFrame.on(() => {
    if (machine.seconds < options.number("autoboot_delay")) return;
    stop();
    machine.keyboard.post(unescaped(options.text("autoboot_command")));
  });
}
