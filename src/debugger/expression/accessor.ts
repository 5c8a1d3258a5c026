/** Memory accessors: `b@`, `ppw!`, `audiocpu.ib@`, `monitor.mb@`. */
import type { Device } from "../../emu/device.ts";
import { type ByteStore, directStore, readValue, regionStore, spaceStore, writeValue } from "../memory.ts";
import { findRegion, findSpace, type SpaceSuffix } from "../tags.ts";
import type { SymbolTable } from "./symbol-table.ts";

/** Bytes in each of the sizes that accessors and commands name by a letter. */
export const SIZES: Readonly<Record<string, number>> = { b: 1, w: 2, d: 4, q: 8 };

const SPELLING = /^(?:(.+)\.)?([lp]?[pdi3]|[rom])?([bwdq])$/;
const SUFFIXES: Readonly<Record<string, SpaceSuffix>> = { d: "d", i: "i", 3: "o", o: "o" };

/** What an accessor's spelling says. */
export interface AccessorSpec {
  /** A device, a space or a region. */
  tag?: string;
  /** The access type: `p`, `li`, `r`, `m`... */
  type?: string;
  /** In bytes. */
  size: number;
  sideEffects: boolean;
}

/** Reads and writes values of one size in one memory. */
export interface Accessor {
  read(address: number): bigint;
  write(address: number, value: bigint): void;
}

function findStore(device: Device, { tag, type = "p", sideEffects }: AccessorSpec): ByteStore | undefined {
  if (type === "m") {
    const region = tag && findRegion(tag, device);
    return region ? regionStore(region, device.machine) : undefined;
  }
  const space = findSpace(tag ?? "", { from: device, suffix: SUFFIXES[type.slice(-1)] });
  if (!space) return undefined;
  return type === "r" || type === "o" ? directStore(space) : spaceStore(space, { sideEffects });
}

/** The accessor for a table's device, unless there is no such memory. */
export function findAccessor(symbols: SymbolTable, spec: AccessorSpec): Accessor | undefined {
  const store = findStore(symbols.device, spec);
  const { size } = spec;
  if (!store) return undefined;
  return {
    read: (address) => readValue(store, { address, size }),
    write(address: number, value: bigint): void {
      writeValue(store, { address, size, value });
      symbols.memoryModified.emit();
    },
  };
}

/** The accessor that a word spells, its final `@` or `!` included. */
export function parseAccessor(word: string, symbols: SymbolTable): Accessor | undefined {
  const [, tag, type, size] = SPELLING.exec(word.slice(0, -1).toLowerCase()) ?? [];
  return size ? findAccessor(symbols, { tag, type, size: SIZES[size], sideEffects: word.endsWith("!") }) : undefined;
}
