/** Converts values by the types of signatures. */
import { UserError } from "../../common/errors.ts";
import type { Binding } from "./binding.ts";
import { REGISTRY, Type } from "./c-api.ts";
import { Kind, type Objects } from "./objects.ts";
import type { Stack } from "./stack.ts";
import { type Callback, type Collection, type Container, Typed, type Value } from "./values.ts";

/** Gives the value at a stack index, or `undefined` if it is of another type. */
export type Reader = (index: number) => unknown;
/** Pushes one value. */
export type Pusher = (value: unknown) => void;

/** Tables that nest deeper than this, as one that holds itself does, are refused. */
const DEEPEST_TABLE = 32;
const SLOTS_PER_LEVEL = 8;

const HUGE = 2 ** 52;

/** An integer that a `number` cannot hold stays huge, and keeps the low bits that a write to memory takes. */
function shrunk(bits: bigint | undefined, nearest: number): number {
  return bits === undefined ? nearest : Math.sign(nearest) * HUGE + Number(BigInt.asUintN(32, bits));
}

/** What the converter needs of the engine. */
interface Services {
  /** Holds the function at an index. */
  hold(index: number): Callback;
  /** Where in the registry a held function is. */
  referenceOf(value: unknown): bigint | undefined;
  /** Makes a class's metatable and gives its place in the registry. */
  metatableOf(kind: Kind): bigint;
}

function collectionOf(items: Collection | readonly unknown[]): Collection {
  if (!Array.isArray(items)) return items as Collection;
  return { entries: () => items.map((item, i) => [i + 1, item] as const), get: (key) => items[Number(key) - 1] };
}

/** Makes and keeps a reader and a pusher for each type. */
export class Converter {
  private readonly kinds = new Map<string, Kind>();
  private readonly pushers = new Map<string, Pusher>();
  private readonly stack: Stack;
  private readonly objects: Objects;

  constructor(
    { stack, objects }: { stack: Stack; objects: Objects },
    private readonly services: Services,
  ) {
    this.stack = stack;
    this.objects = objects;
  }

  addClass(binding: Binding): void {
    this.kinds.set(binding.name, new Kind(binding));
  }

  reader(type: string): Reader {
    const { stack, objects } = this;
    switch (type) {
      case "number":
        return (index) => stack.numberAt(index);
      case "integer":
        // MAME rounds what is not whole.
        return (index) => {
          const number = stack.numberAt(index);
          if (number === undefined || Number.isNaN(number)) return undefined;
          return Math.abs(number) < HUGE ? Math.round(number) : shrunk(stack.bigIntAt(index), number);
        };
      case "int64":
        return (index) => stack.bigIntAt(index);
      case "boolean":
        return (index) => stack.c.lua_toboolean(stack.L, index) !== 0;
      case "string":
        return (index) => stack.bytesAt(index)?.toString();
      case "bytes":
        return (index) => {
          const bytes = stack.bytesAt(index);
          return bytes && Buffer.from(bytes);
        };
      case "function":
        return (index) => (stack.typeAt(index) === Type.FUNCTION ? this.services.hold(index) : undefined);
    }
    const kind = this.kinds.get(type);
    if (!kind) return (index) => this.read(index);
    return (index) => {
      const handle = stack.handleAt(index);
      const found = objects.kinds[handle];
      return found === kind || found?.lineage.includes(kind.binding) ? objects.values[handle] : undefined;
    };
  }

  pusher(type: string): Pusher {
    let pusher = this.pushers.get(type);
    if (!pusher) {
      const push = this.makePusher(type.replace(/\?$/, "")) as Pusher;
      pusher = (value) => (value === undefined ? this.stack.c.lua_pushnil(this.stack.L) : push(value));
      this.pushers.set(type, pusher);
    }
    return pusher;
  }

  /** Reads a value of any type. */
  read(index: number, depth = 0): Value {
    const { stack } = this;
    switch (stack.typeAt(index)) {
      case Type.BOOLEAN:
        return stack.c.lua_toboolean(stack.L, index) !== 0;
      case Type.NUMBER: {
        const number = stack.numberAt(index) ?? 0;
        const isWide = !Number.isSafeInteger(number) && stack.c.lua_isinteger(stack.L, index);
        return isWide ? stack.bigIntAt(index) : number;
      }
      case Type.STRING:
        return stack.bytesAt(index)?.toString();
      case Type.FUNCTION:
        return this.services.hold(index);
      case Type.TABLE:
        return this.readTable(index, depth);
      default:
        return this.objects.values[stack.handleAt(index)];
    }
  }

  /** Pushes a value of any type. */
  readonly push: Pusher = (value) => {
    const { stack } = this;
    const { c, L } = stack;
    if (typeof value === "number") {
      if (Number.isSafeInteger(value)) stack.pushInteger(value);
      else c.lua_pushnumber(L, value);
    } else if (value === undefined || value === null) c.lua_pushnil(L);
    else if (typeof value === "boolean") c.lua_pushboolean(L, Number(value));
    else if (typeof value === "bigint") c.lua_pushinteger(L, value);
    else if (typeof value === "string" || value instanceof Uint8Array) stack.pushString(value);
    else if (value instanceof Typed) this.pusher(value.type)(value.value);
    else {
      const reference = this.services.referenceOf(value);
      if (reference !== undefined) c.lua_rawgeti(L, REGISTRY, reference);
      else if (Array.isArray(value) || value instanceof Map) this.pushTable(collectionOf(value), this.push);
      else this.pushTable(new Map(Object.entries(value)), this.push);
    }
  };

  private makePusher(type: string): (value: never) => void {
    const { stack } = this;
    if (type === "integer") return (value: number) => stack.pushInteger(value);
    if (type === "number") return (value: number) => stack.c.lua_pushnumber(stack.L, value);
    const [, form = "table", item] = /^(?:(table|container)<\w+, )?(.*)(?:>|\[\])$/.exec(type) ?? [];
    if (item && form === "table") return (items: Collection) => this.pushTable(collectionOf(items), this.pusher(item));
    if (item) {
      const containers = new WeakMap<object, Container>();
      const push = this.pusher("container");
      return (items: Collection) => {
        if (!containers.has(items)) containers.set(items, { type: item, collection: collectionOf(items) });
        push(containers.get(items));
      };
    }
    const kind = this.kinds.get(type);
    if (!kind) return this.push;
    return (value: object) => {
      kind.metatable ||= this.services.metatableOf(kind);
      this.objects.push(kind, value);
    };
  }

  private pushTable(items: Collection, push: Pusher): void {
    const { c, L } = this.stack;
    c.lua_checkstack(L, SLOTS_PER_LEVEL);
    c.lua_createtable(L, 0, 0);
    for (const [key, value] of items.entries()) {
      this.push(key);
      push(value);
      c.lua_rawset(L, -3);
    }
  }

  private readTable(index: number, depth: number): Value {
    const { stack } = this;
    const { c, L } = stack;
    if (depth >= DEEPEST_TABLE) throw new UserError(`a table nests more than ${DEEPEST_TABLE} deep`);
    c.lua_checkstack(L, SLOTS_PER_LEVEL);
    const entries: [Value, Value][] = [];
    for (c.lua_pushnil(L); c.lua_next(L, index); stack.pop()) {
      entries.push([this.read(stack.top - 1, depth + 1), this.read(stack.top, depth + 1)]);
    }
    const length = Number(c.lua_rawlen(L, index));
    const fields = Object.fromEntries(entries.map(([key, value]) => [String(key), value]));
    return length === 0 && entries.length > 0 ? fields : Array.from({ length }, (_, i) => fields[i + 1]);
  }
}
