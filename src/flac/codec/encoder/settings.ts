/** What the encoder may try. */
import { UserError } from "../../../common/errors.ts";
import { type AudioFormat, MAX_CHANNELS } from "../format.ts";
import { depthCode, sampleRateCode } from "../frame-header.ts";

/** The encoder's options. The frames depend on these and on the samples, and on nothing else. */
export interface EncoderSettings {
  blockSize: number;
  /** Zero leaves only the fixed predictors. */
  maxLpcOrder: number;
  /** `adaptive` searches only the stereo coding that looks best, and `search` its near rivals too. */
  midSide: "off" | "adaptive" | "search";
  minPartitionOrder: number;
  maxPartitionOrder: number;
  /** Window functions, separated by semicolons. */
  apodization: string;
  /** Bits of a coefficient; zero lets the encoder choose. */
  precision: number;
  searchPrecision: boolean;
  searchOrder: boolean;
  /** Keeps every frame at one bit a sample or more. */
  limitMinBitrate: boolean;
  /** Allows streams outside the streamable subset. */
  lax: boolean;
  /** Decodes each frame and compares it with its samples. */
  verify: boolean;
}

/** The presets' windows, by rising effort. */
export const PRESET_WINDOWS = ["tukey(0.5)", "subdivide_tukey(2)", "subdivide_tukey(3)"];

const PRESETS = [
  { maxLpcOrder: 0, midSide: "off", maxPartitionOrder: 3, effort: 0 },
  { maxLpcOrder: 0, midSide: "adaptive", maxPartitionOrder: 3, effort: 0 },
  { maxLpcOrder: 0, midSide: "search", maxPartitionOrder: 3, effort: 0 },
  { maxLpcOrder: 6, midSide: "off", maxPartitionOrder: 4, effort: 0 },
  { maxLpcOrder: 8, midSide: "adaptive", maxPartitionOrder: 4, effort: 0 },
  { maxLpcOrder: 8, midSide: "search", maxPartitionOrder: 5, effort: 0 },
  { maxLpcOrder: 8, midSide: "search", maxPartitionOrder: 6, effort: 1 },
  { maxLpcOrder: 12, midSide: "search", maxPartitionOrder: 6, effort: 1 },
  { maxLpcOrder: 12, midSide: "search", maxPartitionOrder: 6, effort: 2 },
] as const;

/** The compression level used when none is given. */
export const DEFAULT_LEVEL = 5;
/** The level that compresses most. */
export const MAX_LEVEL = PRESETS.length - 1;

/** The settings of a compression level from 0 to 8, with changes. */
export function settingsFor(level: number, changes: Partial<EncoderSettings> = {}): EncoderSettings {
  const { effort, ...preset } = PRESETS[level];
  return {
    ...preset,
    blockSize: (changes.maxLpcOrder ?? preset.maxLpcOrder) === 0 ? 1152 : 4096,
    minPartitionOrder: 0,
    apodization: PRESET_WINDOWS[effort],
    precision: 0,
    searchPrecision: false,
    searchOrder: false,
    limitMinBitrate: false,
    lax: false,
    verify: false,
    ...changes,
  };
}

const MAX_SAMPLE_RATE = 0xfffff;

/** Refuses audio that FLAC cannot hold. */
export function checkFormat({ sampleRate, channels, bitsPerSample }: AudioFormat): void {
  if (![sampleRate, bitsPerSample].every(Number.isInteger)) throw new UserError("a rate or depth is a whole number");
  if (channels < 1 || channels > MAX_CHANNELS) throw new UserError(`FLAC holds 1 to 8 channels, not ${channels}`);
  if (bitsPerSample < 4 || bitsPerSample > 32) {
    throw new UserError(`FLAC holds 4 to 32 bits a sample, not ${bitsPerSample}`);
  }
  if (sampleRate < 1 || sampleRate > MAX_SAMPLE_RATE) {
    throw new UserError(`FLAC holds sample rates from 1 to ${MAX_SAMPLE_RATE} Hz, not ${sampleRate}`);
  }
}

/** What puts a stream outside the streamable subset, if anything does. */
export function subsetBreach(format: AudioFormat, settings: EncoderSettings): string | undefined {
  const { sampleRate, bitsPerSample } = format;
  const lowRate = sampleRate <= 48000;
  if (depthCode(bitsPerSample) === 0) return `a depth of ${bitsPerSample} bits`;
  if (sampleRateCode(sampleRate) === 0) return `a sample rate of ${sampleRate} Hz`;
  if (settings.blockSize > (lowRate ? 4608 : 16384)) return `a block size of ${settings.blockSize} at this rate`;
  if (lowRate && settings.maxLpcOrder > 12) return `an LPC order of ${settings.maxLpcOrder} at this rate`;
  if (settings.maxPartitionOrder > 8) return `a partition order of ${settings.maxPartitionOrder}`;
  return undefined;
}
