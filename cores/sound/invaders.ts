/**
 * Space Invaders' sound board: a circuit for each effect, fitted to the pitches and decays of MAME's circuit model.
 *
 *     first port    0: saucer; 1: shot; 2: base hit; 3: invader hit; 4: extra base; 5: the amplifier
 *     second port   0 to 3: the fleet's four steps; 4: saucer hit
 */
import { Device } from "../../src/emu/device.ts";
import { Speaker } from "../../src/emu/sound/speaker.ts";
import { linearFade, Voice, type VoiceModel } from "./voice.ts";

const AMPLIFIER = 0x20;

/** From 0 up to 1 and back, once a cycle. */
function triangle(cycles: number): number {
  return 1 - Math.abs(2 * (cycles % 1) - 1);
}

function fleetStep(hertz: number): VoiceModel {
  return { pitch: () => hertz, level: 11000, cutoff: 150 };
}

/** The first port's five, and then the second's. */
const EFFECTS: Readonly<Record<string, VoiceModel>> = {
  saucer: { pitch: (_, time) => 1 / (1 / 750 + (1 / 2400 - 1 / 750) * triangle(7.2 * time)), level: 3500 },
  shot: { pitch: () => 2830, jitter: 0.05, level: 900, hold: 0.55, fade: linearFade(0.1) },
  base_hit: { pitch: () => 1200, noise: true, level: 10000, cutoff: 150, fade: linearFade(0.9) },
  invader_hit: { pitch: (age) => 2200 - 2000 * ((age / 0.095) % 1), level: 1500, hold: 0.1, fade: linearFade(0.22) },
  extra_base: { pitch: (age) => ((6.5 * age) % 1 < 0.75 ? 480 : 13), level: 1400 },
  step_1: fleetStep(62),
  step_2: fleetStep(53),
  step_3: fleetStep(50),
  step_4: fleetStep(46),
  saucer_hit: { pitch: (_, time) => 150 + 1350 * triangle(6 * time), level: 2500, fade: linearFade(0.65) },
};

/** The board, and its speaker. */
export class InvadersSound extends Device {
  private first = 0;
  private second = 0;
  private readonly voices: Voice[];

  constructor(parent: Device) {
    super(parent, { tag: "soundboard", type: "invaders_audio", name: "Taito Space Invaders Audio" });
    const speaker = new Speaker(this, { tag: "mono" });
    this.voices = Object.entries(EFFECTS).map(([tag, model]) => new Voice(this, { tag, model, speaker }));
    this.saves("first", "second");
  }

  override reset(): void {
    this.first = this.second = 0;
  }

  writeFirst(data: number): void {
    this.first = data;
    this.trigger();
  }

  writeSecond(data: number): void {
    this.second = data;
    this.trigger();
  }

  /** The amplifier's switch is taken to block the triggers, so an effect that is fading goes on doing so. */
  private trigger(): void {
    const inputs = this.first & AMPLIFIER ? (this.first & 0x1f) | (this.second << 5) : 0;
    for (const [bit, voice] of this.voices.entries()) voice.set(((inputs >> bit) & 1) !== 0);
  }
}
