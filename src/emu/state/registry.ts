/** State is declared once, by name. That one declaration serves saving, loading and rewinding. */
import { UserError } from "../../common/errors.ts";

/** The kinds of array that can be state. The order is part of the file format. */
export const ARRAY_TYPES = [
  Uint8Array,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float64Array,
] as const;

export type StateArray = Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float64Array;
export type StateValue = number | boolean | StateArray;

/** A copy of a machine's whole state, by item name: `:maincpu/a`. */
export type Snapshot = ReadonlyMap<string, StateValue>;

/** One declared field. */
export interface StateItem {
  readonly owner: Record<string, StateValue>;
  readonly field: string;
}

function shapeOf(value: StateValue | undefined): string {
  return typeof value === "object" ? `${value.constructor.name}(${value.length})` : typeof value;
}

function copyOf(array: StateArray, spare: StateValue | undefined): StateArray {
  if (typeof spare !== "object") return array.slice();
  spare.set(array);
  return spare;
}

/** Every declared field of one machine. */
export class StateRegistry {
  readonly items = new Map<string, StateItem>();

  /** Declares fields of an object. An array is restored in place, so the field must keep the same one. */
  add(prefix: string, owner: object, fields: readonly string[]): void {
    for (const field of fields) {
      const name = `${prefix}/${field}`;
      if (this.items.has(name)) throw new Error(`the state item ${name} is declared twice`);
      this.items.set(name, { owner: owner as Record<string, StateValue>, field });
    }
  }

  /** `spare` is an earlier snapshot that is no longer wanted. Its arrays are used again, which saves collecting them. */
  capture(spare?: Snapshot): Snapshot {
    const snapshot = new Map<string, StateValue>();
    for (const [name, { owner, field }] of this.items) {
      const value = owner[field];
      if (typeof value === "number" || typeof value === "boolean") snapshot.set(name, value);
      else if (ArrayBuffer.isView(value)) snapshot.set(name, copyOf(value, spare?.get(name)));
      else throw new Error(`the state item ${name} is not a number, a boolean or a typed array`);
    }
    return snapshot;
  }

  /** Puts every item back, or changes nothing if one is missing or of another shape. */
  restore(snapshot: Snapshot): void {
    for (const [name, { owner, field }] of this.items) {
      if (shapeOf(snapshot.get(name)) !== shapeOf(owner[field])) {
        throw new UserError(`the state does not fit this machine: ${name} is missing or has another size`);
      }
    }
    for (const [name, value] of snapshot) {
      const item = this.items.get(name);
      if (item === undefined) continue;
      if (typeof value === "object") (item.owner[item.field] as StateArray).set(value);
      else item.owner[item.field] = value;
    }
  }
}
