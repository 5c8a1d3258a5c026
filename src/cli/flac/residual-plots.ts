/** `--residual-gnuplot`: the distribution of each subframe's residual, and of all together, as gnuplot scripts. */
import { existsSync } from "node:fs";
import { UserError } from "../../common/errors.ts";
import type { SubframeDecoder } from "../../flac/codec/subframe-decoder.ts";
import { SafeFile } from "../../host/safe-file.ts";

/** How often each value occurs. */
type Histogram = Map<number, number>;

/** The spreads around the mean that are marked, in standard deviations. */
const SPREADS = [1, 2, 3, 4, 5, 6];
/** Rarer values are left out once a histogram has this many, which only 32-bit noise reaches. */
const MAX_VALUES = 1 << 20;

function script(histogram: Histogram): string {
  const bins = [...histogram].sort(([a], [b]) => a - b);
  const total = bins.reduce((sum, [, count]) => sum + count, 0) || 1;
  const average = (of: (value: number) => number): number =>
    bins.reduce((sum, [value, count]) => sum + of(value) * count, 0) / total;
  const mean = average((value) => value);
  const deviation = Math.sqrt(average((value) => (value - mean) ** 2));
  const top = bins.reduce((most, [, count]) => Math.max(most, count), 0);
  const series = [
    { style: "title 'PDF'", points: bins },
    { style: "title 'mean' with impulses", points: [[mean, top]] },
    ...SPREADS.map((spread) => ({
      style: `title '${spread}-stddev' with histeps`,
      points: [-spread, spread].map((steps) => [mean + steps * deviation, top * (0.9 - spread / 10)]),
    })),
  ];
  const data = series.flatMap(({ points }) => [...points.map((point) => point.join(" ")), "e"]);
  return [`plot ${series.map(({ style }) => `'-' ${style}`).join(", ")}`, ...data, "pause -1", ""].join("\n");
}

/** Writes into the working folder, under flac's names: `f000012.s1.gp` for a subframe, and `all`. */
export class ResidualPlots {
  private readonly all: Histogram = new Map();

  constructor(private readonly options: { force: boolean }) {}

  addFrame(number: number, subframes: readonly SubframeDecoder[]): void {
    for (const [channel, { detail }] of subframes.entries()) {
      const own: Histogram = new Map();
      for (const value of detail?.residual ?? []) {
        own.set(value, (own.get(value) ?? 0) + 1);
        if (this.all.size < MAX_VALUES || this.all.has(value)) this.all.set(value, (this.all.get(value) ?? 0) + 1);
      }
      this.write(`f${String(number).padStart(6, "0")}.s${channel}.gp`, own);
    }
  }

  finish(): void {
    this.write("all", this.all);
  }

  private write(path: string, histogram: Histogram): void {
    if (!this.options.force && existsSync(path))
      throw new UserError(`output file ${path} already exists, use -f to override`);
    const file = new SafeFile(path);
    file.write(script(histogram));
    file.commit({ sync: false });
  }
}
