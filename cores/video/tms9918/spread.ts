/** For working on the eight pixels of a tile's row at once. */

export const EVERY_BYTE = 0x01010101;
export const LOW_NIBBLES = 0x0f0f0f0f;

/**
 * For each byte of a bit plane, a word with a pixel in each nibble: the left four in its bytes' low nibbles, and the
 * right four in their high ones. The second half of the table has them mirrored.
 */
export const SPREAD = Int32Array.from({ length: 512 }, (_, index) => {
  let word = 0;
  for (let x = 0; x < 8; x++) word |= ((index >> (index & 0x100 ? x : 7 - x)) & 1) << (8 * (x & 3) + (x & 4));
  return word;
});
