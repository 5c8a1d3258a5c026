import { SYSTEMS } from "../../../machines/registry.ts";
import type { MediaSlot } from "../../emu/media.ts";
import type { OptionSpec } from "../../host/options.ts";
import type { OptionGroup } from "./group.ts";

/** One slot of each name that any system has. */
export const ALL_SLOTS: readonly MediaSlot[] = [
  ...new Map(SYSTEMS.flatMap(({ slots }) => slots).map((slot) => [slot.name, slot])).values(),
];

/** Each connector that any system has, with what can be plugged into it. */
export const ALL_CONNECTORS: Readonly<Record<string, readonly string[]>> = Object.fromEntries(
  SYSTEMS.flatMap(({ connectors = {} }) => Object.entries(connectors)),
);

/** Where to look for files. */
export const ROMPATH_OPTION: OptionSpec = {
  name: "rompath",
  aliases: ["rp", "biospath", "bp"],
  default: "roms",
  value: "PATH",
  summary: "folders to search for media and ROM sets, separated by ;",
};

/** An option for each kind of slot, and where to look for files. */
export const MEDIA_OPTIONS: OptionGroup = {
  title: "Media",
  options: [
    ...ALL_SLOTS.map(({ name, brief }) => ({
      name,
      aliases: [brief],
      default: "",
      value: "FILE",
      summary: `the ${name} to load, also from a zip or gzip file`,
    })),
    ...Object.entries(ALL_CONNECTORS).map(([name, choices]) => ({
      name,
      default: choices[0],
      choices,
      summary: `the controller in ${name}, where the system has a choice`,
    })),
    { name: "demo", default: false, summary: "run the system's built-in demo program" },
    ROMPATH_OPTION,
  ],
};
