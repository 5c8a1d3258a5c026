/** Narrows down where a game keeps a value, by how RAM changes. */
import type { AddressSpace } from "../../emu/memory/address-space.ts";
import { type ByteStore, joinBytes, readValue, spaceStore, spotAt, valueBytes } from "../memory.ts";

/** How values are laid out. */
export interface CheatFormat {
  signed: boolean;
  size: number;
  swapped: boolean;
}

/** An address that may hold the value. */
export interface Candidate {
  address: number;
  first: bigint;
  previous: bigint;
  /** The round that ruled it out. */
  droppedIn?: number;
}

/** Whether a value now, against an earlier one and the user's number, keeps its address in the search. */
export type Comparison = (now: bigint, earlier: bigint, given: bigint | undefined) => boolean;

/** A search in progress. */
export class CheatSearch {
  private readonly candidates: Candidate[] = [];
  private readonly cells = new Set<number>();
  private readonly store: ByteStore;
  private round = 0;

  constructor(
    readonly space: AddressSpace,
    readonly format: CheatFormat,
  ) {
    const store = spaceStore(space);
    this.store = { ...store, bigEndian: store.bigEndian !== format.swapped };
  }

  get size(): number {
    return this.candidates.length;
  }

  get remaining(): Candidate[] {
    return this.candidates.filter(({ droppedIn }) => droppedIn === undefined);
  }

  /** Adds the RAM in a range, each byte under only one of its mirrors. Gives how many addresses that was. */
  add({ start, length }: { start: number; length: number }): number {
    const { space, candidates, cells } = this;
    const before = candidates.length;
    for (let address = start; address < start + length && address <= space.mask; address += this.format.size) {
      const cell = space.locate(address)?.memory.kind === "share" ? spotAt(space, address).cell : undefined;
      if (cell === undefined || cells.has(cell)) continue;
      cells.add(cell);
      const value = this.valueAt(address);
      candidates.push({ address, first: value, previous: value });
    }
    return candidates.length - before;
  }

  filter(keeps: Comparison, { against, given }: { against: "first" | "previous"; given: bigint | undefined }): void {
    const { signed, size } = this.format;
    const wanted = given !== undefined && signed ? BigInt.asIntN(8 * size, given) : given;
    this.round++;
    for (const candidate of this.remaining) {
      const now = this.valueAt(candidate.address);
      if (!keeps(now, candidate[against], wanted)) candidate.droppedIn = this.round;
      candidate.previous = now;
    }
  }

  /** Brings back those that the last round ruled out, and gives their number. Nothing if there was no round. */
  undo(): number | undefined {
    if (this.round === 0) return undefined;
    const dropped = this.candidates.filter(({ droppedIn }) => droppedIn === this.round);
    for (const candidate of dropped) candidate.droppedIn = undefined;
    this.round--;
    return dropped.length;
  }

  /** A value as the CPU reads it, which is how a cheat has to write it. */
  unswapped(value: bigint): bigint {
    const { size, swapped } = this.format;
    return joinBytes(valueBytes(value, { size, bigEndian: !swapped }));
  }

  valueAt(address: number): bigint {
    const { signed, size } = this.format;
    const value = readValue(this.store, { address, size });
    return signed ? BigInt.asIntN(8 * size, value) : value;
  }
}
