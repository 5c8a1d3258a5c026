/** A stream's audio as one unbroken run of samples, checked against what STREAMINFO promises. */

import { UserError } from "../../common/errors.ts";
import { createHasher, type Hasher } from "../../common/runtime.ts";
import { MAX_HEADER_LENGTH } from "../codec/frame-header.ts";
import { type Damage, firstSampleOf, headerAt } from "../codec/frame-reader.ts";
import { stride } from "../codec/pcm.ts";
import { findBlock } from "../metadata/blocks.ts";
import { Decoder, type Piece } from "./decoder.ts";
import type { FlacStream } from "./open.ts";
import { seekFrame } from "./seek.ts";

/** The samples from `start` up to but not including `end`, or to the end of the audio. */
export interface SampleRange {
  start: number;
  end?: number;
}

/** How to read. */
export interface ReadOptions {
  range?: SampleRange;
  threads?: number;
  /** Hears of damage, after which reading goes on. Without it, damage is a `UserError`. */
  onDamage?(message: string): void;
}

/** The longest gap that is filled with silence. A longer one more likely comes from a wrong frame number. */
const MAX_GAP_SAMPLES = 1 << 22;
const SILENCE_SAMPLES = 1 << 13;
const NOTHING = new Uint8Array(0);

/** A place in the audio, as `m:ss.ss`. */
export function formatTime(sample: number, sampleRate: number): string {
  const hundredths = Math.floor((100 * sample) / (sampleRate || 1));
  return `${Math.floor(hundredths / 6000)}:${((hundredths % 6000) / 100).toFixed(2).padStart(5, "0")}`;
}

/** Reads a stream once. */
export class AudioReader {
  private readonly decoder: Decoder;
  private readonly range: SampleRange;
  private readonly step: number;
  /** Absent when there is no sum to compare with, or only a part is read. */
  private readonly md5?: Hasher;
  /** The next sample, counted from the start of the audio. */
  private position = 0;
  /** What frame headers add to `position`: a stream cut from a longer one does not start at zero. */
  private numbering = 0;
  private damaged = false;

  constructor(
    private readonly stream: FlacStream,
    private readonly options: ReadOptions = {},
  ) {
    const { input, info } = stream;
    const { start, end } = options.range ?? { start: 0 };
    this.range = { start, end: end === info.totalSamples ? undefined : end };
    this.decoder = new Decoder(input, { shape: info, threads: options.threads ?? 1 });
    this.step = stride(info);
    if (start === 0 && this.range.end === undefined && info.md5.some(Boolean)) this.md5 = createHasher("md5");
  }

  /** Whether an ID3v1 tag followed the audio. */
  get sawId3v1(): boolean {
    return this.decoder.reader.sawId3v1;
  }

  /** Packed samples, each run valid until the next. An empty run comes before each read of the input. */
  *samples(): Generator<Uint8Array> {
    this.seek();
    for (const found of this.decoder.decode()) {
      if (!found) yield NOTHING;
      else if ("cause" in found) this.report(found);
      else {
        yield* this.bridgeGap(found);
        yield this.advance(found.pcm);
        if (this.position >= (this.range.end ?? Number.POSITIVE_INFINITY)) return;
      }
    }
    this.checkEnd();
  }

  private seek(): void {
    const { input, info, blocks } = this.stream;
    const front = input.peek(MAX_HEADER_LENGTH);
    const header = headerAt(front, 0, front.length, info);
    this.numbering = header ? firstSampleOf(header, info) : 0;
    if (this.range.start === 0) return;
    const points = findBlock(blocks, "seektable")?.points ?? [];
    const found = seekFrame(input, { shape: info, sample: this.numbering + this.range.start, points });
    if (found !== undefined) this.position = found - this.numbering;
  }

  /** Stands silence in for the frames that are missing before a piece. */
  private *bridgeGap({ offset, firstSample }: Piece): Generator<Uint8Array> {
    const gap = firstSample - this.numbering - this.position;
    if (gap > 0 && !this.damaged) this.report({ offset, cause: `${gap} samples are missing` });
    for (let left = gap > MAX_GAP_SAMPLES ? 0 : gap; left > 0; left -= SILENCE_SAMPLES) {
      yield this.advance(new Uint8Array(Math.min(left, SILENCE_SAMPLES) * this.step));
    }
    this.numbering = firstSample - this.position;
    this.damaged = false;
  }

  /** Passes samples, and gives those that are in the range. */
  private advance(pcm: Uint8Array): Uint8Array {
    const { position, step } = this;
    const { start, end = Number.POSITIVE_INFINITY } = this.range;
    this.md5?.update(pcm);
    this.position += pcm.length / step;
    return pcm.subarray(Math.max(0, start - position) * step, Math.max(0, end - position) * step);
  }

  private report({ offset, cause }: Damage): void {
    const { sampleRate, totalSamples } = this.stream.info;
    const isOver = totalSamples > 0 && this.position === totalSamples;
    const place = isOver ? "after the last frame" : `sample ${this.position}, ${formatTime(this.position, sampleRate)}`;
    this.damaged = true;
    this.fail(`at byte ${offset} (${place}): ${cause}`);
  }

  private checkEnd(): void {
    const { position } = this;
    const { info, input } = this.stream;
    if (position < info.totalSamples) {
      this.fail(`the audio ends at byte ${input.position}, after ${position} of its ${info.totalSamples} samples`);
    } else if (this.md5 && !this.md5.digest().equals(info.md5)) {
      this.fail("MD5 signature mismatch: the decoded audio is not what was encoded");
    } else if (!this.md5 && position > info.totalSamples && info.totalSamples > 0) {
      this.fail(`the audio has ${position} samples, but STREAMINFO says ${info.totalSamples}`);
    }
  }

  private fail(message: string): void {
    if (!this.options.onDamage) throw new UserError(message);
    this.options.onDamage(message);
  }
}
