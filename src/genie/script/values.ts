/** Lua's values. A Lua string is a string of bytes, one to a character; text outside scripts is Unicode. */
import { Table, utils } from "lua-in-js";
import { UserError } from "../../common/errors.ts";

/** Anything that a Lua variable can hold. `undefined` is nil. */
export type Value = utils.LuaType;

/** A Lua function gives a list of results. */
export type LuaFunction = (...values: Value[]) => Value[];

/** lua-in-js's table with other storage: its own turns keys into strings and counts its length on every use. */
export class LuaTable extends Table {
  private readonly hash = new Map<Value, Value>();

  /** `list` holds the values of the keys 1, 2, 3... and never ends in nil. */
  constructor(readonly list: Value[] = []) {
    super();
    this.trim();
  }

  /** A table with these fields. */
  static of(fields: Record<string, Value>): LuaTable {
    return new LuaTable().assign(fields);
  }

  /** Sets several fields. */
  assign(fields: Record<string, Value>): this {
    for (const [key, value] of Object.entries(fields)) this.rawset(key, value);
    return this;
  }

  override rawget(key: Value): Value {
    return this.isListed(key) ? this.list[key - 1] : this.hash.get(key);
  }

  override rawset(key: Value, value: Value): void {
    if (key === undefined || Number.isNaN(key)) throw new UserError(`table index is ${key ?? "nil"}`);
    if (this.isListed(key)) {
      this.list[key - 1] = value;
      this.trim();
    } else if (value !== undefined || this.hash.has(key)) {
      // A cleared key keeps its place, so that a traversal can go on from it.
      this.hash.set(key, value);
      for (let next = this.list.length + 1; this.hash.get(next) !== undefined; next++) {
        this.list.push(this.hash.get(next));
        this.hash.delete(next);
      }
    }
  }

  override getn(): number {
    return this.list.length;
  }

  /** The keys and values after a key: the list first, then the rest in the order of their making. */
  *pairs(after?: Value): Generator<[Value, Value]> {
    let skipping = !this.isListed(after) && this.hash.has(after);
    for (let index = typeof after === "number" ? after : 0; !skipping && index < this.list.length; index++) {
      if (this.list[index] !== undefined) yield [index + 1, this.list[index]];
    }
    for (const [key, value] of this.hash) {
      if (skipping) skipping = key !== after;
      else if (value !== undefined) yield [key, value];
    }
  }

  private isListed(key: Value): key is number {
    return typeof key === "number" && Number.isInteger(key) && key >= 1 && key <= this.list.length;
  }

  private trim(): void {
    while (this.list.length > 0 && this.list.at(-1) === undefined) this.list.pop();
  }
}

/** Only nil and false are false. */
export const isTrue = utils.coerceToBoolean;

/** What Lua's `type` says. */
export const typeOf = utils.type;

/** Text as a Lua string. */
export function toBytes(text: string): string {
  return Buffer.from(text).toString("latin1");
}

/** A Lua string as text. */
export function toText(bytes: string): string {
  return Buffer.from(bytes, "latin1").toString();
}

/** A number, or a string that spells one. */
export function toNumber(value: Value): number | undefined {
  if (typeof value !== "string") return typeof value === "number" ? value : undefined;
  const [, sign, digits] = /^\s*([-+]?)(0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*$/i.exec(value) ?? [];
  return digits === undefined ? undefined : Number(digits) * (sign === "-" ? -1 : 1);
}

/** What Lua's `tostring` says. Numbers have 14 digits. */
export function show(value: Value): string {
  if (typeof value !== "number" || !Number.isFinite(value)) return utils.tostring(value);
  const rounded = Number(value.toPrecision(14));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e14);
  return isPlain ? String(rounded) : rounded.toExponential().replace(/(e[-+])(\d)$/, "$10$2");
}

/** What `toLua` converts. */
export type Data = Value | readonly Data[] | { readonly [key: string]: Data };

/** Text, arrays and objects as Lua's strings and tables. */
export function toLua(data: Data): Value {
  if (typeof data === "string") return toBytes(data);
  if (typeof data !== "object" || data instanceof Table) return data;
  if (Array.isArray(data)) return new LuaTable(data.map(toLua));
  return LuaTable.of(Object.fromEntries(Object.entries(data).map(([key, item]) => [toBytes(key), toLua(item)])));
}

const MAX_LIST_NESTING = 100;

/** The items of a list and of the lists in it. Any other value is a list of one. */
export function flatten(value: Value, depth = 0): Value[] {
  if (!(value instanceof LuaTable)) return value === undefined ? [] : [value];
  if (depth > MAX_LIST_NESTING) throw new UserError(`lists are nested more than ${MAX_LIST_NESTING} deep`);
  return value.list.flatMap((item) => flatten(item, depth + 1));
}

/** The items of `flatten` as text. */
export function textsOf(value: Value): string[] {
  return flatten(value).map((item) => toText(show(item)));
}
