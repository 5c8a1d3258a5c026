/** From the command line's files, folders and manifests to the list of tests. */

import { readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { SYSTEMS } from "../../../machines/registry.ts";
import { explaining, messageOf, UsageError, UserError } from "../../common/errors.ts";
import { decodeText } from "../../common/text.ts";
import { Match, recognize } from "../../emu/system.ts";
import { fileError } from "../../host/file-errors.ts";
import { hasMediaExtension, loadMedia } from "../../host/media/load.ts";
import type { Options } from "../../host/options.ts";
import { readBytes } from "../../host/read-file.ts";
import type { Arguments } from "../options/parse.ts";
import { parseManifest } from "./manifest.ts";
import { RUN_OPTIONS, TEST_OPTIONS } from "./options.ts";
import { optionsOf, planOf, type TestCase } from "./test-case.ts";

const LARGEST_MANIFEST = 16 << 20;
/** Endings that other things have too. In a folder, such a file is a test only if its content is a ROM's. */
const AMBIGUOUS = /\.(md|bin|rom|wav|zip|gz)$/i;

function isRom(path: string): boolean {
  if (!AMBIGUOUS.test(path)) return hasMediaExtension(path, SYSTEMS);
  try {
    return (recognize(loadMedia(path, { systems: SYSTEMS }), SYSTEMS)?.match ?? Match.NONE) > Match.NAME;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

/** In the order of their names. Hidden files are left out, and links to folders are not followed. */
function romsIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith("."))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) return romsIn(path);
        return (entry.isFile() || entry.isSymbolicLink()) && isRom(path) ? [path] : [];
      });
  } catch (error) {
    throw fileError(`cannot read ${folder}`, error);
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function readManifest(path: string): TestCase[] {
  try {
    return explaining(path, () => parseManifest(decodeText(readBytes(path, LARGEST_MANIFEST)).text, dirname(path)));
  } catch (error) {
    throw error instanceof UserError ? new UsageError(messageOf(error)) : error;
  }
}

function testsOf(operand: string): TestCase[] {
  if (/\.json$/i.test(operand)) return readManifest(operand);
  const roms = isFolder(operand) ? romsIn(operand) : [operand];
  if (roms.length === 0) throw new UsageError(`there are no ROMs in ${operand}`);
  return roms.map((rom) => ({ name: rom, rom, values: {} }));
}

function shardOf(tests: TestCase[], options: Options): TestCase[] {
  const text = options.text("shard");
  if (text === "") return tests;
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? [];
  if (!(index >= 1 && index <= count)) throw new UsageError(`--shard takes I/N, with I from 1 to N, not "${text}"`);
  return tests.filter((_, position) => position % count === index - 1);
}

/** The tests to run. An option on the command line holds for them all, whatever a manifest says. */
export function collectTests({ operands, options }: Arguments): TestCase[] {
  if (operands.length === 0) throw new UsageError("name the ROMs, folders or manifests to test");
  const names = TEST_OPTIONS.flatMap((group) => group.options.map(({ name }) => name)).filter(
    (name) => !RUN_OPTIONS.options.some((spec) => spec.name === name),
  );
  const given = Object.fromEntries(
    names.filter((name) => options.given(name)).map((name) => [name, options.get(name)]),
  );
  const tests = operands
    .flatMap(testsOf)
    .filter(({ name }) => name.includes(options.text("filter")))
    .map((test) => ({ ...test, values: { ...test.values, ...given } }));
  if (tests.length === 0) throw new UsageError("there are no tests to run");
  // A mistake in any test's options stops the run before it starts.
  for (const test of tests) explaining(test.name, () => planOf(test, optionsOf(test)));
  return shardOf(tests, options);
}
