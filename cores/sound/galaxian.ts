/**
 * Galaxian's sound circuits: a counter that plays the tunes, three oscillators under one slow sweep for the swarm, an
 * explosion and a shot. The counter is exact; the rest is fitted to the pitches and decays of MAME's circuit model.
 *
 *     switches   0 to 2: the swarm's oscillators; 3: explosion; 5: shot; 6 and 7: the counter's loudness
 *     sweep      four bits that slow it
 *     pitch      what the counter's divider reloads from
 */
import { Device } from "../../src/emu/device.ts";
import type { SoundStream, Speaker } from "../../src/emu/sound/speaker.ts";
import { exponentialFade, Voice, type VoiceModel } from "./voice.ts";

/** The divider counts at 1.536 MHz. */
const TICKS_PER_COUNT = 12;
/** From here up, every output of the counter is above hearing. */
const SILENT_PITCH = 252;
const FIRST_VOLUME = 0x40;
const SECOND_VOLUME = 0x80;

const FASTEST_SWEEP = 5.55;
/** How many hertz each bit takes off the sweep. */
const SWEEP_WEIGHTS = [0.27, 0.57, 1.22, 2.69];
/** Each falls to about half of this during a sweep. */
const SWARM_PITCHES = [235, 330, 470];
const EXPLOSION: VoiceModel = { pitch: () => 400, noise: true, level: 9000, cutoff: 250, fade: exponentialFade(1) };
const SHOT: VoiceModel = { pitch: () => 2800, jitter: 0.25, level: 3000, fade: exponentialFade(0.17) };

/** The circuits. */
export class GalaxianSound extends Device {
  private switches = 0;
  private pitch = 0xff;
  private counter = 0;
  private nextCount = 0;
  private sweepBits = 0;
  /** How many sweeps there would have been at power-on, had the rate always been what it is. */
  private sweepOrigin = 0;
  private readonly tune: SoundStream;
  /** By the number of their switch. */
  private readonly voices = new Map<number, Voice>();

  constructor(parent: Device, speaker: Speaker) {
    super(parent, { tag: "cust", type: "galaxian_sound", name: "Galaxian Custom Sound" });
    this.tune = speaker.stream(this, "tune");
    for (const [number, top] of SWARM_PITCHES.entries()) {
      const pitch = (_: number, time: number): number => top * (1 - 0.49 * (this.sweepsAt(time) % 1));
      const model = { pitch, level: 1400, cutoff: 700 };
      this.voices.set(number, new Voice(this, { tag: `swarm${number}`, model, speaker }));
    }
    this.voices.set(3, new Voice(this, { tag: "explosion", model: EXPLOSION, speaker }));
    this.voices.set(5, new Voice(this, { tag: "shot", model: SHOT, speaker }));
    this.saves("switches", "pitch", "counter", "nextCount", "sweepBits", "sweepOrigin");
  }

  writeSwitch(number: number, on: boolean): void {
    this.synchronize();
    this.switches = on ? this.switches | (1 << number) : this.switches & ~(1 << number);
    this.voices.get(number)?.set(on);
  }

  writeSweep(number: number, on: boolean): void {
    for (const voice of this.voices.values()) voice.synchronize();
    const { seconds } = this.machine;
    const sweeps = this.sweepsAt(seconds);
    this.sweepBits = on ? this.sweepBits | (1 << number) : this.sweepBits & ~(1 << number);
    this.sweepOrigin += sweeps - this.sweepsAt(seconds);
  }

  writePitch(data: number): void {
    this.synchronize();
    if (this.pitch >= SILENT_PITCH) this.nextCount = this.machine.now;
    this.pitch = data;
  }

  override synchronize(): void {
    const { switches, pitch } = this;
    const { now } = this.machine;
    if (pitch >= SILENT_PITCH) return;
    // The counter's first, third and fourth outputs are mixed.
    const third = switches & FIRST_VOLUME ? 5000 : 2300;
    const fourth = switches & SECOND_VOLUME ? 3000 : 0;
    for (; this.nextCount < now; this.nextCount += (256 - pitch) * TICKS_PER_COUNT) {
      const counter = (this.counter + 1) & 15;
      this.counter = counter;
      this.tune.set(this.nextCount, (counter & 1) * 1200 + ((counter >> 2) & 1) * third + (counter >> 3) * fourth);
    }
  }

  private sweepsAt(seconds: number): number {
    let rate = FASTEST_SWEEP;
    for (const [bit, weight] of SWEEP_WEIGHTS.entries()) rate -= weight * ((this.sweepBits >> bit) & 1);
    return this.sweepOrigin + rate * seconds;
  }
}
