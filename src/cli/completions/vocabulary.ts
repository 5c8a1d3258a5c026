/** The words that a shell can offer, gathered from the commands and their option tables. */
import type { OptionSpec } from "../../host/options.ts";
import type { OptionGroup } from "../options/group.ts";
import { offeredSpellings } from "../options/help.ts";

/** A word and its description. */
export interface Word {
  word: string;
  summary: string;
}

/** One spelling of an option. */
export interface OptionWord extends Word {
  /** What follows it: nothing, a file, a folder, anything, or one of some words. */
  takes: "nothing" | "file" | "folder" | "text" | readonly string[];
}

/** What may follow some first words. */
export interface Context {
  after: readonly string[];
  /** Offered as operands, beside files. */
  operands: readonly string[];
  options: readonly OptionWord[];
}

/** Everything that a completion script knows. */
export interface Vocabulary {
  firstWords: readonly Word[];
  /** The options that may stand in place of a first word. */
  firstOptions: readonly OptionWord[];
  /** The last serves any first word that the others do not name: a system or a file. */
  contexts: readonly Context[];
}

function takenBy({ default: preset, choices, value = "" }: OptionSpec): OptionWord["takes"] {
  if (typeof preset === "boolean") return "nothing";
  if (choices) return choices;
  if (/^[a-z]+(\|[a-z]+)+$/.test(value)) return value.split("|");
  if (value.includes("FILE")) return "file";
  return /DIR|PATH/.test(value) ? "folder" : "text";
}

/** The spellings of the options that help shows, and the GNU ones of those that it spells as MAME does. */
export function optionWords(groups: readonly OptionGroup[]): OptionWord[] {
  return groups
    .filter(({ hidden }) => !hidden)
    .flatMap((group) =>
      group.options.flatMap((spec) => {
        const summary = spec.default === true ? `do not ${spec.summary}` : spec.summary;
        const words = new Set([...offeredSpellings(spec, group), ...offeredSpellings(spec, { ...group, gnu: true })]);
        return [...words].map((word): OptionWord => ({ word, summary, takes: takenBy(spec) }));
      }),
    );
}
