/** Which samples `--skip`, `--until` and `--cue` select. */
import { UserError } from "../../common/errors.ts";
import type { CueSheet } from "../../flac/metadata/blocks.ts";
import type { SampleRange } from "../../flac/stream/reader.ts";

/** A count of samples or of seconds. With a sign, it counts on from `--skip` or back from the end. */
export interface Position {
  sign: string;
  amount: number;
  inSeconds: boolean;
}

/** Each end is a track and an index in one number, so that points compare in their order on the disc. */
export interface CueRange {
  from?: number;
  to?: number;
}

/** What positions are measured against. */
export interface Extent {
  sampleRate: number;
  totalSamples?: number;
}

const INDICES_PER_TRACK = 256;

/** Reads `N` or `mm:ss.ss`, with a sign if `signed`. */
export function parsePosition(text: string, { signed }: { signed: boolean }): Position {
  const [, sign, minutes, seconds, samples] = /^([+-]?)(?:(\d+):(\d*[.,]?\d*)|(\d+))$/.exec(text) ?? [];
  const amount = Number(samples ?? 60 * Number(minutes) + Number(seconds?.replace(",", ".")));
  if (!(amount <= Number.MAX_SAFE_INTEGER) || (sign && !signed)) {
    throw new UserError(`"${text}" is neither a number of samples nor a time such as 1:23.5`);
  }
  return { sign, amount, inSeconds: samples === undefined };
}

/** Reads `[track.index][-[track.index]]`. */
export function parseCueRange(text: string): CueRange {
  const match = /^(?:(\d+)[.,](\d+))?(?:-(?:(\d+)[.,](\d+))?)?$/.exec(text);
  if (!match) throw new UserError(`"${text}" is not of the form [track.index][-[track.index]]`);
  const point = (track?: string, index?: string): number | undefined =>
    track ? Number(track) * INDICES_PER_TRACK + Math.min(Number(index), INDICES_PER_TRACK - 1) : undefined;
  return { from: point(match[1], match[2]), to: point(match[3], match[4]) };
}

/** The samples between two cue points. A point that does not exist widens the range to one that does. */
export function cueRange({ from, to }: CueRange, sheet: CueSheet | undefined): SampleRange {
  const points = (sheet?.tracks ?? []).flatMap(({ number, offset, indices }) =>
    indices.map((index) => ({ key: number * INDICES_PER_TRACK + index.number, sample: Number(offset + index.offset) })),
  );
  const start = from === undefined ? undefined : points.findLast(({ key }) => key <= from)?.sample;
  const end = to === undefined ? undefined : points.find(({ key }) => key >= to)?.sample;
  if (end !== undefined && end < (start ?? 0)) throw new UserError("--cue ends before it starts");
  return { start: start ?? 0, end };
}

/** The samples from `--skip` to `--until`. */
export function sampleRange({ skip, until }: { skip?: Position; until?: Position }, extent: Extent): SampleRange {
  const { sampleRate, totalSamples } = extent;
  const samples = ({ amount, inSeconds }: Position): number => (inSeconds ? Math.floor(amount * sampleRate) : amount);
  const start = skip ? samples(skip) : 0;
  const limit = totalSamples ?? Number.POSITIVE_INFINITY;
  if (start > limit) throw new UserError(`--skip is past the end of the ${limit} samples`);
  if (!until || (until.sign === "-" && until.amount === 0)) return { start };
  if (until.sign === "-" && totalSamples === undefined) {
    throw new UserError("--until cannot count from the end, as the input's length is not known");
  }
  const end = until.sign === "-" ? limit - samples(until) : samples(until) + (until.sign === "+" ? start : 0);
  if (end <= start) throw new UserError("--until is not after --skip");
  if (end > limit) throw new UserError(`--until is past the end of the ${limit} samples`);
  return { start, end };
}

/** How many samples a range holds, if that is known. */
export function rangeLength({ start, end }: SampleRange, totalSamples: number | undefined): number | undefined {
  const last = end ?? totalSamples;
  return last === undefined ? undefined : Math.max(0, last - start);
}
