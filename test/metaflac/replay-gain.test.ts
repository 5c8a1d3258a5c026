import { expect, test } from "bun:test";
import type { VorbisComment } from "../../src/flac/metadata/blocks.ts";
import { decodeTag } from "../../src/flac/metadata/tags.ts";
import { loudnessOf, TrackAnalysis } from "../../src/flac/replaygain/analysis.ts";
import { setReplayGain, storedReplayGain } from "../../src/flac/replaygain/tags.ts";
import { tagBlock } from "./samples.ts";

/** A second of 440 Hz. */
function tone({ level = 0.5, sampleRate = 44100, channels = 2, bitsPerSample = 16 } = {}) {
  const wave = Int32Array.from({ length: sampleRate }, (_, i) =>
    Math.round(level * 2 ** (bitsPerSample - 1) * Math.sin((2 * Math.PI * 440 * i) / sampleRate)),
  );
  const analysis = new TrackAnalysis({ sampleRate, channels, bitsPerSample });
  analysis.add([wave, wave], wave.length);
  return analysis;
}

test("a tone at half of full scale gets the gain that metaflac gives it, in any format", () => {
  for (const format of [{}, { channels: 1 }, { bitsPerSample: 24 }, { sampleRate: 88200 }]) {
    const { gain, peak } = loudnessOf([tone(format)]);
    expect(gain).toBeCloseTo(-8.79, 1);
    expect(peak).toBeCloseTo(0.5, 3);
  }
});

test("half the level needs 6 dB more, and an album follows its loudest track", () => {
  const [loud, quiet] = [tone(), tone({ level: 0.25 })];
  expect(loudnessOf([quiet]).gain - loudnessOf([loud]).gain).toBeCloseTo(6.02, 1);
  expect(loudnessOf([quiet, loud]).gain).toBeCloseTo(loudnessOf([loud]).gain, 1);
});

test("formats without a definition are refused", () => {
  expect(() => tone({ channels: 3 })).toThrow("mono or stereo");
  expect(() => tone({ sampleRate: 40000 })).toThrow("40000 Hz");
});

test("tags replace the old ones, and round as C does", () => {
  const block = tagBlock("replaygain_track_gain=+9 dB", "A=1") as VorbisComment;
  setReplayGain(block, { track: { gain: 0.125, peak: 1 / 512 }, album: { gain: -0.375, peak: 1 } });
  const values = block.comments.map((comment) => decodeTag(comment).value);
  expect(values).toEqual(["1", "89.0 dB", "+0.12 dB", "0.00195312", "-0.38 dB", "1.00000000"]);
  expect(storedReplayGain(block, "album")).toEqual({ gain: -0.38, peak: 1 });
});
