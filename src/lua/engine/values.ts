/** What crosses between Lua and TypeScript where no signature fixes the type. */

/**
 * Going in, a whole `number` is an integer, and arrays, `Map`s and plain objects are copied into tables. Coming out,
 * a table is an array if it is a sequence and else a plain object, and userdata is the object behind it.
 */
export type Value = unknown;

/** A value with the type that it has in Lua, for where the signature says `any`. */
export class Typed {
  constructor(
    readonly type: string,
    readonly value: unknown,
  ) {}
}

/** Thrown by a member to raise an error that is not a string. */
export class Raised extends Typed {}

/** Whom some Lua code belongs to: the script, the console or a plugin. Its callbacks and coroutines inherit this. */
export interface Owner {
  /** Told of an error that nothing caught, with its traceback. */
  fail(report: string): void;
  /** While set, none of its callbacks are called. */
  disabled?: boolean;
}

/** A Lua function that the host holds. */
export interface Callback {
  readonly owner: Owner;
  /** Runs it as a coroutine. Gives its results: none if it waits, and `undefined` if it failed. */
  call(...args: Value[]): Value[] | undefined;
  /** The same, where it may not wait. */
  callNow(...args: Value[]): Value[] | undefined;
}

/** Returned by a member to suspend the coroutine that called it. The call later returns its own arguments. */
export class Suspension {
  /** `resume` may be given a value to return in place of the first argument. */
  constructor(readonly begin: (resume: (first?: Value) => void) => void) {}
}

/** What is behind a container whose lookup is more than a `Map`'s. */
export interface Collection {
  entries(): Iterable<readonly [key: string | number, value: unknown]>;
  get(key: string | number): unknown;
}

/** A collection with the type of its values: the object behind the `container` class. */
export interface Container {
  type: string;
  collection: Collection;
}
