/** Reads a command line as C's `getopt_long` does, for the commands that stand in for tools which use it. */
import { UserError } from "../common/errors.ts";
import { didYouMean } from "../common/suggest.ts";
import type { OptionSpec } from "../host/options.ts";
import { gnuSpelling } from "./options/group.ts";

/** An option with its value, which is `""` for a flag, or a word that is not an option. */
export type Word<Spec> = { spec: Spec; value: string } | { operand: string };

function spellings({ name, aliases = [] }: OptionSpec): string[] {
  return [name, ...aliases].map(gnuSpelling);
}

/** A name, though not an alias, may be cut to any start that is its alone. */
function lookUp<Spec extends OptionSpec>(written: string, specs: readonly Spec[]): Spec {
  const exact = specs.find((spec) => spellings(spec).includes(written));
  if (exact) return exact;
  const longer = specs.filter(({ name }) => gnuSpelling(name).startsWith(written));
  if (longer.length === 1) return longer[0];
  if (longer.length > 1) {
    throw new UserError(`${written} is ambiguous: ${longer.map(({ name }) => gnuSpelling(name)).join(", ")}`);
  }
  const hint = written.startsWith("--") ? didYouMean(written, specs.flatMap(spellings)) : "";
  throw new UserError(`unknown option ${written}${hint}`);
}

/**
 * Gives options and operands in the order written. An option with a boolean default is a flag. One-letter options may
 * be run together (`-sfo out`), `--` ends the options, and `-` is an operand. Mistakes have status 1, as in flac.
 */
export function* getopt<Spec extends OptionSpec>(
  args: readonly string[],
  specs: readonly Spec[],
): Generator<Word<Spec>> {
  let next = 0;
  const valueFor = (written: string): string => {
    if (next === args.length) throw new UserError(`${written} needs a value`);
    return args[next++];
  };
  while (next < args.length) {
    const word = args[next++];
    if (word === "--") break;
    if (word === "-" || !word.startsWith("-")) yield { operand: word };
    else if (word.startsWith("--")) {
      const [written] = word.split("=", 1);
      const attached = written === word ? undefined : word.slice(written.length + 1);
      const spec = lookUp(written, specs);
      const isFlag = typeof spec.default === "boolean";
      if (isFlag && attached !== undefined) throw new UserError(`${written} takes no value`);
      yield { spec, value: isFlag ? "" : (attached ?? valueFor(written)) };
    } else {
      for (let at = 1; at < word.length; at++) {
        const spec = lookUp(`-${word[at]}`, specs);
        const isFlag = typeof spec.default === "boolean";
        yield { spec, value: isFlag ? "" : word.slice(at + 1) || valueFor(`-${word[at]}`) };
        if (!isFlag) break;
      }
    }
  }
  for (const operand of args.slice(next)) yield { operand };
}
