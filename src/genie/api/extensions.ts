/** `newoption` and `newaction`: what a script adds to the command line. */
import { UsageError, UserError } from "../../common/errors.ts";
import { didYouMean } from "../../common/suggest.ts";
import { natives } from "../script/native.ts";
import { LuaTable, textsOf, toLua, type Value } from "../script/values.ts";

/** An option that a script declared. */
export interface ScriptOption {
  description: string;
  /** What help calls its value, if it takes one. */
  value?: string;
  /** Each value that it may have, then what that means. */
  allowed: string[][];
}

/** The options and actions of one script. */
export class Extensions {
  readonly options = new Map<string, ScriptOption>();
  /** The tables that were given to `newaction`. */
  readonly actions = new Map<string, LuaTable>();

  /** `chosen` is `_OPTIONS`, which receives defaults. */
  functions(chosen: LuaTable): Record<string, Value> {
    const required = (table: LuaTable, field: string): string => {
      const [text] = textsOf(table.get(field));
      if (text === undefined) throw new UserError(`the ${field} is missing`);
      return text;
    };
    return natives({
      newoption: (args) => {
        const table = args.table(0);
        const [trigger, allowed] = [required(table, "trigger"), table.get("allowed")];
        this.options.set(trigger, {
          description: required(table, "description"),
          value: textsOf(table.get("value"))[0],
          allowed: allowed instanceof LuaTable ? allowed.list.map(textsOf) : [],
        });
        chosen.rawset(toLua(trigger), chosen.rawget(toLua(trigger)) ?? table.get("default"));
        return [];
      },
      newaction: (args) => {
        this.actions.set(required(args.table(0), "trigger"), args.table(0));
        return [];
      },
    });
  }

  /** Refuses an option that the script did not declare, or a value that it does not allow. */
  check([name, value]: [string, string], builtIn: readonly string[]): void {
    const option = this.options.get(name);
    if (!option && builtIn.includes(name)) return;
    if (!option) {
      const known = [...builtIn, ...this.options.keys()].map((word) => `--${word}`);
      throw new UsageError(`unknown option --${name}${didYouMean(`--${name}`, known)}`);
    }
    if (option.value && value === "") throw new UsageError(`--${name} needs a value: --${name}=${option.value}`);
    const allowed = option.allowed.map(([word]) => word);
    if (allowed.length > 0 && !allowed.includes(value)) {
      throw new UsageError(`--${name} takes ${allowed.join(", ")}, not "${value}"`);
    }
  }
}
