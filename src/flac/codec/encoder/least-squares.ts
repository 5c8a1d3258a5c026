/** From a covariance matrix to integer coefficients. */
import { compileMethodsApart } from "../../../common/compile-apart.ts";
import { MAX_LPC_ORDER, MAX_LPC_PRECISION, MAX_LPC_SHIFT } from "../format.ts";
import { Predictor } from "../predictor.ts";
import { newMatrix, rowStart } from "./covariance.ts";

/** The variance below which a residual gets no cheaper: a Rice code takes at least one bit. */
export const VARIANCE_FLOOR = 0.3;
/** Keeps the factoring stable when some lags repeat others, as in a pure tone. */
const RIDGE = 1e-13;
/** What a coefficient is taken to cost while the order is chosen. */
const USUAL_PRECISION = 9;
/** Bits by which a precision may be worse than the best so far before lower ones are no longer tried. */
const PRECISION_SLACK = 40;
/** The share of the error that the finest rounding may add before others are searched, and the steps of that search. */
const TOLERATED_EXCESS = 0.05;
const SEARCH_STEPS = 400;

/** The bits that a predictor's coefficients need. */
function widthOf({ order, coefficients }: Predictor): number {
  let used = 1;
  for (let i = 0; i < order; i++) used |= coefficients[i] ^ (coefficients[i] >> 31);
  return 33 - Math.clz32(used);
}

/** Solves for the predictors of every order at once, by Cholesky's factoring. */
export class LeastSquares {
  /** Filled by the caller before `solve`. */
  readonly matrix = newMatrix();
  /** The highest order that could be solved. */
  maxOrder = 0;
  /** Samples that the matrix sums over, and the same with each counted by its weight. */
  private count = 0;
  weight = 0;
  /** The factor L, stored as the matrix is, with row and column 0 unused. */
  private readonly factor = newMatrix();
  /** The target's coordinates in the factor's basis, and the squared error left at each order. */
  private readonly target = new Float64Array(MAX_LPC_ORDER + 1);
  private readonly errors = new Float64Array(MAX_LPC_ORDER + 1);
  private readonly solution = new Float64Array(MAX_LPC_ORDER + 1);
  private readonly trial = new Predictor();
  /** The coefficients that `search` is trying, the error that `trial`'s add, and the steps that are left. */
  private readonly path = new Int32Array(MAX_LPC_ORDER);
  private excess = 0;
  private steps = 0;

  /** Factors `matrix`. */
  solve(order: number, count: number, weight: number): void {
    const { matrix, factor, target, errors } = this;
    this.count = count;
    this.weight = weight;
    this.maxOrder = 0;
    errors[0] = matrix[0];
    for (let i = 1; i <= order; i++) {
      const row = rowStart(i);
      let pivot = matrix[row + i] * (1 + RIDGE);
      let along = matrix[row];
      for (let j = 1; j < i; j++) {
        const above = rowStart(j);
        let sum = matrix[row + j];
        for (let k = 1; k < j; k++) sum -= factor[row + k] * factor[above + k];
        sum /= factor[above + j];
        factor[row + j] = sum;
        pivot -= sum * sum;
        along -= sum * target[j];
      }
      if (!(pivot > 0)) return;
      factor[row + i] = Math.sqrt(pivot);
      target[i] = along / factor[row + i];
      errors[i] = Math.max(0, errors[i - 1] - target[i] * target[i]);
      this.maxOrder = i;
    }
  }

  /** The bits that a squared error costs, but for a constant. */
  cost(error: number): number {
    return 0.5 * this.count * Math.log2((error + VARIANCE_FLOOR * this.weight) / this.count);
  }

  /** The estimated bits of an order's residual, coefficients and starting samples. */
  private orderCost(order: number, sampleBits: number): number {
    const residualBits = 2 + 0.5 * Math.log2(this.errors[order] / this.weight + VARIANCE_FLOOR);
    return this.cost(this.errors[order]) + order * (USUAL_PRECISION + Math.max(0, sampleBits - residualBits));
  }

  /** The order with the lowest estimate, or 0 if none was solved. */
  bestOrder(sampleBits: number): number {
    let best = this.maxOrder;
    let bestCost = Number.POSITIVE_INFINITY;
    for (let order = 1; order <= this.maxOrder; order++) {
      const cost = this.orderCost(order, sampleBits);
      if (cost < bestCost) [best, bestCost] = [order, cost];
    }
    return best;
  }

  /** The exact solution as a filter that gives the residual: 1, then the coefficients negated. */
  private taps(order: number): Float64Array {
    const { factor, target, solution } = this;
    solution[0] = 1;
    for (let i = order; i >= 1; i--) {
      let sum = target[i];
      for (let j = i + 1; j <= order; j++) sum += factor[rowStart(j) + i] * solution[j];
      solution[i] = -sum / factor[rowStart(i) + i];
    }
    return solution;
  }

  /** The squared error of a predictor of up to the solved order. */
  errorOf({ order, shift, coefficients }: Predictor): number {
    const { matrix } = this;
    const scale = 1 / (1 << shift);
    let error = matrix[0];
    for (let i = 1; i <= order; i++) {
      const row = rowStart(i);
      let sum = 0.5 * coefficients[i - 1] * matrix[row + i];
      for (let j = 1; j < i; j++) sum += coefficients[j - 1] * matrix[row + j];
      error += 2 * scale * coefficients[i - 1] * (scale * sum - matrix[row]);
    }
    return Math.max(0, error);
  }

  /** Sets `out` to the predictor of an order, at the given precision or, for zero, the one that saves most. */
  quantize(out: Predictor, order: number, precision: number): void {
    const taps = this.taps(order);
    let largest = 2 ** -MAX_LPC_SHIFT;
    for (let i = 1; i <= order; i++) largest = Math.max(largest, Math.abs(taps[i]));
    const limit = precision || MAX_LPC_PRECISION;
    const finest = Math.min(Math.max(limit - 2 - Math.floor(Math.log2(largest)), 0), MAX_LPC_SHIFT);
    let bestCost = Number.POSITIVE_INFINITY;
    for (let shift = finest; shift >= (precision ? finest : 0); shift--) {
      this.round(order, shift, limit);
      const error = this.errors[order];
      const unit = 1 / (1 << (2 * shift));
      if (shift === finest && this.excess * unit > TOLERATED_EXCESS * (error + VARIANCE_FLOOR * this.weight)) {
        this.steps = SEARCH_STEPS;
        this.search(order, 0, 1 << (limit - 1));
      }
      this.trial.precision = widthOf(this.trial);
      const cost = this.cost(error + this.excess * unit) + order * this.trial.precision;
      if (cost > bestCost + PRECISION_SLACK) break;
      if (cost >= bestCost) continue;
      bestCost = cost;
      out.copy(this.trial);
    }
    out.precision = precision || out.precision;
  }

  /**
   * Rounds the coefficients into `trial` from the last to the first, letting each make up for the rounding of those
   * before it (Babai's nearest plane).
   */
  private round(order: number, shift: number, precision: number): void {
    const { factor, target, trial } = this;
    const { coefficients } = trial;
    const scale = 1 << shift;
    const limit = 1 << (precision - 1);
    let excess = 0;
    for (let i = order; i >= 1; i--) {
      let sum = target[i] * scale;
      for (let j = i + 1; j <= order; j++) sum -= factor[rowStart(j) + i] * coefficients[j - 1];
      const pivot = factor[rowStart(i) + i];
      const coefficient = Math.min(Math.max(Math.floor(sum / pivot + 0.5), -limit), limit - 1) | 0;
      const miss = sum - pivot * coefficient;
      excess += miss * miss;
      coefficients[i - 1] = coefficient;
    }
    for (let i = order; i < trial.order; i++) coefficients[i] = 0;
    trial.order = order;
    trial.shift = shift;
    this.excess = excess;
  }

  /**
   * Looks for a better rounding of coefficients `i` down to 1, nearest values first (Schnorr and Euchner's order).
   * Oversampled audio needs this: its coefficients are so large that few bits are left for their fractions.
   */
  private search(i: number, excess: number, limit: number): void {
    const { factor, path, trial } = this;
    let sum = this.target[i] * (1 << trial.shift);
    for (let j = i + 1; j <= trial.order; j++) sum -= factor[rowStart(j) + i] * path[j - 1];
    const pivot = factor[rowStart(i) + i];
    let coefficient = Math.floor(sum / pivot + 0.5);
    for (let step = sum > pivot * coefficient ? 1 : -1; this.steps-- > 0; step = (step > 0 ? -1 : 1) - step) {
      const miss = sum - pivot * coefficient;
      const total = excess + miss * miss;
      if (!(total < this.excess) || Math.abs(coefficient) >= limit) return;
      path[i - 1] = coefficient;
      coefficient += step;
      if (i > 1) this.search(i - 1, total, limit);
      else {
        this.excess = total;
        for (let j = 0; j < trial.order; j++) trial.coefficients[j] = path[j];
      }
    }
  }
}

compileMethodsApart(LeastSquares);
