/** Ways to write a row of flac's option table. Names are given as `"o output_name"`: a letter, if any, and the rest. */
import { UserError } from "../../common/errors.ts";
import type { OptionSpec } from "../../host/options.ts";
import type { OptionGroup } from "../options/group.ts";
import type { Request } from "./request.ts";

/** An option, and what it does to the request. */
export interface FlacOption extends OptionSpec {
  apply(request: Request, value: string): unknown;
}

/** Options under one heading. */
export interface FlacOptionGroup extends OptionGroup {
  options: readonly FlacOption[];
}

/** What a flag does: the fields that it sets, or anything. */
type Effect = Partial<Request> | ((request: Request) => unknown);

function named(names: string): Pick<OptionSpec, "name" | "aliases"> {
  const [name, ...aliases] = names.split(" ").sort((a, b) => Number(a.length === 1) - Number(b.length === 1));
  return { name, aliases };
}

/** An option without a value. */
export function flag([names, summary]: [string, string?], effect: Effect): FlacOption {
  const apply = typeof effect === "function" ? effect : (request: Request) => Object.assign(request, effect);
  return { ...named(names), default: false, summary: summary ?? "", apply };
}

/** An option with a value, which help calls `value`. */
export function valued([names, value, summary]: [string, string, string], apply: FlacOption["apply"]): FlacOption {
  return { ...named(names), default: "", value, summary, apply };
}

/** Reads a whole number from `low` to `high`. */
export function wholeNumber(text: string, [low, high]: [number, number]): number {
  const value = /^[+-]?\d+$/.test(text) ? Number(text) : Number.NaN;
  if (value >= low && value <= high) return value;
  throw new UserError(`"${text}" is not a whole number from ${low} to ${high}`);
}

/** Reads one of two words, and tells whether it is the second. */
export function eitherWord(text: string, words: [string, string]): boolean {
  if (!words.includes(text)) throw new UserError(`"${text}" is neither ${words.join(" nor ")}`);
  return text === words[1];
}
