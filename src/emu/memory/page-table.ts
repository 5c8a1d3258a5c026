/** One direction (reads or writes) of an address space: who answers at each address, and where that is plain memory. */
import type { Bank } from "./bank.ts";
import type { MapEntry, Tap } from "./map-entry.ts";

export const PAGE_BITS = 8;
const PAGE_SIZE = 1 << PAGE_BITS;
const PAGE_MASK = PAGE_SIZE - 1;
/** Still negative with any address added. */
const INDIRECT = -1 << 30;
/** Up to so many pages, a loop is quicker than `fill`. */
const FEW_PAGES = 32;
const UNMAPPED_PAGE = new Uint8Array(PAGE_SIZE);

/** A map entry in one direction, in a single shape for the slow path. */
export class Route<Handler> {
  /** The pages that are wholly this route's, and so can be reached directly when it is memory. */
  pages: number[] = [];
  readonly start: number;
  readonly decoded: number;

  constructor(
    readonly entry: MapEntry,
    readonly handler: Handler | undefined,
    readonly bank: Bank | undefined,
  ) {
    this.start = entry.start - (entry.offset ?? 0);
    this.decoded = ~(entry.mirror ?? 0);
  }

  /** Where an address is in the arena. Negative if it is not there. */
  locate(address: number): number {
    return this.bank === undefined ? INDIRECT : this.bank.locate((address & this.decoded) - this.start);
  }
}

/** Routes by address, and arena offsets by page. */
export class PageTable<Handler> {
  /** For each page, what to add to an address to find it in the arena. The sum is negative if it takes the slow path. */
  readonly direct: Int32Array;
  private taps: readonly Tap[] = [];
  private readonly routes: Route<Handler>[] = [new Route<Handler>({ start: 0, end: 0 }, undefined, undefined)];
  /** For each page, the route of each byte. Pages that are wholly one route's share an array. */
  private readonly owners: Uint8Array[];
  private readonly tapCounts: Uint16Array;
  /** Whether the bus is 16 bits wide. */
  private readonly wide: boolean;

  constructor(
    private readonly access: Tap["access"],
    { addressBits, dataBits }: { addressBits: number; dataBits?: number },
  ) {
    this.wide = dataBits === 16;
    const pageCount = 1 << Math.max(0, addressBits - PAGE_BITS);
    this.direct = new Int32Array(pageCount).fill(INDIRECT);
    this.owners = new Array(pageCount).fill(UNMAPPED_PAGE);
    this.tapCounts = new Uint16Array(pageCount);
  }

  routeAt(address: number): Route<Handler> {
    return this.routes[this.owners[address >> PAGE_BITS][address & PAGE_MASK]];
  }

  add(route: Route<Handler>): void {
    const index = this.routes.push(route) - 1;
    if (index > 0xff) throw new Error("an address map has room for 255 entries");
    const { wholePages, displaced } = this.claim(route.entry, index);
    for (const [loser, lost] of displaced) {
      const other = this.routes[loser];
      other.pages = other.pages.filter((page) => !lost.has(page));
    }
    if (route.handler !== undefined || route.bank === undefined || (~route.decoded & PAGE_MASK) !== 0) return;
    route.pages = wholePages;
    route.bank.onChange.push(() => this.refresh(route));
    this.refresh(route);
  }

  /** Adds or removes a tap. Only the pages that taps cover leave the fast path. */
  setTap(tap: Tap, installed: boolean): void {
    if (this.taps.includes(tap) === installed) return;
    const others = this.taps.filter((other) => other !== tap);
    // As in MAME, the newest is nearest to the CPU.
    this.taps = !installed ? others : this.access === "read" ? [...others, tap] : [tap, ...others];
    const last = Math.min(tap.end >>> PAGE_BITS, this.tapCounts.length - 1);
    for (let page = tap.start >>> PAGE_BITS; page <= last; page++) this.tapCounts[page] += installed ? 1 : -1;
    for (const route of this.routes) this.refresh(route);
  }

  /** Whether any tap covers a part of an address's page. */
  isTapped(address: number): boolean {
    return this.tapCounts[address >> PAGE_BITS] !== 0;
  }

  /** Passes an access through the taps that cover it. */
  tapped(address: number, data: number, lanes: number): number {
    let result = data;
    const first = lanes === 0xff && this.wide ? address + 1 : address;
    const last = (lanes & 0xff) !== 0 && this.wide ? address + 1 : address;
    for (const tap of this.taps) {
      if (last >= tap.start && first <= tap.end) result = tap.callback(address, result, lanes) ?? result;
    }
    return result;
  }

  /** Gives an entry's addresses to a route, and tells which pages are now wholly its, and which ones other routes lose. */
  private claim(
    { start, end, mirror = 0 }: MapEntry,
    index: number,
  ): { wholePages: number[]; displaced: Map<number, Set<number>> } {
    const wholePage = new Uint8Array(PAGE_SIZE).fill(index);
    const wholePages: number[] = [];
    const displaced = new Map<number, Set<number>>();
    // Mirror bits within a page are applied byte by byte; those above it repeat the range.
    const [lowMirror, highMirror] = [mirror & PAGE_MASK, mirror & ~PAGE_MASK];
    for (let page = start >> PAGE_BITS; page <= end >> PAGE_BITS; page++) {
      const base = page << PAGE_BITS;
      const whole = start <= base && ((base | PAGE_MASK) & ~lowMirror) <= end;
      const offsets = whole ? [] : [...wholePage.keys()].filter((i) => isWithin((base | i) & ~lowMirror, start, end));
      const overlaid = new Map<Uint8Array, Uint8Array>();
      let copy = 0;
      do {
        const at = page | (copy >> PAGE_BITS);
        const loser = this.owners[at][0];
        if (loser !== 0) displaced.set(loser, (displaced.get(loser) ?? new Set<number>()).add(at));
        this.owners[at] = whole ? wholePage : overlay(this.owners[at], { offsets, index, overlaid });
        if (whole) wholePages.push(at);
        this.direct[at] = INDIRECT;
        copy = (copy - highMirror) & highMirror;
      } while (copy !== 0);
    }
    return { wholePages, displaced };
  }

  private refresh({ pages, bank, start, decoded }: Route<Handler>): void {
    const { direct, tapCounts } = this;
    const memory = bank !== undefined && (bank.writable || this.access === "read") ? bank.memory : undefined;
    const size = memory === undefined ? 0 : memory.bytes.length;
    const origin = bank === undefined ? 0 : bank.entry * bank.size - start;
    const last = pages.length === 0 ? 0 : pages[pages.length - 1];
    if (
      memory !== undefined &&
      this.taps.length === 0 &&
      decoded === -1 &&
      origin + ((last + 1) << PAGE_BITS) <= size
    ) {
      // The usual case, which some programs come to thousands of times a second.
      const first = memory.offset + origin;
      if (pages.length > FEW_PAGES && last - pages[0] === pages.length - 1) direct.fill(first, pages[0], last + 1);
      else for (let i = 0; i < pages.length; i++) direct[pages[i]] = first;
      return;
    }
    for (let i = 0; i < pages.length; i++) {
      const page = pages[i];
      let offset = origin + ((page << PAGE_BITS) & decoded);
      if (offset >= size && size !== 0) offset %= size;
      const isPlain = memory !== undefined && offset + PAGE_SIZE <= size && tapCounts[page] === 0;
      direct[page] = isPlain ? memory.offset + offset - (page << PAGE_BITS) : INDIRECT;
    }
  }
}

function isWithin(address: number, start: number, end: number): boolean {
  return address >= start && address <= end;
}

/** A page's owners with some bytes given to another route. Pages that were alike stay shared. */
function overlay(
  owners: Uint8Array,
  { offsets, index, overlaid }: { offsets: number[]; index: number; overlaid: Map<Uint8Array, Uint8Array> },
): Uint8Array {
  let result = overlaid.get(owners);
  if (result === undefined) {
    result = owners.slice();
    for (const offset of offsets) result[offset] = index;
    overlaid.set(owners, result);
  }
  return result;
}
