/** Choosing two of left, right, mid and side, while coding as few of the four as will do. */
import { Stereo } from "../format.ts";
import { ChannelCoder, type SearchContext } from "./channel-coder.ts";

/** How much of one signal's miss of its estimate is held possible for those that are not coded yet. */
const DOUBT = 0.3;
/** A stereo coding within this factor of the best is worth a thorough search. */
const REACH = 1.01;

function spread([lefts, rights]: Int32Array[], count: number, coders: readonly ChannelCoder[]): void {
  const left = coders[0].signal.samples;
  const right = coders[1].signal.samples;
  const mid = coders[2].signal.samples;
  const side = coders[3].signal.samples;
  for (let i = 0; i < count; i++) {
    const l = lefts[i];
    const r = rights[i];
    left[i] = l;
    right[i] = r;
    mid[i] = (l & r) + ((l ^ r) >> 1);
    side[i] = l - r;
  }
}

/** Codes the two channels of each block. */
export class StereoCoder {
  /** The two coders of each coding, indexed by `Stereo`. */
  readonly pairs: readonly (readonly ChannelCoder[])[];
  /** Left, right, mid and side. */
  private readonly coders: readonly ChannelCoder[];

  constructor(private readonly context: SearchContext) {
    this.coders = Array.from({ length: 4 }, () => new ChannelCoder(context));
    const [left, right, mid, side] = this.coders;
    this.pairs = [
      [left, right],
      [left, side],
      [side, right],
      [mid, side],
    ];
  }

  /** Gives the coding whose pair then holds the subframes. */
  code(channels: Int32Array[], count: number): Stereo {
    const { coders } = this;
    spread(channels, count, coders);
    for (let i = 0; i < 4; i++) coders[i].load(count, this.context.bitsPerSample + (i === 3 ? 1 : 0));
    // Mono in two channels, as most machines give: left, right and mid would all cost the same.
    if (coders[3].signal.constant && !coders[0].signal.constant) {
      coders[0].codeAlone();
      return Stereo.LeftSide;
    }
    if (!coders[0].canFit()) return this.search(Number.POSITIVE_INFINITY);
    this.estimate();
    const stereo = this.codeLikeliest(count);
    if (stereo !== undefined) return stereo;
    for (const coder of coders) coder.codeFitted();
    return this.search(REACH);
  }

  private estimate(): void {
    const [left, right, mid, side] = this.coders;
    left.fit.covariance.measure(left.signal);
    right.fit.covariance.measure(right.signal);
    side.fit.covariance.measure(side.signal);
    const wasted = left.signal.wastedBits | right.signal.wastedBits | mid.signal.wastedBits | side.signal.wastedBits;
    if (wasted > 0) mid.fit.covariance.measure(mid.signal);
    else mid.fit.covariance.deriveMid(left.fit.covariance, right.fit.covariance, side.fit.covariance);
    for (let i = 0; i < 4; i++) this.coders[i].estimateByFit();
  }

  /** Codes signals until the pair that looks cheapest is coded. Gives up when an estimate proves far out. */
  private codeLikeliest(count: number): Stereo | undefined {
    for (let surprise = 0; ; ) {
      const stereo = this.cheapest(DOUBT * surprise * count);
      const [first, second] = this.pairs[stereo];
      if (first.coded && second.coded) return stereo;
      first.codeFitted();
      second.codeFitted();
      if (first.surprised || second.surprised) return undefined;
      surprise = Math.max(surprise, first.surprise, second.surprise);
    }
  }

  /** Tries the fixed predictors on all four, and everything on the pairs that then come within `reach` of the best. */
  private search(reach: number): Stereo {
    for (const coder of this.coders) coder.codeFixed();
    const limit = this.size(this.cheapest(0), 0) * (this.context.settings.midSide === "adaptive" ? 1 : reach);
    const rivals = this.pairs.filter((_, stereo) => this.size(stereo, 0) <= limit);
    for (const coder of this.coders) if (rivals.some((pair) => pair.includes(coder))) coder.codeThoroughly();
    const stereo = this.cheapest(0);
    for (const { best } of this.pairs[stereo]) best.refine();
    return stereo;
  }

  /** A pair's bits. For a signal that is not coded yet, that is its estimate less `doubt`. */
  private size(stereo: Stereo, doubt: number): number {
    const pair = this.pairs[stereo];
    return pair[0].size(doubt) + pair[1].size(doubt);
  }

  private cheapest(doubt: number): Stereo {
    let best = Stereo.Independent;
    for (let stereo = Stereo.LeftSide; stereo <= Stereo.MidSide; stereo++) {
      if (this.size(stereo, doubt) < this.size(best, doubt)) best = stereo;
    }
    return best;
  }
}
