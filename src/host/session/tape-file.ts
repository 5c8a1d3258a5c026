import { basename, dirname, join } from "node:path";
import { Cassette } from "../../emu/cassette.ts";
import type { MediaFile } from "../../emu/media.ts";
import { writeFileSafely } from "../safe-file.ts";
import { firstFreePath } from "./file-names.ts";
import type { Session } from "./session.ts";

/** The tape's own file. A tape that came from an archive or a pipe gets a new one beside it. */
function destination({ name, path = "-" }: MediaFile): string {
  if (basename(path) === name) return path;
  return firstFreePath((index) => join(dirname(path), index === 0 ? name : `${index}-${name}`));
}

/** Writes what the machine recorded on its tape, as the tape is taken out or the run ends. */
export function attach(session: Session): void {
  const { machine } = session;
  for (const slot of machine.system.slots) {
    const device = machine.device(slot.tag);
    if (!(device instanceof Cassette)) continue;
    const save = (): void => {
      const [file, bytes] = [machine.media[slot.name], device.recordedFile()];
      if (!file || !bytes) return;
      const path = destination(file);
      writeFileSafely(path, bytes);
      session.say(`Saved ${path}`);
    };
    device.ejecting.on(save);
    session.onExit(save);
  }
}
