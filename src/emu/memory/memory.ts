/** A machine's ROM and RAM. All of it lives in one arena, so that a page table entry is just an offset. */
import type { StateRegistry } from "../state/registry.ts";
import { Bank } from "./bank.ts";

const ALIGNMENT = 8;

/** A block of ROM (a region) or RAM (a share). */
export interface Memory {
  readonly tag: string;
  readonly kind: "region" | "share";
  readonly bytes: Uint8Array;
  /** Where it starts in the arena. */
  readonly offset: number;
}

/** Hands out regions, shares and banks, and finds them again by tag. */
export class MemoryManager {
  readonly arena: Uint8Array;
  readonly regions = new Map<string, Memory>();
  readonly shares = new Map<string, Memory>();
  readonly banks = new Map<string, Bank>();
  private used = 0;

  constructor(
    private readonly state: StateRegistry,
    capacity: number,
  ) {
    this.arena = new Uint8Array(capacity);
  }

  /** ROM: a copy of `content`, or so many zero bytes to fill in. It is not part of the state. */
  region(tag: string, content: Uint8Array | number): Memory {
    const memory = this.allocate({ tag, kind: "region" }, typeof content === "number" ? content : content.length);
    if (typeof content !== "number") memory.bytes.set(content);
    this.regions.set(tag, memory);
    return memory;
  }

  /** RAM, which is part of the state. */
  share(tag: string, size: number): Memory {
    const memory = this.allocate({ tag, kind: "share" }, size);
    this.state.add(tag, memory, ["bytes"]);
    this.shares.set(tag, memory);
    return memory;
  }

  /** Another name for the end of a share. */
  alias(tag: string, { of, start }: { of: Memory; start: number }): Memory {
    const memory = { tag, kind: of.kind, bytes: of.bytes.subarray(start), offset: of.offset + start };
    this.shares.set(tag, memory);
    return memory;
  }

  /** A window of `size` bytes that shows nothing until it is given something to show. */
  bank(tag: string, size: number): Bank {
    const bank = new Bank(tag, size);
    this.banks.set(tag, bank);
    return bank;
  }

  private allocate(identity: Pick<Memory, "tag" | "kind">, size: number): Memory {
    const offset = this.used;
    if (offset + size > this.arena.length) throw new Error(`the memory arena has no room for ${identity.tag}`);
    this.used += Math.ceil(size / ALIGNMENT) * ALIGNMENT;
    return { ...identity, offset, bytes: this.arena.subarray(offset, offset + size) };
  }
}
