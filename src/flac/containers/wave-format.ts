/** The `fmt ` chunk of WAV, RF64 and Wave64, and the speaker mask that FLAC keeps in a tag. */
import { UserError } from "../../common/errors.ts";
import { hex } from "../../common/text.ts";
import type { AudioFormat } from "../codec/format.ts";
import { sampleBytes, stride } from "../codec/pcm.ts";
import type { VorbisComment } from "../metadata/blocks.ts";
import { type Tag, tagValue } from "../metadata/tags.ts";
import type { SampleLayout } from "./layout.ts";

/** What a file says of its samples. */
export interface SampleDescription {
  format: AudioFormat;
  layout: SampleLayout;
  /** The speakers, if the file names them. */
  channelMask?: number;
}

enum Field {
  Tag = 0,
  Channels = 2,
  Rate = 4,
  ByteRate = 8,
  BlockAlign = 12,
  Bits = 14,
  ExtensionLength = 16,
  ValidBits = 18,
  ChannelMask = 20,
  SubFormat = 24,
}

const PLAIN_LENGTH = 16;
/** The length of a `fmt ` chunk with every field. */
export const EXTENSIBLE_LENGTH = 40;
const PCM = 1;
const FLOAT = 3;
const EXTENSIBLE = 0xfffe;
const PCM_GUID = "0100000000001000800000aa00389b71";
const MASK_TAG = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK";
/** FLAC's speakers for one to eight channels. */
const USUAL_MASKS = [0x4, 0x3, 0x7, 0x33, 0x607, 0x60f, 0x70f, 0x63f];

/** WAV's samples are little-endian, and unsigned when they take one byte. */
export function waveLayout(bytes: number): SampleLayout {
  return { bytes, bigEndian: false, unsigned: bytes === 1 };
}

/** Reads a `fmt ` chunk. */
export function parseWaveFormat(body: Buffer): SampleDescription {
  const extensible = body.length >= PLAIN_LENGTH && body.readUInt16LE(Field.Tag) === EXTENSIBLE;
  if (body.length < (extensible ? EXTENSIBLE_LENGTH : PLAIN_LENGTH)) throw new UserError("its fmt chunk is too short");
  const coding = body.readUInt16LE(extensible ? Field.SubFormat : Field.Tag);
  if (coding === FLOAT) throw new UserError("its samples are floating-point, and FLAC holds only whole numbers");
  if (coding !== PCM) throw new UserError(`its samples are not plain PCM but of format 0x${hex(coding, 4)}`);
  const channels = body.readUInt16LE(Field.Channels);
  const bits = body.readUInt16LE(Field.Bits);
  const bitsPerSample = (extensible && body.readUInt16LE(Field.ValidBits)) || bits;
  const bytes = Math.ceil(bits / 8);
  const blockAlign = body.readUInt16LE(Field.BlockAlign);
  if (bitsPerSample > bits || bytes > 4 || blockAlign !== bytes * channels) {
    throw new UserError(`its fmt chunk puts ${channels} channels of ${bitsPerSample} bits in ${blockAlign} bytes`);
  }
  return {
    format: { sampleRate: body.readUInt32LE(Field.Rate), channels, bitsPerSample },
    layout: waveLayout(bytes),
    channelMask: extensible ? body.readUInt32LE(Field.ChannelMask) : undefined,
  };
}

/** A `fmt ` chunk's body: the plain form where that says everything, unless `extensible` decides. */
export function waveFormat(
  format: AudioFormat,
  { channelMask, extensible }: { channelMask?: number; extensible?: boolean },
): Buffer {
  const { sampleRate, channels, bitsPerSample } = format;
  const mask = channelMask ?? USUAL_MASKS[channels - 1];
  const isPlain = channels <= 2 && [8, 16].includes(bitsPerSample) && [0, ...USUAL_MASKS.slice(0, 2)].includes(mask);
  const extended = extensible ?? !isPlain;
  const body = Buffer.alloc(EXTENSIBLE_LENGTH);
  body.writeUInt16LE(extended ? EXTENSIBLE : PCM, Field.Tag);
  body.writeUInt16LE(channels, Field.Channels);
  body.writeUInt32LE(sampleRate, Field.Rate);
  body.writeUInt32LE(sampleRate * stride(format), Field.ByteRate);
  body.writeUInt16LE(stride(format), Field.BlockAlign);
  body.writeUInt16LE(8 * sampleBytes(format), Field.Bits);
  body.writeUInt16LE(EXTENSIBLE_LENGTH - Field.ValidBits, Field.ExtensionLength);
  body.writeUInt16LE(bitsPerSample, Field.ValidBits);
  body.writeUInt32LE(mask, Field.ChannelMask);
  body.write(PCM_GUID, Field.SubFormat, "hex");
  return extended ? body : body.subarray(0, PLAIN_LENGTH);
}

/** The tag that keeps a speaker mask. */
export function channelMaskTag(mask: number): Tag {
  return { name: MASK_TAG, value: `0x${hex(mask, 4)}` };
}

/** The speaker mask among a stream's tags. */
export function storedChannelMask(tags: VorbisComment | undefined): number | undefined {
  const value = tagValue(tags, MASK_TAG) ?? "";
  return /^0x[\da-f]{1,8}$/i.test(value) ? Number(value) : undefined;
}
