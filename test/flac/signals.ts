// Audio for the codec's tests.
import type { PcmAudio } from "../../src/flac/memory.ts";
import type { Random } from "../support/random.ts";

type Wave = (index: number) => number;

/** Each gives a wave that runs from -1 to 1. */
const KINDS: Record<string, (random: Random) => Wave> = {
  silence: () => () => 0,
  level: () => () => -1,
  noise: (random) => () => random.below(1 << 30) / (1 << 29) - 1,
  extremes: (random) => () => random.pick([-1, 1]),
  tone: (random) => {
    const pitch = random.between(1, 300) / 100;
    return (index) => Math.sin(index * pitch);
  },
  square: (random) => {
    const period = random.between(2, 300);
    return (index) => (index % period < period / 2 ? 0.5 : -1);
  },
  clicks: (random) => () => (random.below(500) === 0 ? 1 : 0),
  music: (random) => {
    const pitch = random.between(10, 200) / 1000;
    return (i) =>
      Math.sin(i / 900) * (0.5 * Math.sin(i * pitch) + 0.3 * Math.sin(i * 0.31)) + random.below(100) / 20000;
  },
};

export interface Shape {
  length: number;
  channels?: number;
  bitsPerSample?: number;
  sampleRate?: number;
  /** Left out, each channel is of a random kind, and may have wasted bits or mirror the first. */
  kind?: string;
}

export function makeAudio(random: Random, shape: Shape): PcmAudio {
  const { length, channels: count = 2, bitsPerSample = 16, sampleRate = 44100, kind } = shape;
  const limit = 2 ** (bitsPerSample - 1);
  const channels: Int32Array[] = [];
  while (channels.length < count) {
    const wave = KINDS[kind ?? random.pick(Object.keys(KINDS))](random);
    const wasted = !kind && random.below(4) === 0 ? random.below(bitsPerSample) : 0;
    const mirror = !kind && random.below(4) === 0 ? channels[0] : undefined;
    const sampleAt = (i: number) => (Math.min(Math.round(wave(i) * limit), limit - 1) >> wasted) << wasted;
    channels.push(new Int32Array(length).map((_, i) => (mirror ? ~mirror[i] : sampleAt(i))));
  }
  return { sampleRate, bitsPerSample, channels };
}
