/** Buffers that pass from one stream to the next. To touch new memory takes longer than to decode a short file. */

const MOST_KEPT = 4;
const LARGEST_KEPT = 1 << 22;
const spares: Uint8Array[] = [];

/** At least so many bytes, of any content. */
export function borrow(length: number): Uint8Array {
  const index = spares.findIndex((spare) => spare.length >= length);
  return index < 0 ? new Uint8Array(length) : spares.splice(index, 1)[0];
}

/** Takes back a buffer to which nothing refers any more. */
export function giveBack(buffer: Uint8Array): void {
  if (buffer.length <= LARGEST_KEPT && spares.unshift(buffer) > MOST_KEPT) spares.pop();
}
