/** The parts that the tone channels share. */

const LENGTHS = [
  10, 254, 20, 2, 40, 4, 80, 6, 160, 8, 60, 10, 14, 12, 26, 14, 12, 16, 24, 18, 48, 20, 96, 22, 192, 24, 72, 26, 16, 28,
  32, 30,
];

/** In a pulse or noise channel's first register. It also makes the envelope loop. */
const HALT_LENGTH = 0x20;
const CONSTANT_VOLUME = 0x10;
const LOUDEST = 15;

/** A timer that steps a waveform, and a counter that silences it after a time. */
export abstract class Channel {
  readonly saved = ["wait", "length", "enabled", "halted", "control"];
  /** Cycles until the timer next steps the waveform. */
  wait = 1;
  /** What the channel gives the mixer: 0 to 15. */
  output = 0;
  length = 0;
  protected halted = false;
  /** The channel's first register. */
  protected control = 0;
  private enabled = false;
  /** Whether the length was counted down in the cycle that a write is about to land in. */
  justCounted = false;

  abstract write(register: number, data: number): void;
  /** For the frame counter's quarter frames. */
  abstract clockVolume(): void;
  /** Works out `output`, and moves the waveform at once through a span in which it cannot be heard. */
  abstract prepare(span: number): void;

  enable(enabled: boolean): void {
    this.enabled = enabled;
    if (!enabled) this.length = 0;
  }

  /** For the frame counter's half frames. */
  clockLength(): void {
    this.justCounted = this.length > 0 && !this.halted;
    if (this.justCounted) this.length--;
  }

  /** A load is lost if it comes just as the counter counts. */
  protected loadLength(data: number): void {
    if (this.enabled && !this.justCounted) this.length = LENGTHS[data >> 3];
  }

  /** Runs the timer through a span, and returns how many steps it gave. */
  protected skip(span: number, period: number): number {
    const steps = this.wait > span ? 0 : (((span - this.wait) / period) | 0) + 1;
    this.wait += steps * period;
    return steps;
  }
}

/** A channel whose volume is constant or a falling sawtooth. */
export abstract class EnvelopeChannel extends Channel {
  private restarting = false;
  private divider = 0;
  private decay = 0;

  constructor() {
    super();
    this.saved.push("restarting", "divider", "decay");
  }

  clockVolume(): void {
    if (!this.restarting && this.divider-- > 0) return;
    this.divider = this.control & LOUDEST;
    if (this.restarting || (this.decay === 0 && this.halted)) this.decay = LOUDEST;
    else if (this.decay > 0) this.decay--;
    this.restarting = false;
  }

  protected envelopeVolume(): number {
    if (this.length === 0) return 0;
    return this.control & CONSTANT_VOLUME ? this.control & LOUDEST : this.decay;
  }

  protected writeControl(data: number): void {
    this.control = data;
    this.halted = (data & HALT_LENGTH) !== 0;
  }

  protected startNote(data: number): void {
    this.loadLength(data);
    this.restarting = true;
  }
}
