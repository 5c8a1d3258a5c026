/**
 * General Instrument AY-3-8910 and 8912: three square waves, a noise source, one envelope and two ports.
 *
 *     0 to 5   tone periods, low byte first       8 to 10    volumes; bit 4 follows the envelope
 *     6        noise period                       11, 12     envelope period
 *     7        a set bit turns off a tone (0 to   13         envelope shape; a write starts it again
 *              2), a noise (3 to 5) or an input   14, 15     ports A and B
 *
 * Not emulated: the ports as outputs, and the way that channels tied together load each other.
 */
import { Device } from "../../src/emu/device.ts";
import type { SoundStream } from "../../src/emu/sound/speaker.ts";

const NOISE_PERIOD = 6;
const MIXER = 7;
const VOLUMES = 8;
const ENVELOPE_PERIOD = 11;
const ENVELOPE_SHAPE = 13;
const PORT_A = 14;
const REGISTER_MASKS = [255, 15, 255, 15, 255, 15, 31, 255, 31, 31, 31, 255, 255, 15, 255, 255];
const FOLLOWS_ENVELOPE = 0x10;

/** In the envelope's shape. */
const HOLD = 1;
const ALTERNATE = 2;
const ATTACK = 4;
const CONTINUE = 8;

/** The five counters: the tones', and then these. */
const NOISE = 3;
const ENVELOPE = 4;
const COUNTERS = 5;
const CLOCKS_PER_COUNT = 8;
/** Tones up to this period are above 22 kHz, and are heard as their average. */
const LONGEST_INAUDIBLE_PERIOD = 4;

/** The converter's steps, which are roughly 3 dB apart. */
const STEPS = [0, 0.01, 0.0145, 0.021, 0.031, 0.046, 0.064, 0.107, 0.127, 0.205, 0.292, 0.373, 0.493, 0.635, 0.806, 1];

const MODELS = {
  ay8910: { type: "ay8910", name: "AY-3-8910A PSG" },
  ay8912: { type: "ay8912", name: "AY-3-8912A PSG" },
};

/** A chip's model and wiring. */
export interface Ay8910Options {
  tag: string;
  model: keyof typeof MODELS;
  /** Crystal ticks in one cycle of its clock. */
  divider: number;
  /** Makes what a channel plays into. */
  output: (chip: Device, channel: number) => Pick<SoundStream, "set">;
  /** One channel's loudest level, on the scale of 16-bit samples. */
  volume: number;
  /** What is on ports A and B. It must have no side effects. */
  readPort?: (port: number) => number;
}

/** The chip. It runs only when it is written to or a frame ends, from one audible change to the next. */
export class Ay8910 extends Device {
  private readonly settings = new Uint8Array(16);
  private selected = 0;
  private readonly counters = new Int32Array(COUNTERS);
  /** A bit a tone. */
  private flipFlops = 0;
  private shifter = 1;
  /** Steps since the envelope began. Past its first ramp, it goes round the next two. */
  private envelopeStep = 0;
  /** Counts since power-on that the chip has run. */
  private count = 0;
  private readonly periods = new Int32Array(COUNTERS);
  /** A bit for each counter that can be heard. */
  private audible = 0;
  private readonly ticksPerCount: number;
  private readonly levels: Int32Array;
  private readonly outputs: Pick<SoundStream, "set">[];
  private readonly readPort: (port: number) => number;

  constructor(parent: Device, { tag, model, divider, output, volume, readPort = () => 0xff }: Ay8910Options) {
    super(parent, { tag, ...MODELS[model] });
    this.ticksPerCount = divider * CLOCKS_PER_COUNT;
    this.levels = Int32Array.from(STEPS, (step) => step * volume);
    this.outputs = [0, 1, 2].map((channel) => output(this, channel));
    this.readPort = readPort;
    this.saves("settings", "selected", "counters", "flipFlops", "shifter", "envelopeStep", "count");
  }

  override reset(): void {
    this.settings.fill(0);
    this.selected = 0;
    this.restored();
    this.emit();
  }

  /** Chooses a register. A number above 15 is for another chip. */
  select(number: number): void {
    this.selected = number;
  }

  /** Has no side effects. */
  read(): number {
    const { selected, settings } = this;
    if (selected >= settings.length) return 0xff;
    const isInput = selected >= PORT_A && (settings[MIXER] & (0x40 << (selected - PORT_A))) === 0;
    return isInput ? this.readPort(selected - PORT_A) : settings[selected];
  }

  write(data: number): void {
    const { selected } = this;
    if (selected >= this.settings.length) return;
    this.synchronize();
    this.settings[selected] = data & REGISTER_MASKS[selected];
    if (selected === ENVELOPE_SHAPE) this.envelopeStep = this.counters[ENVELOPE] = 0;
    this.restored();
    this.emit();
  }

  override synchronize(): void {
    const { counters, periods } = this;
    for (let left = (Math.floor(this.machine.scheduler.settled / this.ticksPerCount) - this.count) | 0; left > 0; ) {
      let counts = left;
      for (let i = 0; i < COUNTERS; i++) {
        if ((this.audible >> i) & 1) counts = Math.min(counts, Math.max(1, periods[i] - counters[i]));
      }
      for (let i = 0; i < COUNTERS; i++) this.advance(i, counts);
      this.count += counts;
      left -= counts;
      this.emit();
    }
  }

  override restored(): void {
    const { settings, periods } = this;
    const wordAt = (at: number): number => settings[at] | (settings[at + 1] << 8) || 1;
    periods[NOISE] = 2 * (settings[NOISE_PERIOD] || 1);
    periods[ENVELOPE] = 2 * wordAt(ENVELOPE_PERIOD);
    this.audible = 0;
    for (let channel = 0; channel < NOISE; channel++) {
      periods[channel] = wordAt(2 * channel);
      const volume = settings[VOLUMES + channel];
      const off = volume === 0 ? 0xff : settings[MIXER] >> channel;
      if ((off & 1) === 0 && periods[channel] > LONGEST_INAUDIBLE_PERIOD) this.audible |= 1 << channel;
      if ((off & 8) === 0) this.audible |= 1 << NOISE;
      if (volume & FOLLOWS_ENVELOPE) this.audible |= 1 << ENVELOPE;
    }
  }

  /** A counter counts up, and starts again when it reaches its period or finds itself above it. */
  private advance(counter: number, counts: number): void {
    const period = this.periods[counter];
    const total = Math.min(this.counters[counter], period - 1) + counts;
    this.counters[counter] = total;
    if (total < period) return;
    const laps = (total / period) | 0;
    this.counters[counter] = total - laps * period;
    if (counter < NOISE) this.flipFlops ^= (laps & 1) << counter;
    else if (counter === ENVELOPE) {
      const step = this.envelopeStep + laps;
      this.envelopeStep = step < 16 ? step : 16 + ((step - 16) & 31);
    } else if (this.audible & (1 << NOISE)) {
      // Nobody can tell that noise stood still while it was not heard.
      this.shifter = (this.shifter >> 1) | (((this.shifter ^ (this.shifter >> 3)) & 1) << 16);
    }
  }

  private envelopeVolume(): number {
    const shape = this.settings[ENVELOPE_SHAPE];
    const step = this.envelopeStep;
    const rises = (shape & ATTACK) !== 0;
    const alternates = (shape & ALTERNATE) !== 0;
    if (step >= 16 && (shape & CONTINUE) === 0) return 0;
    if (step >= 16 && shape & HOLD) return rises === alternates ? 0 : 15;
    return rises === (alternates && (step & 16) !== 0) ? ~step & 15 : step & 15;
  }

  /** Sends the present levels again, for a board whose outputs have changed. */
  emit(): void {
    const { settings } = this;
    const time = Math.floor(this.count * this.ticksPerCount);
    for (let channel = 0; channel < NOISE; channel++) {
      const volume = settings[VOLUMES + channel];
      const off = settings[MIXER] >> channel;
      let level = this.levels[volume & FOLLOWS_ENVELOPE ? this.envelopeVolume() : volume];
      if ((off & 8) === 0) level *= this.shifter & 1;
      if ((off & 1) === 0) {
        level =
          this.periods[channel] > LONGEST_INAUDIBLE_PERIOD ? level * ((this.flipFlops >> channel) & 1) : level >> 1;
      }
      this.outputs[channel].set(time, level);
    }
  }
}
