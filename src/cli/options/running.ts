import type { OptionGroup } from "./group.ts";

/** How fast and for how long a machine runs. */
export const RUNNING_OPTIONS: OptionGroup = {
  title: "Running",
  options: [
    { name: "throttle", default: true, summary: "keep to the real machine's speed" },
    { name: "speed", default: 1, fraction: true, range: [0.01, 100], summary: "speed relative to the real machine" },
    { name: "frameskip", aliases: ["fs"], default: 0, range: [0, 11], summary: "frames of every 12 not to show" },
    {
      name: "seconds_to_run",
      aliases: ["str"],
      default: 0,
      fraction: true,
      summary: "stop at this emulated time and save the last frame",
    },
    {
      name: "bench",
      default: 0,
      fraction: true,
      summary: "-str N -video none -sound none -nothrottle, then print the speed",
    },
    {
      name: "autoboot_command",
      aliases: ["ab"],
      default: "",
      value: "TEXT",
      summary: "type this on the machine's keyboard; \\n is Enter",
    },
    {
      name: "autoboot_delay",
      default: 0,
      fraction: true,
      summary: "emulated seconds before an autoboot command or script",
    },
    { name: "verbose", aliases: ["v"], default: false, summary: "say on stderr what is loaded and written" },
  ],
};
