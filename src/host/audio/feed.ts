/** Sound queued beyond what the clock says has been played. A player may swallow any amount, so it is limited here. */
const MOST_AHEAD_MS = 80;
/** Silence put before the sound whenever the player has run dry, so that a late frame makes no gap. */
const CUSHION_MS = 25;

/** Turns a machine's samples into a stream that keeps step with real time. */
export class Feed {
  /** When everything given so far will have been played. */
  private playedAt = 0;
  /** The place in the next frame's samples at which resampling goes on. */
  private position = 0;

  constructor(private readonly rate: number) {}

  /** What to play for a frame's samples. At a `speed` other than 1 the pitch changes, as in MAME. */
  next(samples: Int16Array, { now, speed }: { now: number; speed: number }): Int16Array {
    const sound = speed === 1 ? samples : this.resample(samples, speed);
    const samplesPerMs = this.rate / 1000;
    const silence = this.playedAt < now ? Math.round(CUSHION_MS * samplesPerMs) : 0;
    const start = Math.max(now, this.playedAt);
    const room = Math.floor((now + MOST_AHEAD_MS - start) * samplesPerMs);
    const stream = new Int16Array(2 * Math.max(silence, Math.min(room, silence + sound.length / 2)));
    stream.set(sound.subarray(0, stream.length - 2 * silence), 2 * silence);
    this.playedAt = start + stream.length / 2 / samplesPerMs;
    return stream;
  }

  private resample(samples: Int16Array, speed: number): Int16Array {
    const available = samples.length / 2;
    const count = Math.max(0, Math.ceil((available - this.position) / speed));
    const sound = new Int16Array(2 * count).map((_, i) => {
      const place = this.position + (i >> 1) * speed;
      const before = 2 * Math.floor(place) + (i & 1);
      const after = before + 2 < samples.length ? before + 2 : before;
      return samples[before] + (samples[after] - samples[before]) * (place % 1);
    });
    this.position += count * speed - available;
    return sound;
  }
}
