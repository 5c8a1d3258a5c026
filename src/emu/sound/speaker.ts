/** Where sound chips send their output: each change of level becomes a band-limited step at its exact time. */
import { compileMethodsApart } from "../../common/compile-apart.ts";
import { Device } from "../device.ts";
import { KERNEL_UNIT, PHASE_BITS, PHASES, STEP_KERNEL, TAPS } from "./step-kernel.ts";

/** The range of `-samplerate`. */
export const MIN_SAMPLE_RATE = 1000;
export const MAX_SAMPLE_RATE = 192_000;
/** Samples that can wait for the end of a frame: a sixteenth of a second at the highest rate. */
export const SPEAKER_CAPACITY = MAX_SAMPLE_RATE / 16;

/** A speaker's name and wiring. */
export interface SpeakerOptions {
  /** `mono`, `lspeaker`, `rspeaker` or `center`. */
  tag: string;
  /** The corner of the coupling capacitor's filter, which removes the chips' DC offset. */
  highPassHz?: number;
}

function sampleOf(output: number): number {
  return Math.min(0x7fff, Math.max(-0x8000, Math.floor(output * (1 / KERNEL_UNIT) + 0.5) | 0));
}

/** One signal on its way to a speaker. Levels are whole numbers on the scale of 16-bit samples. */
export class SoundStream {
  readonly saved = ["level"];
  private level = 0;

  constructor(private readonly speaker: Speaker) {}

  /** The signal is at `level` from `time` on. The time must not be before the end of the last frame. */
  set(time: number, level: number): void {
    if (level === this.level) return;
    this.speaker.addStep(time, level - this.level);
    this.level = level;
  }

  /** Gives the level that the signal has always had, so that power-on makes no click. */
  rest(level: number): void {
    this.level = level | 0;
  }
}

/** One channel of the machine's sound. `Mixer` says what a board's first, second and third stand for. */
export class Speaker extends Device {
  /** For each sample not yet taken, how much it differs from the one before, times `KERNEL_UNIT`. */
  private readonly differences = new Float64Array(SPEAKER_CAPACITY + TAPS);
  /** The sample number of `differences[0]`. */
  private first = 0;
  /** `differences` is zero from here on. */
  private used = 0;
  private output = 0;
  /** The rate that the saved fields were made at. */
  private sampleRate: number;
  private readonly samplesPerTick: number;
  private readonly leak: number;

  constructor(parent: Device, { tag, highPassHz = 10 }: SpeakerOptions) {
    super(parent, { tag, type: "speaker", name: "Speaker" });
    this.sampleRate = this.machine.sampleRate;
    this.samplesPerTick = this.sampleRate / this.machine.crystal;
    this.leak = 1 / (1 + (2 * Math.PI * highPassHz) / this.sampleRate);
    this.saves("differences", "first", "output", "sampleRate");
  }

  /** A new input, saved as a part of the chip that drives it. */
  stream(owner: Device, name: string): SoundStream {
    const stream = new SoundStream(this);
    owner.savesPart(name, stream);
    return stream;
  }

  /** For streams. */
  addStep(time: number, size: number): void {
    const position = Math.max(0, ((time * this.samplesPerTick - this.first) * PHASES) | 0);
    const at = Math.min(position >> PHASE_BITS, SPEAKER_CAPACITY);
    const taps = (position & (PHASES - 1)) * TAPS;
    const { differences } = this;
    if (at + TAPS > this.used) this.used = at + TAPS;
    for (let i = 0; i < TAPS; i += 4) {
      differences[at + i] += STEP_KERNEL[taps + i] * size;
      differences[at + i + 1] += STEP_KERNEL[taps + i + 1] * size;
      differences[at + i + 2] += STEP_KERNEL[taps + i + 2] * size;
      differences[at + i + 3] += STEP_KERNEL[taps + i + 3] * size;
    }
  }

  /** How many samples no later step can change, now that every chip has reached `time`. */
  available(time: number): number {
    const count = Math.floor(time * this.samplesPerTick) - this.first;
    return Math.max(0, Math.min(count, SPEAKER_CAPACITY)) | 0;
  }

  /** Moves samples into both channels of `into`. */
  takeMono(count: number, into: Int16Array): void {
    const { differences, leak } = this;
    // Destructured, it would be boxed in each round.
    let output = this.output;
    for (let i = 0; i < count; i++) {
      output = output * leak + differences[i];
      into[2 * i] = into[2 * i + 1] = sampleOf(output);
    }
    this.finishTaking(count, output);
  }

  /** Moves samples into the left channel, and another speaker's into the right. Together, neither waits for its filter. */
  takeStereo(count: number, into: Int16Array, other: Speaker): void {
    const { differences: lefts, leak: leftLeak } = this;
    const { differences: rights, leak: rightLeak } = other;
    let left = this.output;
    let right = other.output;
    for (let i = 0; i < count; i++) {
      left = left * leftLeak + lefts[i];
      right = right * rightLeak + rights[i];
      into[2 * i] = sampleOf(left);
      into[2 * i + 1] = sampleOf(right);
    }
    this.finishTaking(count, left);
    other.finishTaking(count, right);
  }

  /** Adds samples to those that other speakers are about to have taken. */
  share(count: number, others: readonly Speaker[]): void {
    const { differences } = this;
    const length = Math.min(count, this.used);
    for (const other of others) {
      for (let i = 0; i < length; i++) other.differences[i] += differences[i];
      other.used = Math.max(other.used, length);
    }
    this.drop(count);
  }

  override restored(): void {
    this.used = this.differences.length;
    if (this.sampleRate === this.machine.sampleRate) return;
    this.output += this.differences.reduce((sum, difference) => sum + difference);
    this.differences.fill(0);
    this.first = Math.floor((this.first * this.machine.sampleRate) / this.sampleRate);
    this.sampleRate = this.machine.sampleRate;
  }

  private finishTaking(count: number, output: number): void {
    // Left to decay, silence would end in denormal numbers, which are slow.
    this.output = Math.abs(output) < 1 ? 0 : output;
    this.drop(count);
  }

  private drop(count: number): void {
    const { differences, used } = this;
    const left = Math.max(0, used - count);
    // A loop is quicker here than `copyWithin` and `fill`.
    for (let i = 0; i < left; i++) differences[i] = differences[count + i];
    for (let i = left; i < used; i++) differences[i] = 0;
    this.used = left;
    this.first += count;
  }
}

compileMethodsApart(Speaker);
