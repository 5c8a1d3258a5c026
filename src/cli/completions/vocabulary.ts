/** The words that a shell can offer, gathered from the commands and their option tables. */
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
  /** The last serves any first word that the others do not name: a system or a file. */
  contexts: readonly Context[];
}

/** The spellings of the options that help shows. */
export function optionWords(groups: readonly OptionGroup[]): OptionWord[] {
  return groups
    .filter(({ hidden }) => !hidden)
    .flatMap((group) =>
      group.options.flatMap((spec) => {
        const kind = /FILE/.test(spec.value ?? "") ? "file" : /DIR|PATH/.test(spec.value ?? "") ? "folder" : "text";
        const takes = typeof spec.default === "boolean" ? "nothing" : (spec.choices ?? kind);
        const summary = spec.default === true ? `do not ${spec.summary}` : spec.summary;
        return offeredSpellings(spec, group).map((word): OptionWord => ({ word, summary, takes }));
      }),
    );
}
