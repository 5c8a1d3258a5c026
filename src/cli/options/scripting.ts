import type { OptionGroup } from "./group.ts";

/** Lua scripts and the console. */
export const SCRIPTING_OPTIONS: OptionGroup = {
  title: "Lua",
  options: [
    {
      name: "autoboot_script",
      aliases: ["script"],
      default: "",
      value: "FILE",
      summary: "run a Lua script after power-on and each reset",
    },
    { name: "console", default: false, summary: "take Lua commands while the machine runs" },
  ],
};
