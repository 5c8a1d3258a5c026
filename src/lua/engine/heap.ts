const PAGE_SIZE = 1 << 16;
/** Past this, a script gets Lua's "not enough memory". */
const LARGEST_HEAP = 1 << 30;

/** Lua's memory. Growing replaces the views, so they must not be kept across a call into Lua. */
export class Heap {
  bytes = Buffer.alloc(0);
  words = new Int32Array(0);
  doubles = new Float64Array(0);
  private memory: WebAssembly.Memory | undefined = undefined;

  adopt(memory: WebAssembly.Memory): void {
    this.memory = memory;
    this.bytes = Buffer.from(memory.buffer);
    this.words = new Int32Array(memory.buffer);
    this.doubles = new Float64Array(memory.buffer);
  }

  /** Makes room for so many bytes in all, and tells whether it could. */
  grow(size: number): boolean {
    if (!this.memory || size > LARGEST_HEAP) return false;
    const wanted = Math.min(LARGEST_HEAP, Math.max(size, 1.25 * this.bytes.length));
    try {
      this.memory.grow(Math.ceil((wanted - this.bytes.length) / PAGE_SIZE));
    } catch {
      return false;
    }
    this.adopt(this.memory);
    return true;
  }

  /** The bytes of a C string. They are not a copy. */
  cString(pointer: number): Buffer {
    return this.bytes.subarray(pointer, this.bytes.indexOf(0, pointer));
  }

  setInt64(pointer: number, value: number): void {
    this.bytes.writeBigInt64LE(BigInt(value), pointer);
  }
}
