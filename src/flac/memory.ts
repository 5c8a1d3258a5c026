/** Encoding and decoding whole streams in memory, on the calling thread. */
import { UserError } from "../common/errors.ts";
import { checkFormat, DEFAULT_LEVEL, MAX_LEVEL, settingsFor } from "./codec/encoder/settings.ts";
import { pack, stride, unpack, viewOf } from "./codec/pcm.ts";
import { OggReader, startsAsOgg } from "./containers/ogg-reader.ts";
import { type Block, findBlock } from "./metadata/blocks.ts";
import { planSeekPoints } from "./metadata/seek-points.ts";
import { addTags, decodeTag, ensureTagBlock, type Tag } from "./metadata/tags.ts";
import { Encoder } from "./stream/encoder.ts";
import { Input, memorySource } from "./stream/input.ts";
import { openStream } from "./stream/open.ts";
import { AudioReader } from "./stream/reader.ts";
import { DEFAULT_SEEK_POINTS, FrameWriter } from "./stream/writer.ts";

/** Sound as whole numbers. */
export interface PcmAudio {
  sampleRate: number;
  /** From 4 to 32. A 16-bit sample runs from -32768 to 32767. */
  bitsPerSample: number;
  /** One to eight arrays of the same length. */
  channels: Int32Array[];
}

/** How to encode. */
export interface EncodeOptions {
  /** From 0 (fastest) to 8 (smallest); 5 if left out. */
  level?: number;
  tags?: readonly Tag[];
}

/** How to decode. */
export interface DecodeOptions {
  /** The most samples, over all channels, that may be made. A tiny file can hold days of silence. */
  maxSamples?: number;
}

/** Fifty minutes of CD audio, which take 1 GiB. */
const DEFAULT_MAX_SAMPLES = 2 ** 28;

function checkSamples({ channels, bitsPerSample }: PcmAudio): void {
  const limit = 2 ** (bitsPerSample - 1);
  for (const [index, samples] of channels.entries()) {
    if (samples.length !== channels[0].length) throw new UserError("the channels differ in length");
    const at = samples.findIndex((sample) => sample < -limit || sample >= limit);
    if (at >= 0) throw new UserError(`sample ${at} of channel ${index} does not fit in ${bitsPerSample} bits`);
  }
}

/** A FLAC file of the audio, with a seek table and tags. */
export function encodeFlac(audio: PcmAudio, { level = DEFAULT_LEVEL, tags = [] }: EncodeOptions = {}): Uint8Array {
  const { sampleRate, bitsPerSample, channels } = audio;
  const format = { sampleRate, bitsPerSample, channels: channels.length };
  if (!Number.isInteger(level) || level < 0 || level > MAX_LEVEL) throw new UserError(`there is no level ${level}`);
  checkFormat(format);
  checkSamples(audio);
  const totalSamples = channels[0].length;
  const pcm = new Uint8Array(totalSamples * stride(format));
  pack(viewOf(pcm), 0, channels, totalSamples, format);

  const points = planSeekPoints(DEFAULT_SEEK_POINTS, { totalSamples, sampleRate });
  const blocks: Block[] = points.length > 0 ? [{ kind: "seektable", points }] : [];
  addTags(ensureTagBlock(blocks), tags);
  const settings = settingsFor(level, { lax: true });
  const frames: Uint8Array[] = [];
  const writer = new FrameWriter((bytes) => frames.push(Buffer.from(bytes)), {
    format,
    blockSize: settings.blockSize,
    blocks,
  });
  using encoder = new Encoder(writer, { format, settings });
  encoder.write(pcm);
  encoder.finish();
  return Buffer.concat([writer.head(), ...frames]);
}

/** The audio and tags of a native or Ogg FLAC file. Any damage, a wrong MD5 included, is a `UserError`. */
export function decodeFlac(
  bytes: Uint8Array,
  { maxSamples = DEFAULT_MAX_SAMPLES }: DecodeOptions = {},
): PcmAudio & { tags: Tag[] } {
  const file = new Input(memorySource(bytes));
  const stream = openStream(startsAsOgg(file) ? new OggReader(file).firstLink() : file);
  const { info, blocks } = stream;
  const checkLength = (samples: number): void => {
    if (samples * info.channels > maxSamples)
      throw new UserError(`the audio is past the limit of ${maxSamples} samples`);
  };
  checkLength(info.totalSamples);
  const runs: Uint8Array[] = [];
  let count = 0;
  for (const pcm of new AudioReader(stream).samples()) {
    count += pcm.length / stride(info);
    checkLength(count);
    runs.push(pcm.slice());
  }
  const channels = Array.from({ length: info.channels }, () => new Int32Array(count));
  unpack(viewOf(Buffer.concat(runs)), 0, channels, count, info);
  const tags = findBlock(blocks, "vorbis-comment")?.comments.map(decodeTag) ?? [];
  return { sampleRate: info.sampleRate, bitsPerSample: info.bitsPerSample, channels, tags };
}
