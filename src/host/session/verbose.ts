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
  session.said.on(notice);
  session.onExit(() => notice(`Ran ${session.frames} frames at ${(100 * session.pace.average).toFixed(2)}% speed`));
}
