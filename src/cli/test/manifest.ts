/** A list of tests in JSON. `docs/testing-roms.md` describes it. */
import { existsSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { explaining, messageOf, UsageError } from "../../common/errors.ts";
import { didYouMean } from "../../common/suggest.ts";
import type { OptionSpec, OptionValue } from "../../host/options.ts";
import { findSystem } from "../target.ts";
import { TEST_OPTIONS } from "./options.ts";
import type { TestCase } from "./test-case.ts";

const FORMAT_VERSION = 1;
const MOST_TESTS = 100_000;
const SPECS = TEST_OPTIONS.flatMap(({ options }) => options);
const OWN_KEYS = ["rom", "name"];

type Entry = Record<string, unknown>;

function isEntry(value: unknown): value is Entry {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function specOf(key: string): OptionSpec {
  const name = key.replaceAll("-", "_");
  const spec = SPECS.find((candidate) => candidate.name === name || candidate.aliases?.includes(name));
  if (spec) return spec;
  throw new UsageError(`unknown key "${key}"${didYouMean(name, [...OWN_KEYS, ...SPECS.map((known) => known.name)])}`);
}

function within(folder: string, path: string): string {
  return path === "" || isAbsolute(path) || path.startsWith("{path}") ? path : join(folder, path);
}

/** Input may also be a list of presses, or an object whose keys are the frames. */
function pressesIn(value: unknown): unknown {
  const items = isEntry(value)
    ? Object.entries(value)
    : Array.isArray(value)
      ? value.map((press) => [press])
      : undefined;
  if (!items?.every((item) => item.every((part) => typeof part === "string"))) return value;
  return items.map((item) => item.join(":")).join(",");
}

function valueFor(spec: OptionSpec, { given, folder }: { given: unknown; folder: string }): OptionValue {
  const value = spec.name === "input" ? pressesIn(given) : given;
  // An address is read as hexadecimal, which a JSON number is not.
  if (typeof value === "number" && spec.value === "ADDR") return `#${value}`;
  if (typeof value === "number" || typeof value === "boolean") return value;
  if (typeof value !== "string") throw new UsageError(`"${spec.name}" takes a string, a number, true or false`);
  if (spec.value === "PATH") {
    const folders = value.split(";").map((path) => within(folder, path));
    return folders.join(";");
  }
  const isPath = spec.value === "FILE" || spec.value === "DIR" || (spec.value === "HASH" && !/^[\da-f]+$/i.test(value));
  return isPath ? within(folder, value) : value;
}

function valuesOf(entry: Entry, folder: string): TestCase["values"] {
  const specs = Object.keys(entry).flatMap((key) => (OWN_KEYS.includes(key) ? [] : [[key, specOf(key)] as const]));
  return Object.fromEntries(specs.map(([key, spec]) => [spec.name, valueFor(spec, { given: entry[key], folder })]));
}

function testOf(item: unknown, { defaults, folder }: { defaults: TestCase["values"]; folder: string }): TestCase {
  const entry = typeof item === "string" ? { rom: item } : item;
  if (!isEntry(entry) || typeof entry.rom !== "string" || entry.rom === "") throw new UsageError('it has no "rom"');
  const { rom, name = rom } = entry;
  if (typeof name !== "string") throw new UsageError('"name" takes a string');
  const path = within(folder, rom);
  return {
    name,
    rom: findSystem(rom) && !existsSync(path) ? rom : path,
    values: { ...defaults, ...valuesOf(entry, folder) },
  };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UsageError(`it is not JSON: ${messageOf(error).replace(/^JSON Parse error: /, "")}`);
  }
}

/** The tests of a manifest that lies in a folder. Any mistake is a `UsageError`. */
export function parseManifest(text: string, folder: string): TestCase[] {
  const parsed = parseJson(text);
  const {
    version = FORMAT_VERSION,
    defaults = {},
    tests,
    ...rest
  } = isEntry(parsed) ? parsed : ({ tests: parsed } as Entry);
  if (version !== FORMAT_VERSION)
    throw new UsageError(`its "version" is not ${FORMAT_VERSION}, which this vblank reads`);
  if (!Array.isArray(tests) || !isEntry(defaults))
    throw new UsageError('it must be { "defaults": {...}, "tests": [...] }');
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) throw new UsageError(`unknown key "${unknown}": options for every test go in "defaults"`);
  if (tests.length > MOST_TESTS) throw new UsageError(`it has more than ${MOST_TESTS} tests`);
  const context = { defaults: valuesOf(defaults, folder), folder };
  return tests.map((item, index) => explaining(`test ${index + 1}`, () => testOf(item, context)));
}
