/** A WAV, RF64, Wave64, AIFF or raw file as the input of a job. */
import { UserError } from "../../common/errors.ts";
import { checkFormat } from "../../flac/codec/encoder/settings.ts";
import type { AudioFormat } from "../../flac/codec/format.ts";
import type { Framing } from "../../flac/containers/chunks.ts";
import { readForeignChunks } from "../../flac/containers/foreign.ts";
import type { SampleLayout } from "../../flac/containers/layout.ts";
import { fileStride, type PcmFile, readPcm, readPcmHeader } from "../../flac/containers/pcm-reader.ts";
import type { Block } from "../../flac/metadata/blocks.ts";
import type { Audio, Job } from "./job.ts";
import { rangeLength, sampleRange } from "./range.ts";
import type { RawFormat } from "./request.ts";

/** The layout that the options give to raw samples. */
export function rawLayout({ bigEndian, unsigned }: RawFormat, { bitsPerSample }: AudioFormat): SampleLayout {
  if (bigEndian === undefined || unsigned === undefined) throw new UserError("raw samples need --endian and --sign");
  if (bitsPerSample % 8 !== 0) throw new UserError(`raw samples have 8, 16, 24 or 32 bits, not ${bitsPerSample}`);
  return { bytes: bitsPerSample / 8, bigEndian, unsigned };
}

function rawFile({ request, file }: Job): PcmFile {
  const { channels, bitsPerSample, sampleRate } = request.raw;
  if (!channels || !bitsPerSample || !sampleRate) {
    const cause = request.container === "raw" ? "" : "it is not a WAV, AIFF or FLAC file, and ";
    throw new UserError(`${cause}raw samples need --endian, --sign, --channels, --bps and --sample-rate`);
  }
  const format = { channels, bitsPerSample, sampleRate };
  checkFormat(format);
  return { format, layout: rawLayout(request.raw, format), start: 0, length: request.inputSize ?? file.size };
}

function foreignChunks(
  { request, file, reporter }: Job,
  { framing, pcm }: { framing?: Framing; pcm: PcmFile },
): Block[] {
  if (!request.foreignChunks) return [];
  const whole = !request.skip?.amount && !request.until && !request.sectorAlign;
  if (framing && whole && pcm.start + (pcm.length ?? 0) <= (file.size ?? 0)) {
    return readForeignChunks(file.input, { framing, file: pcm });
  }
  const message = "foreign metadata can be kept only of a complete WAV or AIFF file that is not a pipe";
  if (request.foreignChunks === "required") throw new UserError(message);
  reporter.warn(message);
  return [];
}

/** Reads the header of a file of that framing, or takes the options' word for a raw one. */
export function openPcm(
  job: Job,
  framing: Framing | undefined,
): { audio: Audio; channelMask?: number; foreign: Block[] } {
  const { request, file } = job;
  const pcm = framing ? readPcmHeader(file.input, { framing, ignoreSizes: request.ignoreChunkSizes }) : rawFile(job);
  const totalSamples = pcm.length === undefined ? undefined : Math.floor(pcm.length / fileStride(pcm));
  const range = sampleRange(request, { ...pcm.format, totalSamples });
  const audio = {
    format: pcm.format,
    length: rangeLength(range, totalSamples),
    runs: readPcm(file.input, { file: pcm, range }),
  };
  return { audio, channelMask: pcm.channelMask, foreign: foreignChunks(job, { framing, pcm }) };
}
