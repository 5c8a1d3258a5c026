/**
 * What a predictor leaves of a signal. Residuals are stored folded, as Rice codes take them: 0, -1, 1, -2 become
 * 0, 1, 2, 3. Each loop covers `start` to `end` and gives the sum of what it stored.
 */
import { MAX_FIXED_ORDER } from "../format.ts";
import type { Predictor } from "../predictor.ts";
import { LEAD, type Signal } from "./signal.ts";

const { imul, abs } = Math;

function foldAny(x: Int32Array, out: Int32Array, start: number, end: number, predictor: Predictor): number {
  const { order, shift, coefficients } = predictor;
  let total = 0;
  for (let i = start; i < end; i++) {
    let sum = 0;
    for (let j = 0; j < order; j++) sum = (sum + imul(coefficients[j], x[i - 1 - j])) | 0;
    const error = (x[i] - (sum >> shift)) | 0;
    const folded = (error << 1) ^ (error >> 31);
    out[i] = folded;
    total = (total + folded) | 0;
  }
  return total;
}

// biome-ignore format: one row a role
function fold4(x: Int32Array, out: Int32Array, start: number, end: number, { shift, coefficients: c }: Predictor): number {
  const c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3];
  let total = 0;
  for (let i = start; i < end; i++) {
    const sum = imul(c0, x[i - 1]) + imul(c1, x[i - 2]) + imul(c2, x[i - 3]) + imul(c3, x[i - 4]);
    const error = (x[i] - (sum >> shift)) | 0;
    const folded = (error << 1) ^ (error >> 31);
    out[i] = folded;
    total = (total + folded) | 0;
  }
  return total;
}

// biome-ignore format: one row a role
function fold8(x: Int32Array, out: Int32Array, start: number, end: number, { shift, coefficients: c }: Predictor): number {
  const c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4], c5 = c[5], c6 = c[6], c7 = c[7];
  let total = 0;
  for (let i = start; i < end; i++) {
    let sum = (imul(c0, x[i - 1]) + imul(c1, x[i - 2]) + imul(c2, x[i - 3]) + imul(c3, x[i - 4])) | 0;
    sum = (sum + imul(c4, x[i - 5]) + imul(c5, x[i - 6]) + imul(c6, x[i - 7]) + imul(c7, x[i - 8])) | 0;
    const error = (x[i] - (sum >> shift)) | 0;
    const folded = (error << 1) ^ (error >> 31);
    out[i] = folded;
    total = (total + folded) | 0;
  }
  return total;
}

// biome-ignore format: one row a role
function fold12(x: Int32Array, out: Int32Array, start: number, end: number, { shift, coefficients: c }: Predictor): number {
  const c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4], c5 = c[5];
  const c6 = c[6], c7 = c[7], c8 = c[8], c9 = c[9], c10 = c[10], c11 = c[11];
  let total = 0;
  for (let i = start; i < end; i++) {
    let sum = (imul(c0, x[i - 1]) + imul(c1, x[i - 2]) + imul(c2, x[i - 3]) + imul(c3, x[i - 4])) | 0;
    sum = (sum + imul(c4, x[i - 5]) + imul(c5, x[i - 6]) + imul(c6, x[i - 7]) + imul(c7, x[i - 8])) | 0;
    sum = (sum + imul(c8, x[i - 9]) + imul(c9, x[i - 10]) + imul(c10, x[i - 11]) + imul(c11, x[i - 12])) | 0;
    const error = (x[i] - (sum >> shift)) | 0;
    const folded = (error << 1) ^ (error >> 31);
    out[i] = folded;
    total = (total + folded) | 0;
  }
  return total;
}

/** Works in doubles, and gives infinity when a residual is too large for the format. */
function foldWide(x: Float64Array, out: Int32Array, start: number, end: number, predictor: Predictor): number {
  const { order, shift, coefficients } = predictor;
  const scale = 1 / (1 << shift);
  let total = 0;
  for (let i = start; i < end; i++) {
    let sum = 0;
    for (let j = 0; j < order; j++) sum += coefficients[j] * x[LEAD + i - 1 - j];
    const error = x[LEAD + i] - Math.floor(sum * scale);
    if (abs(error) >= 2 ** 31) return Number.POSITIVE_INFINITY;
    const folded = (error << 1) ^ (error >> 31);
    out[i] = folded;
    total += folded >>> 0;
  }
  return total;
}

const UNROLLED = [fold4, fold8, fold12];

/** Stores a signal's residual in `out`, and the sum of each of `partitions` equal parts in `sums`. */
export function foldResidual(
  signal: Signal,
  predictor: Predictor,
  out: Int32Array,
  sums: Float64Array,
  partitions: number,
): void {
  const { samples, count, bits } = signal;
  const { order, shift } = predictor;
  const size = count / partitions;
  // So many residuals always have a sum that fits 31 bits.
  const run = (0x7fffffff / ((predictor.gain() >> shift) + 2)) >> Math.min(bits, 31);
  const narrow = run >= 2 && predictor.isNarrow(bits);
  const group = Math.max(0, order - 1) >> 2;
  const taps = group < UNROLLED.length ? 4 * (group + 1) : count;
  for (let partition = 0, start = order; partition < partitions; partition++) {
    const end = ((partition + 1) * size) | 0;
    let sum = narrow ? 0 : foldWide(signal.real, out, start, end, predictor);
    while (narrow && start < end) {
      const stop = Math.min(end, start + run, start < taps ? taps : end);
      sum += (start < taps ? foldAny : UNROLLED[group])(samples, out, start, stop, predictor);
      start = stop;
    }
    sums[partition] = sum;
    start = end;
  }
}

/** Sets `sums[order]` to the summed magnitude of each fixed predictor's residual. */
// biome-ignore format: one column an order
export function sumFixedResiduals(signal: Signal, sums: Float64Array): void {
  const x = signal.real;
  const first = LEAD + MAX_FIXED_ORDER;
  let p0 = x[first - 1], p1 = p0 - x[first - 2], p2 = p1 - x[first - 2] + x[first - 3];
  let p3 = p2 - x[first - 2] + 2 * x[first - 3] - x[first - 4];
  let t0 = 0.5, t1 = 0.5, t2 = 0.5, t3 = 0.5, t4 = 0.5;
  for (let i = first, end = LEAD + signal.count; i < end; i++) {
    const e0 = x[i], e1 = e0 - p0, e2 = e1 - p1, e3 = e2 - p2, e4 = e3 - p3;
    t0 += abs(e0); t1 += abs(e1); t2 += abs(e2); t3 += abs(e3); t4 += abs(e4);
    p0 = e0; p1 = e1; p2 = e2; p3 = e3;
  }
  sums[0] = t0; sums[1] = t1; sums[2] = t2; sums[3] = t3; sums[4] = t4;
}
