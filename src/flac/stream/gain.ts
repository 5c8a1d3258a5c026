/** Applying ReplayGain while decoding: scaling, limiting, and dithering back to whole numbers. */
import { UserError } from "../../common/errors.ts";
import type { AudioFormat } from "../codec/format.ts";
import { pack, stride, unpack, viewOf } from "../codec/pcm.ts";
import type { Converter } from "../containers/layout.ts";
import type { VorbisComment } from "../metadata/blocks.ts";
import { storedReplayGain } from "../replaygain/tags.ts";

/** How to apply the gain. */
export interface GainSpecification {
  /** Decibels added to the stored gain. */
  preamp: number;
  /** Which gain is preferred. The other stands in for a missing one. */
  scope: "album" | "track";
  /** `peak` lowers the gain until nothing clips; `hard` bends the top 6 dB. */
  limiter?: "peak" | "hard";
  /** From 0 (none) to 3. */
  shaping: number;
}

/** How much of the latest rounding errors is taken off a sample: the noise is filtered by (1 - z⁻¹) to that power. */
const SHAPING_FILTERS = [
  [0, 0, 0],
  [1, 0, 0],
  [2, -1, 0],
  [3, -3, 1],
];
/** The share of full scale from which the hard limiter works. */
const KNEE = 0.5;

/** Reads `[preamp][a|t][l|L][n{0|1|2|3}]`. */
export function parseGainSpecification(text = "0aLn1"): GainSpecification {
  const match = /^([+-]?(?:\d+\.?\d*|\.\d+))?([at])?([lL])?(?:n([0-3]))?$/.exec(text);
  if (!match) throw new UserError(`"${text}" is not of the form [preamp][a|t][l|L][n0|n1|n2|n3]`);
  const [, preamp = "0", scope, limiter, shaping = "0"] = match;
  return {
    preamp: Number(preamp),
    scope: scope === "t" ? "track" : "album",
    limiter: limiter === undefined ? undefined : limiter === "l" ? "peak" : "hard",
    shaping: Number(shaping),
  };
}

/** The factor that a stream's tags call for, if it has them. */
export function gainFactor(
  tags: VorbisComment | undefined,
  { preamp, scope, limiter }: GainSpecification,
): number | undefined {
  const stored = storedReplayGain(tags, scope) ?? storedReplayGain(tags, scope === "album" ? "track" : "album");
  if (!stored) return undefined;
  const factor = 10 ** ((stored.gain + preamp) / 20);
  return limiter === "peak" && stored.peak > 0 ? Math.min(factor, 1 / stored.peak) : factor;
}

function bend(level: number): number {
  const excess = Math.abs(level) - KNEE;
  return excess <= 0 ? level : Math.sign(level) * (KNEE + (1 - KNEE) * Math.tanh(excess / (1 - KNEE)));
}

/** Scales one channel. Its dither is seeded, so that a file always decodes to the same bytes. */
class ChannelScaler {
  private readonly errors = new Float64Array(3);

  constructor(
    private readonly options: GainSpecification & { factor: number; fullScale: number },
    private seed: number,
  ) {}

  scale(samples: Int32Array): void {
    const { factor, fullScale, limiter, shaping } = this.options;
    const [first, second, third] = SHAPING_FILTERS[shaping];
    const { errors } = this;
    for (let i = 0; i < samples.length; i++) {
      const level = (samples[i] * factor) / fullScale;
      const feedback = first * errors[0] + second * errors[1] + third * errors[2];
      const wanted = fullScale * (limiter === "hard" ? bend(level) : level) - feedback;
      const rounded = Math.round(wanted + this.noise() + this.noise());
      errors[2] = errors[1];
      errors[1] = errors[0];
      errors[0] = rounded - wanted;
      samples[i] = Math.min(Math.max(rounded, -fullScale), fullScale - 1);
    }
  }

  /** Even from -0.5 to 0.5; two of them make the triangular dither that leaves no distortion. */
  private noise(): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) | 0;
    return this.seed / 2 ** 32;
  }
}

/** Scales packed samples by a factor. */
export function gainApplier(format: AudioFormat, specification: GainSpecification & { factor: number }): Converter {
  const options = { ...specification, fullScale: 2 ** (format.bitsPerSample - 1) };
  const scalers = Array.from({ length: format.channels }, (_, channel) => new ChannelScaler(options, channel));
  return (pcm) => {
    const count = pcm.length / stride(format);
    const channels = scalers.map(() => new Int32Array(count));
    const scaled = new Uint8Array(pcm.length);
    unpack(viewOf(pcm), 0, channels, count, format);
    for (const [channel, scaler] of scalers.entries()) scaler.scale(channels[channel]);
    pack(viewOf(scaled), 0, channels, count, format);
    return scaled;
  };
}
