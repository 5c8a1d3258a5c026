import { RICE_PARAMETER_BITS, SubframeType } from "../format.ts";
import { Predictor } from "../predictor.ts";
import type { BitWriter } from "./bit-writer.ts";
import { Partitions, SILENT } from "./partitions.ts";
import { foldResidual, type Residual } from "./residual.ts";
import type { EncoderSettings } from "./settings.ts";
import type { Signal } from "./signal.ts";

/** The precision and the shift of a stored predictor. */
const PRECISION_BITS = 4;
const SHIFT_BITS = 5;

/** One way to code a signal, and its size. */
export class Subframe {
  type = SubframeType.Verbatim;
  /** The size without the header byte and the wasted bits, which every way shares. */
  bits = 0;
  readonly predictor = new Predictor();
  readonly folded: Int32Array;
  private readonly residual: Residual;
  private readonly partitions: Partitions;

  constructor(
    private readonly signal: Signal,
    { settings, bitsPerSample }: { settings: EncoderSettings; bitsPerSample: number },
  ) {
    this.folded = new Int32Array(settings.blockSize);
    this.partitions = new Partitions(settings, bitsPerSample);
    const { sums } = this.partitions;
    this.residual = { folded: this.folded, sums, ends: new Int32Array(sums.length + 1) };
  }

  /** Becomes one sample, or all of them as they are. */
  setPlain(type: SubframeType.Constant | SubframeType.Verbatim): void {
    this.type = type;
    this.bits = this.signal.bits * (type === SubframeType.Constant ? 1 : this.signal.count);
  }

  /** Becomes the coding by `predictor`. The size is estimated from sums. */
  predict(): void {
    const { signal, predictor, partitions, residual } = this;
    const { order, precision } = predictor;
    this.type = precision === 0 ? SubframeType.Fixed : SubframeType.Lpc;
    foldResidual(signal, predictor, residual, 1 << partitions.finestOrder(signal.count, order));
    const bits = partitions.choose(signal.count, order);
    this.bits = bits + order * (signal.bits + precision) + (precision === 0 ? 0 : PRECISION_BITS + SHIFT_BITS);
  }

  /** Tunes the Rice parameters by counting, which pays where the residual is not bell-shaped. */
  refine(): void {
    if (this.type >= SubframeType.Fixed) this.partitions.refine(this.folded, this.signal.count, this.predictor.order);
  }

  write(writer: BitWriter): void {
    const { signal, type, predictor } = this;
    const predicted = type >= SubframeType.Fixed;
    writer.write(predicted ? type + predictor.order - (type === SubframeType.Lpc ? 1 : 0) : type, 7);
    writer.write(signal.wastedBits > 0 ? 1 : 0, 1);
    if (signal.wastedBits > 0) writer.unary(signal.wastedBits - 1);
    const plain = type === SubframeType.Constant ? 1 : signal.count;
    for (let i = 0; i < (predicted ? predictor.order : plain); i++) writer.write(signal.samples[i], signal.bits);
    if (type === SubframeType.Lpc) {
      writer.write(predictor.precision - 1, PRECISION_BITS);
      writer.write(predictor.shift, SHIFT_BITS);
      for (let i = 0; i < predictor.order; i++) writer.write(predictor.coefficients[i], predictor.precision);
    }
    if (predicted) this.writeResidual(writer);
  }

  private writeResidual(writer: BitWriter): void {
    const { partitions, folded } = this;
    const { count } = this.signal;
    const size = count >> partitions.order;
    const parameterBits = partitions.parameterBits();
    writer.write(parameterBits - RICE_PARAMETER_BITS, 2);
    writer.write(partitions.order, 4);
    let index = 1 << partitions.order;
    for (let start = this.predictor.order, end = size; end <= count; start = end, end += size) {
      const parameter = partitions.parameters[index++];
      writer.write(parameter, parameterBits);
      if (parameter === SILENT) writer.write(0, 5);
      else writer.rice(folded, start, end, parameter);
    }
  }
}
