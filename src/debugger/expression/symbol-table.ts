import type { Device } from "../../emu/device.ts";
import { Signal } from "../../emu/signal.ts";

/** A name for an unsigned 64-bit value. Without `set` it is read-only. */
export interface ValueSymbol {
  name: string;
  /** How `tracesym` prints it: `%02X`. */
  format?: string;
  get(): bigint;
  set?(value: bigint): void;
}

/** A name that expressions can call. */
export interface FunctionSymbol {
  name: string;
  minParameters: number;
  maxParameters: number;
  call(parameters: bigint[]): bigint;
}

/** What a name in an expression stands for. */
export type SymbolEntry = ValueSymbol | FunctionSymbol;

/** The names that an expression can use, and the device whose memory it reads. Case does not matter. */
export class SymbolTable {
  /** By name in lower case. */
  readonly entries = new Map<string, SymbolEntry>();
  /** An expression that uses this table wrote to memory. */
  readonly memoryModified = new Signal();
  /** Asked for a name that neither this table nor its parents have. */
  fallback: ((name: string) => SymbolEntry | undefined) | undefined = undefined;

  /** Tags in memory accessors are relative to `device`, and one without a tag uses its spaces. */
  constructor(
    readonly device: Device,
    readonly parent?: SymbolTable,
  ) {}

  /** Adds a symbol, in place of any other of that name. */
  add<Entry extends SymbolEntry>(entry: Entry): Entry {
    this.entries.set(entry.name.toLowerCase(), entry);
    return entry;
  }

  /** Adds a symbol that holds whatever is assigned to it. It starts at zero. */
  addVariable(name: string): ValueSymbol {
    let held = 0n;
    const set = (value: bigint): void => {
      held = value;
    };
    return this.add({ name, get: () => held, set });
  }

  /** Looks in this table alone. */
  find(name: string): SymbolEntry | undefined {
    return this.entries.get(name.toLowerCase());
  }

  /** Looks in this table and then in its parents. */
  findDeep(name: string): SymbolEntry | undefined {
    return this.find(name) ?? this.parent?.findDeep(name) ?? this.fallback?.(name);
  }
}
