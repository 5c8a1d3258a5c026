/** Containers and subscriptions, which many classes hand out. */
import { UserError } from "../../common/errors.ts";
import type { Signal } from "../../emu/signal.ts";
import { defineClass } from "../engine/binding.ts";
import { type Callback, type Container, Typed } from "../engine/values.ts";

const entriesOf = ({ collection }: Container): (readonly [string | number, unknown])[] => [...collection.entries()];
const at = (container: Container, index: number): Typed =>
  new Typed(container.type, entriesOf(container)[index - 1]?.[1]);
const size = (container: Container): number => entriesOf(container).length;

function get(container: Container, key: unknown): Typed {
  const found = typeof key === "string" || typeof key === "number" ? container.collection.get(key) : undefined;
  // `ipairs` counts from 1, whatever the keys are.
  return found === undefined && typeof key === "number" ? at(container, key) : new Typed(container.type, found);
}

/** A collection that scripts index and iterate. */
export const CONTAINER = defineClass<Container>(
  { name: "container", summary: "A read-only view of a collection, for `#`, `[]`, `pairs` and `ipairs`." },
  {
    "__index(key: any): any": get,
    "__len(): integer": size,
    "size(): integer": size,
    "empty(): boolean": (container) => size(container) === 0,
    "get(key: any): any": get,
    "at(index: integer): any": at,
    "keys(): any[] -- Not in MAME.": (container) => entriesOf(container).map(([key]) => key),
    "find(value: any): any": (container, value: unknown) =>
      entriesOf(container).find(([, item]) => item === value)?.[0],
    "index_of(value: any): integer?": (container, value: unknown) =>
      entriesOf(container).findIndex(([, item]) => item === value) + 1 || undefined,
  },
);

/** The object behind `notifier_subscription`. */
export interface Subscription {
  cancel: (() => void) | undefined;
}

/** Calls a script's function at each signal. */
export function subscribe<Args extends unknown[]>(signal: Signal<Args>, callback: Callback): Subscription {
  return { cancel: signal.on((...args) => callback.call(...args)) };
}

/** What adding a notifier returns, to remove it with. */
export const SUBSCRIPTION = defineClass<Subscription>(
  { name: "notifier_subscription", summary: "Lasts until it is unsubscribed, even if the script drops it." },
  {
    "unsubscribe()": (subscription) => {
      subscription.cancel?.();
      subscription.cancel = undefined;
    },
    "is_active: boolean": ({ cancel }) => cancel !== undefined,
  },
);

/** A member that raises an error, since it has no meaning here. */
export function unavailable(reason: string): () => never {
  return () => {
    throw new UserError(reason);
  };
}

/** A writable property that can hold only the value it has. */
export function fixedAt<Value>(value: Value, reason: string) {
  return {
    get: (): Value => value,
    set(_: unknown, wanted: Value): void {
      if (wanted !== value) throw new UserError(reason);
    },
  };
}

/** Read-only properties that have the same value on every object here. */
export function constants(
  value: unknown,
  { type, names }: { type: string; names: string },
): Record<string, () => unknown> {
  return Object.fromEntries(names.split(" ").map((name) => [`${name}: ${type}`, () => value]));
}

/** Checks an argument that must be one of some words. */
export function oneOf<Word extends string>(word: string, words: readonly Word[]): Word {
  if (words.includes(word as Word)) return word as Word;
  throw new UserError(`"${word}" is not one of ${words.map((each) => `"${each}"`).join(", ")}`);
}

/** Things by a name of theirs. */
export function keyed<Item>(items: Iterable<Item>, keyOf: (item: Item) => string | number): Map<string | number, Item> {
  return new Map([...items].map((item) => [keyOf(item), item]));
}
