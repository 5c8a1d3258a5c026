import type { OptionSpec, Options, OptionValue } from "../../host/options.ts";
import { defineClass } from "../engine/binding.ts";
import { Typed } from "../engine/values.ts";
import { companion } from "../host.ts";

interface Entry {
  options: Options;
  spec: OptionSpec;
}

const entriesOf = companion(
  (options: Options) => new Map([...options.specs].map(([name, spec]): [string, Entry] => [name, { options, spec }])),
);

function value({ options, spec }: Entry, wanted?: OptionValue): unknown {
  if (wanted === undefined) return spec.fraction ? new Typed("number", options.get(spec.name)) : options.get(spec.name);
  options.set(spec.name, wanted);
  return undefined;
}

/** As an ini file would have it. */
function defaultText({ spec }: Entry): string {
  if (typeof spec.default === "string") return spec.default;
  return spec.fraction && Number.isInteger(spec.default) ? `${spec.default}.0` : String(Number(spec.default));
}

/** The command line's and ini files' options. */
export const OPTIONS = [
  defineClass<Options>(
    { name: "core_options", summary: "The options of this run." },
    { "entries: table<string, core_options_entry>": entriesOf },
  ),
  defineClass<Entry>(
    { name: "core_options_entry", summary: "One option." },
    {
      "value(new?: boolean|number|string): any -- Gets the value, or sets it.": value,
      "description(): string": ({ spec }) => spec.summary,
      "default_value(): string": defaultText,
      "minimum(): string?": ({ spec }) => spec.range?.[0].toString(),
      "maximum(): string?": ({ spec }) => spec.range?.[1].toString(),
      "has_range(): boolean": ({ spec }) => spec.range !== undefined,
    },
  ),
];
