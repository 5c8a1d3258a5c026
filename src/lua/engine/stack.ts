/**
 * Reads and pushes plain values.
 *
 * Through the C API every integer would be a `BigInt`, so numbers go straight to and from Lua's memory. The offsets
 * are those of Lua 5.4's structures with 32-bit pointers, in words.
 */
import { UserError } from "../../common/errors.ts";
import { type CApi, type Thread, Type } from "./c-api.ts";
import type { Heap } from "./heap.ts";

const STATE_TOP = 3;
const STATE_CALL = 5;
const CLOSURE_UPVALUE = 4;
const USERDATA_SIZE = 2;
const USERDATA_CONTENT = 4;
const SLOT_BYTES = 16;
const TAG_BYTE = 8;
const Tag = { INTEGER: 3, FLOAT: 19, USERDATA: 71, TYPE_BITS: 15 } as const;
const TWO_TO_32 = 2 ** 32;
const SCRATCH_SIZE = 4096;

/** The size of the host's userdata, which holds an object's number. */
export const HANDLE_SIZE = 4;

/** The stack of whichever thread is `L`. Indices count from 1, and never from the top. */
export class Stack {
  L: Thread = 0;
  /** For results that C passes through a pointer. */
  readonly cell: number;
  private readonly scratch: number;

  constructor(
    readonly c: CApi,
    readonly heap: Heap,
  ) {
    this.cell = c.malloc(8);
    this.scratch = c.malloc(SCRATCH_SIZE);
  }

  get top(): number {
    return (this.heap.words[(this.L >> 2) + STATE_TOP] - this.slot(1)) >> 4;
  }

  /** The number that the running host function was given as its upvalue. */
  get functionNumber(): number {
    const { words } = this.heap;
    return words[(words[this.slot(0) >> 2] >> 2) + CLOSURE_UPVALUE];
  }

  typeAt(index: number): number {
    return this.tagAt(index) & Tag.TYPE_BITS;
  }

  typeName(index: number): string {
    return this.heap.cString(this.c.lua_typename(this.L, this.c.lua_type(this.L, index))).toString();
  }

  /** A number, or a string that spells one. Integers past 2^53 lose their low bits. */
  numberAt(index: number): number | undefined {
    const tag = this.tagAt(index);
    const slot = this.slot(index);
    if (tag === Tag.FLOAT) return this.heap.doubles[slot >> 3];
    if (tag !== Tag.INTEGER)
      return this.c.lua_isnumber(this.L, index) ? this.c.lua_tonumberx(this.L, index, 0) : undefined;
    const low = this.heap.words[slot >> 2];
    const high = this.heap.words[(slot >> 2) + 1];
    return high === low >> 31 ? low : high * TWO_TO_32 + (low >>> 0);
  }

  /** All 64 bits of an integer, as unsigned. */
  bigIntAt(index: number): bigint | undefined {
    if (this.tagAt(index) === Tag.INTEGER) return this.heap.bytes.readBigUInt64LE(this.slot(index));
    const number = this.numberAt(index);
    return number === undefined || !Number.isFinite(number)
      ? undefined
      : BigInt.asUintN(64, BigInt(Math.round(number)));
  }

  /** A string's or a number's bytes. They are not a copy. */
  bytesAt(index: number): Buffer | undefined {
    const type = this.typeAt(index);
    if (type !== Type.STRING && type !== Type.NUMBER) return undefined;
    const start = this.c.lua_tolstring(this.L, index, this.cell);
    return this.heap.bytes.subarray(start, start + this.heap.words[this.cell >> 2]);
  }

  /** The number in one of the host's userdata, or 0. */
  handleAt(index: number): number {
    if (this.tagAt(index) !== Tag.USERDATA) return 0;
    const { words } = this.heap;
    const userdata = words[this.slot(index) >> 2] >> 2;
    return words[userdata + USERDATA_SIZE] === HANDLE_SIZE ? words[userdata + USERDATA_CONTENT] : 0;
  }

  pushInteger(value: number): void {
    const { words, bytes } = this.heap;
    const slot = words[(this.L >> 2) + STATE_TOP];
    words[slot >> 2] = value;
    words[(slot >> 2) + 1] = (value | 0) === value ? value >> 31 : Math.floor(value / TWO_TO_32);
    bytes[slot + TAG_BYTE] = Tag.INTEGER;
    words[(this.L >> 2) + STATE_TOP] = slot + SLOT_BYTES;
  }

  /** Gives the address of Lua's own copy, which ends in a zero byte. */
  pushString(value: string | Uint8Array): number {
    const { c, heap } = this;
    const size = typeof value === "string" ? Buffer.byteLength(value) : value.length;
    const buffer = size <= SCRATCH_SIZE ? this.scratch : c.malloc(size);
    if (buffer === 0) throw new UserError("not enough memory");
    if (typeof value === "string") heap.bytes.write(value, buffer);
    else heap.bytes.set(value, buffer);
    try {
      return c.lua_pushlstring(this.L, buffer, size);
    } finally {
      if (buffer !== this.scratch) c.free(buffer);
    }
  }

  pop(count = 1): void {
    this.c.lua_settop(this.L, -count - 1);
  }

  /** Takes a string off the top. */
  popText(): string {
    const text = this.bytesAt(this.top)?.toString() ?? "";
    this.pop();
    return text;
  }

  private slot(index: number): number {
    const { words } = this.heap;
    return words[words[(this.L >> 2) + STATE_CALL] >> 2] + SLOT_BYTES * index;
  }

  private tagAt(index: number): number {
    const slot = this.slot(index);
    return slot < this.heap.words[(this.L >> 2) + STATE_TOP] ? this.heap.bytes[slot + TAG_BYTE] : Type.NIL;
  }
}
