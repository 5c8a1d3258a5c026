import { CONFIG_OPTIONS } from "./config.ts";
import { DEBUGGING_OPTIONS } from "./debugging.ts";
import type { OptionGroup } from "./group.ts";
import { IGNORED_OPTIONS } from "./ignored.ts";
import { MEDIA_OPTIONS } from "./media.ts";
import { OUTPUT_OPTIONS } from "./output.ts";
import { RUNNING_OPTIONS } from "./running.ts";
import { SCRIPTING_OPTIONS } from "./scripting.ts";
import { STORAGE_OPTIONS } from "./storage.ts";

/** The options of every command that runs a machine. They drive parsing, help, completions and ini files. */
export const MACHINE_OPTIONS: readonly OptionGroup[] = [
  MEDIA_OPTIONS,
  RUNNING_OPTIONS,
  OUTPUT_OPTIONS,
  STORAGE_OPTIONS,
  DEBUGGING_OPTIONS,
  SCRIPTING_OPTIONS,
  CONFIG_OPTIONS,
  IGNORED_OPTIONS,
];
