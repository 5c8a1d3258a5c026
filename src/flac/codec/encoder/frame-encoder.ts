import { crc16 } from "../crc.ts";
import { type AudioFormat, Stereo } from "../format.ts";
import { MAX_HEADER_LENGTH, writeFrameHeader } from "../frame-header.ts";
import { unpack } from "../pcm.ts";
import { BitWriter, WRITE_SLACK } from "./bit-writer.ts";
import { ChannelCoder } from "./channel-coder.ts";
import type { EncoderSettings } from "./settings.ts";
import { WindowSet } from "./windows.ts";

const [LEFT, RIGHT, MID, SIDE] = [0, 1, 2, 3];
/** The two signals of each stereo coding, indexed by `Stereo`. */
const PAIRS = [
  [LEFT, RIGHT],
  [LEFT, SIDE],
  [SIDE, RIGHT],
  [MID, SIDE],
];

function midAndSide(left: Int32Array, right: Int32Array, mid: Int32Array, side: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) {
    const l = left[i];
    const r = right[i];
    mid[i] = (l & r) + ((l ^ r) >> 1);
    side[i] = (l - r) | 0;
  }
}

/** The most bytes that `FrameEncoder.encode` touches. A subframe chosen by estimate may pass verbatim by half a bit a sample. */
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

/** Bits a sample by which a subframe may miss its estimate before the estimates are given up. */
const TRUSTED_SURPRISE = 0.3;
/** How much of such a miss is held possible for the signals that are not coded yet. */
const DOUBT = 0.3;
/** A stereo coding within this factor of the best is worth a thorough search. */
const REACH = 1.03;

/** Encodes blocks one by one. No frame depends on another, so threads may share a stream in any way. */
export class FrameEncoder {
  private readonly coders: ChannelCoder[];
  private readonly inputs: Int32Array[];
  private readonly joint: boolean;
  private readonly writer = new BitWriter();

  constructor(
    private readonly format: AudioFormat,
    private readonly settings: EncoderSettings,
  ) {
    const context = { settings, bitsPerSample: format.bitsPerSample, windows: new WindowSet(settings.apodization) };
    this.joint = format.channels === 2 && settings.midSide !== "off";
    this.coders = Array.from({ length: this.joint ? 4 : format.channels }, () => new ChannelCoder(context));
    this.inputs = this.coders.map(({ signal }) => signal.samples);
  }

  /** Writes a block's frame from byte `start` of `out`, and gives the position after it. */
  encode(block: BlockPlace, out: DataView, start: number): number {
    const { writer, coders } = this;
    this.load(block);
    const stereo = this.joint ? this.codeJointly() : this.codeApart();
    const chosen = this.joint ? PAIRS[stereo].map((index) => coders[index]) : coders;
    if (this.settings.limitMinBitrate && chosen.every(({ signal }) => signal.constant)) chosen[0].avoidConstant();

    const { sampleRate, channels, bitsPerSample } = this.format;
    const header = { sampleRate, channels, bitsPerSample, blockSize: block.count, stereo, number: block.number };
    writer.open(out, writeFrameHeader(new Uint8Array(out.buffer, out.byteOffset, out.byteLength), start, header));
    for (const coder of chosen) coder.best.write(writer);
    writer.write(0, -writer.position & 7);
    writer.write(crc16(out, start, writer.position >> 3), 16);
    return writer.position >> 3;
  }

  private load({ pcm, at, count }: BlockPlace): void {
    const { coders, inputs } = this;
    const { bitsPerSample, channels } = this.format;
    unpack(pcm, at, inputs, count, this.format);
    if (this.joint) {
      midAndSide(inputs[LEFT], inputs[RIGHT], inputs[MID], inputs[SIDE], count);
      coders[MID].signal.load(count, bitsPerSample);
      if (bitsPerSample < 32) coders[SIDE].signal.load(count, bitsPerSample + 1);
      else coders[SIDE].signal.loadWideSide(inputs[LEFT], inputs[RIGHT], count);
    }
    for (let i = 0; i < channels; i++) coders[i].signal.load(count, bitsPerSample);
    for (const coder of coders) coder.reset();
  }

  private codeApart(): Stereo {
    for (const coder of this.coders) {
      if (coder.canFit()) {
        coder.fit.covariance.measure(coder.signal);
        coder.estimateByFit();
        coder.codeFitted();
        if (coder.surprise < TRUSTED_SURPRISE) continue;
      }
      coder.codeFixed();
      coder.codeThoroughly();
    }
    return Stereo.Independent;
  }

  private codeJointly(): Stereo {
    const { coders } = this;
    const fitted = coders[LEFT].canFit();
    if (fitted) {
      this.fitAll();
      const stereo = this.codeLikeliest();
      if (stereo !== undefined) return stereo;
    }
    for (const coder of coders) {
      if (fitted) coder.codeFitted();
      coder.codeFixed();
    }
    const sizes = this.pairSizes(({ best }) => best.bits);
    const factor = this.settings.midSide === "adaptive" ? 1 : fitted ? REACH : Number.POSITIVE_INFINITY;
    const reach = Math.min(...sizes) * factor;
    for (const index of new Set(PAIRS.filter((_, stereo) => sizes[stereo] <= reach).flat()))
      coders[index].codeThoroughly();
    return this.cheapest(({ best }) => best.bits);
  }

  /** Codes signals until the pair that looks cheapest is coded. Gives up when an estimate proves far out. */
  private codeLikeliest(): Stereo | undefined {
    const { coders } = this;
    let surprise = 0;
    for (let doubt = 0; ; doubt = DOUBT * surprise * coders[LEFT].signal.count) {
      const stereo = this.cheapest((coder) => (coder.coded ? coder.best.bits : coder.estimate - doubt));
      const pair = PAIRS[stereo].map((index) => coders[index]);
      if (pair.every(({ coded }) => coded)) return stereo;
      for (const coder of pair) {
        coder.codeFitted();
        surprise = Math.max(surprise, coder.surprise);
      }
      if (surprise >= TRUSTED_SURPRISE) return undefined;
    }
  }

  private fitAll(): void {
    const { coders } = this;
    const [left, right, mid, side] = coders.map(({ fit }) => fit.covariance);
    left.measure(coders[LEFT].signal);
    right.measure(coders[RIGHT].signal);
    side.measure(coders[SIDE].signal);
    if (coders.some(({ signal }) => signal.wastedBits > 0)) mid.measure(coders[MID].signal);
    else mid.deriveMid(left, right, side);
    for (const coder of coders) coder.estimateByFit();
  }

  private pairSizes(size: (coder: ChannelCoder) => number): number[] {
    return PAIRS.map(([first, second]) => size(this.coders[first]) + size(this.coders[second]));
  }

  private cheapest(size: (coder: ChannelCoder) => number): Stereo {
    const sizes = this.pairSizes(size);
    return sizes.indexOf(Math.min(...sizes));
  }
}
