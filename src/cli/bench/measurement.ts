/** Repeated measurements of a speed, and how two of them compare. */

/** One row of a benchmark. More is always better. */
export interface Measurement {
  name: string;
  /** `core`, `system`, `file` or `codec`. */
  kind: string;
  /** `x` is a multiple of real time. */
  unit: string;
  /** One figure a run. */
  runs: number[];
  /** Frames a second, for a machine. */
  fps?: number;
  /** Millions of emulated cycles a second, for the first CPU. */
  mhz?: number;
}

/** How much work a benchmark does. */
export interface Effort {
  runs: number;
  /** Emulated seconds a run. */
  seconds: number;
}

/** The middle value, or the mean of the middle two. */
export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Half the distance from the slowest run to the fastest, as a share of the median. */
export function noise(values: readonly number[]): number {
  return (Math.max(...values) - Math.min(...values)) / 2 / median(values);
}

/** How a median moved, as a share of the earlier one. The move is `significant` if it exceeds both noises together. */
export function compare(
  runs: readonly number[],
  baseline: readonly number[],
): { change: number; noise: number; significant: boolean } {
  const change = median(runs) / median(baseline) - 1;
  const both = noise(runs) + noise(baseline);
  return { change, noise: both, significant: runs.length > 1 && baseline.length > 1 && Math.abs(change) > both };
}
