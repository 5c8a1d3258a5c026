/** The pages of an Ogg stream (RFC 3533), and what marks one as FLAC (RFC 9639). */
import { viewOf } from "../codec/pcm.ts";

/** The four bytes that open every page. */
export const CAPTURE = "OggS";
/** What the first packet starts with. A version and a count of header packets follow, and then the native stream. */
export const FLAC_MAPPING = "\x7fFLAC";
/** The bytes before the native stream. */
export const MAPPING_LENGTH = 9;
/** The longest segment, and the most that a page holds. A shorter segment ends its packet. */
export const MAX_SEGMENT = 255;

/** Where a page's fields are. The segments' lengths follow them, and then the body. */
export enum PageField {
  Flags = 5,
  Granule = 6,
  Serial = 14,
  Sequence = 18,
  Checksum = 22,
  Segments = 26,
  End = 27,
}

/** The bits of a page's flags. */
export enum PageFlag {
  Continued = 1,
  First = 2,
  Last = 4,
}

const POLYNOMIAL = 0x04c11db7;

/** Row `n` holds the remainder of each byte followed by `n` zero bytes. */
const TABLE = new Int32Array(4 * 256);
for (let byte = 0; byte < 256; byte++) {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ ((crc >> 31) & POLYNOMIAL);
  TABLE[byte] = crc;
}
for (let i = 256; i < TABLE.length; i++) TABLE[i] = (TABLE[i - 256] << 8) ^ TABLE[TABLE[i - 256] >>> 24];

function update(previous: number, bytes: Uint8Array): number {
  const view = viewOf(bytes);
  let crc = previous;
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    const word = crc ^ view.getInt32(i);
    crc =
      TABLE[word & 0xff] ^
      TABLE[0x100 | ((word >>> 8) & 0xff)] ^
      TABLE[0x200 | ((word >>> 16) & 0xff)] ^
      TABLE[0x300 | (word >>> 24)];
  }
  for (; i < bytes.length; i++) crc = (crc << 8) ^ TABLE[(crc >>> 24) ^ bytes[i]];
  return crc;
}

const BLANK_CHECKSUM = new Uint8Array(4);

/** A page's CRC-32, which counts its own field as zero and, unlike zlib's, takes the high bit first. */
export function pageChecksum(page: Uint8Array): number {
  const front = update(0, page.subarray(0, PageField.Checksum));
  return update(update(front, BLANK_CHECKSUM), page.subarray(PageField.Segments));
}
