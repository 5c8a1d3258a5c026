/**
 * What the monochrome chip does to object memory when the processor addresses it during mode 2. The search reads one
 * row of eight bytes each machine cycle, and that row is the one that suffers, whatever the address was.
 */

const ROW = 8;
const ROWS = 20;

/** A write, or the incrementer's address alone. */
export function corruptByWrite(oam: Uint8Array, row: number): void {
  smear(oam, row, (own, above, third) => ((own ^ third) & (above ^ third)) ^ third);
}

/** A read. */
export function corruptByRead(oam: Uint8Array, row: number): void {
  smear(oam, row, (own, above, third) => above | (own & third));
}

/** What comes before `corruptByRead` when the address is incremented or decremented in the same cycle. */
export function corruptBySteppedRead(oam: Uint8Array, row: number): void {
  if (row < 4 || row >= ROWS - 1) return;
  const above = (row - 1) * ROW;
  for (let at = above; at < above + 2; at++) {
    const [twoAbove, own, third] = [oam[at - ROW], oam[at + ROW], oam[at + 4]];
    oam[at] = (oam[at] & (twoAbove | own | third)) | (twoAbove & own & third);
  }
  oam.copyWithin(above - ROW, above, above + ROW).copyWithin(above + ROW, above, above + ROW);
}

/** The row's first word is mixed with the first and third of the row above, and the rest is copied from there. */
function smear(oam: Uint8Array, row: number, mix: (own: number, above: number, third: number) => number): void {
  if (row < 1 || row >= ROWS) return;
  const start = row * ROW;
  for (let at = start; at < start + 2; at++) oam[at] = mix(oam[at], oam[at - ROW], oam[at - ROW + 4]);
  oam.copyWithin(start + 2, start - ROW + 2, start);
}
