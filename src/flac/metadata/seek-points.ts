/** Seek tables: planning their points from `#`, `X`, `#x` and `#s`, then finding those points' frames. */
import {
  MAX_BLOCK_LENGTH,
  MetadataError,
  PLACEHOLDER_SAMPLE,
  SEEK_POINT_SIZE,
  type SeekPoint,
  type StreamInfo,
} from "./blocks.ts";

const MAX_POINTS = Math.floor(MAX_BLOCK_LENGTH / SEEK_POINT_SIZE);
/** As in flac, `#s` gives at most two points a second, and at most this many in all. */
const MAX_TIMED_POINTS = 32768;

type Extent = Pick<StreamInfo, "totalSamples" | "sampleRate">;

/** Refuses anything but a sample number, `X`, a count with `x` or seconds with `s`. */
export function checkSeekSpecification(specification: string): string {
  if (/^(\d+|X|\d*x|[\d.]*s)$/.test(specification)) return specification;
  throw new MetadataError(
    `"${specification}" is not a seek point: give a sample number, X, a count (100x) or seconds (9.5s)`,
  );
}

function checkCount(count: number): number {
  if (count > MAX_POINTS) throw new MetadataError(`a seek table holds at most ${MAX_POINTS} points, not ${count}`);
  return count;
}

function series(count: number, sampleAt: (index: bigint) => bigint): bigint[] {
  return Array.from({ length: checkCount(count) }, (_, index) => sampleAt(BigInt(index)));
}

function samplesOf(specification: string, { totalSamples, sampleRate }: Extent): bigint[] {
  if (specification === "X") return [PLACEHOLDER_SAMPLE];
  const amount = Number.parseFloat(specification) || 0;
  if (specification.endsWith("x")) {
    const count = Math.min(amount, totalSamples);
    return series(count, (index) => (BigInt(totalSamples) * index) / BigInt(count));
  }
  if (specification.endsWith("s")) {
    if (amount === 0 || totalSamples === 0) return [];
    let step = Math.min(Math.max(Math.floor(amount * sampleRate), sampleRate >> 1, 1), totalSamples);
    const count = Math.ceil(totalSamples / step);
    if (count > MAX_TIMED_POINTS) step = Math.floor(totalSamples / MAX_TIMED_POINTS);
    return series(Math.min(count, MAX_TIMED_POINTS), (index) => index * BigInt(step));
  }
  return amount < (totalSamples || 2 ** 36) ? [BigInt(specification)] : [];
}

function pointAt(sample: bigint): SeekPoint {
  return { sample, offset: 0n, frameSamples: 0 };
}

function sortedUnique(points: readonly SeekPoint[]): SeekPoint[] {
  return points
    .toSorted((a, b) => Number(a.sample - b.sample))
    .filter(({ sample }, index, sorted) => sample === PLACEHOLDER_SAMPLE || sample !== sorted[index - 1]?.sample);
}

/**
 * The points that specifications ask for, merged with `existing` ones, for a `SeekPointFinder` to complete.
 * While the total is unknown (zero), `#x` and `#s` give nothing.
 */
export function planSeekPoints(
  specifications: readonly string[],
  { existing = [], ...extent }: Extent & { existing?: readonly SeekPoint[] },
): SeekPoint[] {
  let points = [...existing];
  for (const specification of specifications) {
    for (const sample of samplesOf(checkSeekSpecification(specification), extent)) points.push(pointAt(sample));
    if (points.length > MAX_POINTS) points = sortedUnique(points);
    checkCount(points.length);
  }
  return sortedUnique(points);
}

/** Moves planned points to the starts of their frames, as the frames go by in order. */
export class SeekPointFinder {
  private readonly found: SeekPoint[] = [];
  private nextSample: number;

  constructor(private readonly planned: readonly SeekPoint[]) {
    this.nextSample = this.upcoming();
  }

  /** Notes a frame. Its `offset` is in bytes from the first frame. */
  frame(firstSample: number, frameSamples: number, offset: number): void {
    while (this.nextSample < firstSample + frameSamples) {
      this.found.push({ sample: BigInt(firstSample), offset: BigInt(offset), frameSamples });
      this.nextSample = this.upcoming();
    }
  }

  /** As many points as were planned. Those that shared a frame have become placeholders. */
  finish(): SeekPoint[] {
    const points = sortedUnique(this.found.concat(this.planned.slice(this.found.length)));
    return this.planned.map((_, index) => points[index] ?? pointAt(PLACEHOLDER_SAMPLE));
  }

  private upcoming(): number {
    return Number(this.planned[this.found.length]?.sample ?? PLACEHOLDER_SAMPLE);
  }
}
