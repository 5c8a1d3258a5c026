import type { Device } from "../device.ts";
import { Bank } from "./bank.ts";
import type { MapEntry, ReadHandler, Tap, WriteHandler } from "./map-entry.ts";
import type { Memory } from "./memory.ts";
import { PAGE_BITS, PageTable, Route } from "./page-table.ts";

const LOW_LANE = 0x00ff;
const HIGH_LANE = 0xff00;
const BOTH_LANES = 0xffff;

/** The shape of a bus. */
export interface AddressSpaceOptions {
  /** MAME's name for it: `program`, `io`, `videoram`. */
  name: string;
  addressBits: number;
  /** The width that MAME prints its addresses at, where that is more than is decoded. */
  shownBits?: number;
  /** A 16-bit bus is big-endian. */
  dataBits?: 8 | 16;
}

/**
 * A bus. Plain memory is reached through a page table; handlers, taps and pages with several owners take a slower
 * path. Addresses given to the read and write methods must already be within `mask`.
 */
export class AddressSpace {
  readonly name: string;
  readonly addressBits: number;
  readonly shownBits: number;
  readonly dataBits: 8 | 16;
  readonly mask: number;
  /** The address map, in the order in which it was given. */
  readonly entries: MapEntry[] = [];
  /** What a read gives where nothing answers. Peeks use it too, so it must have no side effects. */
  openBus: ReadHandler = () => 0;
  /** Changes with every read that is not of plain memory, so that a CPU can tell a loop without side effects. */
  slowReads = 0;
  private lastSlowRead = 0;
  // `declare` spares these a first write of `undefined`, after which the compiler could not take them for constants.
  /** All of the machine's memory, for use with `offsetOf`. */
  declare readonly arena: Uint8Array;
  declare private readonly words: DataView;
  declare private readonly reads: PageTable<ReadHandler>;
  declare private readonly writes: PageTable<WriteHandler>;
  declare private readonly readPages: Int32Array;
  declare private readonly writePages: Int32Array;

  constructor(
    readonly device: Device,
    options: AddressSpaceOptions,
  ) {
    this.name = options.name;
    this.addressBits = options.addressBits;
    this.shownBits = options.shownBits ?? options.addressBits;
    this.dataBits = options.dataBits ?? 8;
    this.mask = (1 << options.addressBits) - 1;
    this.arena = device.machine.memory.arena;
    this.words = new DataView(this.arena.buffer);
    this.reads = new PageTable("read", options);
    this.writes = new PageTable("write", options);
    this.readPages = this.reads.direct;
    this.writePages = this.writes.direct;
    device.spaces.set(this.name, this);
  }

  /** Adds lines to the address map. This is for building a board; what changes while it runs is a `Bank`. */
  map(entries: readonly MapEntry[]): void {
    for (const entry of entries) {
      const bank = entry.memory ? fixedBank(entry.memory) : entry.bank;
      if (entry.read || bank) this.reads.add(new Route(entry, entry.read, bank));
      if (entry.write || entry.bank || bank?.writable) this.writes.add(new Route(entry, entry.write, bank));
      this.entries.push(entry);
    }
  }

  /** Installs a tap, and returns the function that removes it. */
  tap(tap: Tap): () => void {
    const table = tap.access === "read" ? this.reads : this.writes;
    table.setTap(tap, true);
    return () => table.setTap(tap, false);
  }

  read8(address: number): number {
    const at = (this.readPages[address >> PAGE_BITS] + address) | 0;
    return at >= 0 ? this.arena[at] : this.readByteSlowly(address);
  }

  /**
   * For a chip that reads runs of bytes: where an address is in `arena`, with the rest of its 256-byte page beside it.
   * Negative if it is not plain memory, and `read8` must be used.
   */
  offsetOf(address: number): number {
    return (this.readPages[address >> PAGE_BITS] + address) | 0;
  }

  /** The same for a write. */
  writeOffsetOf(address: number): number {
    return (this.writePages[address >> PAGE_BITS] + address) | 0;
  }

  /** Whether a tap may be watching the reads of an address, none of which must then be skipped. */
  isWatched(address: number): boolean {
    return this.reads.isTapped(address);
  }

  /** The same for its writes. */
  isWriteWatched(address: number): boolean {
    return this.writes.isTapped(address);
  }

  write8(address: number, data: number): void {
    const at = (this.writePages[address >> PAGE_BITS] + address) | 0;
    if (at >= 0) this.arena[at] = data;
    else this.writeByteSlowly(address, data);
  }

  /** Reads a word from an even address of a 16-bit bus. */
  read16(address: number): number {
    const at = (this.readPages[address >> PAGE_BITS] + address) | 0;
    return at >= 0 ? this.words.getUint16(at) : this.readSlowly(address, BOTH_LANES);
  }

  /** `read16` for instructions. The compiler profiles each function apart, and leaves out a path that is never taken. */
  fetch16(address: number): number {
    const at = (this.readPages[address >> PAGE_BITS] + address) | 0;
    return at >= 0 ? this.words.getUint16(at) : this.read16(address);
  }

  /** Writes a word to an even address of a 16-bit bus. */
  write16(address: number, data: number): void {
    const at = (this.writePages[address >> PAGE_BITS] + address) | 0;
    if (at >= 0) this.words.setUint16(at, data);
    else this.writeSlowly(address, data, BOTH_LANES);
  }

  /** Reads a byte at any address without side effects or taps. */
  peek(anyAddress: number): number {
    const address = anyAddress & this.mask;
    const plain = this.offsetOf(address);
    if (plain >= 0) return this.arena[plain];
    const route = this.reads.routeAt(address);
    const at = route.locate(address);
    if (route.entry.peek === undefined && at >= 0) return this.arena[at];
    const peek = route.entry.peek ?? this.openBus;
    if (this.dataBits === 8) return peek(address, LOW_LANE);
    return address & 1 ? peek(address - 1, LOW_LANE) & 0xff : peek(address, HIGH_LANE) >> 8;
  }

  /** The map entry that answers at an address. */
  entryAt(address: number, access: Tap["access"]): MapEntry | undefined {
    const { entry } = (access === "read" ? this.reads : this.writes).routeAt(address & this.mask);
    return this.entries.includes(entry) ? entry : undefined;
  }

  /** The ROM or RAM byte that a read of an address reaches at present, whatever bank it is in. */
  locate(address: number): { memory: Memory; offset: number } | undefined {
    const route = this.reads.routeAt(address & this.mask);
    const memory = route.bank?.memory;
    return memory && { memory, offset: route.locate(address & this.mask) - memory.offset };
  }

  /** The `steadyUntil` of the latest of the `slowReads`, or 0 if it makes no promise or is tapped. */
  lastReadSteadyUntil(bits: number): number {
    const { reads, lastSlowRead } = this;
    return reads.isTapped(lastSlowRead) ? 0 : (reads.routeAt(lastSlowRead).entry.steadyUntil?.(bits) ?? 0);
  }

  private readByteSlowly(address: number): number {
    if (this.dataBits === 8) return this.readSlowly(address, LOW_LANE);
    return address & 1 ? this.readSlowly(address - 1, LOW_LANE) & 0xff : this.readSlowly(address, HIGH_LANE) >> 8;
  }

  private writeByteSlowly(address: number, data: number): void {
    if (this.dataBits === 8) this.writeSlowly(address, data, LOW_LANE);
    else this.writeSlowly(address & ~1, (data << 8) | data, address & 1 ? LOW_LANE : HIGH_LANE);
  }

  private readSlowly(address: number, lanes: number): number {
    const route = this.reads.routeAt(address);
    this.slowReads = (this.slowReads + 1) | 0;
    this.lastSlowRead = address;
    let data: number;
    if (route.handler !== undefined) data = route.handler(address, lanes);
    else {
      const at = route.locate(address);
      if (at < 0) data = this.openBus(address, lanes);
      else data = this.dataBits === 8 ? this.arena[at] : (this.arena[at] << 8) | this.arena[at + 1];
    }
    return this.reads.isTapped(address) ? this.reads.tapped(address, data, lanes) : data;
  }

  private writeSlowly(address: number, given: number, lanes: number): void {
    const data = this.writes.isTapped(address) ? this.writes.tapped(address, given, lanes) : given;
    const route = this.writes.routeAt(address);
    if (route.handler !== undefined) route.handler(address, data, lanes);
    else if (route.bank?.writable) {
      const at = route.locate(address);
      if (lanes & HIGH_LANE) this.arena[at] = data >> 8;
      if (lanes & LOW_LANE) this.arena[this.dataBits === 8 ? at : at + 1] = data;
    }
  }
}

function fixedBank(memory: Memory): Bank {
  const bank = new Bank(memory.tag, memory.bytes.length);
  bank.select(memory);
  return bank;
}
