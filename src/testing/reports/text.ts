/** Results for people to read. */
import { printable } from "../../common/text.ts";
import { countResults, type Status, type TestResult } from "../result.ts";

const LABEL_WIDTH = 8;
const INDENT = " ".repeat(LABEL_WIDTH);
const LINES_SHOWN = 25;
/** Each status's label, its word in the summary, and its colour as an SGR code. */
const STYLES: Record<Status, readonly [label: string, word: string, color: number]> = {
  passed: ["ok", "passed", 32],
  failed: ["FAILED", "failed", 31],
  timeout: ["TIMEOUT", "timed out", 33],
  error: ["ERROR", "could not run", 35],
};

function paint(text: string, { status, color }: { status: Status; color: boolean }): string {
  return color ? `\x1b[${STYLES[status][2]}m${text}\x1b[0m` : text;
}

function oneLine(text: string): string {
  return printable(text).replaceAll("\n", "\\n");
}

function quoted(output: string, { whole }: { whole: boolean }): string[] {
  if (output.trim() === "") return [];
  const lines = printable(output.trimEnd()).replace(/^\n+/, "").split("\n");
  const left = whole ? 0 : Math.max(0, lines.length - LINES_SHOWN);
  const note = left > 0 ? [`(${left} earlier lines; --show-output shows them)`] : [];
  return [...note, ...lines.slice(left).map((line) => `| ${line}`.trimEnd())];
}

/** One test. What it printed is shown if it did not pass, or on request. */
export function formatResult(
  result: TestResult,
  { color, showOutput }: { color: boolean; showOutput: boolean },
): string {
  const { status, name, reason, output, warnings, files } = result;
  const details = [
    ...warnings.map(oneLine),
    ...(showOutput || status !== "passed" ? quoted(output, { whole: showOutput }) : []),
    ...files.map((file) => `wrote ${oneLine(file)}`),
  ];
  const label = paint(STYLES[status][0].padEnd(LABEL_WIDTH), { status, color });
  return [`${label}${oneLine(name)}: ${oneLine(reason)}`, ...details.map((line) => INDENT + line)].join("\n");
}

/** `12 passed, 1 failed`. */
export function formatCounts(results: readonly TestResult[], { color }: { color: boolean }): string {
  const counts = countResults(results);
  return (Object.keys(STYLES) as Status[])
    .filter((status) => status === "passed" || counts[status] > 0)
    .map((status) => paint(`${counts[status]} ${STYLES[status][1]}`, { status, color }))
    .join(", ");
}
