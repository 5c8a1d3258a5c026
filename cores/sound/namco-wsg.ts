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
  private readonly stream: SoundStream;

  constructor(parent: Device, { divider, waves, speaker }: NamcoWsgOptions) {
    super(parent, { tag: "namco", type: "namco", name: "Namco" });
    this.divider = divider;
    this.waves = waves;
    this.stream = speaker.stream(this, "output");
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
    const { counts, settings, divider } = this;
    const steps = (Math.floor(this.machine.now / divider) - this.step) | 0;
    if (steps <= 0) return;
    const start = this.step * divider;
    if (!this.enabled || (settings[VOICES] | settings[VOICES + 1] | settings[VOICES + 2]) === 0)
      this.stream.set(start, 0);
    else {
      for (let step = 0, last = 1 << 16; step < steps; step++) {
        const level = this.sample(0, step) + this.sample(1, step) + this.sample(2, step);
        if (level !== last) this.stream.set(start + step * divider, level * GAIN);
        last = level;
      }
    }
    for (let voice = 0; voice < VOICES; voice++) counts[voice] = this.phase(voice, steps);
    this.step += steps;
  }

  private phase(voice: number, steps: number): number {
    return (this.counts[voice] + Math.imul(steps, this.counts[VOICES + voice])) & PHASE_MASK;
  }

  private sample(voice: number, steps: number): number {
    const { settings } = this;
    return (
      ((this.waves[((settings[voice] & 7) << 5) | (this.phase(voice, steps) >> 15)] & 0x0f) - 8) *
      settings[VOICES + voice]
    );
  }
}
