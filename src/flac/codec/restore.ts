/**
 * Turns residuals back into samples, in place. The unrolled loops keep the history in registers, and add the newest
 * sample last because everything waits for it.
 */
import { compileApart } from "../../common/compile-apart.ts";
import type { Predictor } from "./predictor.ts";

const { imul } = Math;

function restoreAny(samples: Int32Array, end: number, { order, shift, coefficients }: Predictor): void {
  for (let i = order; i < end; i++) {
    let sum = 0;
    for (let j = order - 1; j >= 0; j--) sum = (sum + imul(coefficients[j], samples[i - 1 - j])) | 0;
    samples[i] += sum >> shift;
  }
}

// biome-ignore format: one row a role
function restore4(samples: Int32Array, end: number, { shift, coefficients: c }: Predictor): void {
  const c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3];
  let s0 = samples[3], s1 = samples[2], s2 = samples[1], s3 = samples[0];
  for (let i = 4; i < end; i++) {
    const sum = imul(c3, s3) + imul(c2, s2) + imul(c1, s1) + imul(c0, s0);
    s3 = s2; s2 = s1; s1 = s0;
    s0 = (samples[i] + (sum >> shift)) | 0;
    samples[i] = s0;
  }
}

// biome-ignore format: one row a role
function restore8(samples: Int32Array, end: number, { shift, coefficients: c }: Predictor): void {
  const c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4], c5 = c[5], c6 = c[6], c7 = c[7];
  let s0 = samples[7], s1 = samples[6], s2 = samples[5], s3 = samples[4];
  let s4 = samples[3], s5 = samples[2], s6 = samples[1], s7 = samples[0];
  for (let i = 8; i < end; i++) {
    const older = (imul(c7, s7) + imul(c6, s6) + imul(c5, s5) + imul(c4, s4)) | 0;
    const sum = older + imul(c3, s3) + imul(c2, s2) + imul(c1, s1) + imul(c0, s0);
    s7 = s6; s6 = s5; s5 = s4; s4 = s3; s3 = s2; s2 = s1; s1 = s0;
    s0 = (samples[i] + (sum >> shift)) | 0;
    samples[i] = s0;
  }
}

// biome-ignore format: one row a role
function restore12(samples: Int32Array, end: number, { shift, coefficients: c }: Predictor): void {
  const c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4], c5 = c[5];
  const c6 = c[6], c7 = c[7], c8 = c[8], c9 = c[9], c10 = c[10], c11 = c[11];
  let s0 = samples[11], s1 = samples[10], s2 = samples[9], s3 = samples[8], s4 = samples[7], s5 = samples[6];
  let s6 = samples[5], s7 = samples[4], s8 = samples[3], s9 = samples[2], s10 = samples[1], s11 = samples[0];
  for (let i = 12; i < end; i++) {
    const oldest = (imul(c11, s11) + imul(c10, s10) + imul(c9, s9) + imul(c8, s8)) | 0;
    const older = (oldest + imul(c7, s7) + imul(c6, s6) + imul(c5, s5) + imul(c4, s4)) | 0;
    const sum = older + imul(c3, s3) + imul(c2, s2) + imul(c1, s1) + imul(c0, s0);
    s11 = s10; s10 = s9; s9 = s8; s8 = s7; s7 = s6; s6 = s5; s5 = s4; s4 = s3; s3 = s2; s2 = s1; s1 = s0;
    s0 = (samples[i] + (sum >> shift)) | 0;
    samples[i] = s0;
  }
}

const UNROLLED = [restore4, restore8, restore12];

/** Restores `count` samples whose predictions fit 32-bit arithmetic. */
export function restoreNarrow(samples: Int32Array, count: number, predictor: Predictor): void {
  if (predictor.order === 0) return;
  const group = (predictor.order - 1) >> 2;
  const length = 4 * (group + 1);
  const unrolled = group < UNROLLED.length && count > length;
  restoreAny(samples, unrolled ? length : count, predictor);
  if (unrolled) UNROLLED[group](samples, count, predictor);
}

/** The highest order that `restoreDeep` takes. */
export const MAX_DEEP_ORDER = 12;
/** Adding this to a double rounds it to a whole number, sooner than `Math.floor` does. */
const ROUNDER = 1.5 * 2 ** 52;
/** The coefficients with their shift applied, and what the first samples add to the next predictions. */
const taps = new Float64Array(MAX_DEEP_ORDER);
const pending = new Float64Array(MAX_DEEP_ORDER + 1);

// biome-ignore format: one row for four taps
function restoreDeep8(samples: Int32Array, start: number, end: number): void {
  const c0 = taps[0], c1 = taps[1], c2 = taps[2], c3 = taps[3];
  const c4 = taps[4], c5 = taps[5], c6 = taps[6], c7 = taps[7];
  let s0 = pending[0], s1 = pending[1], s2 = pending[2], s3 = pending[3];
  let s4 = pending[4], s5 = pending[5], s6 = pending[6], s7 = pending[7];
  const bias = pending[8];
  for (let i = start; i < end; i++) {
    const v = s0 + ROUNDER - (ROUNDER - samples[i]);
    samples[i] = v;
    s0 = s1 + c0 * v; s1 = s2 + c1 * v; s2 = s3 + c2 * v; s3 = s4 + c3 * v;
    s4 = s5 + c4 * v; s5 = s6 + c5 * v; s6 = s7 + c6 * v; s7 = bias + c7 * v;
  }
}

// biome-ignore format: one row for four taps
function restoreDeep12(samples: Int32Array, start: number, end: number): void {
  const c0 = taps[0], c1 = taps[1], c2 = taps[2], c3 = taps[3];
  const c4 = taps[4], c5 = taps[5], c6 = taps[6], c7 = taps[7];
  const c8 = taps[8], c9 = taps[9], c10 = taps[10], c11 = taps[11];
  let s0 = pending[0], s1 = pending[1], s2 = pending[2], s3 = pending[3];
  let s4 = pending[4], s5 = pending[5], s6 = pending[6], s7 = pending[7];
  let s8 = pending[8], s9 = pending[9], s10 = pending[10], s11 = pending[11];
  const bias = pending[12];
  for (let i = start; i < end; i++) {
    const v = s0 + ROUNDER - (ROUNDER - samples[i]);
    samples[i] = v;
    s0 = s1 + c0 * v; s1 = s2 + c1 * v; s2 = s3 + c2 * v; s3 = s4 + c3 * v;
    s4 = s5 + c4 * v; s5 = s6 + c5 * v; s6 = s7 + c6 * v; s7 = s8 + c7 * v;
    s8 = s9 + c8 * v; s9 = s10 + c9 * v; s10 = s11 + c10 * v; s11 = bias + c11 * v;
  }
}

/** Restores samples of up to 32 bits whose predictions need more, as those of 24-bit audio do. */
export function restoreDeep(samples: Int32Array, count: number, { order, shift, coefficients }: Predictor): void {
  const scale = 1 / (1 << shift);
  for (let j = 0; j < MAX_DEEP_ORDER; j++) taps[j] = coefficients[j] * scale;
  for (let ahead = 0; ahead <= MAX_DEEP_ORDER; ahead++) {
    // A prediction is a multiple of `scale`, so this bias turns rounding to the nearest into rounding down.
    let sum = (scale - 1) / 2;
    for (let j = ahead; j < order; j++) sum += taps[j] * samples[order + ahead - 1 - j];
    pending[ahead] = sum;
  }
  (order <= 8 ? restoreDeep8 : restoreDeep12)(samples, order, count);
}

/** Restores samples in doubles, which hold the format's widest sum (51 bits) exactly. */
export function restoreWide(samples: Float64Array, count: number, { order, shift, coefficients }: Predictor): void {
  const scale = 1 / (1 << shift);
  for (let i = order; i < count; i++) {
    let sum = 0;
    for (let j = order - 1; j >= 0; j--) sum += coefficients[j] * samples[i - 1 - j];
    samples[i] += Math.floor(sum * scale);
  }
}

compileApart(restoreAny, restoreDeep, restoreDeep8, restoreDeep12, restoreWide, ...UNROLLED);
