import { hashMedia } from "../../emu/media.ts";
import { notice } from "../report.ts";
import type { Session } from "./session.ts";

/** `-verbose`: says what runs and which files are read and written. */
export function attach(session: Session): void {
  const { system, media, processors, screen, sampleRate } = session.machine;
  notice(`System: ${system.name} (${system.description})`);
  for (const [slot, file] of Object.entries(media)) {
    notice(`Media: ${slot} ${file.path ?? file.name}, ${file.bytes.length} bytes, SHA-1 ${hashMedia([file])}`);
  }
  for (const { tag, info, clock } of processors) notice(`CPU: ${tag} ${info.name} at ${Math.round(clock)} Hz`);
  notice(`Screen: ${screen.width}x${screen.height} at ${screen.refreshRate.toFixed(3)} Hz; sound at ${sampleRate} Hz`);

  // A front end may own the screen during the run, so what is said then waits for the end.
  const messages: string[] = [];
  session.said.on((message) => messages.push(message));
  session.started.on(() => {
    if (!process.stderr.isTTY) session.said.on(() => notice(messages.splice(0).join("\n")));
  });
  session.onExit(() => {
    for (const message of messages) notice(message);
    notice(`Ran ${session.frames} frames at ${(100 * session.pace.average).toFixed(2)}% of real speed`);
  });
}
