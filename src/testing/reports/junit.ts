/** Results as JUnit XML, which CI services display. */
import { printable } from "../../common/text.ts";
import { countResults, type TestResult } from "../result.ts";

/** XML has no way at all to hold most control characters, so they are spelled out. */
function escaped(text: string): string {
  return Bun.escapeHTML(printable(text.toWellFormed()).replace(/[\ufffe\uffff]/g, "\ufffd"));
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escaped(String(value)).replaceAll("\n", "&#10;")}"`)
    .join("");
}

function testCase({ name, rom, system, status, reason, output, warnings, files, seconds }: TestResult): string[] {
  const tag = status === "error" ? "error" : "failure";
  const attachments = files.map((file) => `\n[[ATTACHMENT|${file}]]`).join("");
  const children = [
    status !== "passed" && `<${tag}${attributes({ type: status, message: reason })}>${escaped(reason)}</${tag}>`,
    output + attachments !== "" && `<system-out>${escaped(output + attachments)}</system-out>`,
    warnings.length > 0 && `<system-err>${escaped(warnings.join("\n"))}</system-err>`,
  ].filter(Boolean);
  const opening = `<testcase${attributes({ name, classname: system ?? "vblank", file: rom, time: seconds })}>`;
  return [opening, ...children.map((child) => `  ${child}`), "</testcase>"];
}

/** The whole document. A timeout is a failure of type `timeout`. */
export function formatJunit(results: readonly TestResult[]): string {
  const { failed, timeout, error } = countResults(results);
  const time = results.reduce((total, { seconds }) => total + seconds, 0).toFixed(3);
  const totals = attributes({ name: "vblank", tests: results.length, failures: failed + timeout, errors: error, time });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${totals}>`,
    `  <testsuite${totals}>`,
    ...results.flatMap(testCase).map((line) => `    ${line}`),
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}
