/** From packed samples to frames, in order, on any number of threads. */
import { UserError } from "../../common/errors.ts";
import { createHasher, type Hasher } from "../../common/runtime.ts";
import { READ_SLACK } from "../codec/bit-reader.ts";
import { maxFrameLength } from "../codec/encoder/frame-encoder.ts";
import { checkFormat, type EncoderSettings, subsetBreach } from "../codec/encoder/settings.ts";
import type { AudioFormat } from "../codec/format.ts";
import { stride } from "../codec/pcm.ts";
import type { Batch } from "../parallel/batch.ts";
import { Pool } from "../parallel/pool.ts";
import type { FrameWriter } from "./writer.ts";

const BATCH_LENGTH = 1 << 18;

interface EncoderOptions {
  format: AudioFormat;
  settings: EncoderSettings;
  threads?: number;
  /** False leaves the stream's signature unset. */
  md5?: boolean;
}

/** Encodes one stream into a `FrameWriter`. Declare it with `using`. */
export class Encoder implements Disposable {
  private readonly pool: Pool;
  private readonly md5?: Hasher;
  private readonly step: number;
  private readonly blockLength: number;
  /** Bytes in the vacant batch, and frames before it. */
  private filled = 0;
  private frames = 0;

  constructor(
    private readonly writer: FrameWriter,
    { format, settings, threads = 1, md5 = true }: EncoderOptions,
  ) {
    checkFormat(format);
    const breach = settings.lax ? undefined : subsetBreach(format, settings);
    if (breach) throw new UserError(`${breach} is outside the streamable subset; --lax allows it`);
    if (md5) this.md5 = createHasher("md5");
    this.step = stride(format);
    this.blockLength = settings.blockSize * this.step;
    const frames = Math.ceil(BATCH_LENGTH / this.blockLength);
    const output = frames * maxFrameLength(format, settings.blockSize) + READ_SLACK;
    const size = { input: frames * this.blockLength, output, frames };
    this.pool = new Pool({ kind: "encode", format, settings }, { size, threads });
  }

  /** Adds packed samples. */
  write(pcm: Uint8Array): void {
    const { pool } = this;
    this.md5?.update(pcm);
    for (let at = 0; at < pcm.length; ) {
      const { input } = pool.vacant;
      const piece = pcm.subarray(at, at + input.length - this.filled);
      input.set(piece, this.filled);
      at += piece.length;
      this.filled += piece.length;
      if (this.filled === input.length) this.submit();
    }
  }

  /** Writes out every whole block now. The frames are the same as without it. */
  flush(): void {
    const partial = this.filled % this.blockLength;
    const rest = this.pool.vacant.input.slice(this.filled - partial, this.filled);
    this.filled -= partial;
    this.drain();
    this.pool.vacant.input.set(rest);
    this.filled = partial;
  }

  /** Writes the last frames, and finishes the writer. */
  finish(): void {
    this.drain();
    this.writer.finish(this.md5?.digest());
  }

  [Symbol.dispose](): void {
    this.pool.close();
  }

  private drain(): void {
    if (this.filled > 0) this.submit();
    while (!this.pool.isEmpty) this.pass(this.pool.take());
  }

  private submit(): void {
    const { pool } = this;
    pool.vacant.inputLength = this.filled;
    pool.vacant.firstFrame = this.frames;
    this.frames += Math.ceil(this.filled / this.blockLength);
    this.filled = 0;
    pool.submit();
    while (pool.isFull || pool.isReady) this.pass(pool.take());
  }

  private pass({ output, outputLength, frameEnds, inputLength }: Batch): void {
    const ends = frameEnds.subarray(0, Math.ceil(inputLength / this.blockLength));
    this.writer.addFrames({ bytes: output.subarray(0, outputLength), ends, samples: inputLength / this.step });
  }
}
