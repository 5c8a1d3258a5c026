/** Starts the plugins that are switched on, once in a run, and gives each session their menus. */
import { BUILT_IN_SOURCES } from "../../../plugins/sources.ts";
import { debugMode } from "../../debugger/mode.ts";
import { DEBUGGERS } from "../../debugger/registry.ts";
import { BUILT_IN_FOLDER, enabledPlugins, findPlugins, type Plugin } from "../../host/plugins/catalogue.ts";
import { warn } from "../../host/report.ts";
import type { Session } from "../../host/session/session.ts";
import { menuOf } from "../../terminal/menu/state.ts";
import { INTERNAL } from "../engine/lua.ts";
import type { Owner } from "../engine/values.ts";
import { hostOf, type ScriptHost } from "../host.ts";
import { pagesOf } from "./menus.ts";
import SEARCHER from "./searcher.lua" with { type: "text" };
import START from "./start.lua" with { type: "text" };

function start(host: ScriptHost, { name, directory }: Plugin): void {
  const owner: Owner = {
    fail(report) {
      owner.disabled = true;
      warn(`the plugin ${name} has failed, and is switched off: ${report}`);
      host.session.say(`The plugin ${name} has failed: ${report.split("\n")[0]}`);
    },
  };
  host.lua.load(START, { name: `=${INTERNAL}`, owner }).call(name, directory);
}

function startAll(host: ScriptHost): void {
  const { options } = host.session;
  for (const plugin of findPlugins(options)) host.plugins.set(plugin.name, plugin);
  const searcher = host.lua.load(SEARCHER, { name: `=${INTERNAL}` });
  searcher.call(BUILT_IN_FOLDER, BUILT_IN_SOURCES, options.folders("pluginspath"));
  for (const plugin of enabledPlugins(options)) start(host, plugin);
}

/** For a session that has Lua. */
export async function attachPlugins(session: Session): Promise<void> {
  const host = hostOf(session);
  const { options } = session;
  menuOf(session).pluginPages = () => pagesOf(host);
  if (!options.flag("plugins") || host.plugins.size > 0) return;
  startAll(host);
  // A plugin may have asked for the debugger, as gdbstub does.
  if (debugMode(options) && !DEBUGGERS.has(session)) await (await import("../../debugger/attach.ts")).attach(session);
}
