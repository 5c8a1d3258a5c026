/** Lua's global functions, except those that load files. */
import { messageOf, UserError } from "../../common/errors.ts";
import { printable } from "../../common/text.ts";
import { print } from "../../host/report.ts";
import { type Chunk, type Interpreter, ScriptError } from "./interpreter.ts";
import { type Arguments, natives } from "./native.ts";
import { LuaTable, show, toBytes, toNumber, toText, typeOf, type Value } from "./values.ts";

/** Gives what `pcall` does. */
function protect(work: () => Value[]): Value[] {
  try {
    return [true, ...work()];
  } catch (error) {
    return [false, error instanceof ScriptError ? error.value : toBytes(messageOf(error))];
  }
}

/** Gives what `loadstring` does: the function, or nil and a message. */
export function loaded(compile: () => Value): Value[] {
  const [succeeded, result] = protect(() => [compile()]);
  return succeeded ? [result] : [undefined, result];
}

function tonumber(args: Arguments): Value {
  const base = args.integer(1, 10);
  if (base === 10) return toNumber(args.values[0]);
  const digits = args
    .bytes(0)
    .trim()
    .replace(base === 16 ? /^0x/i : /^/, "");
  const isValid = digits !== "" && [...digits].every((digit) => Number.parseInt(digit, 36) < base);
  return isValid ? Number.parseInt(digits, base) : undefined;
}

function ipairs(args: Arguments): Value[] {
  const table = args.table(0);
  const step = (_: Value, last: number): Value[] => {
    const item = table.rawget(last + 1);
    return item === undefined ? [] : [last + 1, item];
  };
  return [step, table, 0];
}

function pairs(args: Arguments): Value[] {
  const entries = args.table(0).pairs();
  return [() => entries.next().value ?? [], args.table(0), undefined];
}

function select(args: Arguments): Value[] {
  const [selector, ...rest] = args.values;
  return selector === "#" ? [rest.length] : rest.slice(args.integer(0) - (args.integer(0) > 0 ? 1 : 0));
}

/** Makes the functions. */
export function baseLibrary(lua: Interpreter): Record<string, Value> {
  const stringMetatable = LuaTable.of({ __index: lua.strings });
  const loadstring = (args: Arguments): Value[] => loaded(() => lua.load(args.bytes(0), args.text(1, "[string]")));
  // Globals belong to a whole chunk here, not to each of its functions.
  const chunkOf = ({ values: [subject = 1] }: Arguments): Chunk | undefined =>
    typeof subject === "function" ? lua.chunks.get(subject) : lua.caller(Number(subject))?.chunk;
  return natives({
    assert: (args) => {
      if (!args.flag(0)) throw new UserError(args.text(1, "assertion failed!"));
      return args.values;
    },
    error: (args) => {
      const [value] = args.values;
      const site = typeof value === "string" ? lua.caller(args.integer(1, 1)) : undefined;
      throw new ScriptError(site ? `${toBytes(site.chunk.name)}:${site.line}: ${value}` : value);
    },
    pcall: ({ values: [callee, ...values] }) => protect(() => lua.call(callee, values)),
    xpcall: ({ values: [callee, handler, ...values] }) => {
      const results = protect(() => lua.call(callee, values));
      return results[0] ? results : [false, ...lua.call(handler, [results[1]])];
    },
    print: (args) => {
      print(printable(toText(args.values.map(show).join("\t"))));
      return [];
    },
    type: (args) => typeOf(args.values[0]),
    tostring: (args) => show(args.values[0]),
    tonumber,
    ipairs,
    pairs,
    next: (args) => args.table(0).pairs(args.values[1]).next().value,
    select,
    rawget: (args) => args.table(0).rawget(args.values[1]),
    rawset: (args) => {
      args.table(0).rawset(args.values[1], args.values[2]);
      return args.table(0);
    },
    rawequal: ({ values: [left, right] }) => left === right,
    getmetatable: ({ values: [value] }) => {
      if (typeof value === "string") return stringMetatable;
      return value instanceof LuaTable ? (value.metatable ?? undefined) : undefined;
    },
    setmetatable: (args) => Object.assign(args.table(0), { metatable: args.flag(1) ? args.table(1) : null }),
    loadstring,
    load: loadstring,
    getfenv: (args) => chunkOf(args)?.globals ?? lua.globals,
    setfenv: (args) => {
      const chunk = chunkOf(args);
      if (!chunk) throw new UserError("setfenv works only on a whole chunk");
      chunk.globals = args.table(1);
      return args.values[0];
    },
    collectgarbage: () => 0,
  });
}
