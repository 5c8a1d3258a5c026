/** The numbers of the FLAC format that the encoder and the decoder share. */

/** What is fixed for a whole stream. */
export interface AudioFormat {
  sampleRate: number;
  channels: number;
  bitsPerSample: number;
}

/** Limits set by the widths of the format's fields. */
export const MAX_CHANNELS = 8;
/** Samples of one channel in a frame. */
export const MAX_BLOCK_SIZE = 65535;
/** Earlier samples that a fixed predictor uses. */
export const MAX_FIXED_ORDER = 4;
/** Earlier samples that a fitted predictor uses. */
export const MAX_LPC_ORDER = 32;
/** Bits of a coefficient. */
export const MAX_LPC_PRECISION = 15;
/** Bits by which a prediction is shifted down. */
export const MAX_LPC_SHIFT = 15;
/** A residual has at most two to this power of partitions. */
export const MAX_PARTITION_ORDER = 15;

/** How a frame codes its channels. The side channel is left minus right, and is one bit wider. */
export enum Stereo {
  Independent,
  LeftSide,
  SideRight,
  MidSide,
}

/** A subframe's type field. The order is added to `Fixed`, and the order less one to `Lpc`. */
export enum SubframeType {
  Constant = 0,
  Verbatim = 1,
  Fixed = 8,
  Lpc = 32,
}

/** The widths of a Rice parameter under the two coding methods. All ones marks a partition of plain numbers. */
export const RICE_PARAMETER_BITS = 4;
/** The width of a Rice parameter in the second coding method. */
export const RICE2_PARAMETER_BITS = 5;

/** The fixed predictors of orders 0 to 4, newest sample first. */
export const FIXED_COEFFICIENTS: readonly (readonly number[])[] = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];

/** Whether a channel of a frame is the side channel. */
export function isSide(stereo: Stereo, channel: number): boolean {
  return stereo !== Stereo.Independent && channel === (stereo === Stereo.SideRight ? 0 : 1);
}

/** Whether two streams could be joined end to end. */
export function sameFormat(a: AudioFormat, b: AudioFormat): boolean {
  return a.sampleRate === b.sampleRate && a.channels === b.channels && a.bitsPerSample === b.bitsPerSample;
}
