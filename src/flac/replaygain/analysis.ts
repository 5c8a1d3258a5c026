/**
 * ReplayGain analysis: the audio is filtered as the ear hears it, its power is measured every 50 ms, and the level
 * that 5% of those windows reach is compared with that of the reference pink noise. Products are rounded to single
 * precision, which makes the results equal metaflac's to the last digit.
 */
import { UserError } from "../../common/errors.ts";
import type { AudioFormat } from "../codec/format.ts";
import { type Coefficients, FILTERS } from "./coefficients.ts";

const { fround } = Math;

const PINK_NOISE_LEVEL = fround(64.82);
const WINDOWS_PER_SECOND = 20;
const LOUD_FRACTION = 1 / 20;
const STEPS_PER_DB = 100;
const LEVELS = 120 * STEPS_PER_DB;
const HIGHEST_FILTER_RATE = 48000;
/** Samples are taken this many at a time, and decimation starts anew with each piece. */
const PIECE = 2048;
/** The earlier samples that a filter looks back on. */
const HISTORY = 10;
/** What flac gives audio that is shorter than one window. */
const NO_GAIN = -24601;

/** The change in dB that brings audio to the reference level, and its highest sample as a fraction of full scale. */
export interface Loudness {
  gain: number;
  peak: number;
}

/** Rates above the highest that has a filter are analysed on every second, fourth... sample. */
function decimation(sampleRate: number): number {
  let factor = 1;
  while (Math.floor(sampleRate / factor) > HIGHEST_FILTER_RATE) factor *= 2;
  return factor;
}

/** Refuses audio that ReplayGain is not defined for. */
export function checkReplayGainFormat({ sampleRate, channels }: AudioFormat): void {
  if (channels > 2) throw new UserError(`ReplayGain needs mono or stereo, not ${channels} channels`);
  if (!FILTERS[Math.floor(sampleRate / decimation(sampleRate))]) {
    throw new UserError(`ReplayGain has no filter for a sample rate of ${sampleRate} Hz`);
  }
}

class Filter {
  /** `HISTORY` earlier outputs, then those of the last `run`. */
  readonly output = new Float32Array(HISTORY + PIECE);
  private readonly b: Float32Array;
  private readonly a: Float32Array;

  constructor({ b, a }: Coefficients) {
    this.b = Float32Array.from(b);
    this.a = Float32Array.from(a);
  }

  run(input: Float32Array, count: number): void {
    const { a, b, output } = this;
    for (let i = HISTORY; i < HISTORY + count; i++) {
      let sum = fround(input[i] * b[0]);
      for (let k = 1; k < b.length; k++) sum += fround(fround(input[i - k] * b[k]) - fround(output[i - k] * a[k]));
      output[i] = sum;
    }
  }
}

/** One channel on its way through both filters. */
class Channel {
  private readonly input = new Float32Array(HISTORY + PIECE);
  private readonly loudness: Filter;
  private readonly highPass: Filter;
  private count = 0;

  constructor(
    filterRate: number,
    private readonly scale: number,
  ) {
    this.loudness = new Filter(FILTERS[filterRate].loudness);
    this.highPass = new Filter(FILTERS[filterRate].highPass);
  }

  /** Filters every `step`th sample. */
  filter(samples: Int32Array, step: number): void {
    const { input, loudness, highPass, scale } = this;
    for (const line of [input, loudness.output, highPass.output]) line.copyWithin(0, this.count, this.count + HISTORY);
    const count = Math.floor(samples.length / step);
    for (let i = 0; i < count; i++) input[HISTORY + i] = samples[i * step] * scale;
    loudness.run(input, count);
    highPass.run(loudness.output, count);
    this.count = count;
  }

  /** The sum of the squares of some of the samples that were last filtered. */
  energy(from: number, to: number): number {
    const { output } = this.highPass;
    let sum = 0;
    for (let i = HISTORY + from; i < HISTORY + to; i++) sum += fround(output[i] * output[i]);
    return sum;
  }
}

function highestSample(samples: Int32Array): number {
  let highest = 0;
  for (let i = 0; i < samples.length; i++) highest = Math.max(highest, Math.abs(samples[i]));
  return highest;
}

/** Measures one track. */
export class TrackAnalysis {
  /** How many windows had each level. */
  readonly histogram = new Uint32Array(LEVELS);
  peak = 0;
  private readonly channels: Channel[];
  private readonly step: number;
  private readonly fullScale: number;
  private readonly windowLength: number;
  private windowFilled = 0;
  private windowEnergy = 0;

  constructor(format: AudioFormat) {
    checkReplayGainFormat(format);
    this.step = decimation(format.sampleRate);
    this.fullScale = 2 ** (format.bitsPerSample - 1);
    const filterRate = Math.floor(format.sampleRate / this.step);
    this.windowLength = Math.ceil(filterRate / WINDOWS_PER_SECOND);
    // Levels are those of 16-bit samples.
    this.channels = Array.from({ length: format.channels }, () => new Channel(filterRate, 0x8000 / this.fullScale));
  }

  /** Takes the next `count` samples of each channel. */
  add(channels: readonly Int32Array[], count: number): void {
    for (let start = 0; start < count; start += PIECE) {
      const end = Math.min(start + PIECE, count);
      for (const [index, channel] of this.channels.entries()) {
        const piece = channels[index].subarray(start, end);
        this.peak = Math.max(this.peak, highestSample(piece) / this.fullScale);
        channel.filter(piece, this.step);
      }
      this.measure(Math.floor((end - start) / this.step));
    }
  }

  private measure(count: number): void {
    for (let from = 0; from < count; ) {
      const to = Math.min(count, from + this.windowLength - this.windowFilled);
      for (const channel of this.channels) this.windowEnergy += channel.energy(from, to);
      this.windowFilled += to - from;
      from = to;
      if (this.windowFilled < this.windowLength) break;
      const power = this.windowEnergy / this.windowLength / this.channels.length;
      const level = Math.floor(STEPS_PER_DB * 10 * Math.log10(power));
      this.histogram[Math.max(0, Math.min(level, LEVELS - 1))]++;
      this.windowFilled = 0;
      this.windowEnergy = 0;
    }
  }
}

/** The loudness of one track, or of several as an album. */
export function loudnessOf(tracks: readonly Pick<TrackAnalysis, "histogram" | "peak">[]): Loudness {
  const peak = fround(tracks.reduce((highest, track) => Math.max(highest, track.peak), 0));
  const histogram = new Uint32Array(LEVELS);
  for (const track of tracks) for (let level = 0; level < LEVELS; level++) histogram[level] += track.histogram[level];
  let loudWindows = Math.ceil(histogram.reduce((sum, count) => sum + count) * LOUD_FRACTION);
  if (loudWindows === 0) return { gain: NO_GAIN, peak };
  let level = LEVELS;
  while (loudWindows > 0) loudWindows -= histogram[--level];
  return { gain: fround(PINK_NOISE_LEVEL - fround(level / STEPS_PER_DB)), peak };
}
