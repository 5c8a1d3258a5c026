import { FIXED_COEFFICIENTS, MAX_LPC_ORDER } from "./format.ts";

/** Predicts a sample as the weighted sum of the `order` before it, shifted right. */
export class Predictor {
  order = 0;
  shift = 0;
  /** Bits that each coefficient is stored in; zero for a fixed predictor, which stores none. */
  precision = 0;
  /** Newest sample first, and zero from `order` on. */
  readonly coefficients = new Int32Array(MAX_LPC_ORDER);

  /** Becomes one of the format's fixed predictors. */
  setFixed(order: number): void {
    this.order = order;
    this.shift = 0;
    this.precision = 0;
    this.coefficients.fill(0).set(FIXED_COEFFICIENTS[order]);
  }

  copy(other: Predictor): void {
    this.order = other.order;
    this.shift = other.shift;
    this.precision = other.precision;
    this.coefficients.set(other.coefficients);
  }

  /** The sum of the coefficients' magnitudes. */
  private gain(): number {
    let gain = 0;
    for (let i = 0; i < this.order; i++) gain += Math.abs(this.coefficients[i]);
    return gain;
  }

  /** Whether the weighted sum of samples this wide always fits 32-bit arithmetic. */
  isNarrow(bits: number): boolean {
    return bits + 32 - Math.clz32(this.gain()) <= 32;
  }
}
