/** Putting metadata and frames together, and keeping the figures that are known only at the end. */
import type { AudioFormat } from "../codec/format.ts";
import { type Block, findBlock, STREAM_MARKER, type StreamInfo } from "../metadata/blocks.ts";
import { SeekPointFinder } from "../metadata/seek-points.ts";
import { serializeBlocks } from "../metadata/serialize.ts";

/** Frames that follow each other. All but the stream's last have the full block size. */
export interface FrameRun {
  bytes: Uint8Array;
  /** Where each frame ends in `bytes`. */
  ends: Uint32Array;
  samples: number;
}

/** How a stream is wrapped: as it is, or in Ogg pages. */
export interface Transport {
  /** The bytes before the first frame. Their length depends only on the lengths of the blocks. */
  head(blocks: readonly Block[]): Uint8Array;
  frames(run: FrameRun): Uint8Array;
  /** What was held back. */
  tail(): Uint8Array;
}

/** Native FLAC. */
const NATIVE: Transport = {
  head: (blocks) => Buffer.concat([Buffer.from(STREAM_MARKER), serializeBlocks(blocks)]),
  frames: ({ bytes }) => bytes,
  tail: () => new Uint8Array(0),
};

/** What a stream is before its first frame. */
export interface StreamPlan {
  format: AudioFormat;
  blockSize: number;
  /** The length to announce until the true one is known. */
  totalSamples?: number;
  /** The blocks after STREAMINFO. A seek table's points name the samples that are wanted. */
  blocks: readonly Block[];
  transport?: Transport;
  /** Hears each frame's length in bytes. */
  onFrame?(length: number): void;
}

/** A seek point every ten seconds. */
export const DEFAULT_SEEK_POINTS: readonly string[] = ["10s"];

/** Bytes of room for later tags. */
export const DEFAULT_PADDING = 8192;

const MAX_TOTAL_SAMPLES = 2 ** 36 - 1;

/** Passes a stream's frames to `write`. The caller writes `head()` before them, and over it again after `finish`. */
export class FrameWriter {
  samples = 0;
  /** Bytes of frames so far. */
  length = 0;
  private readonly info: StreamInfo;
  private readonly transport: Transport;
  private readonly seekPoints: SeekPointFinder;

  constructor(
    private readonly write: (bytes: Uint8Array) => void,
    private readonly plan: StreamPlan,
  ) {
    const { format, blockSize, blocks, totalSamples = 0, transport = NATIVE } = plan;
    const sizes = { minBlockSize: blockSize, maxBlockSize: blockSize, minFrameSize: 0, maxFrameSize: 0 };
    this.info = { ...format, ...sizes, kind: "streaminfo", totalSamples, md5: new Uint8Array(16) };
    this.transport = transport;
    this.seekPoints = new SeekPointFinder(findBlock(blocks, "seektable")?.points ?? []);
  }

  /** Every block as it stands. A seek point that no frame has met is a placeholder. */
  blocks(): Block[] {
    const { info } = this;
    const rest = this.plan.blocks.map((block) =>
      block.kind === "seektable" ? { ...block, points: this.seekPoints.finish() } : block,
    );
    return [info.totalSamples > MAX_TOTAL_SAMPLES ? { ...info, totalSamples: 0 } : info, ...rest];
  }

  head(): Uint8Array {
    return this.transport.head(this.blocks());
  }

  addFrames(run: FrameRun): void {
    const { blockSize } = this.plan;
    let start = 0;
    for (const [index, end] of run.ends.entries()) {
      this.count(end - start, Math.min(blockSize, run.samples - index * blockSize));
      start = end;
    }
    this.write(this.transport.frames(run));
  }

  finish(md5?: Uint8Array): void {
    this.write(this.transport.tail());
    this.info.totalSamples = this.samples;
    if (md5) this.info.md5 = md5;
  }

  private count(length: number, frameSamples: number): void {
    const { info } = this;
    info.minFrameSize = Math.min(info.minFrameSize || length, length);
    info.maxFrameSize = Math.max(info.maxFrameSize, length);
    this.seekPoints.frame(this.samples, frameSamples, this.length);
    this.plan.onFrame?.(length);
    this.samples += frameSamples;
    this.length += length;
  }
}
