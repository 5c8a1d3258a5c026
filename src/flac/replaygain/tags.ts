/** The tags that carry ReplayGain. */
import type { VorbisComment } from "../metadata/blocks.ts";
import { addTags, removeTags, type Tag, tagValue } from "../metadata/tags.ts";
import type { Loudness } from "./analysis.ts";

const REFERENCE_TAG = "REPLAYGAIN_REFERENCE_LOUDNESS";
const REFERENCE_LEVEL = 89;
const SCOPE_TAGS = {
  track: { gain: "REPLAYGAIN_TRACK_GAIN", peak: "REPLAYGAIN_TRACK_PEAK" },
  album: { gain: "REPLAYGAIN_ALBUM_GAIN", peak: "REPLAYGAIN_ALBUM_PEAK" },
} as const;

type Scope = keyof typeof SCOPE_TAGS;

/** C's `%.Nf`, which rounds an exact half to the even digit where `toFixed` rounds it up. */
export function formatFixed(value: number, digits: number): string {
  const exact = value.toFixed(100);
  const kept = exact.slice(0, exact.indexOf(".") + 1 + digits);
  return /^[02468]50*$/.test(exact.slice(kept.length - 1)) ? kept : value.toFixed(digits);
}

function scopeTags(scope: Scope, { gain, peak }: Loudness): Tag[] {
  return [
    { name: SCOPE_TAGS[scope].gain, value: `${gain < 0 ? "" : "+"}${formatFixed(gain, 2)} dB` },
    { name: SCOPE_TAGS[scope].peak, value: formatFixed(peak, 8) },
  ];
}

/** Removes the five ReplayGain tags. */
export function removeReplayGain(block: VorbisComment): void {
  removeTags(block, [REFERENCE_TAG, ...Object.values(SCOPE_TAGS).flatMap(({ gain, peak }) => [gain, peak])]);
}

/** Replaces the ReplayGain tags. */
export function setReplayGain(block: VorbisComment, { track, album }: Record<Scope, Loudness>): void {
  removeReplayGain(block);
  const reference = { name: REFERENCE_TAG, value: `${REFERENCE_LEVEL.toFixed(1)} dB` };
  addTags(block, [reference, ...scopeTags("track", track), ...scopeTags("album", album)]);
}

/** The stored gain and peak of the track or the album, if both are there and are numbers. */
export function storedReplayGain(block: VorbisComment | undefined, scope: Scope): Loudness | undefined {
  const gain = Number.parseFloat(tagValue(block, SCOPE_TAGS[scope].gain) ?? "");
  const peak = Number.parseFloat(tagValue(block, SCOPE_TAGS[scope].peak) ?? "");
  return Number.isFinite(gain) && Number.isFinite(peak) && peak >= 0 ? { gain, peak } : undefined;
}
