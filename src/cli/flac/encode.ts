/** Encoding: what `flac` does unless it is told otherwise. */
import { UserError } from "../../common/errors.ts";
import { type EncoderSettings, settingsFor } from "../../flac/codec/encoder/settings.ts";
import { stride } from "../../flac/codec/pcm.ts";
import { detectFraming } from "../../flac/containers/chunks.ts";
import { startsAsOgg } from "../../flac/containers/ogg-reader.ts";
import { OggTransport } from "../../flac/containers/ogg-writer.ts";
import { Encoder } from "../../flac/stream/encoder.ts";
import { startsAsFlac } from "../../flac/stream/open.ts";
import { FrameWriter } from "../../flac/stream/writer.ts";
import { AlbumGain } from "./album-gain.ts";
import { FlacInput } from "./flac-input.ts";
import { type Job, pump, threadsFor } from "./job.ts";
import { type Origin, planMetadata } from "./metadata.ts";
import { OutputFile, outputPath } from "./output-file.ts";
import { openPcm } from "./pcm-input.ts";
import type { Request } from "./request.ts";
import { SectorAligner } from "./sector-aligner.ts";

/** An input of any kind. `id3Tags` is complete once the audio has been read. */
type Opened = Origin & { id3Tags: readonly string[] };

/** Recognises the input by its content or, failing that, its name. */
function openInput(job: Job): Opened {
  const { request } = job;
  const { input } = job.file;
  const forcedRaw = request.container === "raw";
  const framing = forcedRaw ? undefined : detectFraming(input);
  const described = Object.keys(request.raw).length > 0 || request.inputSize !== undefined;
  const namedFlac = !framing && !described && /\.flac$/i.test(job.file.path);
  const isFlac = !forcedRaw && (startsAsFlac(input) || startsAsOgg(input) || namedFlac);
  if ((framing || isFlac) && described) {
    throw new UserError("it has a header of its own, so the options for raw samples need --force-raw-format");
  }
  if (!isFlac) return { ...openPcm(job, framing), inherited: [], whole: true, id3Tags: [] };
  const flac = new FlacInput(job);
  const { info, blocks } = flac.stream;
  // The workers are busy encoding, so the decoding stays on this thread.
  const audio = flac.audio(1);
  const whole = flac.range.start === 0 && (flac.range.end ?? info.totalSamples) === info.totalSamples;
  return { audio, inherited: blocks, whole: whole && !request.sectorAlign, foreign: [], id3Tags: flac.id3Tags };
}

/** Encodes the files of one command line, which share serial numbers and an album gain. */
export class Encoding {
  private readonly settings: EncoderSettings;
  private readonly aligner = new SectorAligner();
  private readonly album = new AlbumGain();
  private serial: number;
  private filesLeft: number;

  constructor(private readonly request: Request) {
    this.settings = settingsFor(request.level, request.settings);
    this.serial = request.serialNumber ?? Math.floor(Math.random() * 2 ** 31);
    this.filesLeft = request.files.length;
  }

  async encodeFile(job: Job): Promise<void> {
    const { request, settings } = this;
    const { reporter, file } = job;
    const last = --this.filesLeft === 0;
    const opened = openInput(job);
    const audio = request.sectorAlign ? this.aligner.align(opened.audio, { last }) : opened.audio;

    using output = new OutputFile(outputPath(job, request.ogg ? ".oga" : ".flac"), job);
    if (!output.seekable)
      reporter.warn("a pipe gets no MD5 signature or seek table, as they are known only at the end");
    const samples = await this.encode(job, { origin: { ...opened, audio }, output });
    if (samples < (audio.length ?? 0)) reporter.warn(`it ends after ${samples} of its ${audio.length} samples`);
    for (const tag of opened.id3Tags) reporter.warn(`its ${tag} tag is not carried over`);
    const ratio = output.length / ((opened.inherited.length > 0 && file.size) || samples * stride(audio.format));
    if (request.failIfLarger && ratio > 1) throw new UserError("it does not compress: the FLAC file would be larger");
    output.commit();
    const outcome = `wrote ${output.length} bytes, ratio=${Number.isFinite(ratio) ? ratio.toFixed(3) : "N/A"}`;
    reporter.tell(settings.verify ? `Verify OK, ${outcome}` : outcome);
  }

  /** What is left to do once every file has been encoded. */
  finish(): void {
    if (this.request.replayGain) this.album.writeTags();
  }

  private async encode(job: Job, { origin, output }: { origin: Origin; output: OutputFile }): Promise<number> {
    const { request, settings } = this;
    const { audio } = origin;
    const { sampleRate, channels, bitsPerSample } = audio.format;
    const format = { sampleRate, channels, bitsPerSample };
    const { blockSize } = settings;
    const writer = new FrameWriter((bytes) => output.write(bytes), {
      format,
      blockSize,
      totalSamples: audio.length,
      blocks: planMetadata(job, { ...origin, seekable: output.seekable }),
      transport: request.ogg ? new OggTransport({ serial: this.serial++ >>> 0, blockSize }) : undefined,
    });
    using encoder = new Encoder(writer, { format, settings, threads: threadsFor(job), md5: request.md5 });
    const measure = request.replayGain ? this.album.measure(output.path, format) : undefined;
    const write = (pcm: Uint8Array): void => {
      encoder.write(pcm);
      measure?.(pcm);
    };
    output.write(writer.head());
    const samples = await pump(job, { audio, consumer: { write, flush: () => encoder.flush() } });
    encoder.finish();
    if (output.seekable) output.rewriteHead(writer.head());
    return samples;
  }
}
