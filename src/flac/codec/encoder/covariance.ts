/**
 * A block's second-order statistics. A matrix's entry (i, j) is the sum of `x[n - i] * x[n - j]`; its lower triangle
 * is stored row by row. With it, any predictor's squared error is known without touching the samples again.
 */
import { compileApart, compileMethodsApart } from "../../../common/compile-apart.ts";
import { MAX_LPC_ORDER } from "../format.ts";
import type { Predictor } from "../predictor.ts";
import { MAX_LAGS, sumLags } from "./lags.ts";
import { LEAD, type Signal } from "./signal.ts";

/** Where row `i` starts, which is also the size of the matrix for order `i - 1`. */
export function rowStart(i: number): number {
  return (i * (i + 1)) >> 1;
}

/** A matrix for the highest order. */
export function newMatrix(): Float64Array {
  return new Float64Array(rowStart(MAX_LPC_ORDER + 1));
}

/** A block shorter than this has no covariance. */
export const MIN_SEGMENT_LENGTH = 64;
/** The variance of what the mid channel loses with its lowest bit. */
const MID_ROUNDING = 1 / 16;
const lags = new Float64Array(MAX_LAGS);
const taps = new Float64Array(MAX_LAGS);
const products = newMatrix();

/** Each entry is the one above and to its left, with the summed stretch moved one sample back. */
function fillMatrix(x: Float64Array, start: number, end: number, order: number, out: Float64Array, base: number): void {
  for (let i = 0, at = base; i <= order; i++) {
    out[at++] = lags[i];
    const entering = x[start - i];
    const leaving = x[end - i];
    for (let j = 1; j <= i; j++, at++) out[at] = out[at - i - 1] + (entering * x[start - j] - leaving * x[end - j]);
  }
}

/** Adds the products of sample `n` and the `order` before it to a matrix, times `weight`. */
export function addRow(matrix: Float64Array, x: Float64Array, n: number, order: number, weight: number): void {
  for (let i = 0, at = 0; i <= order; i++) {
    const scaled = weight * x[LEAD + n - i];
    for (let j = 0; j <= i; j++) matrix[at++] += scaled * x[LEAD + n - j];
  }
}

/** One matrix for each of a few equal segments of a block, so that loud and quiet parts can be weighed apart. */
export class Covariance {
  segments = 0;
  /** Where each segment starts, and the last one ends. The first `order` samples are in none. */
  readonly bounds: Int32Array;
  private readonly size: number;
  private readonly matrices: Float64Array;

  constructor(
    readonly order: number,
    private readonly maxSegments: number,
  ) {
    this.size = rowStart(order + 1);
    this.bounds = new Int32Array(maxSegments + 1);
    this.matrices = new Float64Array(maxSegments * this.size);
  }

  measure({ padded, count }: Signal): void {
    const { order, bounds } = this;
    this.segments = Math.min(this.maxSegments, (count / MIN_SEGMENT_LENGTH) | 0);
    bounds[0] = order;
    for (let s = 0; s < this.segments; s++) {
      bounds[s + 1] = (count * (s + 1)) / this.segments;
      sumLags(padded, LEAD + bounds[s], LEAD + bounds[s + 1], order, lags);
      fillMatrix(padded, LEAD + bounds[s], LEAD + bounds[s + 1], order, this.matrices, s * this.size);
    }
  }

  /** Works out the mid channel's statistics, since (l + r)² = 2l² + 2r² - (l - r)². */
  deriveMid(left: Covariance, right: Covariance, side: Covariance): void {
    const { segments, bounds, size, matrices: l } = left;
    const { matrices: r } = right;
    const { matrices: d } = side;
    const out = this.matrices;
    this.segments = segments;
    this.bounds.set(bounds);
    for (let i = 0; i < segments * size; i++) out[i] = 0.5 * (l[i] + r[i]) - 0.25 * d[i];
    for (let s = 0; s < segments; s++) {
      const rounding = (bounds[s + 1] - bounds[s]) * MID_ROUNDING;
      for (let i = 0; i <= this.order; i++) out[s * size + rowStart(i) + i] += rounding;
    }
  }

  /** Adds the segments' matrices, each times its weight, and gives the summed weight of the samples. */
  combine(weights: Float64Array, out: Float64Array): number {
    const { matrices, segments, size, bounds } = this;
    let total = 0;
    out.fill(0, 0, size);
    for (let s = 0; s < segments; s++) {
      const weight = weights[s];
      for (let i = 0, at = s * size; i < size; i++, at++) out[i] += weight * matrices[at];
      total += weight * (bounds[s + 1] - bounds[s]);
    }
    return total;
  }

  /** Each segment's mean squared error under a predictor. */
  variances({ order, shift, coefficients }: Predictor, out: Float64Array): void {
    const { matrices, segments, size, bounds } = this;
    const scale = -1 / (1 << shift);
    let used = 0;
    taps[0] = 1;
    for (let i = 0; i <= order; i++) {
      if (i > 0) taps[i] = coefficients[i - 1] * scale;
      for (let j = 0; j < i; j++) products[used++] = 2 * taps[i] * taps[j];
      products[used++] = taps[i] * taps[i];
    }
    for (let s = 0; s < segments; s++) {
      let energy = 0;
      for (let i = 0, at = s * size; i < used; i++, at++) energy += products[i] * matrices[at];
      out[s] = Math.max(0, energy / (bounds[s + 1] - bounds[s]));
    }
  }
}

let windowed = new Float64Array(0);

/** Fills a matrix with the autocorrelation of a signal under a window, scaled to that of a window of ones. */
export function autocorrelate(signal: Signal, heights: Float32Array, order: number, out: Float64Array): void {
  const { padded, count } = signal;
  if (windowed.length < padded.length) windowed = new Float64Array(padded.length);
  const x = windowed;
  let power = Number.MIN_VALUE;
  for (let i = 0; i < count; i++) {
    x[LEAD + i] = padded[LEAD + i] * heights[i];
    power += heights[i] * heights[i];
  }
  sumLags(x, LEAD, LEAD + count, order, lags);
  for (let i = 0, at = 0; i <= order; i++) for (let j = 0; j <= i; j++) out[at++] = (lags[i - j] / power) * count;
}

compileApart(fillMatrix, addRow);
compileMethodsApart(Covariance);
