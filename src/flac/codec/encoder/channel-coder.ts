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

/** How hard a level tries. */
interface Effort {
  /** Parts of a block that are weighed apart. */
  segments: number;
  /** Rounds of refitting: with new weights, and around outliers. */
  improvements: number;
  outlierRounds: number;
  /** Bits a sample by which a subframe may miss its estimate before the estimates are given up. */
  trustedSurprise: number;
}

/** One for each of the presets' windows. */
const EFFORTS: readonly Effort[] = [
  { segments: 8, improvements: 1, outlierRounds: 0, trustedSurprise: 0.25 },
  { segments: 16, improvements: 1, outlierRounds: 2, trustedSurprise: 0.15 },
  { segments: 32, improvements: 2, outlierRounds: 4, trustedSurprise: 0.15 },
];
/** Of a preset's windows, the fit leaves work only for the first: the whole block and its halves. */
const PRESET_WINDOWS_TRIED = 3;
const MIN_SEARCHED_PRECISION = 5;

/** Refitting goes on while a round brings the size below this share. */
const WORTHWHILE = 0.998;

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
  private estimate = 0;
  /** Whether a predictor has been tried, and by how many bits a sample the fitted one missed the estimate. */
  coded = false;
  surprise = 0;
  private trial: Subframe;
  private readonly settings: EncoderSettings;
  private readonly windows: WindowSet;
  /** Absent with windows of the user's own, which are then the only analysis. */
  private readonly effort?: Effort;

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

  /** Starts on the block that was put in the signal's samples. */
  load(count: number, width: number): void {
    this.signal.load(count, width);
    this.best.setPlain(this.signal.constant ? SubframeType.Constant : SubframeType.Verbatim);
    this.estimate = this.best.bits;
    this.coded = this.signal.constant;
    this.surprise = 0;
  }

  /** Whether the fitted predictor missed its estimate by so much that estimates are no guide to this block. */
  get surprised(): boolean {
    return this.surprise >= (this.effort?.trustedSurprise ?? 0);
  }

  /** The bits of the best coding or, before there is one, the estimate less `doubt`. */
  size(doubt: number): number {
    return this.coded ? this.best.bits : this.estimate - doubt;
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
    this.tryPredictor(fit.lpc);
    const rival = fit.rival();
    if (rival) this.tryPredictor(rival);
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
    this.coded = true;
    fixedSums.fill(0);
    if (signal.count > MAX_FIXED_ORDER) sumFixedResiduals(signal, fixedSums);
    const likeliest = fixedSums.indexOf(Math.min(...fixedSums));
    for (let order = 0; order <= Math.min(MAX_FIXED_ORDER, signal.count - 1); order++) {
      if (order !== likeliest && !settings.searchOrder) continue;
      this.trial.predictor.setFixed(order);
      this.keepIfShorter();
    }
  }

  /** Tries the further LPC predictors that the settings allow. */
  codeThoroughly(): void {
    const { signal, fit, settings, windows } = this;
    const maxOrder = Math.min(settings.maxLpcOrder, signal.count - 1);
    if (signal.constant || maxOrder === 0) return;
    if (this.canFit() && (settings.searchOrder || settings.searchPrecision)) this.trySolved();
    for (let i = 0; i < (this.canFit() ? Math.min(PRESET_WINDOWS_TRIED, windows.size) : windows.size); i++) {
      autocorrelate(signal, windows.heights(i, signal.count), maxOrder, fit.solver.matrix);
      fit.solver.solve(maxOrder, signal.count, signal.count);
      this.trySolved();
    }
    if (this.canFit()) this.discountOutliers();
  }

  /** Refits around the best coding's outliers, for as long as that pays. */
  private discountOutliers(): void {
    for (let i = 0; i < (this.effort?.outlierRounds ?? 0) && this.best.type >= SubframeType.Fixed; i++) {
      const before = this.best.bits;
      this.fit.discountOutliers(this.best.folded, this.best.predictor.order);
      this.trySolved();
      if (this.best.bits > WORTHWHILE * before) return;
    }
  }

  /** Searches as far as the signal needs, when it has no stereo coding to compete with. */
  codeAlone(): void {
    if (this.signal.constant) return;
    if (this.canFit()) {
      this.fit.covariance.measure(this.signal);
      this.estimateByFit();
      this.codeFitted();
      if (!this.surprised) return;
    }
    this.codeFixed();
    this.codeThoroughly();
    this.best.refine();
  }

  /** Replaces a constant subframe by one that takes a bit a sample. */
  avoidConstant(): void {
    this.best.setPlain(SubframeType.Verbatim);
    this.trial.predictor.setFixed(1);
    if (this.signal.count > 1) this.keepIfShorter();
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
    this.keepIfShorter();
  }

  private tryPredictor(predictor: Predictor): void {
    this.trial.predictor.copy(predictor);
    this.keepIfShorter();
  }

  private keepIfShorter(): void {
    const { trial, best } = this;
    trial.predict();
    if (trial.bits < best.bits) [this.best, this.trial] = [trial, best];
  }
}
