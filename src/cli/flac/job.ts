/** The work on one input, and the loop that drives it. */
import type { AudioFormat } from "../../flac/codec/format.ts";
import { stride } from "../../flac/codec/pcm.ts";
import { defaultThreads, startWorkers, WORTH_WORKERS } from "../../flac/parallel/pool.ts";
import { formatTime } from "../../flac/stream/reader.ts";
import type { InputFile } from "./input-file.ts";
import { breathe, type Interruption } from "./interruption.ts";
import type { Reporter } from "./reporter.ts";
import type { Request } from "./request.ts";

/** What the work on one input has at hand. */
export interface Job {
  request: Request;
  file: InputFile;
  reporter: Reporter;
  interruption: Interruption;
  /** The files that this run has written, by device and inode. */
  written: Set<string>;
}

/** Audio on its way through. */
export interface Audio {
  format: AudioFormat;
  /** How many samples should come, if that is known. */
  length?: number;
  /** Packed samples, each run valid until the next. An empty run comes before each read of the input. */
  runs: Iterable<Uint8Array>;
}

/** Where audio goes. */
export interface Consumer {
  write(pcm: Uint8Array): void;
  /** Called when a pipe has had nothing to give for a while. */
  flush?(): void;
}

const BREATH_INTERVAL_MS = 50;
const STALL_MS = 250;
/** A file below this size is done before another thread could have set itself up for it. */
const SMALL_FILE = 1 << 20;

/** The threads for a job. Those for a large file are started now, so that they warm up beside this one. */
export function threadsFor({ request, file }: Job): number {
  if (file.size !== undefined && file.size < SMALL_FILE) return 1;
  const threads = request.threads ?? defaultThreads();
  if ((file.size ?? 0) >= WORTH_WORKERS) startWorkers(threads - 1);
  return threads;
}

async function waitForInput(file: InputFile, onStall: () => void): Promise<void> {
  const arrived = file.wait();
  const stall = Promise.withResolvers<true>();
  const timer = setTimeout(stall.resolve, STALL_MS, true);
  if (await Promise.race([arrived, stall.promise]).finally(() => clearTimeout(timer))) onStall();
  await arrived;
}

/** Passes all the audio to a consumer, showing progress and hearing signals, and gives the count of samples. */
export async function pump(
  { file, reporter }: Job,
  { audio, consumer }: { audio: Audio; consumer: Consumer },
): Promise<number> {
  const { format, length } = audio;
  let samples = 0;
  let breathedAt = performance.now();
  const progress = (): string =>
    length ? `${Math.floor((100 * samples) / length)}% complete` : formatTime(samples, format.sampleRate);
  const onStall = (): void => {
    consumer.flush?.();
    reporter.progress(progress);
  };
  for (const pcm of audio.runs) {
    if (pcm.length > 0) consumer.write(pcm);
    else if (file.mayBlock) await waitForInput(file, onStall);
    samples += pcm.length / stride(format);
    if (performance.now() - breathedAt < BREATH_INTERVAL_MS) continue;
    reporter.progress(progress);
    await breathe();
    breathedAt = performance.now();
  }
  return samples;
}
