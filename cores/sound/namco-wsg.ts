/**
 * Namco's waveform sound generator, as on Pac-Man: three voices that step through 32-sample waves in a PROM.
 *
 * Its 32 registers hold four bits each, five to a voice in each half; only the first voice has a lowest digit.
 *
 *     00 to 0F   the voices' 20-bit phases, low digit first, each followed by its wave's number
 *     10 to 1F   what is added to each phase 96,000 times a second, followed by its volume
 */
import { Device } from "../../src/emu/device.ts";
import type { SoundStream, Speaker } from "../../src/emu/sound/speaker.ts";

const VOICES = 3;
const DIGITS = 5;
const PHASE_MASK = 0xfffff;
/** The bits of a phase below those that choose the sample. */
const SAMPLE_BITS = 15;
const SAMPLE_MASK = (1 << SAMPLE_BITS) - 1;
const GAIN = 80;

/** The chip's wiring. */
export interface NamcoWsgOptions {
  /** Crystal ticks in one of its steps. */
  divider: number;
  waves: Uint8Array;
  speaker: Speaker;
}

/** The generator. It runs only when it is written to or a frame ends. */
export class NamcoWsg extends Device {
  /** Each has the voices' phases or waves, and then their increments or volumes. */
  private readonly counts = new Int32Array(2 * VOICES);
  private readonly settings = new Uint8Array(2 * VOICES);
  private enabled = false;
  /** Steps since power-on. */
  private step = 0;
  private readonly divider: number;
  private readonly waves: Uint8Array;
  private readonly streams: SoundStream[];

  constructor(parent: Device, { divider, waves, speaker }: NamcoWsgOptions) {
    super(parent, { tag: "namco", type: "namco", name: "Namco" });
    this.divider = divider;
    this.waves = waves;
    this.streams = Array.from({ length: VOICES }, (_, voice) => speaker.stream(this, `voice${voice}`));
    this.saves("counts", "settings", "enabled", "step");
  }

  enable(enabled: boolean): void {
    this.synchronize();
    this.enabled = enabled;
  }

  write(register: number, data: number): void {
    this.synchronize();
    const place = register & 0x0f;
    const voice = place === 0 ? 0 : Math.floor((place - 1) / DIGITS);
    const digit = place - DIGITS * voice;
    const index = (register >> 4) * VOICES + voice;
    if (digit === DIGITS) this.settings[index] = data & 0x0f;
    else this.counts[index] = (this.counts[index] & ~(0x0f << (4 * digit))) | ((data & 0x0f) << (4 * digit));
  }

  override synchronize(): void {
    const steps = (Math.floor(this.machine.now / this.divider) - this.step) | 0;
    if (steps <= 0) return;
    for (let voice = 0; voice < VOICES; voice++) this.runVoice(voice, steps);
    this.step += steps;
  }

  /** Goes from one sample of the wave to the next, however many steps that takes. */
  private runVoice(voice: number, steps: number): void {
    const { counts, settings, divider } = this;
    const increment = counts[VOICES + voice];
    const volume = this.enabled ? settings[VOICES + voice] * GAIN : 0;
    const wave = (settings[voice] & 7) << 5;
    for (let step = 0; step < steps; ) {
      const phase = (counts[voice] + Math.imul(step, increment)) & PHASE_MASK;
      this.streams[voice].set(
        (this.step + step) * divider,
        (((this.waves[wave | (phase >> SAMPLE_BITS)] & 0x0f) - 8) * volume) | 0,
      );
      if (volume === 0 || increment === 0) break;
      step += 1 + (((~phase & SAMPLE_MASK) / increment) | 0);
    }
    counts[voice] = (counts[voice] + Math.imul(steps, increment)) & PHASE_MASK;
  }
}
