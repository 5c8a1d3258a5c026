/** `-wavwrite`: the machine's sound as 16-bit stereo WAV. */
import { liveWaveHead } from "../../flac/containers/pcm-writer.ts";
import { writeOut } from "../report.ts";
import { makeFoldersFor, SafeFile } from "../safe-file.ts";
import type { Session } from "./session.ts";

/** The sessions that are being recorded. */
export const WAV_DUMPS = new WeakMap<Session, { stop(): void }>();

/** Records to the named file, or to stdout for `-`, until it is stopped or the run ends. */
export function startWav(session: Session, path: string): void {
  const { machine } = session;
  makeFoldersFor(path);
  const file = path === "-" ? undefined : new SafeFile(path);
  const write = (bytes: Uint8Array): void => (file ? file.write(bytes) : writeOut(bytes));
  const format = { sampleRate: machine.sampleRate, channels: 2, bitsPerSample: 16 };
  let size = 0;

  write(liveWaveHead(format));
  const unsubscribe = session.afterFrame.on(() => {
    const { buffer, byteOffset, byteLength } = machine.samples;
    write(new Uint8Array(buffer, byteOffset, byteLength));
    size += byteLength;
  });
  const stop = (): void => {
    unsubscribe();
    WAV_DUMPS.delete(session);
    if (!file?.open) return;
    if (file.seekable) file.writeAt(0, liveWaveHead(format, size));
    file.commit();
    session.say(`Saved ${path}`);
  };
  WAV_DUMPS.set(session, { stop });
  session.onExit(stop);
}

/** A run that fails to start leaves an older file as it was. */
export function attach(session: Session): void {
  session.started.on(() => startWav(session, session.options.text("wavwrite")));
}
