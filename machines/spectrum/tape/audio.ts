/** Tapes as sound: WAV and FLAC files. */
import type { Tape } from "../../../src/emu/cassette.ts";
import { pack, stride, unpack, viewOf } from "../../../src/flac/codec/pcm.ts";
import { RIFF } from "../../../src/flac/containers/chunks.ts";
import { unpacker } from "../../../src/flac/containers/layout.ts";
import { fileStride, readPcm, readPcmHeader } from "../../../src/flac/containers/pcm-reader.ts";
import { envelopeFor } from "../../../src/flac/containers/pcm-writer.ts";
import { decodeFlac, encodeFlac, type PcmAudio } from "../../../src/flac/memory.ts";
import { readFrom, readMetadata } from "../../../src/flac/metadata/read.ts";
import { serializeBlocks } from "../../../src/flac/metadata/serialize.ts";
import { Input, memorySource } from "../../../src/flac/stream/input.ts";
import { MILLISECOND, PulseWriter, TAPE_CLOCK } from "./pulses.ts";

const NEW_TAPE = { sampleRate: 44_100, bitsPerSample: 16 };
/** The level must pass the middle by this part of the usual swing, so that hiss makes no edges. */
const HYSTERESIS = 0.15;
/** The middle follows the signal this slowly, in seconds, as it does behind a coupling capacitor. */
const DRIFT_TIME = 0.01;
const LOUDNESS = 0.6;
/** A level that lasts longer is recorded as silence. */
const LONGEST_LEVEL = 20 * MILLISECOND;

function swingOf(samples: Int32Array): number {
  let [sum, squares] = [0, 0];
  for (let i = 0; i < samples.length; i++) {
    sum += samples[i];
    squares += samples[i] * samples[i];
  }
  return Math.sqrt(Math.max(0, squares / samples.length - (sum / samples.length) ** 2)) || 0;
}

/** Squares up the loudest channel. */
function tapeOf({ channels, sampleRate }: PcmAudio): Tape {
  const swings = channels.map(swingOf);
  const swing = Math.max(...swings);
  const samples = channels[swings.indexOf(swing)];
  const drift = Math.min(1, 1 / (DRIFT_TIME * sampleRate));
  const sampleLength = TAPE_CLOCK / sampleRate;
  const writer = new PulseWriter();
  let threshold = Math.max(1, HYSTERESIS * swing);
  for (let i = 0, middle = samples[0], previous = 0; i < samples.length; i++) {
    const level = samples[i] - middle;
    middle += level * drift;
    if (level / threshold > 1) {
      writer.hold((i - (level - threshold) / (level - previous)) * sampleLength - writer.tape.length);
      writer.pulse(0);
      threshold = -threshold;
    }
    previous = level;
  }
  return { edges: writer.tape.edges, length: samples.length * sampleLength };
}

/** A sample is the signal's average over its time, which keeps an edge's place between two samples. */
function samplesOf({ edges, length }: Tape, { sampleRate, bitsPerSample }: Omit<PcmAudio, "channels">): Int32Array {
  const rate = sampleRate / TAPE_CLOCK;
  const peak = LOUDNESS * 2 ** (bitsPerSample - 1);
  const samples = new Int32Array(Math.ceil((length + LONGEST_LEVEL) * rate));
  for (const [index, edge] of edges.entries()) {
    const from = edge * rate;
    const to = Math.min(edges[index + 1] ?? Number.POSITIVE_INFINITY, edge + LONGEST_LEVEL) * rate;
    for (let i = Math.floor(from); i < to; i++) {
      samples[i] += Math.round((Math.min(to, i + 1) - Math.max(from, i)) * (index & 1 ? -peak : peak));
    }
  }
  return samples;
}

/** The tape in a FLAC file. */
export function readFlac(bytes: Uint8Array): Tape {
  return tapeOf(decodeFlac(bytes));
}

/** A FLAC file with a recording added. Its samples, tags, pictures and application data stay as they were. */
export function extendFlac(bytes: Uint8Array, { recording }: { recording: Tape }): Uint8Array {
  const old = bytes.length > 0 ? decodeFlac(bytes) : { ...NEW_TAPE, channels: [new Int32Array(0)], tags: [] };
  const added = samplesOf(recording, old);
  const channels = old.channels.map((samples) => {
    const joined = new Int32Array(samples.length + added.length);
    joined.set(samples);
    joined.set(added, samples.length);
    return joined;
  });
  const file = encodeFlac({ ...old, channels }, { tags: old.tags });
  if (bytes.length === 0) return file;
  const kept = readMetadata(readFrom(bytes)).blocks.filter(({ kind }) => kind === "picture" || kind === "application");
  const { blocks, audioOffset } = readMetadata(readFrom(file));
  return Buffer.concat([Buffer.from("fLaC"), serializeBlocks([...blocks, ...kept]), file.subarray(audioOffset)]);
}

/** A WAV file's header, with the length of the whole samples that are really there. */
function openWav(bytes: Uint8Array) {
  const input = new Input(memorySource(bytes));
  const header = readPcmHeader(input, { framing: RIFF });
  const length = Math.min(header.length ?? bytes.length, bytes.length - header.start);
  return { input, file: { ...header, length: length - (length % fileStride(header)) } };
}

/** The tape in a WAV file. */
export function readWav(bytes: Uint8Array): Tape {
  const { input, file } = openWav(bytes);
  const { format } = file;
  const pcm = Buffer.concat(Array.from(readPcm(input, { file, range: { start: 0 } }), (run) => Buffer.from(run)));
  const count = pcm.length / stride(format);
  const channels = Array.from({ length: format.channels }, () => new Int32Array(count));
  unpack(viewOf(pcm), 0, channels, count, format);
  return tapeOf({ ...format, channels });
}

/** A WAV file with a recording added to its samples. Its other chunks stay as they were. */
export function extendWav(bytes: Uint8Array, { recording }: { recording: Tape }): Uint8Array {
  const old = bytes.length > 0 ? bytes : envelopeFor({ ...NEW_TAPE, channels: 1 }, { container: "wave" }).head(0);
  const { format, layout, start, length } = openWav(old).file;
  const samples = samplesOf(recording, format);
  const pcm = new Uint8Array(samples.length * stride(format));
  pack(viewOf(pcm), 0, new Array(format.channels).fill(samples), samples.length, format);
  const added = unpacker(layout, format)(pcm);
  const size = length + added.length;
  const [before, after] = [old.subarray(0, start + length), old.subarray(start + length + (length & 1))];
  const file = Buffer.concat([before, added, new Uint8Array(size & 1), after]);
  file.writeUInt32LE(file.length - RIFF.headerLength, 4);
  file.writeUInt32LE(size, start - 4);
  return file;
}
