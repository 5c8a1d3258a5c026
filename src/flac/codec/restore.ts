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
  const taps = 4 * (group + 1);
  const unrolled = group < UNROLLED.length && count > taps;
  restoreAny(samples, unrolled ? taps : count, predictor);
  if (unrolled) UNROLLED[group](samples, count, predictor);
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

compileApart(restoreAny, restoreWide, ...UNROLLED);
