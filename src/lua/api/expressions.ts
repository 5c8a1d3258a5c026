import { UserError } from "../../common/errors.ts";
import { type Accessor, findAccessor } from "../../debugger/expression/accessor.ts";
import { ExpressionError } from "../../debugger/expression/error.ts";
import { Expression } from "../../debugger/expression/expression.ts";
import { type SymbolEntry, SymbolTable, type ValueSymbol } from "../../debugger/expression/symbol-table.ts";
import { readValue, spaceStore, writeValue } from "../../debugger/memory.ts";
import { Device } from "../../emu/device.ts";
import type { AddressSpace } from "../../emu/memory/address-space.ts";
import { Session } from "../../host/session/session.ts";
import { defineClass, defineLibrary } from "../engine/binding.ts";
import { isCallback } from "../engine/lua.ts";
import { type Callback, Raised } from "../engine/values.ts";
import { companion } from "../host.ts";

const unsigned = (value: bigint): bigint => BigInt.asUintN(64, value);

function integerOf(value: unknown): bigint {
  if (typeof value !== "bigint" && !Number.isInteger(value)) throw new UserError("a symbol's value must be an integer");
  return unsigned(BigInt(value as bigint | number));
}

/** A callback that fails has been reported, and counts as 0. */
const ask = (callback: Callback, args: bigint[] = []): bigint => integerOf(callback.callNow(...args)?.[0] ?? 0);

function add(table: SymbolTable, name: string, ...[first, second, third]: unknown[]): SymbolEntry {
  if (first === undefined) return table.addVariable(name);
  if (isCallback(first)) {
    const set = isCallback(second) ? (value: bigint) => void second.callNow(value) : undefined;
    const format = [second, third].find((each) => typeof each === "string");
    return table.add({ name, get: () => ask(first), set, format });
  }
  if (isCallback(third)) {
    const [minParameters, maxParameters] = [Number(first), Number(second)];
    return table.add({ name, minParameters, maxParameters, call: (args) => ask(third, args) });
  }
  const value = integerOf(first);
  return table.add({ name, get: () => value });
}

function asValue(entry: SymbolEntry): ValueSymbol {
  if ("get" in entry) return entry;
  throw new UserError(`Symbol '${entry.name}' is a function and cannot be used in this context`);
}

function assign(entry: SymbolEntry, value: bigint): void {
  const { set, name } = asValue(entry);
  if (!set) throw new UserError(`Symbol '${name}' is read-only`);
  set(unsigned(value));
}

function checkedSize(size: number): number {
  if ([1, 2, 4, 8].includes(size)) return size;
  throw new UserError("the size must be 1, 2, 4 or 8");
}

function accessorOf(
  table: SymbolTable,
  [tag, type, size, quiet]: [string | undefined, string, number, boolean],
): Accessor {
  if (!/^([lp]?[pdi3]|[rom])$/.test(type)) throw new UserError(`"${type}" is no type of access`);
  const accessor = findAccessor(table, { tag, type, size: checkedSize(size), sideEffects: !quiet });
  if (!accessor) throw new UserError(`there is no memory called ${tag ?? table.device.tag} for "${type}"`);
  return accessor;
}

const watcherOf = companion((table: SymbolTable) => {
  const watcher: { callback?: Callback } = {};
  table.memoryModified.on(() => watcher.callback?.callNow());
  return watcher;
});

const TABLE = defineClass<SymbolTable>(
  { name: "symbol_table", summary: "Names for expressions. As in the debugger, their case does not matter." },
  {
    "set_memory_modified_func(callback?: function)": (table, callback?: Callback) =>
      Object.assign(watcherOf(table), { callback }),
    "add(name: string, ...: any): symbol_entry -- Takes nothing, a constant, `get, set, format` or `least, most, call`.":
      add,
    "find(name: string): symbol_entry?": (table, name: string) => table.find(name),
    "find_deep(name: string): symbol_entry?": (table, name: string) => table.findDeep(name),
    "value(name: string): int64": (table, name: string) => {
      const entry = table.findDeep(name);
      return entry ? asValue(entry).get() : 0n;
    },
    "set_value(name: string, value: int64)": (table, name: string, value: bigint) => {
      const entry = table.findDeep(name);
      if (entry) assign(entry, value);
    },
    "memory_value(name?: string, space: string, offset: integer, size: integer, disable_se: boolean): int64": (
      table,
      ...[tag, type, offset, size, quiet]: [string | undefined, string, number, number, boolean]
    ) => accessorOf(table, [tag, type, size, quiet]).read(offset),
    "set_memory_value(name?: string, space: string, offset: integer, value: int64, size: integer, disable_se: boolean)":
      (
        table,
        ...[tag, type, offset, value, size, quiet]: [string | undefined, string, number, bigint, number, boolean]
      ) => accessorOf(table, [tag, type, size, quiet]).write(offset, value),
    "read_memory(space: address_space, address: integer, size: integer, translate?: boolean): int64": (
      _,
      ...[space, address, size]: [AddressSpace, number, number]
    ) => readValue(spaceStore(space), { address, size: checkedSize(size) }),
    "write_memory(space: address_space, address: integer, value: int64, size: integer, translate?: boolean)": (
      table,
      ...[space, address, value, size]: [AddressSpace, number, bigint, number]
    ) => {
      writeValue(spaceStore(space), { address, size: checkedSize(size), value });
      table.memoryModified.emit();
    },
    "entries: container<string, symbol_entry>": ({ entries }) => entries,
    "parent: symbol_table?": ({ parent }) => parent,
  },
);

interface Parsed {
  symbols: SymbolTable;
  base: number;
  text: string;
  expression?: Expression;
}

/** Lets a fault reach Lua as an object. */
function raising<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof ExpressionError ? new Raised("expression_error", error) : error;
  }
}

function parse(parsed: Parsed, text: string): Parsed {
  Object.assign(parsed, { text, expression: undefined });
  if (text.trim() !== "") parsed.expression = raising(() => new Expression(text, parsed));
  return parsed;
}

function checkedBase(base: number): number {
  if (base >= 2 && base <= 36) return base;
  throw new UserError("the base must be from 2 to 36");
}

const PARSED = defineClass<Parsed>(
  { name: "parsed_expression", summary: "An expression in the debugger's syntax. Faults raise an `expression_error`." },
  {
    "set_default_base(base: integer)": (parsed, base: number) => Object.assign(parsed, { base: checkedBase(base) }),
    "parse(text: string)": parse,
    "execute(): int64": ({ expression }) =>
      raising(() => {
        if (!expression) throw new ExpressionError("stack underflow", { offset: 0 });
        return expression.evaluate();
      }),
    "is_empty: boolean": ({ expression }) => !expression,
    "original_string: string": ({ text }) => text,
    "symbols: symbol_table -- Setting it parses the text again.": {
      get: ({ symbols }) => symbols,
      set: (parsed, symbols: SymbolTable) => parse(Object.assign(parsed, { symbols }), parsed.text),
    },
  },
);

function createTable(context: unknown, device?: Device): SymbolTable {
  if (context instanceof SymbolTable) return new SymbolTable(device ?? context.device.machine.root, context);
  if (context instanceof Session) return new SymbolTable(context.machine.root);
  if (context instanceof Device) return new SymbolTable(context);
  throw new UserError("a symbol table needs a machine, a device or a parent table");
}

/** Symbol tables and expressions, which need no debugger. */
export const EXPRESSIONS = [
  defineLibrary(
    { name: "emu", summary: "" },
    {
      "symbol_table(context: running_machine|device|symbol_table, device?: device): symbol_table": (
        _,
        context: unknown,
        device?: Device,
      ) => createTable(context, device),
      "parsed_expression(symbols: symbol_table, text?: string, base?: integer): parsed_expression": (
        _,
        ...[symbols, text = "", base = 16]: [SymbolTable, string?, number?]
      ) => parse({ symbols, base: checkedBase(base), text }, text),
    },
  ),
  TABLE,
  defineClass<SymbolEntry>(
    { name: "symbol_entry", summary: "One name." },
    {
      "name: string": ({ name }) => name,
      "format: string": (entry) => ("get" in entry && entry.format) || "",
      "is_function: boolean": (entry) => "call" in entry,
      "is_lval: boolean": (entry) => "get" in entry && entry.set !== undefined,
      "value: int64": { get: (entry) => asValue(entry).get(), set: assign },
    },
  ),
  PARSED,
  defineClass<ExpressionError>(
    { name: "expression_error", summary: "What is wrong with an expression. `tostring` says it in words." },
    {
      "code: integer": ({ code }) => code,
      "offset: integer": ({ offset }) => offset,
      "__tostring(): string": ({ message }) => message,
    },
  ),
];
