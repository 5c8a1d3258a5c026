import type { OptionGroup } from "./group.ts";

/** Ini files and plugins. */
export const CONFIG_OPTIONS: OptionGroup = {
  title: "Ini files and plugins",
  options: [
    { name: "readconfig", aliases: ["rc"], default: true, summary: "read ini files" },
    { name: "inipath", default: "$HOME/.vblank;.;ini", value: "PATH", summary: "folders to search for ini files" },
    { name: "plugins", default: true, summary: "start any plugin" },
    { name: "plugin", default: "", value: "NAME,...", summary: "plugins to start, such as hiscore,autofire" },
    { name: "noplugin", default: "", value: "NAME,...", summary: "plugins not to start" },
    { name: "pluginspath", default: "plugins", value: "PATH", summary: "folders to search for plugins" },
    { name: "homepath", default: ".", value: "DIR", summary: "where plugins keep their files" },
  ],
};

/** MAME's verbs that write options out in place of running. */
export const CONFIG_VERBS: OptionGroup = {
  title: "Writing the options, in place of running",
  options: [
    { name: "showconfig", aliases: ["sc"], default: false, summary: "print the options as an ini file" },
    { name: "createconfig", aliases: ["cc"], default: false, summary: "save them as vblank.ini and plugin.ini" },
  ],
};
