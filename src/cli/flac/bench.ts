/** `vblank bench flac`: the codec's speed in memory, checksums included, on one thread and on all. */
import { settingsFor } from "../../flac/codec/encoder/settings.ts";
import { defaultThreads } from "../../flac/parallel/pool.ts";
import { Encoder } from "../../flac/stream/encoder.ts";
import { Input, memorySource } from "../../flac/stream/input.ts";
import { openStream } from "../../flac/stream/open.ts";
import { AudioReader } from "../../flac/stream/reader.ts";
import { FrameWriter } from "../../flac/stream/writer.ts";
import type { Effort, Measurement } from "../bench/measurement.ts";

const FORMAT = { sampleRate: 44100, channels: 2, bitsPerSample: 16 };
const CLIP_SECONDS = 4;
/** Clips in a run for each second of effort, since the codec is far faster than any machine. */
const CLIPS_PER_SECOND = 5;
const MAX_CLIPS = 150;
const NOTES_PER_SECOND = 6;
const PITCHES = [110, 164.8, 220, 277.2, 329.6, 440, 370, 246.9];

/** Plucked strings over a little hiss, which compress about as well as recorded music. */
function makeClip(): Uint8Array {
  const { sampleRate } = FORMAT;
  let seed = 1;
  const noise = (): number => {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    return seed / 2 ** 31;
  };
  const strings = PITCHES.map((pitch) => new Float64Array(Math.round(sampleRate / pitch)));
  const clip = new Int16Array(2 * CLIP_SECONDS * sampleRate);
  for (let i = 0; i < clip.length / 2; i++) {
    const note = (i * NOTES_PER_SECOND) / sampleRate;
    if (Number.isInteger(note)) strings[note % strings.length] = strings[note % strings.length].map(noise);
    let [left, right] = [0, 0];
    for (const [index, string] of strings.entries()) {
      const at = i % string.length;
      string[at] = 0.498 * (string[at] + string[(at + 1) % string.length]);
      left += string[at] * (strings.length - index);
      right += string[at] * (index + 1);
    }
    clip[2 * i] = 1200 * left + 30 * noise();
    clip[2 * i + 1] = 1200 * right + 30 * noise();
  }
  return new Uint8Array(clip.buffer);
}

function encode(clips: readonly Uint8Array[], { level, threads }: { level: number; threads: number }): Uint8Array[] {
  const settings = settingsFor(level);
  const frames: Uint8Array[] = [];
  const writer = new FrameWriter((bytes) => frames.push(bytes.slice()), {
    format: FORMAT,
    blockSize: settings.blockSize,
    blocks: [],
  });
  using encoder = new Encoder(writer, { format: FORMAT, settings, threads });
  for (const clip of clips) encoder.write(clip);
  encoder.finish();
  return [writer.head(), ...frames];
}

function decode(file: Uint8Array, threads: number): void {
  const runs = new AudioReader(openStream(new Input(memorySource(file))), { threads }).samples();
  while (!runs.next().done);
}

/** Measures `-5`, `-8` and `-d`. Each gets one run that is not counted. */
export function measureFlac({ runs, seconds }: Effort): Measurement[] {
  const clips = new Array<Uint8Array>(Math.min(Math.ceil(seconds * CLIPS_PER_SECOND), MAX_CLIPS)).fill(makeClip());
  const file = Buffer.concat(encode(clips, { level: 5, threads: 1 }));
  const works: [string, (threads: number) => unknown][] = [
    ["-5", (threads) => encode(clips, { level: 5, threads })],
    ["-8", (threads) => encode(clips, { level: 8, threads })],
    ["-d", (threads) => decode(file, threads)],
  ];
  return works.flatMap(([option, work]) =>
    [...new Set([1, defaultThreads()])].map((threads) => {
      const speeds = Array.from({ length: 1 + runs }, () => {
        const start = performance.now();
        work(threads);
        return (1000 * clips.length * CLIP_SECONDS) / (performance.now() - start);
      });
      const name = `flac ${option}, ${threads === 1 ? "1 thread" : `${threads} threads`}`;
      return { name, kind: "codec", unit: "x", runs: speeds.slice(1) };
    }),
  );
}
