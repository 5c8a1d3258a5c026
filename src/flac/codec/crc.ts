/** The two checksums of a frame. Both start at zero and take the high bit first. */
import { compileApart } from "../../common/compile-apart.ts";

const HEADER_POLYNOMIAL = 0x07;
const FRAME_POLYNOMIAL = 0x8005;
const SLICES = 8;

/** Row `n` holds the remainder of each byte followed by `n` zero bytes. */
const FRAME_TABLE = new Uint16Array(SLICES * 256);
for (let byte = 0; byte < 256; byte++) {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? FRAME_POLYNOMIAL : 0);
  FRAME_TABLE[byte] = crc;
}
for (let i = 256; i < FRAME_TABLE.length; i++) {
  const shorter = FRAME_TABLE[i - 256];
  FRAME_TABLE[i] = (shorter << 8) ^ FRAME_TABLE[shorter >> 8];
}

/** The checksum of a frame header. */
export function crc8(bytes: Uint8Array, start: number, end: number): number {
  let crc = 0;
  for (let i = start; i < end; i++) {
    crc ^= bytes[i];
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (-(crc >> 7) & HEADER_POLYNOMIAL)) & 0xff;
  }
  return crc;
}

/** The checksum of a whole frame, eight bytes at a step. */
export function crc16(view: DataView, start: number, end: number): number {
  const table = FRAME_TABLE;
  let crc = 0;
  let i = start;
  for (; i + SLICES <= end; i += SLICES) {
    const high = view.getInt32(i) ^ (crc << 16);
    const low = view.getInt32(i + 4);
    crc =
      table[low & 0xff] ^
      table[0x100 | ((low >>> 8) & 0xff)] ^
      table[0x200 | ((low >>> 16) & 0xff)] ^
      table[0x300 | (low >>> 24)] ^
      table[0x400 | (high & 0xff)] ^
      table[0x500 | ((high >>> 8) & 0xff)] ^
      table[0x600 | ((high >>> 16) & 0xff)] ^
      table[0x700 | (high >>> 24)];
  }
  for (; i < end; i++) crc = ((crc << 8) & 0xffff) ^ table[(crc >> 8) ^ view.getUint8(i)];
  return crc;
}

compileApart(crc8, crc16);
