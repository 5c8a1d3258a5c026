// Driving the stream layer in memory.
import { UserError } from "../../src/common/errors.ts";
import { type EncoderSettings, settingsFor } from "../../src/flac/codec/encoder/settings.ts";
import type { AudioFormat } from "../../src/flac/codec/format.ts";
import { pack, stride, viewOf } from "../../src/flac/codec/pcm.ts";
import { unpacker } from "../../src/flac/containers/layout.ts";
import { type Container, envelopeFor } from "../../src/flac/containers/pcm-writer.ts";
import { Encoder } from "../../src/flac/stream/encoder.ts";
import { Input, memorySource } from "../../src/flac/stream/input.ts";
import { openStream } from "../../src/flac/stream/open.ts";
import { AudioReader, type ReadOptions } from "../../src/flac/stream/reader.ts";
import { FrameWriter, type StreamPlan } from "../../src/flac/stream/writer.ts";
import { Random } from "../support/random.ts";
import { makeAudio, type Shape } from "./signals.ts";

export interface Packed {
  format: AudioFormat;
  pcm: Buffer;
}

export function packed(shape: Shape, seed = 1): Packed {
  const { channels, ...rest } = makeAudio(new Random(seed), shape);
  const format = { ...rest, channels: channels.length };
  const pcm = Buffer.alloc(shape.length * stride(format));
  pack(viewOf(pcm), 0, channels, shape.length, format);
  return { format, pcm };
}

interface Encoding extends Partial<Pick<StreamPlan, "blocks" | "transport">> {
  level?: number;
  changes?: Partial<EncoderSettings>;
  threads?: number;
  /** Writes so many bytes at a time, and flushes after each. */
  flushEvery?: number;
}

export function encode({ format, pcm }: Packed, { level = 5, changes, threads, flushEvery, ...plan }: Encoding = {}) {
  const settings = settingsFor(level, { lax: true, ...changes });
  const parts: Uint8Array[] = [];
  const writer = new FrameWriter((bytes) => parts.push(Buffer.from(bytes)), {
    format,
    blockSize: settings.blockSize,
    blocks: [],
    ...plan,
  });
  using encoder = new Encoder(writer, { format, settings, threads });
  writer.head();
  for (let at = 0; at < pcm.length; at += flushEvery ?? pcm.length) {
    encoder.write(pcm.subarray(at, at + (flushEvery ?? pcm.length)));
    if (flushEvery) encoder.flush();
  }
  encoder.finish();
  return Buffer.concat([writer.head(), ...parts]);
}

export function inputOf(bytes: Uint8Array) {
  return new Input(memorySource(bytes));
}

/** An input that cannot seek, and gives few bytes at a time. */
export function pipeOf(bytes: Uint8Array) {
  const source = memorySource(bytes);
  return new Input({ read: (into, position) => source.read(into.subarray(0, 777), position) });
}

export function joined(runs: Iterable<Uint8Array>) {
  return Buffer.concat(Array.from(runs, (run) => Buffer.from(run)));
}

export function decode(input: Input, options?: ReadOptions) {
  return joined(new AudioReader(openStream(input), options).samples());
}

/** How many of some damaged copies are refused. Any error but a `UserError` fails the test. */
export function countRefusals(file: Uint8Array, read: (damaged: Uint8Array) => unknown) {
  const random = new Random(file.length);
  let refusals = 0;
  for (let round = 0; round < 200; round++) {
    try {
      read(random.mutate(file));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      refusals++;
    }
  }
  return refusals;
}

/** A WAV or AIFF file of the audio. */
export function pcmFile({ format, pcm }: Packed, container: Container) {
  const { head, tail, layout } = envelopeFor(format, { container });
  const samples = pcm.length / stride(format);
  return Buffer.concat([head(samples), unpacker(layout, format)(pcm), tail(samples)]);
}
