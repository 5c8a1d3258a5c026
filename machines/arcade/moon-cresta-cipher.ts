/** What the CPU sees of a byte of Moon Cresta's ROM: bits 1 and 5 invert bits 6 and 2, which swap at even addresses. */
export function decryptMoonCresta(byte: number, address: number): number {
  const mixed = byte ^ ((byte & 0x02) << 5) ^ ((byte & 0x20) >> 3);
  return address & 1 ? mixed : (mixed & ~0x44) | ((mixed & 0x40) >> 4) | ((mixed & 0x04) << 4);
}
