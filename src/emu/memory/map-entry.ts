import type { Bank } from "./bank.ts";
import type { Memory } from "./memory.ts";

/**
 * Answers a read. On a 16-bit bus the address is even, the result is a word, and `lanes` says which of its bytes
 * are wanted: `0xff00`, `0x00ff` or both. On an 8-bit bus `lanes` is `0xff`.
 */
export type ReadHandler = (address: number, lanes: number) => number;

/** Takes a write. A byte written to a 16-bit bus appears in both halves of `data`. */
export type WriteHandler = (address: number, data: number, lanes: number) => void;

/** A line of an address map. A later line covers an earlier one, for reads and writes separately. */
export interface MapEntry {
  start: number;
  /** The last address, included. */
  end: number;
  /** Address bits that are not decoded. Handlers still get the whole address. */
  mirror?: number;
  /** What the debugger calls the handlers. */
  name?: string;
  /** Fixed memory: a region is read, a share is read and written. */
  memory?: Memory;
  /** Where in `memory` the range starts. */
  offset?: number;
  bank?: Bank;
  /** Takes the reads, in place of any memory or bank. */
  read?: ReadHandler;
  /** Takes the writes, in place of any memory or bank. */
  write?: WriteHandler;
  /** What `read` would give, without its side effects. Without one, a peek sees the memory or an open bus. */
  peek?: ReadHandler;
  /**
   * The time before which more reads would give these bits as the last one did, and the latest of them would do all
   * that they do, so that a CPU may skip the others.
   */
  steadyUntil?: (bits: number) => number;
}

/** Watches the accesses to a range, and may return other data in place of what it was given. */
export interface Tap {
  access: "read" | "write";
  start: number;
  end: number;
  callback(address: number, data: number, lanes: number): number | undefined;
}
