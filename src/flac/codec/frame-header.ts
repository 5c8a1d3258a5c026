/** The header that starts every frame. */
import { crc8 } from "./crc.ts";
import { type AudioFormat, MAX_BLOCK_SIZE, MAX_CHANNELS, Stereo } from "./format.ts";

/** A frame's header. A rate or depth of zero stands for STREAMINFO's. */
export interface FrameHeader extends AudioFormat {
  blockSize: number;
  stereo: Stereo;
  /** Set when `number` counts samples instead of frames. */
  variable: boolean;
  number: number;
  /** Bytes, checksum included. */
  length: number;
}

/** Sync code, four codes, a 36-bit number, two explicit values and the checksum. */
export const MAX_HEADER_LENGTH = 16;

const SYNC_HIGH = 0xff;
const SYNC_LOW = 0xf8;
const BLOCK_SIZES = [0, 192, 576, 1152, 2304, 4608, 0, 0, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768];
const BLOCK_SIZE_IN_BYTE = 6;
const BLOCK_SIZE_IN_WORD = 7;
const SAMPLE_RATES = [0, 88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000];
const RATE_IN_KILOHERTZ = 12;
const RATE_IN_HERTZ = 13;
const RATE_IN_TENS = 14;
const RATE_FORBIDDEN = 15;
const DEPTHS = [0, 8, 12, -1, 16, 20, 24, 32];
const STEREO_CODE_BASE = MAX_CHANNELS - 1;

/** Whether the two bytes at `at` are a frame's sync code. */
export function isSync(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === SYNC_HIGH && (bytes[at + 1] & 0xfe) === SYNC_LOW;
}

/** Reads the header at `start`. Gives nothing unless it is whole, valid and ends by `end`. */
export function parseFrameHeader(bytes: Uint8Array, start: number, end: number): FrameHeader | undefined {
  if (!isSync(bytes, start)) return undefined;
  const sizeCode = bytes[start + 2] >> 4;
  const rateCode = bytes[start + 2] & 0x0f;
  const channelCode = bytes[start + 3] >> 4;
  const bitsPerSample = DEPTHS[(bytes[start + 3] >> 1) & 7];
  const stereo: Stereo = Math.max(0, channelCode - STEREO_CODE_BASE);
  const reserved = bytes[start + 3] & 1;
  if (sizeCode === 0 || rateCode === RATE_FORBIDDEN || stereo > Stereo.MidSide) return undefined;
  if (bitsPerSample < 0 || reserved) return undefined;

  // The number is coded as UTF-8 codes a character, stretched to seven bytes.
  let at = start + 4;
  const leadingOnes = Math.clz32(~(bytes[at] << 24));
  if (leadingOnes === 1 || leadingOnes > 7) return undefined;
  let number = bytes[at++] & (0x7f >> leadingOnes);
  for (let i = 1; i < leadingOnes; i++) {
    if ((bytes[at] & 0xc0) !== 0x80) return undefined;
    number = number * 64 + (bytes[at++] & 0x3f);
  }

  let blockSize = BLOCK_SIZES[sizeCode];
  if (sizeCode === BLOCK_SIZE_IN_BYTE) blockSize = bytes[at++] + 1;
  else if (sizeCode === BLOCK_SIZE_IN_WORD) blockSize = ((bytes[at++] << 8) | bytes[at++]) + 1;
  let sampleRate: number;
  if (rateCode < RATE_IN_KILOHERTZ) sampleRate = SAMPLE_RATES[rateCode];
  else if (rateCode === RATE_IN_KILOHERTZ) sampleRate = bytes[at++] * 1000;
  else sampleRate = ((bytes[at++] << 8) | bytes[at++]) * (rateCode === RATE_IN_TENS ? 10 : 1);
  if (at >= end || blockSize > MAX_BLOCK_SIZE || crc8(bytes, start, at) !== bytes[at]) return undefined;

  const channels = stereo === Stereo.Independent ? channelCode + 1 : 2;
  const variable = (bytes[start + 1] & 1) === 1;
  return { sampleRate, channels, bitsPerSample, blockSize, stereo, variable, number, length: at + 1 - start };
}

/** A rate's code, which is zero when a header cannot state the rate. */
export function sampleRateCode(rate: number): number {
  if (SAMPLE_RATES.includes(rate)) return SAMPLE_RATES.indexOf(rate);
  if (rate % 1000 === 0 && rate <= 0xff * 1000) return RATE_IN_KILOHERTZ;
  if (rate % 10 === 0 && rate <= 0xffff * 10) return RATE_IN_TENS;
  return rate <= 0xffff ? RATE_IN_HERTZ : 0;
}

/** A depth's code, which is zero when a header cannot state the depth. */
export function depthCode(bitsPerSample: number): number {
  return Math.max(0, DEPTHS.indexOf(bitsPerSample));
}

function blockSizeCode(blockSize: number): number {
  if (BLOCK_SIZES.includes(blockSize)) return BLOCK_SIZES.indexOf(blockSize);
  return blockSize <= 256 ? BLOCK_SIZE_IN_BYTE : BLOCK_SIZE_IN_WORD;
}

/** Writes the header of a frame of a stream with one block size, and gives the position after it. */
export function writeFrameHeader(
  bytes: Uint8Array,
  start: number,
  header: Omit<FrameHeader, "variable" | "length">,
): number {
  const { blockSize, sampleRate, stereo, number } = header;
  const sizeCode = blockSizeCode(blockSize);
  const rateCode = sampleRateCode(sampleRate);
  const channelCode = stereo === Stereo.Independent ? header.channels - 1 : STEREO_CODE_BASE + stereo;
  let at = start;
  bytes[at++] = SYNC_HIGH;
  bytes[at++] = SYNC_LOW;
  bytes[at++] = (sizeCode << 4) | rateCode;
  bytes[at++] = (channelCode << 4) | (depthCode(header.bitsPerSample) << 1);

  const tail = number < 0x80 ? 0 : Math.ceil((32 - Math.clz32(number) - 6) / 5);
  bytes[at++] = tail === 0 ? number : (0xff80 >> tail) | (number >>> (6 * tail));
  for (let i = tail - 1; i >= 0; i--) bytes[at++] = 0x80 | ((number >>> (6 * i)) & 0x3f);

  if (sizeCode === BLOCK_SIZE_IN_WORD) bytes[at++] = (blockSize - 1) >> 8;
  if (sizeCode === BLOCK_SIZE_IN_WORD || sizeCode === BLOCK_SIZE_IN_BYTE) bytes[at++] = blockSize - 1;
  if (rateCode === RATE_IN_KILOHERTZ) bytes[at++] = sampleRate / 1000;
  else if (rateCode > RATE_IN_KILOHERTZ) {
    const value = rateCode === RATE_IN_TENS ? sampleRate / 10 : sampleRate;
    bytes[at++] = value >> 8;
    bytes[at++] = value;
  }
  bytes[at] = crc8(bytes, start, at);
  return at + 1;
}
