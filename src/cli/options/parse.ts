/** Reads a command line in MAME's spelling (`-str 5`, `-nothrottle`) or GNU's (`--str=5`, `--no-throttle`). */
import { UsageError } from "../../common/errors.ts";
import { didYouMean } from "../../common/suggest.ts";
import { type OptionSpec, Options } from "../../host/options.ts";
import { gnuSpelling, type OptionGroup } from "./group.ts";

/** An understood command line. */
export interface Arguments {
  options: Options;
  /** The words that are not options or their values. */
  operands: string[];
}

/** What one way of writing an option means. */
interface Spelling {
  spec: OptionSpec;
  negated: boolean;
}

/** Among options of one name, the first listed wins; so does a real name over a negation. */
function spellingsOf(specs: readonly OptionSpec[]): Map<string, Spelling> {
  const spellings = new Map<string, Spelling>();
  for (const spec of specs) {
    for (const name of [spec.name, ...(spec.aliases ?? [])]) {
      if (spellings.get(name)?.negated !== false) spellings.set(name, { spec, negated: false });
      if (typeof spec.default !== "boolean") continue;
      for (const negation of [`no${name}`, `no_${name}`]) {
        if (!spellings.has(negation)) spellings.set(negation, { spec, negated: true });
      }
    }
  }
  return spellings;
}

function unknownOption(word: string, names: Iterable<string>): UsageError {
  const known = [...names].filter((name) => name.length > 1);
  const spelt = known.map((name) => (word.startsWith("--") ? gnuSpelling(name) : `-${name}`));
  return new UsageError(`unknown option ${word}${didYouMean(word, spelt)}`);
}

/** Parses a command's words. `--` ends the options, and `-` alone is an operand. */
export function parseArguments(args: readonly string[], groups: readonly OptionGroup[]): Arguments {
  const specs = [...new Set(groups.flatMap((group) => group.options))];
  const unique = specs.filter((spec, index) => specs.findIndex(({ name }) => name === spec.name) === index);
  const spellings = spellingsOf(unique);
  const options = new Options(unique);
  const operands: string[] = [];
  const rest = [...args];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const parts = /^(--?([^=]+))(?:=(.*))?$/s.exec(word);
    if (word === "--") operands.push(...rest.splice(0));
    else if (!parts) operands.push(word);
    else {
      const [, written, name] = parts;
      const attached = parts.at(3);
      const spelling = spellings.get(name.replaceAll("-", "_"));
      if (!spelling) throw unknownOption(written, spellings.keys());
      const { spec, negated } = spelling;
      if (negated && attached !== undefined) throw new UsageError(`${written} takes no value`);
      const value = attached ?? (typeof spec.default === "boolean" ? !negated : rest.shift());
      if (value === undefined) throw new UsageError(`${written} needs a value`);
      options.set(spec.name, value);
    }
  }
  return { options, operands };
}
