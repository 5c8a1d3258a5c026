/** The metadata blocks of a new file, from the options and from what the input brings. */
import { channelMaskTag, storedChannelMask } from "../../flac/containers/wave-format.ts";
import { type Block, type CueSheet, findBlock, MAX_BLOCK_LENGTH, type SeekTable } from "../../flac/metadata/blocks.ts";
import { cuedSeekPoints } from "../../flac/metadata/cuesheet.ts";
import { importCueSheet } from "../../flac/metadata/import.ts";
import { checkIcons } from "../../flac/metadata/picture.ts";
import { checkLimits } from "../../flac/metadata/read.ts";
import { planSeekPoints } from "../../flac/metadata/seek-points.ts";
import { addTags, ensureTagBlock } from "../../flac/metadata/tags.ts";
import { DEFAULT_PADDING, DEFAULT_SEEK_POINTS } from "../../flac/stream/writer.ts";
import type { Audio, Job } from "./job.ts";

/** What goes into a file's metadata besides the options. */
export interface Origin {
  audio: Audio;
  /** A FLAC input's blocks, and whether its audio is taken over whole. */
  inherited: readonly Block[];
  whole: boolean;
  channelMask?: number;
  /** A WAV or AIFF input's chunks. */
  foreign: readonly Block[];
}

const LONG_AUDIO_SECONDS = 20 * 60;
const LONG_AUDIO_PADDING = 65536;
/** Room for the five ReplayGain tags, which are added once the album is done. */
const REPLAY_GAIN_PADDING = 190;

function cueSheet({ request, reporter }: Job, { audio, inherited, whole }: Origin): CueSheet | undefined {
  const old = findBlock(inherited, "cuesheet");
  if (request.cueSheet !== undefined) {
    if (old) reporter.warn("its cuesheet is replaced by the one given");
    const onWarning = (message: string): void => reporter.warn(message);
    return importCueSheet(request.cueSheet, { ...audio.format, totalSamples: audio.length ?? 0, onWarning });
  }
  if (old && !whole) reporter.warn("its cuesheet is dropped, as the audio's length changes");
  return whole ? old : undefined;
}

function seekTable(
  { request }: Job,
  { audio, inherited, whole, sheet }: Origin & { sheet?: CueSheet },
): SeekTable | undefined {
  const old = findBlock(inherited, "seektable");
  const cued = sheet && request.cueSheet !== undefined && request.cuedSeekPoints ? cuedSeekPoints(sheet) : [];
  if (old && whole && !request.seekPoints && cued.length === 0) {
    return { ...old, points: planSeekPoints([], { ...audio.format, totalSamples: 0, existing: old.points }) };
  }
  const specifications = [...(request.seekPoints ?? DEFAULT_SEEK_POINTS), ...cued];
  const points = planSeekPoints(specifications, { ...audio.format, totalSamples: audio.length ?? 0 });
  return points.length > 0 ? { kind: "seektable", points } : undefined;
}

/** Tags given as options replace a FLAC input's, as in flac. The speaker mask describes the audio, and stays. */
function tagBlock({ request, reporter }: Job, origin: Origin): Block {
  const block = ensureTagBlock([]);
  const old = findBlock(origin.inherited, "vorbis-comment");
  if (old && request.tags.length === 0) return { ...block, comments: old.comments };
  if (old?.comments.length) reporter.warn("its tags are replaced by those given");
  addTags(block, request.tags);
  const mask = origin.channelMask || storedChannelMask(old);
  if (mask && storedChannelMask(block) === undefined) addTags(block, [channelMaskTag(mask)]);
  return block;
}

function paddingLength({ request }: Job, { audio, inherited }: Origin): number {
  if (request.padding === 0) return 0;
  const old = inherited.flatMap((block) => (block.kind === "padding" ? [block.length] : []));
  const isLong = (audio.length ?? 0) >= LONG_AUDIO_SECONDS * audio.format.sampleRate;
  const usual =
    old.length > 0 ? old.reduce((sum, length) => sum + length) : isLong ? LONG_AUDIO_PADDING : DEFAULT_PADDING;
  return Math.min((request.padding ?? usual) + (request.replayGain ? REPLAY_GAIN_PADDING : 0), MAX_BLOCK_LENGTH);
}

/** The blocks that follow STREAMINFO. A seek table is left out where it could not be filled in. */
export function planMetadata(job: Job, origin: Origin & { seekable: boolean }): Block[] {
  const { pictures } = job.request;
  const sheet = cueSheet(job, origin);
  const table = origin.seekable ? seekTable(job, { ...origin, sheet }) : undefined;
  const others = origin.inherited.filter(({ kind }) => ["application", "picture", "unknown"].includes(kind));
  const length = paddingLength(job, origin);
  const padding: Block[] = length > 0 ? [{ kind: "padding", length }] : [];
  const blocks = [table, sheet, tagBlock(job, origin), ...others, ...pictures, ...origin.foreign, ...padding].filter(
    (block) => block !== undefined,
  );
  if (pictures.length > 0) checkIcons(blocks);
  checkLimits(blocks);
  return blocks;
}
