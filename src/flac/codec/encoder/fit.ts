/**
 * Fitting a predictor by weighted least squares. A Rice code's length grows with the logarithm of the residual's size
 * nearby, so each segment's squared error is counted against that segment's own variance.
 */
import { compileMethodsApart } from "../../../common/compile-apart.ts";
import { MAX_FIXED_ORDER } from "../format.ts";
import { Predictor } from "../predictor.ts";
import { addRow, Covariance } from "./covariance.ts";
import { LeastSquares, VARIANCE_FLOOR } from "./least-squares.ts";
import type { Signal } from "./signal.ts";

/** The mean magnitude of a bell-shaped residual, over its deviation. */
const MEAN_MAGNITUDE = Math.sqrt(2 / Math.PI);
/** What rounding an LPC prediction down adds to the residual's mean square. */
const ROUNDING_VARIANCE = 1 / 3;
/** Bits a sample within which a fixed predictor is a rival to the fitted one. */
const FIXED_MARGIN = 0.1;
/** A residual is an outlier from this many times its segment's mean magnitude. */
const OUTLIER = 2;

const FIXED = Array.from({ length: MAX_FIXED_ORDER + 1 }, (_, order) => {
  const predictor = new Predictor();
  predictor.setFixed(order);
  return predictor;
});
const trial = new Predictor();
/** The first guess at each segment's variance is that of the second difference. */
const FIRST_GUESS = FIXED[2];

/** The expected length of the best Rice code for a bell-shaped residual. */
function riceBits(variance: number): number {
  const folded = 2 * MEAN_MAGNITUDE * Math.sqrt(variance);
  const k = 31 - Math.clz32(Math.min(folded, 2 ** 30) | 1);
  // The low bits, the stop bit and the mean high part, which a residual that is mostly zero does not reach.
  return k + 0.5 + Math.max(0.5 + 0.3 * Math.min(folded, 1), folded / (1 << k));
}

/** The predictors that a signal's covariance suggests, and the sizes to expect of them. */
export class Fit {
  readonly covariance: Covariance;
  /** The fitted predictor. Its order is zero if none could be solved. */
  readonly lpc = new Predictor();
  readonly solver = new LeastSquares();
  private bits = 0;
  private readonly variances: Float64Array;
  private readonly weights: Float64Array;

  constructor(
    private readonly signal: Signal,
    private readonly options: { maxOrder: number; segments: number; precision: number },
  ) {
    this.covariance = new Covariance(Math.max(options.maxOrder, MAX_FIXED_ORDER), options.segments);
    this.variances = new Float64Array(options.segments);
    this.weights = new Float64Array(options.segments);
  }

  /** Makes a first fit to the measured covariance, and gives the bits that the subframe should take. */
  start(): number {
    this.covariance.variances(FIRST_GUESS, this.variances);
    this.bits = Number.POSITIVE_INFINITY;
    const bits = this.improve();
    const rival = this.rival();
    if (!rival) return bits;
    return Math.min(bits, this.expectedBits(rival, this.weights));
  }

  /** Fits again, with weights from the last fit's errors, and gives the expected bits. */
  improve(): number {
    const { covariance, variances, weights } = this;
    for (let s = 0; s < covariance.segments; s++) weights[s] = 1 / (variances[s] + VARIANCE_FLOOR);
    this.solve(covariance.combine(weights, this.solver.matrix));
    const { solver } = this;
    const order = solver.bestOrder(this.signal.bits);
    if (order === 0) trial.setFixed(0);
    else solver.quantize(trial, order, this.options.precision);
    const bits = this.expectedBits(trial, variances);
    if (bits < this.bits) {
      this.bits = bits;
      this.lpc.copy(trial);
    }
    return this.bits;
  }

  /** Fits again for the least summed magnitude, by giving less weight to the outliers in a folded residual. */
  discountOutliers(residual: Int32Array, first: number): void {
    const { covariance, weights, solver } = this;
    const { bounds, segments } = covariance;
    const limits = this.variances;
    for (let s = 0; s < segments; s++) {
      let sum = 0;
      for (let i = Math.max(bounds[s], first); i < bounds[s + 1]; i++) sum += residual[i] >>> 0;
      const mean = sum / (bounds[s + 1] - bounds[s]) + 1;
      limits[s] = OUTLIER * mean;
      weights[s] = 4 / (mean * mean);
    }
    const weight = covariance.combine(weights, solver.matrix);
    const { padded } = this.signal;
    for (let s = 0; s < segments; s++) {
      const limit = limits[s];
      for (let i = Math.max(bounds[s], first); i < bounds[s + 1]; i++) {
        const size = residual[i] >>> 0;
        if (size > limit) addRow(solver.matrix, padded, i, covariance.order, weights[s] * (limit / size - 1));
      }
    }
    this.solve(weight);
  }

  /** The fixed predictor that comes near the fitted one, if any does. */
  rival(): Predictor | undefined {
    const { solver } = this;
    let rival: Predictor | undefined;
    let least = Number.POSITIVE_INFINITY;
    for (const predictor of FIXED) {
      const error = solver.errorOf(predictor);
      if (error < least) [rival, least] = [predictor, error];
    }
    const fitted = solver.cost(solver.errorOf(this.lpc) + ROUNDING_VARIANCE * solver.weight);
    return solver.cost(least) < fitted + FIXED_MARGIN * this.signal.count ? rival : undefined;
  }

  private solve(weight: number): void {
    const { solver, signal, options } = this;
    solver.solve(options.maxOrder, signal.count - this.covariance.order, weight);
  }

  private expectedBits(predictor: Predictor, variances: Float64Array): number {
    const { covariance, signal } = this;
    const { bounds } = covariance;
    const rounding = predictor.shift > 0 ? ROUNDING_VARIANCE : 0;
    covariance.variances(predictor, variances);
    let bits = predictor.order * (predictor.precision + signal.bits);
    for (let s = 0; s < covariance.segments; s++) {
      bits += (bounds[s + 1] - (s === 0 ? predictor.order : bounds[s])) * riceBits(variances[s] + rounding);
    }
    return bits;
  }
}

compileMethodsApart(Fit);
