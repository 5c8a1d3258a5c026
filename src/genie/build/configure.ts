/** Works out which of a project's settings hold in one configuration. */

import { SETTINGS } from "../api/settings.ts";
import type { Block, Container, Environment, Project, Settings, Solution } from "../model.ts";
import { matchesWildcards } from "../paths.ts";
import { PLATFORMS } from "../vocabulary.ts";

/** A configuration on a platform. */
export interface Variant {
  configuration: string;
  platform: string;
  /** What `make config=` calls it: `debug64`. */
  name: string;
}

/** What a project's settings depend on. */
export interface Context {
  solution: Solution;
  variant: Variant;
  environment: Environment;
}

/** A project in one variant. */
export interface Config extends Context {
  project: Project;
  toolset: string;
  settings: Settings;
  /** The settings that hold outside any configuration. */
  general: Settings;
}

const NO_VARIANT: Variant = { configuration: "", platform: "Native", name: "" };

/** The lists in which an item may come twice. */
const COMMAND_LISTS = ["debugargs", "postbuildcommands", "prebuildcommands", "prelinkcommands"];
/** The settings that take items from the list before them. */
const REMOVALS = { removedefines: "defines", removeflags: "flags", removelinks: "links", removefiles: "files" };

/** Every configuration on every platform that can be built. The first is the default. */
export function variantsOf({ configurations, platforms }: Solution): Variant[] {
  const buildable = platforms.filter((platform) => platform in PLATFORMS);
  return (buildable.length > 0 ? buildable : ["Native"]).flatMap((platform) =>
    [...new Set(configurations)].map((configuration) => ({
      configuration,
      platform,
      name: configuration.toLowerCase() + PLATFORMS[platform].suffix,
    })),
  );
}

/** As in Premake, `not` covers all that follows it: `not a or b` holds when neither does. */
function holds(term: string, keywords: string[]): boolean {
  const [, negations = "", choices = ""] = /^((?:not )*)(.*)$/s.exec(term.toLowerCase()) ?? [];
  const found = choices.split(" or ").some((choice) => keywords.some((word) => matchesWildcards(choice, word)));
  return found === ((negations.length / "not ".length) % 2 === 0);
}

function matching({ blocks }: Container, keywords: string[]): Block[] {
  const words = keywords.map((word) => word.toLowerCase());
  return blocks.filter(({ terms }) => terms.every((term) => holds(term, words)));
}

function merge(blocks: Block[]): Settings {
  const merged: Record<string, readonly string[]> = {};
  for (const { settings } of blocks) {
    for (const [name, values] of Object.entries(settings)) {
      if (SETTINGS[name].list) merged[name] = [...(merged[name] ?? []), ...values];
      else if (values.length > 0 || !merged[name]) merged[name] = values;
    }
    for (const [removal, name] of Object.entries(REMOVALS)) {
      if (settings[removal].length > 0) merged[name] = without(merged[name], settings[removal]);
    }
  }
  merged.files = without(merged.files, merged.excludes);
  for (const name of Object.keys(merged)) if (!COMMAND_LISTS.includes(name)) merged[name] = [...new Set(merged[name])];
  return merged;
}

function without(items: readonly string[], unwanted: readonly string[]): string[] {
  return [...new Set(items).difference(new Set(unwanted))];
}

/** Merges the solution's blocks and the project's. */
export function configure(project: Project, context: Context): Config {
  const { solution, variant, environment } = context;
  const { action, system, optionWords } = environment;
  const common = [action, system, ...optionWords.filter((word) => word !== environment.toolset)];
  const settingsOf = (
    { configuration, platform }: Variant,
    toolset: string,
    kind: readonly string[] = [],
  ): Settings => {
    const keywords = [...common, configuration, platform, toolset];
    return merge([...matching(solution, keywords), ...matching(project, [...keywords, ...kind])]);
  };
  const [toolset = environment.toolset] = settingsOf(variant, environment.toolset).toolset;
  // A kind that depends on the configuration is no keyword, or `*Lib` would match a SharedLib in DebugDLL.
  const general = settingsOf(NO_VARIANT, toolset);
  return { ...context, project, toolset, general, settings: settingsOf(variant, toolset, general.kind) };
}
