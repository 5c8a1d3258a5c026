/** `-vgmwrite`: the writes to the machine's sound chips, as VGM. */
import { gzipSync } from "node:zlib";
import { VgmRecorder } from "../../emu/sound/vgm.ts";
import { writeOut } from "../report.ts";
import { makeFoldersFor, SafeFile } from "../safe-file.ts";
import type { Session } from "./session.ts";

/**
 * Logs to the named file, or to stdout for `-`. Players need the length in the header, so a log that goes to a pipe or
 * is compressed (`.vgz`) waits in memory until the end.
 */
export function attach(session: Session): void {
  const path = session.options.text("vgmwrite");
  const recorder = new VgmRecorder(session.machine);
  makeFoldersFor(path);
  const file = path === "-" ? undefined : new SafeFile(path);
  const compressed = /\.vgz$/i.test(path);
  const direct = file?.seekable && !compressed ? file : undefined;
  const held: Uint8Array[] = [];

  function finish(): void {
    const rest = recorder.finish();
    direct?.write(rest);
    direct?.writeAt(0, recorder.header());
    if (direct) return;
    const whole = Buffer.concat([recorder.header(), ...held, rest]);
    if (file) file.write(compressed ? gzipSync(whole) : whole);
    else writeOut(whole);
  }

  direct?.write(recorder.header());
  session.afterFrame.on(() => (direct ? direct.write(recorder.take()) : held.push(recorder.take())));
  session.started.on(() =>
    session.onExit(() => {
      if (file?.open === false) return;
      finish();
      file?.commit();
      if (file) session.say(`Saved ${path}`);
    }),
  );
}
