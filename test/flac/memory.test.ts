import { expect, test } from "bun:test";
import { UserError } from "../../src/common/errors.ts";
import { decodeFlac, encodeFlac } from "../../src/flac/memory.ts";
import { Random } from "../support/random.ts";
import { makeAudio } from "./signals.ts";

test("any audio comes back unchanged, at any level", () => {
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const audio = makeAudio(random, {
      length: random.pick([0, 1, 2, 5, 63, 65, 1153, random.below(5000)]),
      channels: random.pick([1, 2, 2, 2, random.between(3, 8)]),
      bitsPerSample: random.pick([16, 24, 32, random.between(4, 32)]),
      sampleRate: random.pick([44100, 1, 255000, 655350, 65535, 1048575]),
    });
    expect(decodeFlac(encodeFlac(audio, { level: seed % 9 })), `seed ${seed}`).toEqual({ ...audio, tags: [] });
  }
});

test("tags come back", () => {
  const tags = [{ name: "TITLE", value: "Étude = 1" }];
  expect(decodeFlac(encodeFlac(makeAudio(new Random(1), { length: 10 }), { tags })).tags).toEqual(tags);
});

test("audio that FLAC cannot hold is refused", () => {
  const audio = { sampleRate: 8000, bitsPerSample: 8, channels: [Int32Array.of(0, 128)] };
  expect(() => encodeFlac(audio)).toThrow("sample 1 of channel 0 does not fit in 8 bits");
  expect(() => encodeFlac({ ...audio, channels: [] })).toThrow("1 to 8 channels");
  expect(() => encodeFlac({ ...audio, channels: [new Int32Array(1), new Int32Array(2)] })).toThrow("differ in length");
  expect(() => encodeFlac({ ...audio, sampleRate: 0.5 })).toThrow("whole number");
  expect(() => encodeFlac(audio, { level: 9 })).toThrow("no level 9");
});

test("a file that would decode past the limit is refused", () => {
  const file = encodeFlac(makeAudio(new Random(1), { length: 1000, kind: "silence" }));
  expect(() => decodeFlac(file, { maxSamples: 1999 })).toThrow("limit of 1999 samples");
});

test("a damaged file gives a clean error, or the right samples", () => {
  const random = new Random(7);
  const audio = makeAudio(random, { length: 2500, kind: "music" });
  const files = [0, 5].map((level) => encodeFlac(audio, { level }));
  let refused = 0;
  for (let round = 0; round < 600; round++) {
    try {
      expect(decodeFlac(random.mutate(files[round & 1])).channels).toEqual(audio.channels);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(500);
});
