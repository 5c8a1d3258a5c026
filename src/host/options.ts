/** Option values by MAME's names. The command line owns the table; everything below it reads values from here. */
import { UsageError } from "../common/errors.ts";
import { didYouMean } from "../common/suggest.ts";

/** What an option can hold. */
export type OptionValue = boolean | number | string;

/** A row of the option table. */
export interface OptionSpec {
  /** MAME's spelling, without the dash: `seconds_to_run`. */
  name: string;
  aliases?: readonly string[];
  /** Its type is the option's type: a boolean makes a flag. */
  default: OptionValue;
  /** What help calls the value. `FILE`, `DIR` and `PATH` also make the shell complete names. */
  value?: string;
  choices?: readonly string[];
  /** Values that are accepted though not listed, and the choice that each stands for. */
  synonyms?: Readonly<Record<string, string>>;
  /** The least and the greatest value of a number. Without it, a number may not be negative. */
  range?: readonly [low: number, high: number];
  /** A number that may have a fraction. */
  fraction?: boolean;
  summary: string;
}

const PATH_KINDS = ["FILE", "DIR", "PATH"];
const TRUE_WORDS = ["1", "true", "yes", "on"];
const FALSE_WORDS = ["0", "false", "no", "off"];

/** Fills in `$NAME` and `${NAME}` where that variable is set, and `~` at the start of each path of a list. */
export function expandPaths(text: string): string {
  return text.replace(/(?<=^|;)~(?=$|[/;])|\$(\w+)|\$\{(\w+)\}/g, (written, bare, braced) => {
    return process.env[bare ?? braced ?? "HOME"] ?? written;
  });
}

function parseValue(spec: OptionSpec, text: string): OptionValue {
  const refuse = (expected: string, hint = ""): never => {
    throw new UsageError(`-${spec.name} takes ${expected}, not "${text}"${hint}`);
  };
  if (typeof spec.default === "boolean") {
    return TRUE_WORDS.includes(text) || (FALSE_WORDS.includes(text) ? false : refuse("0 or 1"));
  }
  if (typeof spec.default === "number") {
    const [low, high] = spec.range ?? [0, Number.MAX_SAFE_INTEGER];
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (value >= low && value <= high && (spec.fraction || Number.isInteger(value))) return value;
    refuse(`a ${spec.fraction ? "" : "whole "}number ${spec.range ? `from ${low} to ${high}` : "of 0 or more"}`);
  }
  if (spec.synonyms && Object.hasOwn(spec.synonyms, text)) return spec.synonyms[text];
  if (spec.choices && !spec.choices.includes(text)) refuse(spec.choices.join("|"), didYouMean(text, spec.choices));
  return text;
}

/** The value of every option of one command. */
export class Options {
  readonly specs: ReadonlyMap<string, OptionSpec>;
  private readonly chosen = new Map<string, OptionValue>();
  private readonly defaults = new Map<string, OptionValue>();

  constructor(specs: readonly OptionSpec[]) {
    this.specs = new Map(specs.map((spec) => [spec.name, spec]));
  }

  get(name: string): OptionValue {
    return this.chosen.get(name) ?? this.defaults.get(name) ?? this.spec(name).default;
  }

  flag(name: string): boolean {
    return this.get(name) === true;
  }

  number(name: string): number {
    return Number(this.get(name));
  }

  /** The value as text. In a file's or a folder's name, `~` and environment variables are filled in. */
  text(name: string): string {
    const text = String(this.get(name));
    return PATH_KINDS.includes(this.spec(name).value ?? "") ? expandPaths(text) : text;
  }

  /** The folders of a search path such as `-rompath`, which `;` separates. */
  folders(name: string): string[] {
    return this.text(name).split(";").filter(Boolean);
  }

  /** Whether the value was chosen with `set`, as the command line's are. */
  given(name: string): boolean {
    return this.chosen.has(name);
  }

  /** Chooses a value. One that the option cannot take is a `UsageError`. */
  set(name: string, value: OptionValue): void {
    this.chosen.set(name, parseValue(this.spec(name), String(value)));
  }

  /** Replaces the default, as an ini file does: a chosen value still wins. */
  setDefault(name: string, value: OptionValue): void {
    this.defaults.set(name, parseValue(this.spec(name), String(value)));
  }

  /** Undoes every `setDefault`. */
  resetDefaults(): void {
    this.defaults.clear();
  }

  private spec(name: string): OptionSpec {
    const spec = this.specs.get(name);
    if (!spec) throw new Error(`the option table has no ${name}`);
    return spec;
  }
}
