/**
 * The one form in which the API is declared. A member's key is its signature, from which come the conversion of its
 * arguments and results, the manual's table and the LuaLS definitions:
 *
 *     "name: string": (space) => space.name,
 *     "entry: integer": { get: (bank) => bank.entry, set: (bank, entry: number) => ... },
 *     "find(name: string, deep?: boolean): symbol_entry? -- A note.": (table, name: string, deep = false) => ...,
 *
 * | Type | In TypeScript |
 * |---|---|
 * | `integer`, `number`, `boolean`, `string` | the same; `string` is UTF-8 |
 * | `int64`, `bytes` | `bigint` and `Uint8Array`: an integer and a string in Lua |
 * | `function` | `Callback` |
 * | a class's name | the object that the class describes |
 * | `T[]`, `table<K, T>` | an array and a `Map`, copied into a table (results only) |
 * | `container<K, T>` | an array, a `Map` or a `Collection` (results only) |
 * | `any`, `table`, `A\|B` | whatever it is: see `Value` |
 *
 * A last parameter named `...` takes the rest, several results are an array, and `undefined` is `nil`.
 */

/** A method, or a property's getter. `self` is the object, or for a library the host. */
export type Method<Self> = (self: Self, ...args: never[]) => unknown;

/** A writable property. */
export interface Accessors<Self> {
  get: Method<Self>;
  set: Method<Self>;
}

/** Members by signature. Those named like metamethods are metamethods; `__index` answers for unknown keys. */
export type Members<Self> = Readonly<Record<string, Method<Self> | Accessors<Self>>>;

/** A class of userdata, or a table of functions. */
export interface Binding {
  name: string;
  summary: string;
  /** The classes whose members it has too, and for which its objects can stand. */
  bases?: readonly Binding[];
  /** Its members are the plain functions and values of the global table of that name. */
  isLibrary?: boolean;
  members: Members<never>;
}

type Heading = Omit<Binding, "members" | "isLibrary">;

/** Declares a class. */
export function defineClass<Self>(heading: Heading, members: Members<Self>): Binding {
  return { ...heading, members };
}

/** Declares functions of a global table. Several declarations may add to one table. `__call` makes it callable. */
export function defineLibrary<Host>(heading: Heading, members: Members<Host>): Binding {
  return { ...heading, members, isLibrary: true };
}

/** A writable property that is a field of the object, or of a part of it. */
export function field<Self, Part>(partOf: (self: Self) => Part, key: keyof Part): Accessors<Self> {
  return {
    get: (self) => partOf(self)[key],
    set(self, value: Part[keyof Part]): void {
      partOf(self)[key] = value;
    },
  };
}

/** A member's key, taken apart. */
export interface Signature {
  name: string;
  /** A property has none. */
  parameters?: { name: string; type: string; optional: boolean }[];
  results: string[];
  note?: string;
}

/** Splits at the commas that are not within angle brackets. */
function splitList(list = ""): string[] {
  return list.match(/(?:<[^>]*>|[^,])+/g)?.map((item) => item.trim()) ?? [];
}

/** Reads a member's key. */
export function parseSignature(key: string): Signature {
  const match = /^(\w+)(?:\((.*?)\))?(?:: (.*?))?(?: -- (.*))?$/.exec(key);
  if (!match) throw new Error(`not a signature: ${key}`);
  const [, name, list, results, note] = match;
  const parameters = splitList(list).map((parameter) => {
    const [word, type] = parameter.split(": ");
    return { name: word.replace("?", ""), type, optional: word.endsWith("?") };
  });
  return { name, parameters: list === undefined ? undefined : parameters, results: splitList(results), note };
}
