import type { OptionSpec } from "../../host/options.ts";

/** Options that help lists under one heading. */
export interface OptionGroup {
  title: string;
  /** A command's own options, which help spells in the GNU way. Both spellings work for every option. */
  gnu?: boolean;
  /** Accepted, but left out of help, completions and ini files. */
  hidden?: boolean;
  options: readonly OptionSpec[];
}

/** `--seconds-to-run` for `seconds_to_run`, and `-o` for `o`. */
export function gnuSpelling(name: string): string {
  return name.length === 1 ? `-${name}` : `--${name.replaceAll("_", "-")}`;
}

/** The `--json` of the commands whose output a program may read. */
export const JSON_OPTION: OptionSpec = { name: "json", default: false, summary: "print JSON" };
