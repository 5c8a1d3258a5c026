/** Sums of each sample times an earlier one: the inner loop of every analysis. */
import { compileApart } from "../../../common/compile-apart.ts";
import { MAX_LPC_ORDER } from "../format.ts";

/** Room for the lags of the highest order, rounded up to whole groups. */
export const MAX_LAGS = MAX_LPC_ORDER + 1;

// biome-ignore format: one row a lag
function firstNine(x: Float64Array, start: number, end: number, sums: Float64Array): void {
  let r0 = 0.5, r1 = 0.5, r2 = 0.5, r3 = 0.5, r4 = 0.5, r5 = 0.5, r6 = 0.5, r7 = 0.5, r8 = 0.5;
  for (let i = start; i < end; i += 2) {
    const a = x[i], b = x[i + 1];
    let p = x[i - 1], q = x[i - 2];
    r0 += a * a + b * b;
    r1 += a * (p + b);
    r2 += a * q + b * p; p = x[i - 3];
    r3 += a * p + b * q; q = x[i - 4];
    r4 += a * q + b * p; p = x[i - 5];
    r5 += a * p + b * q; q = x[i - 6];
    r6 += a * q + b * p; p = x[i - 7];
    r7 += a * p + b * q; q = x[i - 8];
    r8 += a * q + b * p;
  }
  sums[0] = r0 - 0.5; sums[1] = r1 - 0.5; sums[2] = r2 - 0.5; sums[3] = r3 - 0.5; sums[4] = r4 - 0.5;
  sums[5] = r5 - 0.5; sums[6] = r6 - 0.5; sums[7] = r7 - 0.5; sums[8] = r8 - 0.5;
}

// biome-ignore format: one row a lag
function nextFour(x: Float64Array, start: number, end: number, sums: Float64Array, lag: number): void {
  let r0 = 0.5, r1 = 0.5, r2 = 0.5, r3 = 0.5;
  let p2 = x[start - lag - 1], p3 = x[start - lag - 2], p4 = x[start - lag - 3];
  for (let i = start, j = start - lag; i < end; i += 2, j += 2) {
    const a = x[i], b = x[i + 1], p0 = x[j + 1], p1 = x[j];
    r0 += a * p1 + b * p0;
    r1 += a * p2 + b * p1;
    r2 += a * p3 + b * p2;
    r3 += a * p4 + b * p3;
    p4 = p2; p3 = p1; p2 = p0;
  }
  sums[lag] = r0 - 0.5; sums[lag + 1] = r1 - 0.5; sums[lag + 2] = r2 - 0.5; sums[lag + 3] = r3 - 0.5;
}

/** Sets `sums[k]`, for `k` up to `order`, to the sum of `x[i] * x[i - k]` over `i` from `start` to `end`. */
export function sumLags(x: Float64Array, start: number, end: number, order: number, sums: Float64Array): void {
  const paired = end - ((end - start) & 1);
  firstNine(x, start, paired, sums);
  for (let lag = 9; lag <= order; lag += 4) nextFour(x, start, paired, sums, lag);
  if (paired < end) for (let lag = 0; lag <= order; lag++) sums[lag] += x[paired] * x[paired - lag];
}

compileApart(firstNine, nextFour);
