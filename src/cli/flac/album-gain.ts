import { chmodSync, statSync } from "node:fs";
import type { AudioFormat } from "../../flac/codec/format.ts";
import { stride, unpack, viewOf } from "../../flac/codec/pcm.ts";
import { FlacFile } from "../../flac/metadata/file.ts";
import { ensureTagBlock } from "../../flac/metadata/tags.ts";
import { type Loudness, loudnessOf, TrackAnalysis } from "../../flac/replaygain/analysis.ts";
import { setReplayGain } from "../../flac/replaygain/tags.ts";
import { fileError } from "../../host/file-errors.ts";

const OWNER_WRITE = 0o200;

/** `--replay-gain`: measures tracks as they are encoded, and tags them all once the album's gain is known. */
export class AlbumGain {
  private readonly tracks: { path: string; analysis: TrackAnalysis }[] = [];

  /** Starts a track, and gives what takes its packed samples. */
  measure(path: string, format: AudioFormat): (pcm: Uint8Array) => void {
    const analysis = new TrackAnalysis(format);
    this.tracks.push({ path, analysis });
    return (pcm) => {
      const count = pcm.length / stride(format);
      const channels = Array.from({ length: format.channels }, () => new Int32Array(count));
      unpack(viewOf(pcm), 0, channels, count, format);
      analysis.add(channels, count);
    };
  }

  writeTags(): void {
    const album = loudnessOf(this.tracks.map(({ analysis }) => analysis));
    for (const { path, analysis } of this.tracks) {
      try {
        tag(path, { track: loudnessOf([analysis]), album });
      } catch (error) {
        throw fileError(`cannot add ReplayGain tags to ${path}`, error);
      }
    }
  }
}

function tag(path: string, loudness: { track: Loudness; album: Loudness }): void {
  // An output takes its input's permissions, which may forbid writing.
  const { mode } = statSync(path);
  const readOnly = (mode & OWNER_WRITE) === 0;
  if (readOnly) chmodSync(path, mode | OWNER_WRITE);
  try {
    using file = new FlacFile(path);
    setReplayGain(ensureTagBlock(file.blocks), loudness);
    file.save({ preserveModtime: true });
  } finally {
    if (readOnly) chmodSync(path, mode);
  }
}
