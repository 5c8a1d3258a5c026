import { compileLightly, compileMethodsApart } from "../../common/compile-apart.ts";
import { BadFrame, type BitReader } from "./bit-reader.ts";
import {
  MAX_FIXED_ORDER,
  MAX_LPC_PRECISION,
  RICE_PARAMETER_BITS,
  RICE2_PARAMETER_BITS,
  SubframeType,
} from "./format.ts";
import { Predictor } from "./predictor.ts";
import { MAX_DEEP_ORDER, restoreDeep, restoreNarrow, restoreWide } from "./restore.ts";

/** How a subframe was coded, beyond its predictor. Gathered only for an analysis. */
export interface SubframeDetail {
  /** The constant, or the samples that start the predictor. */
  leading: number[];
  parameterBits: number;
  /** Each partition's Rice parameter, or the width of its plain numbers. */
  partitions: { escaped: boolean; parameter: number }[];
  residual: Int32Array;
}

/** Decodes one channel of each frame. */
export class SubframeDecoder {
  type = SubframeType.Constant;
  wastedBits = 0;
  readonly predictor = new Predictor();
  detail?: SubframeDetail;
  /** The samples, modulo 2³². */
  samples = new Int32Array(0);
  /** The exact samples of a 33-bit side channel; otherwise scratch. */
  wide = new Float64Array(0);

  constructor(
    private readonly reader: BitReader,
    private readonly detailed: boolean,
  ) {}

  /** Reads `count` samples that are `width` bits wide. */
  decode(count: number, width: number): void {
    if (this.samples.length < count) {
      this.samples = new Int32Array(count);
      this.wide = new Float64Array(count);
    }
    if (this.detailed) this.detail = { leading: [], parameterBits: 0, partitions: [], residual: new Int32Array(0) };
    const code = this.reader.unsigned(7);
    this.wastedBits = this.reader.unsigned(1) ? this.reader.unary() + 1 : 0;
    const bits = width - this.wastedBits;
    if (bits <= 0) throw new BadFrame("a subframe has more wasted bits than bits");
    this.readBody(code, count, bits);

    const { samples, wide, wastedBits } = this;
    if (width > 32) for (let i = 0; i < count; i++) wide[i] = (bits > 32 ? wide[i] : samples[i]) * 2 ** wastedBits;
    if (wastedBits > 0) for (let i = 0; i < count; i++) samples[i] <<= wastedBits;
  }

  private readBody(code: number, count: number, bits: number): void {
    if (code === SubframeType.Constant) {
      this.type = code;
      this.readPlain(1, bits);
      this.samples.fill(this.samples[0], 0, count);
      if (bits > 32) this.wide.fill(this.wide[0], 0, count);
      this.detail?.leading.push(this.wide[0]);
    } else if (code === SubframeType.Verbatim) {
      this.type = code;
      this.readPlain(count, bits);
    } else {
      this.readPredictor(code, count, bits);
      this.readResidual(count);
      this.restore(count, bits);
    }
  }

  private readPlain(count: number, bits: number): void {
    const { reader, samples, wide } = this;
    for (let i = 0; i < count; i++) {
      const sample = reader.signed(bits);
      samples[i] = sample;
      wide[i] = sample;
    }
  }

  private readPredictor(code: number, count: number, bits: number): void {
    const { reader, predictor } = this;
    const isFixed = code >= SubframeType.Fixed && code <= SubframeType.Fixed + MAX_FIXED_ORDER;
    const isLpc = code >= SubframeType.Lpc && code < 2 * SubframeType.Lpc;
    if (!isFixed && !isLpc) throw new BadFrame("a subframe is of a reserved type");
    this.type = isFixed ? SubframeType.Fixed : SubframeType.Lpc;
    const order = isFixed ? code - SubframeType.Fixed : code - SubframeType.Lpc + 1;
    if (order > count) throw new BadFrame("a predictor is longer than its block");
    this.readPlain(order, bits);
    this.detail?.leading.push(...this.wide.subarray(0, order));
    if (isFixed) {
      predictor.setFixed(order);
      return;
    }
    predictor.order = order;
    predictor.precision = reader.unsigned(4) + 1;
    predictor.shift = reader.signed(5);
    if (predictor.precision > MAX_LPC_PRECISION) throw new BadFrame("a predictor has a forbidden precision");
    if (predictor.shift < 0) throw new BadFrame("a predictor has a negative shift");
    predictor.coefficients.fill(0);
    for (let i = 0; i < order; i++) predictor.coefficients[i] = reader.signed(predictor.precision);
  }

  private readResidual(count: number): void {
    const { reader, samples, detail } = this;
    const { order } = this.predictor;
    const method = reader.unsigned(2);
    if (method > 1) throw new BadFrame("a residual uses a reserved coding");
    const parameterBits = method === 0 ? RICE_PARAMETER_BITS : RICE2_PARAMETER_BITS;
    const partitionOrder = reader.unsigned(4);
    const size = count >> partitionOrder;
    if (size << partitionOrder !== count || size < order) throw new BadFrame("partitions do not fit their block");

    for (let start = order, end = size; end <= count; start = end, end += size) {
      const code = reader.unsigned(parameterBits);
      const escaped = code === (1 << parameterBits) - 1;
      const parameter = escaped ? reader.unsigned(5) : code;
      if (escaped) for (let i = start; i < end; i++) samples[i] = reader.signed(parameter);
      else reader.rice(samples, start, end, parameter);
      detail?.partitions.push({ escaped, parameter });
    }
    if (detail) Object.assign(detail, { parameterBits, residual: samples.slice(order, count) });
  }

  private restore(count: number, bits: number): void {
    const { samples, wide, predictor } = this;
    // With no shift, a sum that wraps still gives the right sample modulo 2³².
    if (predictor.isNarrow(bits) || (predictor.shift === 0 && bits <= 32)) {
      restoreNarrow(samples, count, predictor);
    } else if (bits <= 32 && predictor.order <= MAX_DEEP_ORDER) restoreDeep(samples, count, predictor);
    else {
      for (let i = predictor.order; i < count; i++) wide[i] = samples[i];
      restoreWide(wide, count, predictor);
      for (let i = predictor.order; i < count; i++) samples[i] = wide[i];
    }
  }
}

compileMethodsApart(SubframeDecoder);
// These run once a block, and leave its samples to others.
for (const name of ["decode", "readBody", "readPredictor", "readResidual"] as const)
  compileLightly(SubframeDecoder.prototype[name]);
compileLightly(restoreNarrow);
