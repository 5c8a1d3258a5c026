/** Runs Lua on lua-in-js, and supplies the primitives that `lower` writes calls to. */
import { createEnv, type Table } from "lua-in-js";
import luaparse from "luaparse";
import { messageOf, UserError } from "../../common/errors.ts";
import { didYouMean } from "../../common/suggest.ts";
import { lower } from "./lower.ts";
import { isTrue, type LuaFunction, LuaTable, show, toBytes, toNumber, toText, typeOf, type Value } from "./values.ts";

const MAX_CALL_DEPTH = 1000;

/** An error on its way through a script. `pcall` gives its `value`. */
export class ScriptError extends UserError {
  constructor(readonly value: Value) {
    super(toText(show(value)));
  }
}

/** A piece of source, and the table that holds its globals. */
export interface Chunk {
  name: string;
  globals: LuaTable;
}

/** A place in a chunk. */
interface Site {
  chunk: Chunk;
  line: number;
  subject?: string;
}

/** `object:name`, between its lookup and its call. */
class Method {
  constructor(
    readonly object: Value,
    readonly callee: Value,
  ) {}
}

/** GENie's Lua is 5.3. Premake's is 5.1, which also takes `goto` as a name and `"bin\project"` as a string. */
function parse(source: string): luaparse.Chunk {
  const faults: { index?: number }[] = [];
  for (const luaVersion of ["5.3", "5.1"] as const) {
    try {
      return luaparse.parse(source, { luaVersion, encodingMode: "pseudo-latin1", locations: true, ranges: true });
    } catch (error) {
      faults.push(error as { index?: number });
    }
  }
  // The dialect that read further is the one that was meant.
  throw faults[Number((faults[1].index ?? 0) > (faults[0].index ?? 0))];
}

/** On 64 bits, where lua-in-js has 32. A negative shift goes the other way, in Lua as in BigInt. */
const BITWISE: Readonly<Record<string, (left: bigint, right: bigint) => bigint>> = {
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "~": (left, right) => left ^ right,
  "<<": (left, right) => (right >= 64n ? 0n : BigInt.asUintN(64, left) << right),
  ">>": (left, right) => BITWISE["<<"](left, -right),
};

function bitwise(operator: string, operands: Value[]): number {
  if (!operands.every(Number.isInteger)) throw new UserError("number has no integer representation");
  const [left, right] = operands.map((operand) => BigInt(Number(operand)));
  return Number(BigInt.asIntN(64, BITWISE[operator](left, right)));
}

function metamethod(value: Value, name: string): Value {
  return value instanceof LuaTable ? value.metatable?.rawget(name) : undefined;
}

/** A table of values that may include nil, with their count as `n`. */
export function pack(values: Value[]): LuaTable {
  return new LuaTable([...values]).assign({ n: values.length });
}

function construct(shape: string, values: Value[]): LuaTable {
  const keyed: [Value, Value][] = [];
  const list: Value[] = [];
  for (let at = 0, field = 0; at < values.length; field++) {
    if (shape[field] === "k") keyed.push([values[at++], values[at++]]);
    else list.push(values[at++]);
  }
  const table = new LuaTable(list);
  for (const [key, value] of keyed) table.rawset(key, value);
  return table;
}

/** One Lua state. */
export class Interpreter {
  readonly globals = new LuaTable();
  /** The `string` library, in which a string finds its methods. */
  readonly strings = new LuaTable();
  /** The chunk of each function that `load` gave. */
  readonly chunks = new WeakMap<object, Chunk>();
  private readonly engine = createEnv();
  /** lua-in-js's own globals, which lowered code sees and scripts do not. */
  private readonly builtIn = this.engine.parse("return _G").exec() as Table;
  private readonly sites: Site[] = [];
  private readonly calls: Site[] = [];

  constructor() {
    Object.assign(this.builtIn.strValues, this.primitives());
  }

  /** The members of one of lua-in-js's libraries. */
  library(name: "math" | "os" | "string"): Record<string, Value> {
    return (this.builtIn.get(name) as Table).strValues;
  }

  /** Compiles a string of bytes. `name` is what its errors call it. */
  load(source: string, name: string): LuaFunction {
    const chunk = { name, globals: this.globals };
    let reached = 1;
    const register = (line: number, subject?: string): number => {
      reached = line;
      return this.sites.push({ chunk, line, subject }) - 1;
    };
    try {
      const lowered = lower(parse(source), { source, register });
      const run = this.engine.parse(lowered).exec() as LuaFunction;
      this.chunks.set(run, chunk);
      return run;
    } catch (error) {
      const message = error instanceof RangeError ? "code is nested too deeply" : messageOf(error);
      const [, line = reached, fault = message] = /^\[(\d+):\d+\] (.*)/s.exec(message) ?? [];
      throw new ScriptError(`${toBytes(name)}:${line}: ${fault}`);
    }
  }

  /** Calls a function, or a table that has `__call`. */
  call(callee: Value, values: Value[] = []): Value[] {
    if (typeof callee === "function") return [callee(...values)].flat();
    const handler = metamethod(callee, "__call");
    if (typeof handler !== "function") throw new UserError(`attempt to call a ${typeOf(callee)} value`);
    return this.call(handler, [callee, ...values]);
  }

  /** Lua's `<`. */
  less(left: Value, right: Value): boolean {
    if (typeof left === "number" && typeof right === "number") return left < right;
    if (typeof left === "string" && typeof right === "string") return left < right;
    const handler = metamethod(left, "__lt");
    if (handler) return isTrue(this.call(handler, [left, right])[0]);
    throw new UserError(`attempt to compare ${typeOf(left)} with ${typeOf(right)}`);
  }

  /** Where a call in progress was made: level 1 is the innermost. */
  caller(level: number): { chunk: Chunk; line: number } | undefined {
    return this.calls[this.calls.length - level];
  }

  private lessOrEqual(left: Value, right: Value): boolean {
    const handler = metamethod(left, "__le");
    return handler ? isTrue(this.call(handler, [left, right])[0]) : !this.less(right, left);
  }

  /** Does some work on behalf of a place in the source, which any failure then names. */
  private at<Result>(place: number, work: (site: Site) => Result): Result {
    const site = this.sites[place];
    this.calls.push(site);
    try {
      if (this.calls.length > MAX_CALL_DEPTH) throw new UserError("stack overflow");
      return work(site);
    } catch (error) {
      if (error instanceof ScriptError) throw error;
      const message = /call stack/.test(messageOf(error)) ? "stack overflow" : messageOf(error);
      throw new ScriptError(toBytes(`${site.chunk.name}:${site.line}: ${message}`));
    } finally {
      this.calls.pop();
    }
  }

  private refuse(place: number, { verb, value }: { verb: string; value: Value }): never {
    return this.at(place, ({ subject, chunk }) => {
      if (!subject) throw new UserError(`attempt to ${verb} a ${typeOf(value)} value`);
      const [kind, name] = subject.split("'");
      const isUnknown = verb === "call" && kind === "global " && value === undefined;
      const known = isUnknown ? [...chunk.globals.pairs()].map(([key]) => show(key)) : [];
      throw new UserError(`attempt to ${verb} ${subject} (a ${typeOf(value)} value)${didYouMean(name, known)}`);
    });
  }

  private field(place: number, [object, key]: Value[]): Value {
    if (typeof object === "string") return this.strings.get(key);
    if (!(object instanceof LuaTable)) return this.refuse(place, { verb: "index", value: object });
    return object.rawget(key) ?? this.at(place, () => object.get(key));
  }

  private callAt(place: number, [callee, ...values]: [Value | Method, ...Value[]]): Value[] {
    if (callee instanceof Method) return this.callAt(place, [callee.callee, callee.object, ...values]);
    if (typeof callee !== "function" && !metamethod(callee, "__call")) {
      this.refuse(place, { verb: "call", value: callee });
    }
    return this.at(place, () => this.call(callee, values));
  }

  /** Their parameters are those that `lower` writes. A table with a metatable is left to lua-in-js's operators. */
  private primitives(): Record<string, (...values: never[]) => unknown> {
    const mayOverload = (value: Value): boolean => value instanceof LuaTable && value.metatable !== null;
    return {
      unhex: (digits: string) => Buffer.from(digits, "hex").toString("latin1"),
      first: (value: Value) => value,
      pack: (...values: Value[]) => pack(values),
      spread: (packed: LuaTable) =>
        Array.from({ length: Number(packed.rawget("n")) }, (_, at) => packed.rawget(at + 1)),
      both: (left: Value, right: LuaFunction) => (isTrue(left) ? right()[0] : left),
      either: (left: Value, right: LuaFunction) => (isTrue(left) ? left : right()[0]),
      construct: (place: number, shape: string, ...values: Value[]) => this.at(place, () => construct(shape, values)),
      global: (place: number, name: string) => this.field(place, [this.sites[place].chunk.globals, name]),
      setglobal: (place: number, name: string, value: Value) =>
        this.at(place, ({ chunk }) => chunk.globals.set(name, value)),
      field: (place: number, ...path: Value[]) => this.field(place, path),
      setfield: (place: number, ...[object, key, value]: Value[]) =>
        object instanceof LuaTable
          ? this.at(place, () => object.set(key, value))
          : this.refuse(place, { verb: "index", value: object }),
      method: (place: number, ...path: Value[]) => new Method(path[0], this.field(place, path)),
      call: (place: number, ...call: [Value | Method, ...Value[]]) => this.callAt(place, call),
      iterator: (place: number, ...[next, state, start]: Value[]) => [
        (...values: Value[]) => this.callAt(place, [next, ...values]),
        state,
        start,
      ],
      numeric: (place: number, value: Value) =>
        toNumber(value) ?? (mayOverload(value) ? value : this.refuse(place, { verb: "perform arithmetic on", value })),
      bitwise: (place: number, operator: string, ...operands: Value[]) =>
        this.at(place, () => bitwise(operator, operands)),
      textual: (place: number, value: Value) => {
        if (typeof value === "string" || typeof value === "number") return show(value);
        return metamethod(value, "__concat") ? value : this.refuse(place, { verb: "concatenate", value });
      },
      length: (place: number, value: Value) => {
        if (typeof value === "string") return value.length;
        return value instanceof LuaTable ? value.getn() : this.refuse(place, { verb: "get length of", value });
      },
      compare: (place: number, ...[operator, ...operands]: [string, ...Value[]]) => {
        const [left, right] = operator.startsWith("<") ? operands : [operands[1], operands[0]];
        return this.at(place, () => (operator.endsWith("=") ? this.lessOrEqual(left, right) : this.less(left, right)));
      },
    };
  }
}
