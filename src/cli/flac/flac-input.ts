/** A native or Ogg FLAC file as the input of a job. */
import { UserError } from "../../common/errors.ts";
import { sameFormat } from "../../flac/codec/format.ts";
import { OggReader, startsAsOgg } from "../../flac/containers/ogg-reader.ts";
import { findBlock } from "../../flac/metadata/blocks.ts";
import { type FlacStream, openStream } from "../../flac/stream/open.ts";
import { AudioReader, type SampleRange } from "../../flac/stream/reader.ts";
import type { Audio, Job } from "./job.ts";
import { cueRange, rangeLength, sampleRange } from "./range.ts";

/** Reads a file's metadata, and then its audio. */
export class FlacInput {
  /** The first stream, which is the only one unless the file is chained. */
  readonly stream: FlacStream;
  readonly range: SampleRange;
  /** Hears of damage under `--decode-through-errors`. */
  readonly onDamage?: (message: string) => void;
  /** The ID3 tags around the stream. ID3v1 is met only after the audio. */
  readonly id3Tags: string[] = [];
  private readonly ogg?: OggReader;

  constructor(private readonly job: Job) {
    const { request, reporter } = job;
    const { input } = job.file;
    if (request.throughErrors) this.onDamage = (message) => reporter.error(message);
    if (startsAsOgg(input)) this.ogg = new OggReader(input, this.onDamage);
    const serial = request.mode === "encode" ? undefined : request.serialNumber;
    this.stream = openStream(this.ogg?.firstLink(serial) ?? input, this.onDamage);
    const { info, blocks, hasId3v2 } = this.stream;
    if (hasId3v2) this.id3Tags.push("ID3v2");
    this.range = request.cue
      ? cueRange(request.cue, findBlock(blocks, "cuesheet"))
      : sampleRange(request, { ...info, totalSamples: info.totalSamples || undefined });
  }

  audio(threads: number): Audio {
    const { info } = this.stream;
    const length =
      this.ogg && this.job.request.chained ? undefined : rangeLength(this.range, info.totalSamples || undefined);
    return { format: info, length, runs: this.runs(threads) };
  }

  private *runs(threads: number): Generator<Uint8Array> {
    const { range, onDamage } = this;
    for (let stream: FlacStream | undefined = this.stream; stream; stream = this.nextLink()) {
      const reader = new AudioReader(stream, { range, threads, onDamage });
      yield* reader.samples();
      if (reader.sawId3v1) this.id3Tags.push("ID3v1");
    }
  }

  private nextLink(): FlacStream | undefined {
    const { request, reporter } = this.job;
    const chosen = request.serialNumber !== undefined && request.mode !== "encode" && !request.chained;
    const link = chosen || this.range.end !== undefined ? undefined : this.ogg?.nextLink();
    if (!link) return undefined;
    if (!request.chained) {
      const message = "more streams follow the first; --decode-chained-stream reads them all";
      if (request.deleteInput || request.mode === "encode") throw new UserError(message);
      reporter.warn(message);
      return undefined;
    }
    const stream = openStream(link, this.onDamage);
    if (request.mode === "test" || sameFormat(stream.info, this.stream.info)) return stream;
    throw new UserError("its chained streams differ in rate, depth or channel count; --serial-number picks one");
  }
}
