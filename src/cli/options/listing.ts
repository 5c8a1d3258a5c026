import type { OptionGroup } from "./group.ts";

/** MAME's verbs that describe systems in place of running one. They take names, which may hold `*` and `?`. */
export const LISTING_OPTIONS: OptionGroup = {
  title: "Listing, in place of running",
  options: [
    { name: "listfull", aliases: ["ll"], default: false, summary: "list systems with their full names" },
    { name: "listroms", aliases: ["lr"], default: false, summary: "list the ROMs that systems need" },
    { name: "listmedia", aliases: ["lm"], default: false, summary: "list the media that systems take" },
    { name: "verifyroms", default: false, summary: "check the ROM sets on -rompath" },
  ],
};
