import { compileApart } from "../../common/compile-apart.ts";
import { BadFrame, BitReader } from "./bit-reader.ts";
import { crc16 } from "./crc.ts";
import { isSide, MAX_CHANNELS, Stereo } from "./format.ts";
import type { FrameHeader } from "./frame-header.ts";
import { SubframeDecoder } from "./subframe-decoder.ts";

function addSide(right: Int32Array, side: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) side[i] += right[i];
}

function subtractSide(left: Int32Array, side: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) side[i] = left[i] - side[i];
}

/** The mid channel lost its lowest bit, which always equals the side's. */
function splitMidSide(mid: Int32Array, side: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) {
    const difference = side[i];
    const right = (mid[i] - (difference >> 1)) | 0;
    mid[i] = right + difference;
    side[i] = right;
  }
}

function splitWideMidSide(mid: Int32Array, side: SubframeDecoder, count: number): void {
  for (let i = 0; i < count; i++) {
    side.samples[i] = mid[i] - Math.floor(side.wide[i] / 2);
    mid[i] = side.samples[i] + side.wide[i];
  }
}

/** Decodes single frames into arrays that it reuses. */
export class FrameDecoder {
  private readonly reader = new BitReader();
  /** After `decode`, the first few hold the frame's channels. */
  readonly subframes: readonly SubframeDecoder[];

  /** `detailed` keeps how each subframe was coded, for an analysis. */
  constructor({ detailed = false }: { detailed?: boolean } = {}) {
    this.subframes = Array.from({ length: MAX_CHANNELS }, () => new SubframeDecoder(this.reader, detailed));
  }

  /**
   * Decodes the frame whose header, with its depth filled in, was found at `start`, and gives the position after it.
   * Throws `BadFrame`, or `ShortFrame` when the frame passes `end`. `READ_SLACK` bytes must follow `end`.
   */
  decode(view: DataView, start: number, end: number, header: FrameHeader): number {
    const { reader, subframes } = this;
    reader.open(view, start + header.length, end);
    for (let channel = 0; channel < header.channels; channel++) {
      subframes[channel].decode(header.blockSize, header.bitsPerSample + (isSide(header.stereo, channel) ? 1 : 0));
    }
    reader.unsigned(-reader.position & 7);
    const checked = reader.position >> 3;
    if (reader.unsigned(16) !== crc16(view, start, checked)) throw new BadFrame("a frame fails its CRC check");
    this.undoStereo(header);
    return checked + 2;
  }

  /** The samples of the frame that was last decoded. Each array may be longer than the block. */
  channels(count: number): Int32Array[] {
    const channels = [];
    for (let i = 0; i < count; i++) channels.push(this.subframes[i].samples);
    return channels;
  }

  private undoStereo({ stereo, blockSize, bitsPerSample }: FrameHeader): void {
    const first = this.subframes[0].samples;
    const second = this.subframes[1].samples;
    if (stereo === Stereo.LeftSide) subtractSide(first, second, blockSize);
    else if (stereo === Stereo.SideRight) addSide(second, first, blockSize);
    else if (stereo === Stereo.MidSide && bitsPerSample < 32) splitMidSide(first, second, blockSize);
    else if (stereo === Stereo.MidSide) splitWideMidSide(first, this.subframes[1], blockSize);
  }
}

compileApart(addSide, subtractSide, splitMidSide);
