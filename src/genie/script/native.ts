/** Functions that scripts call and TypeScript answers. */
import { UserError } from "../../common/errors.ts";
import { causeOf } from "../../host/file-errors.ts";
import {
  type Data,
  isTrue,
  type LuaFunction,
  LuaTable,
  show,
  toBytes,
  toLua,
  toNumber,
  toText,
  typeOf,
  type Value,
} from "./values.ts";

/** The arguments of a call, counted from 0. A reader without a fallback refuses nil as Lua does. */
export class Arguments {
  constructor(
    private readonly callee: string,
    readonly values: Value[],
  ) {}

  bytes(index: number, fallback?: string): string {
    const value = this.values[index] ?? fallback;
    return typeof value === "string" || typeof value === "number" ? show(value) : this.refuse(index, "string");
  }

  text(index: number, fallback?: string): string {
    return toText(this.bytes(index, fallback));
  }

  number(index: number, fallback?: number): number {
    return toNumber(this.values[index] ?? fallback) ?? this.refuse(index, "number");
  }

  integer(index: number, fallback?: number): number {
    return Math.trunc(this.number(index, fallback));
  }

  flag(index: number): boolean {
    return isTrue(this.values[index]);
  }

  table(index: number): LuaTable {
    const value = this.values[index];
    return value instanceof LuaTable ? value : this.refuse(index, "table");
  }

  refuse(index: number, expected: string): never {
    const found = index < this.values.length ? typeOf(this.values[index]) : "no value";
    throw new UserError(`bad argument #${index + 1} to '${this.callee}' (${expected} expected, got ${found})`);
  }
}

/** Makes Lua functions that deal in Lua's own values. An array is several results. */
export function natives(bodies: Record<string, (args: Arguments) => Value | Value[]>): Record<string, LuaFunction> {
  const functions: Record<string, LuaFunction> = {};
  for (const [name, body] of Object.entries(bodies)) {
    functions[name] = (...values) => {
      const result = body(new Arguments(name, values));
      return Array.isArray(result) ? result : [result];
    };
  }
  return functions;
}

/** Makes Lua functions that give one result, converted by `toLua`. */
export function converting(bodies: Record<string, (args: Arguments) => Data>): Record<string, LuaFunction> {
  return natives(
    Object.fromEntries(Object.entries(bodies).map(([name, body]) => [name, (args: Arguments) => toLua(body(args))])),
  );
}

/** Works on a file and reports as Lua does: true or the table that the work gives, else nil and a message. */
export function attempt(path: string, work: () => unknown): Value[] {
  try {
    const result = work();
    return [result instanceof LuaTable ? result : true];
  } catch (error) {
    return [undefined, toBytes(error instanceof UserError ? error.message : `${path}: ${causeOf(error)}`)];
  }
}
