/** Works out which of a project's settings hold in one configuration. */

import { SETTINGS } from "../api/settings.ts";
import type { Block, Environment, Project, Settings, Solution } from "../model.ts";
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
}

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

function merge(blocks: Block[], keywords: string[]): Settings {
  const words = keywords.map((word) => word.toLowerCase());
  const merged: Record<string, readonly string[]> = {};
  for (const { terms, settings } of blocks) {
    if (!terms.every((term) => holds(term, words))) continue;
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

/** Merges the solution's blocks and the project's. Its kind and toolset are keywords too, so they are settled first. */
export function configure(project: Project, context: Context): Config {
  const { solution, variant, environment } = context;
  const blocks = [...solution.blocks, ...project.blocks];
  const keywords = [variant.configuration, variant.platform, environment.action, environment.system];
  const { kind, toolset: chosen } = merge(blocks, [...keywords, ...environment.optionWords, environment.toolset]);
  const [toolset = environment.toolset] = chosen;
  const options = environment.optionWords.filter((word) => word !== environment.toolset);
  return { ...context, project, toolset, settings: merge(blocks, [...keywords, ...options, ...kind, toolset]) };
}
