/** A benchmark's results as a table or as JSON, which also serves as a later run's baseline. */
import { cpus } from "node:os";
import { UserError } from "../../common/errors.ts";
import { printable } from "../../common/text.ts";
import { VERSION } from "../../common/version.ts";
import { readText } from "../../host/read-file.ts";
import { formatTable } from "../table.ts";
import { compare, type Effort, type Measurement, median, noise } from "./measurement.ts";

const FORMAT_VERSION = 1;

/** How results were measured, and what to hold them against. */
export interface Setting {
  effort: Effort;
  baseline?: readonly Measurement[];
}

function isMeasurement(value: Partial<Measurement> | null): value is Measurement {
  const runs = value?.runs;
  const valid = Array.isArray(runs) && runs.length > 0 && runs.every((run) => typeof run === "number" && run > 0);
  return valid && typeof value?.name === "string";
}

/** The measurements in what `formatJson` wrote, or nothing if the text is something else. */
export function parseResults(text: string): Measurement[] | undefined {
  try {
    const { format, results } = JSON.parse(text);
    return format === FORMAT_VERSION && results.every(isMeasurement) ? results : undefined;
  } catch {
    return undefined;
  }
}

/** Reads the file of an earlier `vblank bench --json`. */
export function readBaseline(path: string): Measurement[] {
  const results = parseResults(readText(path));
  if (!results) throw new UserError(`${path} is not the output of \`vblank bench --json\``);
  return results;
}

function comparison({ name, runs }: Measurement, { baseline }: Setting): ReturnType<typeof compare> | undefined {
  const earlier = baseline?.find((other) => other.name === name);
  return earlier && compare(runs, earlier.runs);
}

/** The results for a program to read. */
export function formatJson(measurements: readonly Measurement[], setting: Setting): string {
  const results = measurements.map((measurement) => ({
    ...measurement,
    speed: median(measurement.runs),
    noise: noise(measurement.runs),
    baseline: comparison(measurement, setting),
  }));
  const host = { cpu: cpus()[0]?.model, platform: `${process.platform}-${process.arch}`, bun: Bun.version };
  return JSON.stringify(
    { format: FORMAT_VERSION, vblank: VERSION, host, seconds: setting.effort.seconds, results },
    null,
    2,
  );
}

function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

function changeCells(measurement: Measurement, setting: Setting): string[] {
  const found = comparison(measurement, setting);
  if (!found) return ["", "new"];
  const { change, significant } = found;
  const verdict = significant ? (change > 0 ? "faster" : "slower") : "within noise";
  return [`${change < 0 ? "" : "+"}${percent(change)} ±${percent(found.noise)}`, verdict];
}

/** The results for a person to read. */
export function formatResults(measurements: readonly Measurement[], setting: Setting): string {
  const heading = [
    "Benchmark",
    "Kind",
    "Speed",
    "Noise",
    "Frames/s",
    "CPU MHz",
    ...(setting.baseline ? ["Change"] : []),
  ];
  const rows = measurements.map((measurement) => {
    const { name, kind, unit, runs, fps, mhz } = measurement;
    const speed = `${median(runs).toFixed(1)}${unit === "x" ? "×" : ` ${unit}`}`;
    const cells = [
      printable(name),
      kind,
      speed,
      `±${percent(noise(runs))}`,
      fps?.toFixed(0) ?? "",
      mhz?.toFixed(1) ?? "",
    ];
    return setting.baseline ? [...cells, ...changeCells(measurement, setting)] : cells;
  });
  return formatTable([heading, ...rows], { right: [2, 3, 4, 5, 6] });
}
