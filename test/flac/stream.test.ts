import { describe, expect, test } from "bun:test";
import { FrameEncoder, maxFrameLength } from "../../src/flac/codec/encoder/frame-encoder.ts";
import { type EncoderSettings, settingsFor } from "../../src/flac/codec/encoder/settings.ts";
import { parseWindows } from "../../src/flac/codec/encoder/windows.ts";
import { writeFrameHeader } from "../../src/flac/codec/frame-header.ts";
import { viewOf } from "../../src/flac/codec/pcm.ts";
import type { SeekPoint } from "../../src/flac/metadata/blocks.ts";
import { planSeekPoints } from "../../src/flac/metadata/seek-points.ts";
import { startWorkers } from "../../src/flac/parallel/pool.ts";
import { gainApplier, parseGainSpecification } from "../../src/flac/stream/gain.ts";
import { Input, memorySource } from "../../src/flac/stream/input.ts";
import { openStream } from "../../src/flac/stream/open.ts";
import { AudioReader } from "../../src/flac/stream/reader.ts";
import { Random } from "../support/random.ts";
import { decode, encode, inputOf, joined, packed, pipeOf } from "./streams.ts";

const WINDOWS = `bartlett bartlett_hann blackman blackman_harris_4term_92db connes flattop gauss(0.2) hamming hann
  kaiser_bessel nuttall rectangle triangle tukey(0.1) partial_tukey(2) punchout_tukey(3/0.2/0.5) subdivide_tukey(4) welch`.split(
  /\s+/,
);

describe("settings", () => {
  test("any settings are lossless on any audio", () => {
    for (let seed = 0; seed < 120; seed++) {
      const random = new Random(seed);
      const maxPartitionOrder = random.below(16);
      const changes: Partial<EncoderSettings> = {
        blockSize: random.pick([16, 192, 1024, 65535, random.between(16, 700)]),
        maxLpcOrder: random.pick([1, 3, 32, random.below(33)]),
        midSide: random.pick(["off", "adaptive", "search"] as const),
        minPartitionOrder: random.below(maxPartitionOrder + 1),
        maxPartitionOrder,
        apodization: random.pick(["tukey(0.5)", "subdivide_tukey(3)", random.pick(WINDOWS)]),
        precision: random.pick([0, 5, 15]),
        searchOrder: random.below(8) === 0,
        searchPrecision: random.below(8) === 0,
        limitMinBitrate: random.below(2) === 0,
        verify: true,
      };
      const shape = {
        length: random.below(1500),
        channels: random.between(1, 3),
        bitsPerSample: random.pick([4, 16, 24, 32]),
      };
      const audio = packed(shape, seed);
      expect(decode(inputOf(encode(audio, { changes }))).equals(audio.pcm), `seed ${seed}`).toBe(true);
    }
  });

  test("a frame does not depend on those before it, which another thread may have had", () => {
    for (let seed = 0; seed < 40; seed++) {
      const format = { sampleRate: 44100, channels: 2, bitsPerSample: [8, 16, 24, 32][seed & 3] };
      const settings = settingsFor(seed % 9, { blockSize: 512 });
      const frameOf = (encoder: FrameEncoder, audioSeed: number, count: number) => {
        const out = new Uint8Array(maxFrameLength(format, 512));
        const { pcm } = packed({ ...format, length: count }, audioSeed);
        return out.subarray(0, encoder.encode({ pcm: viewOf(pcm), at: 0, count, number: 0 }, viewOf(out), 0));
      };
      const fresh = frameOf(new FrameEncoder(format, settings), seed, 301);
      const used = new FrameEncoder(format, settings);
      frameOf(used, seed + 1000, 512);
      expect(frameOf(used, seed, 301), `seed ${seed}`).toEqual(fresh);
    }
  });

  test("each window is understood, and gives a predictor that beats the fixed ones", () => {
    const audio = packed({ length: 4096, channels: 1, kind: "music" });
    const fixed = encode(audio, { changes: { maxLpcOrder: 0, blockSize: 4096 } }).length;
    const heights = (list: string) => String(parseWindows(list).map((shape) => [0.03, 0.3].map(shape)));
    expect(new Set([...WINDOWS, "nonsense"].map(heights)).size).toBe(WINDOWS.length + 1);
    for (const apodization of WINDOWS)
      expect(encode(audio, { changes: { apodization } }).length, apodization).toBeLessThan(fixed);
  });

  test("a minimum bit rate gives silence a bit a sample", () => {
    const silence = packed({ length: 8192, kind: "silence" });
    expect(encode(silence).length).toBeLessThan(100);
    expect(encode(silence, { changes: { limitMinBitrate: true } }).length).toBeGreaterThan(8192 / 8);
  });
});

describe("a long stream", () => {
  const parts = ["music", "silence", "noise", "square"].map((kind) => packed({ length: 50_000, kind }));
  const audio = {
    format: parts[0].format,
    pcm: Buffer.concat([0, 0, 1, 1, 1, 2, 0, 3, 0, 0, 2, 0, 0, 1, 0, 2, 0, 0, 0, 0].map((i) => parts[i].pcm)),
  };
  const total = audio.pcm.length / 4;
  const file = encode(audio);

  test("is the same whatever the threads and flushes", () => {
    startWorkers(2);
    expect(encode(audio, { threads: 3 }).equals(file)).toBe(true);
    expect(encode(audio, { threads: 2, flushEvery: 700_004 }).equals(file)).toBe(true);
    expect(decode(inputOf(file), { threads: 3 }).equals(audio.pcm)).toBe(true);
    expect(decode(pipeOf(file), { threads: 2 }).equals(audio.pcm)).toBe(true);
  });

  test.each([1, 2])("loses only its damaged frames, on %d threads", (threads) => {
    const damaged = Buffer.from(file).fill(0x55, 300_000, 300_010).fill(0xff, 1_200_000, 1_200_004);
    expect(() => decode(inputOf(damaged), { threads })).toThrow(/^at byte 2\d{5} \(sample \d+, 0:0\d\.\d\d\): /);
    const reports: string[] = [];
    const pcm = decode(inputOf(damaged), { threads, onDamage: (message) => reports.push(message) });
    expect(reports).toEqual([
      expect.stringContaining("at byte 2"),
      expect.stringContaining("at byte 11"),
      expect.stringContaining("MD5"),
    ]);
    const blocks = Array.from({ length: Math.ceil(total / 4096) }, (_, i) => [i * 16384, (i + 1) * 16384]);
    const changed = blocks.filter(([from, to]) => !pcm.subarray(from, to).equals(audio.pcm.subarray(from, to)));
    expect(changed.map(([from, to]) => pcm.subarray(from, to).some(Boolean))).toEqual([false, false]);
  });

  const planned = planSeekPoints(["20x"], { totalSamples: total, sampleRate: 44100 });
  const tabled = encode(audio, { blocks: [{ kind: "seektable", points: planned }] });
  const lie = (point: SeekPoint) => ({ ...point, offset: 1_500_000n - point.offset / 2n });
  test.each(["no", "a true", "a false"])("is sought with %s seek table, reading little of it", (table) => {
    const random = new Random(3);
    for (const start of [1, 4096, total - 1, ...Array.from({ length: 6 }, () => random.below(total))]) {
      const source = memorySource(table === "no" ? file : tabled);
      let bytesRead = 0;
      const read = (into: Uint8Array, position: number) => {
        bytesRead += 16384;
        return source.read(into.subarray(0, 16384), position);
      };
      const stream = openStream(new Input({ size: source.size, read }));
      for (const block of stream.blocks)
        if (table === "a false" && block.kind === "seektable") block.points = block.points.map(lie);
      const end = Math.min(total, start + 5000);
      expect(
        joined(new AudioReader(stream, { range: { start, end } }).samples()).equals(
          audio.pcm.subarray(4 * start, 4 * end),
        ),
      ).toBe(true);
      expect(bytesRead).toBeLessThan(file.length / 2);
    }
  });

  test("can be joined in the middle", () => {
    const pcm = decode(inputOf(file.subarray(file.length - 100_000)));
    expect(pcm.length).toBeGreaterThan(100_000);
    expect(pcm.equals(audio.pcm.subarray(-pcm.length))).toBe(true);
  });

  test("says where it was cut", () => {
    expect(() => decode(inputOf(file.subarray(0, 50_000)))).toThrow(/at byte 4\d{4} .*the file ends inside a frame/);
    expect(() => decode(inputOf(file.subarray(0, 42)))).toThrow("after 0 of its 1000000 samples");
  });
});

test("a search through nothing but false headers gives up", () => {
  const bait = new Uint8Array(16).fill(0x02);
  writeFrameHeader(bait, 0, {
    sampleRate: 44100,
    channels: 8,
    bitsPerSample: 32,
    blockSize: 65535,
    stereo: 0,
    number: 0,
  });
  expect(() => openStream(inputOf(Buffer.alloc(1 << 20, bait)))).toThrow("too many false frame headers");
});

describe("applying a gain", () => {
  const format = { sampleRate: 44100, channels: 1, bitsPerSample: 16 };
  const apply = (level: number, { text, factor }: { text: string; factor: number }) => {
    const scale = gainApplier(format, { ...parseGainSpecification(text), factor });
    return [...new Int16Array(scale(new Uint8Array(new Int16Array(4000).fill(level).buffer)).buffer)];
  };
  const mean = (samples: number[]) => samples.reduce((sum, sample) => sum + sample) / samples.length;

  test.each(["n0", "n1", "n2", "n3"])("dither %s keeps a fraction of a step", (text) => {
    expect(mean(apply(1001, { text, factor: 0.25 }))).toBeCloseTo(250.25, 1);
  });

  test("the hard limiter bends what would clip", () => {
    expect(mean(apply(20000, { text: "", factor: 2 }))).toBe(32767);
    expect(mean(apply(20000, { text: "L", factor: 2 }))).toBeCloseTo(
      32768 * (0.5 + 0.5 * Math.tanh(40000 / 16384 - 1)),
      0,
    );
  });
});
