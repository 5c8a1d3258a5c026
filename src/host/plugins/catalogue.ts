/** Which plugins there are, and which are to start. This much needs no Lua. */
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { BUILT_IN_MANIFESTS } from "../../../plugins/manifests.ts";
import { explaining, UsageError, UserError } from "../../common/errors.ts";
import { isRecord, parseJson } from "../../common/json.ts";
import { didYouMean } from "../../common/suggest.ts";
import { findIni } from "../ini.ts";
import type { Options } from "../options.ts";
import { readText } from "../read-file.ts";
import { warn } from "../report.ts";

const LARGEST_MANIFEST = 1 << 20;
/** How MAME's `data` describes itself. It asks to start, but serves only MAME's list of systems and needs SQLite. */
const MAME_DATA_PLUGIN = "Data plugin";

/** Stands for the folder of the plugins that are inside the executable. */
export const BUILT_IN_FOLDER = "(built in)";

/** What a `plugin.json` says, and where it is. */
export interface Plugin {
  name: string;
  description: string;
  /** A `library` is only there for plugins to `require`. */
  type: string;
  directory: string;
  /** Whether it is switched on. */
  start: boolean;
}

const found = new WeakMap<Options, Plugin[]>();

function fromManifest(manifest: unknown, directory: (name: string) => string): Plugin {
  const fields = isRecord(manifest) && isRecord(manifest.plugin) ? manifest.plugin : {};
  const { name, description = name, type = "plugin", start } = fields;
  if (typeof name !== "string" || !/^\w+$/.test(name))
    throw new UserError('it needs a "plugin" with a one-word "name"');
  const texts = { description: String(description), type: String(type) };
  const startsItself = String(start) === "true" && description !== MAME_DATA_PLUGIN;
  return { name, ...texts, directory: directory(name), start: startsItself };
}

function readPlugin(directory: string): Plugin[] {
  const path = join(directory, "plugin.json");
  if (!existsSync(path)) return [];
  try {
    const text = readText(path, LARGEST_MANIFEST);
    return [explaining(`cannot use ${path}`, () => fromManifest(parseJson(text), () => directory))];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    warn(error.message);
    return [];
  }
}

function foldersIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .sort()
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** Each of these overrides the one before: the plugin's own `start`, `plugin.ini`, `-plugin` and `-noplugin`. */
function choose(plugins: ReadonlyMap<string, Plugin>, options: Options): void {
  const ini = findIni("plugin", options);
  for (const { name, value, line } of ini?.entries ?? []) {
    const plugin = plugins.get(name);
    if (value !== "0" && value !== "1") warn(`${ini?.path}:${line}: ${name} takes 0 or 1, not "${value}"`);
    else if (plugin) plugin.start = value === "1";
  }
  for (const option of ["plugin", "noplugin"]) {
    for (const name of options.text(option).match(/[^,\s]+/g) ?? []) {
      const plugin = plugins.get(name);
      if (plugin) plugin.start = option === "plugin";
      else if (option === "plugin")
        throw new UsageError(`there is no plugin ${name}${didYouMean(name, [...plugins.keys()])}`);
    }
  }
}

function search(options: Options): Plugin[] {
  const all = [
    ...options.folders("pluginspath").flatMap(foldersIn).flatMap(readPlugin),
    ...BUILT_IN_MANIFESTS.map((manifest) => fromManifest(manifest, (name) => `${BUILT_IN_FOLDER}/${name}`)),
  ];
  const plugins = new Map(all.toReversed().map((plugin) => [plugin.name, plugin]));
  choose(plugins, options);
  return [...plugins.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Every plugin, in the order of their names. Of two with one name, the earlier on `-pluginspath` wins, and ours lose. */
export function findPlugins(options: Options): Plugin[] {
  const plugins = found.get(options) ?? search(options);
  found.set(options, plugins);
  return plugins;
}

/** Those that are to start. */
export function enabledPlugins(options: Options): Plugin[] {
  return options.flag("plugins") ? findPlugins(options).filter(({ type, start }) => type === "plugin" && start) : [];
}
