/**
 * Cutting a stream into runs of frames without decoding it. A cut is a guess, since audio can look like a header;
 * decoding the run proves it.
 */
import type { ByteWindow } from "../codec/byte-window.ts";
import { sameFormat } from "../codec/format.ts";
import { isSync } from "../codec/frame-header.ts";
import { firstSampleOf, headerAt, type StreamShape } from "../codec/frame-reader.ts";
import { stride } from "../codec/pcm.ts";
import type { BatchSize } from "../parallel/batch.ts";

/** The room for a run of frames, and for its samples. */
export const DECODING_BATCH: BatchSize = { input: 3 << 17, output: 1 << 19, frames: 0 };

const MAX_SPAN = 1 << 18;
/** The share of a batch's output that a run is aimed to fill. */
const AIM = 0.7;

/** A run of frames. */
export interface Cut {
  length: number;
  firstSample: number;
}

/** Finds cuts, learning from each how many bytes the next should span. */
export class BatchCutter {
  private span = MAX_SPAN / 2;
  private readonly capacity: number;

  constructor(
    private readonly window: ByteWindow,
    private readonly shape: StreamShape,
  ) {
    this.capacity = DECODING_BATCH.output / stride(shape);
  }

  /** The run that starts `ahead` bytes into the window, if a later frame that ends it can be found. */
  cut(ahead: number): Cut | undefined {
    const start = this.window.start + ahead;
    const end = Math.min(this.window.end, start + DECODING_BATCH.input);
    const firstSample = this.sampleAt(start);
    if (firstSample === undefined) return undefined;
    for (let span = this.span; span > 0; span >>= 1) {
      const at = this.nextHeader(start + span, end);
      if (at === end) return undefined;
      const samples = (this.sampleAt(at) ?? 0) - firstSample;
      if (samples <= 0 || samples > this.capacity) continue;
      this.span = Math.ceil(Math.min(((at - start) * AIM * this.capacity) / samples, MAX_SPAN));
      return { length: at - start, firstSample };
    }
    return undefined;
  }

  private nextHeader(start: number, end: number): number {
    const bytes = this.window.bytes.subarray(0, end);
    for (let at = bytes.indexOf(0xff, start); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
      if (isSync(bytes, at) && this.sampleAt(at) !== undefined) return at;
    }
    return end;
  }

  private sampleAt(at: number): number | undefined {
    const header = headerAt(this.window.bytes, at, this.window.end, this.shape);
    return header && sameFormat(header, this.shape) ? firstSampleOf(header, this.shape) : undefined;
  }
}
