import { compileApart } from "../../../common/compile-apart.ts";
import { crc16 } from "../crc.ts";
import { type AudioFormat, Stereo } from "../format.ts";
import { MAX_HEADER_LENGTH, writeFrameHeader } from "../frame-header.ts";
import { unpack } from "../pcm.ts";
import { BitWriter, WRITE_SLACK } from "./bit-writer.ts";
import { ChannelCoder } from "./channel-coder.ts";
import type { EncoderSettings } from "./settings.ts";
import { StereoCoder } from "./stereo-coder.ts";
import { WindowSet } from "./windows.ts";

/** The most bytes that `FrameEncoder.encode` touches. A subframe chosen by estimate may be longer than a verbatim one. */
export function maxFrameLength({ channels, bitsPerSample }: AudioFormat, blockSize: number): number {
  return MAX_HEADER_LENGTH + channels * (8 + Math.ceil((blockSize * (bitsPerSample + 3)) / 8)) + 2 + WRITE_SLACK;
}

/** Where a block's packed samples are, and the number of its frame. */
export interface BlockPlace {
  pcm: DataView;
  at: number;
  count: number;
  number: number;
}

/** Several times as fast as `set` between these two types. */
function widen(from: Int32Array, to: Float64Array, count: number): void {
  for (let i = 0; i < count; i++) to[i] = from[i];
}

compileApart(widen);

/** Encodes blocks one by one. No frame depends on another, so threads may share a stream in any way. */
export class FrameEncoder {
  private readonly inputs: Int32Array[];
  /** Two channels that may be coded jointly have this, and any others a coder each. */
  private readonly stereoCoder?: StereoCoder;
  private readonly coders: ChannelCoder[] = [];
  private readonly writer = new BitWriter();

  constructor(
    private readonly format: AudioFormat,
    private readonly settings: EncoderSettings,
  ) {
    const context = { settings, bitsPerSample: format.bitsPerSample, windows: new WindowSet(settings.apodization) };
    this.inputs = Array.from({ length: format.channels }, () => new Int32Array(settings.blockSize));
    if (format.channels === 2 && settings.midSide !== "off") this.stereoCoder = new StereoCoder(context);
    else this.coders = this.inputs.map(() => new ChannelCoder(context));
  }

  /** Writes a block's frame from byte `start` of `out`, and gives the position after it. */
  encode({ pcm, at, count, number }: BlockPlace, out: DataView, start: number): number {
    const { writer, inputs, stereoCoder } = this;
    const { sampleRate, channels, bitsPerSample } = this.format;
    unpack(pcm, at, inputs, count, this.format);
    const stereo = stereoCoder ? stereoCoder.code(inputs, count) : this.codeApart(count);
    const chosen = stereoCoder ? stereoCoder.pairs[stereo] : this.coders;
    if (this.settings.limitMinBitrate && chosen.every(({ signal }) => signal.constant)) chosen[0].avoidConstant();

    const header = { sampleRate, channels, bitsPerSample, blockSize: count, stereo, number };
    writer.open(out, writeFrameHeader(new Uint8Array(out.buffer, out.byteOffset, out.byteLength), start, header));
    for (let channel = 0; channel < channels; channel++) chosen[channel].best.write(writer);
    writer.write(0, -writer.position & 7);
    writer.write(crc16(out, start, writer.position >> 3), 16);
    return writer.position >> 3;
  }

  private codeApart(count: number): Stereo {
    for (let channel = 0; channel < this.coders.length; channel++) {
      const coder = this.coders[channel];
      widen(this.inputs[channel], coder.signal.samples, count);
      coder.load(count, this.format.bitsPerSample);
      coder.codeAlone();
    }
    return Stereo.Independent;
  }
}
