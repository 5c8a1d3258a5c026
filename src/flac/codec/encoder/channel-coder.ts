/**
 * The search for one signal's best subframe.
 *
 * Most audio leaves a bell-shaped residual, whose size follows from its variance. There the covariance alone gives the
 * predictor and its size, and `codeFitted` passes over the samples once. Where the true size belies the estimate, as
 * with square waves and clicks, `codeFixed` and `codeThoroughly` try predictors on the samples themselves.
 */
import { MAX_FIXED_ORDER, MAX_LPC_PRECISION, SubframeType } from "../format.ts";
import type { Predictor } from "../predictor.ts";
import { autocorrelate, MIN_SEGMENT_LENGTH } from "./covariance.ts";
import { Fit } from "./fit.ts";
import { sumFixedResiduals } from "./residual.ts";
import { type EncoderSettings, PRESET_WINDOWS } from "./settings.ts";
import { Signal } from "./signal.ts";
import { Subframe } from "./subframe.ts";
import type { WindowSet } from "./windows.ts";

/** For each of the presets' windows: the segments that are weighed apart, and the rounds of each kind of refitting. */
const EFFORTS = [
  { segments: 8, improvements: 1, outlierRounds: 2 },
  { segments: 16, improvements: 1, outlierRounds: 4 },
  { segments: 32, improvements: 2, outlierRounds: 6 },
];
const MIN_SEARCHED_PRECISION = 5;

const fixedSums = new Float64Array(MAX_FIXED_ORDER + 1);

/** What a channel's search needs of the encoder. */
export interface SearchContext {
  settings: EncoderSettings;
  bitsPerSample: number;
  windows: WindowSet;
}

/** Finds the subframe for one channel, or for the mid or side of two. */
export class ChannelCoder {
  readonly signal: Signal;
  readonly fit: Fit;
  /** The shortest coding found so far. */
  best: Subframe;
  /** The bits that the fit expects. */
  estimate = 0;
  /** Whether `codeFitted` is done, and by how many bits a sample it missed the estimate. */
  coded = false;
  surprise = 0;
  private trial: Subframe;
  private readonly settings: EncoderSettings;
  private readonly windows: WindowSet;
  /** Absent with windows of the user's own, which are then the only analysis. */
  private readonly effort?: (typeof EFFORTS)[number];

  constructor(context: SearchContext) {
    const { blockSize, apodization, maxLpcOrder, precision } = context.settings;
    this.settings = context.settings;
    this.windows = context.windows;
    this.effort = maxLpcOrder > 0 ? EFFORTS[PRESET_WINDOWS.indexOf(apodization)] : undefined;
    this.signal = new Signal(blockSize);
    this.fit = new Fit(this.signal, { maxOrder: maxLpcOrder, segments: this.effort?.segments ?? 0, precision });
    this.best = new Subframe(this.signal, context);
    this.trial = new Subframe(this.signal, context);
  }

  /** Starts on the block that the signal has loaded. */
  reset(): void {
    this.best.setPlain(this.signal.constant ? SubframeType.Constant : SubframeType.Verbatim);
    this.estimate = this.best.bits;
    this.coded = this.signal.constant;
    this.surprise = 0;
  }

  /** Whether the block goes by its covariance. */
  canFit(): boolean {
    return this.effort !== undefined && this.signal.count >= MIN_SEGMENT_LENGTH;
  }

  /** Sets `estimate` from the measured covariance. */
  estimateByFit(): void {
    if (!this.signal.constant) this.estimate = Math.min(this.estimate, this.fit.start());
  }

  /** Codes the signal with the fitted predictor, and with a fixed one that comes near it. */
  codeFitted(): void {
    if (this.coded) return;
    const { fit, settings } = this;
    for (let i = 0; i < (this.effort?.improvements ?? 0); i++) this.estimate = Math.min(this.estimate, fit.improve());
    this.tryPredictor(fit.lpc, false);
    const rival = fit.rival();
    if (rival) this.tryPredictor(rival, false);
    this.coded = true;
    const exhaustive = settings.searchOrder || settings.searchPrecision;
    this.surprise = exhaustive
      ? Number.POSITIVE_INFINITY
      : Math.abs(this.best.bits - this.estimate) / this.signal.count;
  }

  /** Codes the signal with the fixed predictor that leaves the least, or with each. */
  codeFixed(): void {
    const { signal, settings } = this;
    if (signal.constant) return;
    fixedSums.fill(0);
    if (signal.count > MAX_FIXED_ORDER) sumFixedResiduals(signal, fixedSums);
    const likeliest = fixedSums.indexOf(Math.min(...fixedSums));
    for (let order = 0; order <= Math.min(MAX_FIXED_ORDER, signal.count - 1); order++) {
      if (order !== likeliest && !settings.searchOrder) continue;
      this.trial.predictor.setFixed(order);
      this.keepIfShorter(true);
    }
  }

  /** Tries the further LPC predictors that the settings allow. */
  codeThoroughly(): void {
    const { signal, fit, settings, windows } = this;
    const maxOrder = Math.min(settings.maxLpcOrder, signal.count - 1);
    if (signal.constant || maxOrder === 0) return;
    if (this.canFit()) {
      this.trySolved();
      for (let i = 0; i < (this.effort?.outlierRounds ?? 0) && this.best.type >= SubframeType.Fixed; i++) {
        const before = this.best.bits;
        fit.discountOutliers(this.best.residual, this.best.predictor.order);
        this.trySolved();
        if (this.best.bits > 0.998 * before) break;
      }
    }
    for (let i = 0; i < (this.canFit() ? 1 : windows.size); i++) {
      autocorrelate(signal, windows.heights(i, signal.count), maxOrder, fit.solver.matrix);
      fit.solver.solve(maxOrder, signal.count, signal.count);
      this.trySolved();
    }
  }

  /** Replaces a constant subframe by one that takes a bit a sample. */
  avoidConstant(): void {
    this.best.setPlain(SubframeType.Verbatim);
    this.trial.predictor.setFixed(1);
    if (this.signal.count > 1) this.keepIfShorter(true);
  }

  private trySolved(): void {
    const { solver } = this.fit;
    const { searchOrder, searchPrecision, precision } = this.settings;
    const likeliest = solver.bestOrder(this.signal.bits);
    for (let order = 1; order <= solver.maxOrder; order++) {
      if (order === likeliest || searchOrder) this.tryLpc(order, searchPrecision ? 0 : precision);
    }
    if (!searchPrecision || likeliest === 0) return;
    const { type, predictor } = this.best;
    const order = searchOrder && type === SubframeType.Lpc ? Math.min(predictor.order, solver.maxOrder) : likeliest;
    for (let bits = MIN_SEARCHED_PRECISION; bits <= MAX_LPC_PRECISION; bits++) this.tryLpc(order, bits);
  }

  private tryLpc(order: number, precision: number): void {
    this.fit.solver.quantize(this.trial.predictor, order, precision);
    this.keepIfShorter(true);
  }

  private tryPredictor(predictor: Predictor, exact: boolean): void {
    this.trial.predictor.copy(predictor);
    this.keepIfShorter(exact);
  }

  private keepIfShorter(exact: boolean): void {
    const { trial, best } = this;
    trial.predict(exact);
    if (trial.bits < best.bits) [this.best, this.trial] = [trial, best];
  }
}
