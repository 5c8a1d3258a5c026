/** `-wavwrite`: the machine's sound as 16-bit stereo WAV. */
import { writeOut } from "../report.ts";
import { makeFoldersFor, SafeFile } from "../safe-file.ts";
import type { Session } from "./session.ts";

const HEADER_SIZE = 44;
const PCM = 1;
const CHANNELS = 2;
const BYTES_PER_SAMPLE = 2;
/** Readers take this size to mean "until the end": for a pipe, and for more than the 4 GiB that a size can say. */
const UNKNOWN_SIZE = 0xffffffff;

function header(sampleRate: number, dataSize: number): Uint8Array {
  const bytes = Buffer.alloc(HEADER_SIZE);
  bytes.write("RIFF");
  bytes.writeUInt32LE(Math.min(UNKNOWN_SIZE, HEADER_SIZE - 8 + dataSize), 4);
  bytes.write("WAVEfmt ", 8);
  bytes.writeUInt32LE(16, 16);
  bytes.writeUInt16LE(PCM, 20);
  bytes.writeUInt16LE(CHANNELS, 22);
  bytes.writeUInt32LE(sampleRate, 24);
  bytes.writeUInt32LE(sampleRate * CHANNELS * BYTES_PER_SAMPLE, 28);
  bytes.writeUInt16LE(CHANNELS * BYTES_PER_SAMPLE, 32);
  bytes.writeUInt16LE(8 * BYTES_PER_SAMPLE, 34);
  bytes.write("data", 36);
  bytes.writeUInt32LE(Math.min(UNKNOWN_SIZE, dataSize), 40);
  return bytes;
}

/** The sessions that are being recorded. */
export const WAV_DUMPS = new WeakMap<Session, { stop(): void }>();

/** Records to the named file, or to stdout for `-`, until it is stopped or the run ends. */
export function startWav(session: Session, path: string): void {
  const { machine } = session;
  makeFoldersFor(path);
  const file = path === "-" ? undefined : new SafeFile(path);
  const write = (bytes: Uint8Array): void => (file ? file.write(bytes) : writeOut(bytes));
  let size = 0;

  write(header(machine.sampleRate, UNKNOWN_SIZE));
  const unsubscribe = session.afterFrame.on(() => {
    const { buffer, byteOffset, byteLength } = machine.samples;
    write(new Uint8Array(buffer, byteOffset, byteLength));
    size += byteLength;
  });
  const stop = (): void => {
    unsubscribe();
    WAV_DUMPS.delete(session);
    if (!file?.open) return;
    if (file.seekable) file.writeAt(0, header(machine.sampleRate, size));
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
