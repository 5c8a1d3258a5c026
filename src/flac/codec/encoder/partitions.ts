/** Choosing how a residual is split, and each part's Rice parameter. */
import { compileApart, compileMethodsApart } from "../../../common/compile-apart.ts";
import { RICE_PARAMETER_BITS, RICE2_PARAMETER_BITS } from "../format.ts";
import type { EncoderSettings } from "./settings.ts";

/** Stands for a partition of zeros that is stored as plain numbers of no width. */
export const SILENT = 31;
const SILENT_BITS = 5;
/** The largest parameter of each coding method. Streams of up to 16 bits keep to the first, for old decoders. */
const MAX_RICE = 14;
const MAX_RICE2 = 30;
/** The coding method and the partition order. */
const HEADER_BITS = 2 + 4;
const INVERSE_POWERS = Float64Array.from({ length: 32 }, (_, k) => 2 ** -k);

/** The summed high parts of residuals under the parameter `low` and the two above it. */
const highParts = new Float64Array(3);

function sumHighParts(residual: Int32Array, start: number, end: number, low: number): void {
  let first = 0;
  let second = 0;
  let third = 0;
  for (let i = start; i < end; i++) {
    const high = residual[i] >>> low;
    first += high;
    second += high >>> 1;
    third += high >>> 2;
  }
  highParts[0] = first;
  highParts[1] = second;
  highParts[2] = third;
}

/** The partitioning of one residual. */
export class Partitions {
  order = 0;
  /** The parameters of order `n` start at index 2ⁿ. */
  readonly parameters: Uint8Array;
  /** The residual's sum in each of the finest partitions: `choose`'s input, which it uses up. */
  readonly sums: Float64Array;
  private readonly maxParameter: number;
  /** Some players cannot decode plain partitions, and they would undercut a minimum bit rate. */
  private readonly allowSilent: boolean;

  constructor(
    private readonly settings: EncoderSettings,
    bitsPerSample: number,
  ) {
    this.parameters = new Uint8Array(2 << settings.maxPartitionOrder);
    this.sums = new Float64Array(1 << settings.maxPartitionOrder);
    this.maxParameter = bitsPerSample > 16 ? MAX_RICE2 : MAX_RICE;
    this.allowSilent = settings.lax && !settings.limitMinBitrate;
  }

  /** The highest order that splits a block evenly and leaves the first partition a residual. */
  finestOrder(count: number, predictorOrder: number): number {
    let order = Math.min(this.settings.maxPartitionOrder, 31 - Math.clz32(count & -count));
    while (order > 0 && count >> order <= predictorOrder) order--;
    return order;
  }

  /** Picks the order and parameters from `sums`, and gives the estimated bits. */
  choose(count: number, predictorOrder: number): number {
    const { sums } = this;
    const finest = this.finestOrder(count, predictorOrder);
    let best = Number.POSITIVE_INFINITY;
    for (let order = finest; order >= Math.min(finest, this.settings.minPartitionOrder); order--) {
      const bits = this.estimate(order, count >> order, predictorOrder);
      if (bits <= best) {
        best = bits;
        this.order = order;
      }
      for (let i = 0; i < (1 << order) >> 1; i++) sums[i] = sums[2 * i] + sums[2 * i + 1];
    }
    return HEADER_BITS + best;
  }

  private estimate(order: number, size: number, predictorOrder: number): number {
    const { sums, parameters, maxParameter } = this;
    const partitions = 1 << order;
    let bits = partitions * RICE_PARAMETER_BITS;
    for (let i = 0; i < partitions; i++) {
      const count = i === 0 ? size - predictorOrder : size;
      if (sums[i] === 0 && this.allowSilent && count > SILENT_BITS) {
        parameters[partitions + i] = SILENT;
        bits += SILENT_BITS;
        continue;
      }
      // Dropping k low bits takes about (1 - 2⁻ᵏ) / 2 off each high part.
      const total = sums[i] + 0.5 * count;
      const k = Math.min(31 - Math.clz32(Math.min(total / count, 2 ** 30) | 1), maxParameter);
      parameters[partitions + i] = k;
      bits += count * (k + 0.5) + total * INVERSE_POWERS[k];
    }
    return bits;
  }

  /** Moves each parameter to a neighbour where that is shorter, by counting. */
  refine(residual: Int32Array, count: number, predictorOrder: number): void {
    const { parameters, order } = this;
    const size = count >> order;
    for (let i = 1 << order, start = predictorOrder, end = size; end <= count; i++, start = end, end += size) {
      if (parameters[i] === SILENT) continue;
      const low = Math.max(0, parameters[i] - 1);
      sumHighParts(residual, start, end, low);
      let best = Number.POSITIVE_INFINITY;
      for (let k = low; k <= Math.min(low + 2, this.maxParameter); k++) {
        const length = (end - start) * k + highParts[k - low];
        if (length < best) [best, parameters[i]] = [length, k];
      }
    }
  }

  /** The width that the chosen parameters need. */
  parameterBits(): number {
    const { parameters, order } = this;
    for (let i = 1 << order; i < 2 << order; i++) {
      if (parameters[i] > MAX_RICE && parameters[i] !== SILENT) return RICE2_PARAMETER_BITS;
    }
    return RICE_PARAMETER_BITS;
  }
}

compileApart(sumHighParts);
compileMethodsApart(Partitions);
