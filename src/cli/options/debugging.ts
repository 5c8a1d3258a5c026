import type { OptionGroup } from "./group.ts";

/** The debugger's options. */
export const DEBUGGING_OPTIONS: OptionGroup = {
  title: "Debugging",
  options: [
    { name: "debug", aliases: ["d"], default: false, summary: "start in the debugger" },
    { name: "debugscript", default: "", value: "FILE", summary: "run debugger commands from a file, headless" },
    {
      name: "debugger",
      default: "auto",
      choices: ["auto", "screen", "gdbstub", "none"],
      // MAME's windowed debuggers.
      synonyms: { qt: "screen", imgui: "screen", windows: "screen", osx: "screen" },
      summary: "the debugger's front end",
    },
    {
      name: "debugger_port",
      default: 23946,
      range: [0, 65535],
      summary: "gdbstub's port on 127.0.0.1; 0 picks a free one",
    },
    { name: "debuglog", default: false, summary: "copy the debugger's console to debug.log" },
    { name: "log", default: false, summary: "keep what logerror writes in error.log" },
    { name: "comment_directory", default: "comments", value: "DIR", summary: "where comsave keeps comments" },
  ],
};
