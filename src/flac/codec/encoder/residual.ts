/**
 * What a predictor leaves of a signal. Residuals are stored folded, as Rice codes take them: 0, -1, 1, -2 become
 * 0, 1, 2, 3, which is |2e + ½| - ½.
 *
 * The arithmetic is in doubles, which hold the format's widest sum (51 bits) exactly. The unrolled loops add each sample
 * to the predictions that are to come, so they load it only once and keep the rest in registers.
 */
import { compileApart } from "../../../common/compile-apart.ts";
import { MAX_FIXED_ORDER, MAX_LPC_ORDER } from "../format.ts";
import type { Predictor } from "../predictor.ts";
import type { Signal } from "./signal.ts";

/** A folded residual, and its sum over each of some partitions. */
export interface Residual {
  folded: Int32Array;
  sums: Float64Array;
  /** Where the first partition starts, and then where each ends. */
  ends: Int32Array;
}

/** The format has no room for a residual from this size on. */
const TOO_LARGE = 2 ** 32 - 1;

/** The coefficients with their shift applied, and what the first samples add to the next predictions. */
const taps = new Float64Array(MAX_LPC_ORDER);
const pending = new Float64Array(MAX_LPC_ORDER);

// biome-ignore format: one row for four taps
function fold4(x: Float64Array, { folded, sums, ends }: Residual, partitions: number): void {
  const c0 = taps[0], c1 = taps[1], c2 = taps[2], c3 = taps[3];
  let s0 = pending[0], s1 = pending[1], s2 = pending[2], s3 = pending[3];
  for (let partition = 0, i = ends[0]; partition < partitions; partition++) {
    let sum = -0.5 * (ends[partition + 1] - i);
    for (const end = ends[partition + 1]; i < end; i++) {
      const v = x[i];
      const size = Math.abs(2 * (v - Math.floor(s0)) + 0.5);
      s0 = s1 + c0 * v; s1 = s2 + c1 * v; s2 = s3 + c2 * v; s3 = c3 * v;
      folded[i] = size;
      sum += size;
    }
    sums[partition] = sum;
  }
}

// biome-ignore format: one row for four taps
function fold8(x: Float64Array, { folded, sums, ends }: Residual, partitions: number): void {
  const c0 = taps[0], c1 = taps[1], c2 = taps[2], c3 = taps[3];
  const c4 = taps[4], c5 = taps[5], c6 = taps[6], c7 = taps[7];
  let s0 = pending[0], s1 = pending[1], s2 = pending[2], s3 = pending[3];
  let s4 = pending[4], s5 = pending[5], s6 = pending[6], s7 = pending[7];
  for (let partition = 0, i = ends[0]; partition < partitions; partition++) {
    let sum = -0.5 * (ends[partition + 1] - i);
    for (const end = ends[partition + 1]; i < end; i++) {
      const v = x[i];
      const size = Math.abs(2 * (v - Math.floor(s0)) + 0.5);
      s0 = s1 + c0 * v; s1 = s2 + c1 * v; s2 = s3 + c2 * v; s3 = s4 + c3 * v;
      s4 = s5 + c4 * v; s5 = s6 + c5 * v; s6 = s7 + c6 * v; s7 = c7 * v;
      folded[i] = size;
      sum += size;
    }
    sums[partition] = sum;
  }
}

// biome-ignore format: one row for four taps
function fold12(x: Float64Array, { folded, sums, ends }: Residual, partitions: number): void {
  const c0 = taps[0], c1 = taps[1], c2 = taps[2], c3 = taps[3];
  const c4 = taps[4], c5 = taps[5], c6 = taps[6], c7 = taps[7];
  const c8 = taps[8], c9 = taps[9], c10 = taps[10], c11 = taps[11];
  let s0 = pending[0], s1 = pending[1], s2 = pending[2], s3 = pending[3];
  let s4 = pending[4], s5 = pending[5], s6 = pending[6], s7 = pending[7];
  let s8 = pending[8], s9 = pending[9], s10 = pending[10], s11 = pending[11];
  for (let partition = 0, i = ends[0]; partition < partitions; partition++) {
    let sum = -0.5 * (ends[partition + 1] - i);
    for (const end = ends[partition + 1]; i < end; i++) {
      const v = x[i];
      const size = Math.abs(2 * (v - Math.floor(s0)) + 0.5);
      s0 = s1 + c0 * v; s1 = s2 + c1 * v; s2 = s3 + c2 * v; s3 = s4 + c3 * v;
      s4 = s5 + c4 * v; s5 = s6 + c5 * v; s6 = s7 + c6 * v; s7 = s8 + c7 * v;
      s8 = s9 + c8 * v; s9 = s10 + c9 * v; s10 = s11 + c10 * v; s11 = c11 * v;
      folded[i] = size;
      sum += size;
    }
    sums[partition] = sum;
  }
}

const UNROLLED = [fold4, fold8, fold12];

/** For any order. A partition with a residual that is too large gets an infinite sum. */
function foldChecked(x: Float64Array, { folded, sums, ends }: Residual, partitions: number): void {
  const order = ends[0];
  for (let partition = 0; partition < partitions; partition++) {
    let sum = 0;
    for (let i = ends[partition]; i < ends[partition + 1]; i++) {
      let prediction = 0;
      for (let j = 0; j < order; j++) prediction += taps[j] * x[i - 1 - j];
      const size = Math.abs(2 * (x[i] - Math.floor(prediction)) + 0.5) - 0.5;
      folded[i] = size;
      sum += size < TOO_LARGE ? size : Number.POSITIVE_INFINITY;
    }
    sums[partition] = sum;
  }
}

function prepare(x: Float64Array, { order, shift, coefficients }: Predictor, length: number): void {
  const scale = 1 / (1 << shift);
  for (let j = 0; j < length; j++) taps[j] = coefficients[j] * scale;
  for (let ahead = 0; ahead < length; ahead++) {
    let sum = 0;
    for (let j = ahead; j < order; j++) sum += taps[j] * x[order + ahead - 1 - j];
    pending[ahead] = sum;
  }
}

/** Works out a signal's residual, summed over `partitions` equal parts. */
export function foldResidual(
  { samples, count }: Signal,
  predictor: Predictor,
  out: Residual,
  partitions: number,
): void {
  const { ends, sums } = out;
  const size = (count / partitions) | 0;
  ends[0] = predictor.order;
  for (let i = 1; i <= partitions; i++) ends[i] = i * size;
  const group = Math.max(0, predictor.order - 1) >> 2;
  prepare(samples, predictor, 4 * (group + 1));
  let doubtful = group >= UNROLLED.length;
  if (!doubtful) UNROLLED[group](samples, out, partitions);
  for (let i = 0; i < partitions; i++) doubtful ||= sums[i] >= TOO_LARGE;
  if (doubtful) foldChecked(samples, out, partitions);
}

/** Sets `sums[order]` to the summed magnitude of each fixed predictor's residual. */
// biome-ignore format: one column an order
export function sumFixedResiduals({ samples: x, count }: Signal, sums: Float64Array): void {
  const { abs } = Math;
  let p0 = x[3], p1 = p0 - x[2], p2 = p1 - x[2] + x[1], p3 = p2 - x[2] + 2 * x[1] - x[0];
  // Starting from a fraction tells the compiler that these are doubles.
  let t0 = 0.5, t1 = 0.5, t2 = 0.5, t3 = 0.5, t4 = 0.5;
  for (let i = MAX_FIXED_ORDER; i < count; i++) {
    const e0 = x[i], e1 = e0 - p0, e2 = e1 - p1, e3 = e2 - p2, e4 = e3 - p3;
    t0 += abs(e0); t1 += abs(e1); t2 += abs(e2); t3 += abs(e3); t4 += abs(e4);
    p0 = e0; p1 = e1; p2 = e2; p3 = e3;
  }
  sums[0] = t0; sums[1] = t1; sums[2] = t2; sums[3] = t3; sums[4] = t4;
}

compileApart(...UNROLLED, foldChecked, prepare, foldResidual, sumFixedResiduals);
