/** The `COMM` chunk of AIFF and AIFF-C. */
import { UserError } from "../../common/errors.ts";
import type { AudioFormat } from "../codec/format.ts";
import { sampleBytes } from "../codec/pcm.ts";
import type { SampleLayout } from "./layout.ts";
import type { SampleDescription } from "./wave-format.ts";

/** The rate is an 80-bit float: an exponent, then a mantissa whose top bit counts as one. */
enum Field {
  Channels = 0,
  Samples = 2,
  Bits = 6,
  RateExponent = 8,
  RateMantissa = 10,
  Compression = 18,
  CompressionName = 22,
}

const EXPONENT_BIAS = 16383;
/** The codings that are plain samples: `sowt` is little-endian, `raw ` is unsigned, and the rest are AIFF's own. */
const UNCOMPRESSED = ["NONE", "twos", "sowt", "raw ", "in24", "in32"];

/** The layout of an AIFF-C coding. Plain AIFF has that of `NONE`. */
export function aiffLayout(format: AudioFormat, compression = "NONE"): SampleLayout {
  return { bytes: sampleBytes(format), bigEndian: compression !== "sowt", unsigned: compression === "raw " };
}

/** Reads a `COMM` chunk. `compressed` is set in an AIFF-C file. */
export function parseAiffFormat(body: Buffer, compressed: boolean): SampleDescription {
  if (body.length < (compressed ? Field.CompressionName : Field.Compression)) {
    throw new UserError("its COMM chunk is too short");
  }
  const compression = compressed ? body.toString("latin1", Field.Compression, Field.CompressionName) : "NONE";
  if (!UNCOMPRESSED.includes(compression)) throw new UserError(`its samples are not plain PCM but "${compression}"`);
  const exponent = body.readUInt16BE(Field.RateExponent) - EXPONENT_BIAS;
  const format = {
    sampleRate: Math.floor(body.readUInt32BE(Field.RateMantissa) * 2 ** (Math.min(exponent, 32) - 31)),
    channels: body.readUInt16BE(Field.Channels),
    bitsPerSample: body.readUInt16BE(Field.Bits),
  };
  return { format, layout: aiffLayout(format, compression) };
}

/** A `COMM` chunk's body, which is AIFF-C's if a compression is named. */
export function aiffFormat(
  format: AudioFormat,
  { samples, compression }: { samples: number; compression?: string },
): Buffer {
  // The compression's name is left empty: a zero length and a byte of padding.
  const body = Buffer.alloc(compression ? Field.CompressionName + 2 : Field.Compression);
  const leadingZeros = Math.clz32(format.sampleRate);
  body.writeUInt16BE(format.channels, Field.Channels);
  body.writeUInt32BE(samples, Field.Samples);
  body.writeUInt16BE(format.bitsPerSample, Field.Bits);
  body.writeUInt16BE(EXPONENT_BIAS + 31 - leadingZeros, Field.RateExponent);
  body.writeInt32BE(format.sampleRate << leadingZeros, Field.RateMantissa);
  if (compression) body.write(compression, Field.Compression);
  return body;
}
