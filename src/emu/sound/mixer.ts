import { SPEAKER_CAPACITY, type Speaker } from "./speaker.ts";

/** Turns a board's speakers into stereo samples, a frame at a time. */
export class Mixer {
  private readonly buffer = new Int16Array(2 * SPEAKER_CAPACITY);
  private readonly speakers: readonly Speaker[];
  private readonly center: Speaker | undefined;

  /** One speaker plays on both sides; of two, the first is the left. A third is added to both, at the cost of one. */
  constructor(speakers: readonly Speaker[]) {
    this.speakers = speakers.slice(0, 2);
    this.center = speakers[2];
  }

  /** The samples since the last call, left and right in turn. The next call overwrites them. */
  mix(time: number): Int16Array {
    const { buffer, speakers } = this;
    const count = speakers[0].available(time);
    this.center?.share(count, speakers);
    if (speakers.length === 1) speakers[0].takeMono(count, buffer);
    else speakers[0].takeStereo(count, buffer, speakers[1]);
    return buffer.subarray(0, 2 * count);
  }
}
