/** One test, as it goes from the command line to the process that runs it. */
import { basename, join } from "node:path";
import { UsageError } from "../../common/errors.ts";
import type { Options, OptionValue } from "../../host/options.ts";
import type { Plan } from "../../testing/judge.ts";
import { parsePresses } from "../../testing/presses.ts";
import { parseArguments } from "../options/parse.ts";
import { findSystem } from "../target.ts";
import { TEST_OPTIONS } from "./options.ts";

/** It is plain data, so that it can be sent. */
export interface TestCase {
  /** What reports call it. */
  name: string;
  /** A media file, or a system that needs none. */
  rom: string;
  /** The options that were given, by name. */
  values: Record<string, OptionValue>;
}

/** A test's options. A value that its option cannot take is a `UsageError`. */
export function optionsOf({ values }: TestCase): Options {
  const { options } = parseArguments([], TEST_OPTIONS);
  for (const [name, value] of Object.entries(values)) options.set(name, value);
  return options;
}

function fillIn(pattern: string, rom: string): string {
  const path = rom.replace(/(\.\w+)?(\.gz)?$/i, "");
  return pattern.replaceAll("{path}", () => path).replaceAll("{name}", () => basename(path));
}

function missPrefix({ name }: TestCase, { picture, folder }: { picture: string; folder: string }): string {
  if (folder === "") return picture.replace(/\.\w+$/, "");
  return join(
    folder,
    name
      .replace(/[^\w-]+/g, "_")
      .replace(/^_+/, "")
      .slice(-200),
  );
}

/** What a test's options ask for. Those that make no sense are a `UsageError`. */
export function planOf(test: TestCase, options: Options): Plan {
  const optional = (name: string): string | undefined => options.text(name) || undefined;
  const [frames, seconds, system] = [options.number("frame"), options.number("seconds"), optional("system")];
  if (frames && seconds) throw new UsageError("give either --frame N or --seconds S");
  if (system && !findSystem(system))
    throw new UsageError(`there is no system called ${system}; \`vblank list\` shows them`);
  const update = options.flag("update");
  const picture = fillIn(options.text("expect"), test.rom);
  if (update && picture && !/\.png$/i.test(picture))
    throw new UsageError(`--update writes PNG, and ${picture} is not named so`);
  const audio = fillIn(options.text("expect_audio"), test.rom);
  const ignorePalette = options.flag("ignore_palette");
  const prefix = missPrefix(test, { picture, folder: options.text("output") });
  return {
    limit: frames ? { frames } : { seconds: seconds || options.number("seconds_to_run") || options.number("timeout") },
    atLimit: frames + seconds > 0,
    presses: parsePresses(options.text("input")),
    protocols: options.flag("protocols"),
    scripted: options.text("script") !== "",
    printPort: optional("print_port"),
    exitPort: optional("exit_port"),
    picture: picture ? { path: picture, ignorePalette, update, missPrefix: prefix } : undefined,
    audio: audio ? { wanted: audio, update } : undefined,
    expression: optional("expect_expr"),
    text: optional("expect_text"),
  };
}
