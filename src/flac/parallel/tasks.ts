/** The two things that a thread does to a batch. */
import { UserError } from "../../common/errors.ts";
import { BadFrame, ShortFrame } from "../codec/bit-reader.ts";
import { FrameEncoder } from "../codec/encoder/frame-encoder.ts";
import type { EncoderSettings } from "../codec/encoder/settings.ts";
import { type AudioFormat, sameFormat } from "../codec/format.ts";
import { FrameDecoder } from "../codec/frame-decoder.ts";
import { firstSampleOf, headerAt, type StreamShape } from "../codec/frame-reader.ts";
import { pack, stride, viewOf } from "../codec/pcm.ts";
import type { Batch } from "./batch.ts";

/** What is to be done to every batch of a stream, as plain data that can be sent to a worker. */
export type Task =
  { kind: "encode"; format: AudioFormat; settings: EncoderSettings } | { kind: "decode"; shape: StreamShape };

/** Does a task to one batch. */
export type Processor = (batch: Batch) => void;

/** Decodes `length` bytes of frames into `out`, and gives the bytes made: none unless all are sound and in order. */
type RunDecoder = (frames: DataView, length: number, out: DataView) => number;

function runDecoder(shape: StreamShape): RunDecoder {
  const decoder = new FrameDecoder();
  const step = stride(shape);
  return (frames, length, out) => {
    const bytes = new Uint8Array(frames.buffer, frames.byteOffset, frames.byteLength);
    let made = 0;
    let expected: number | undefined;
    for (let at = 0; at < length; ) {
      const header = headerAt(bytes, at, length, shape);
      if (!header || !sameFormat(header, shape) || made + header.blockSize * step > out.byteLength) return 0;
      const firstSample = firstSampleOf(header, shape);
      if (firstSample !== (expected ?? firstSample)) return 0;
      try {
        at = decoder.decode(frames, at, length, header);
      } catch (error) {
        if (error instanceof BadFrame || error instanceof ShortFrame) return 0;
        throw error;
      }
      pack(out, made, decoder.channels(shape.channels), header.blockSize, shape);
      made += header.blockSize * step;
      expected = firstSample + header.blockSize;
    }
    return made;
  };
}

function verifier(format: AudioFormat, blockSize: number): Processor {
  const decode = runDecoder({ ...format, minBlockSize: blockSize, maxBlockSize: blockSize });
  let decoded: Uint8Array | undefined;
  return (batch) => {
    decoded ??= new Uint8Array(batch.input.length);
    const length = decode(batch.outputView, batch.outputLength, viewOf(decoded));
    if (Buffer.compare(decoded.subarray(0, length), batch.input.subarray(0, batch.inputLength)) === 0) return;
    throw new UserError(`verification failed after sample ${batch.firstFrame * blockSize}: the frames decode wrongly`);
  };
}

function encoding(format: AudioFormat, settings: EncoderSettings): Processor {
  const encoder = new FrameEncoder(format, settings);
  const { blockSize } = settings;
  const verify = settings.verify ? verifier(format, blockSize) : undefined;
  const step = stride(format);
  return (batch) => {
    const samples = batch.inputLength / step;
    let end = 0;
    for (let frame = 0, first = 0; first < samples; frame++, first += blockSize) {
      const count = Math.min(blockSize, samples - first) | 0;
      const block = { pcm: batch.inputView, at: first * step, count, number: batch.firstFrame + frame };
      end = encoder.encode(block, batch.outputView, end);
      batch.frameEnds[frame] = end;
    }
    batch.outputLength = end;
    verify?.(batch);
  };
}

/** Sets up one thread's tools for a task. */
export function processorFor(task: Task): Processor {
  if (task.kind === "encode") return encoding(task.format, task.settings);
  const decode = runDecoder(task.shape);
  return (batch) => {
    batch.outputLength = decode(batch.inputView, batch.inputLength, batch.outputView);
  };
}
