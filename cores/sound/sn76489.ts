/**
 * Texas Instruments SN76489A, and Sega's copy of it inside its video chips: three square waves and a noise channel.
 *
 *     1ccrdddd   latches a register and sets its low bits: channel c, and r for its attenuation or its period
 *     0-dddddd   sets the high six bits of a latched period, or else the whole register
 *
 * The noise channel's "period" is three bits: white or periodic, and one of three rates or the third tone's.
 * Not emulated: the READY line, and the decay of a held level.
 */
import { Device, type DeviceInfo } from "../../src/emu/device.ts";
import { RegisterLog, type RegisterWrite } from "../../src/emu/sound/register-log.ts";
import type { SoundStream, Speaker } from "../../src/emu/sound/speaker.ts";

const NOISE = 3;
const CHANNELS = 4;
const LATCH = 0x80;
const WHITE_NOISE = 4;
const RATE_OF_THIRD_TONE = 3;
const SILENT = 15;
/** The two ports, as the register log numbers them. */
const Port = { DATA: 0, PANNING: 1 } as const;
const CLOCKS_PER_COUNT = 16;
/** Tones up to this period are above 27 kHz. Programs use them as a steady level, to play samples. */
const LONGEST_INAUDIBLE_PERIOD = 4;

interface Model extends Omit<DeviceInfo, "tag"> {
  /** The top bit of the noise shift register, and the bits that feed it. */
  noiseTop: number;
  noiseTaps: number;
  /** What a period of 0 counts as. */
  zeroPeriod: number;
}

const SEGA = { noiseTop: 0x8000, noiseTaps: 0x0009, zeroPeriod: 1 };
const MODELS = {
  sn76489a: { type: "sn76489a", name: "SN76489A", noiseTop: 0x4000, noiseTaps: 0x0003, zeroPeriod: 0x400 },
  segapsg: { type: "segapsg", name: "Sega VDP PSG", ...SEGA },
  gamegear: { type: "gamegear_psg", name: "Game Gear PSG", ...SEGA },
} satisfies Record<string, Model>;

/** A chip's model and wiring. */
export interface Sn76489Options {
  tag: string;
  model: keyof typeof MODELS;
  /** Crystal ticks in one cycle of its clock. */
  divider: number;
  /** One, or the left and the right. */
  speakers: readonly Speaker[];
  /** One channel's loudest level, on the scale of 16-bit samples. */
  volume?: number;
}

/** The chip. It runs only when it is written to or a frame ends, from one edge of each wave to the next. */
export class Sn76489 extends Device {
  /** For each channel, its period and then its attenuation. */
  private readonly settings = new Uint16Array(2 * CHANNELS);
  private latched = 0;
  /** The Game Gear's switches: a bit a channel for the right side, and above them for the left. */
  private panning = 0xff;
  /** For each channel, when its counter next runs out, and the flip-flop that this turns. */
  private readonly edgeTimes = new Float64Array(CHANNELS);
  private readonly flipFlops = new Uint8Array(CHANNELS);
  private shifter: number;
  /** The chip has run up to this time. */
  private time = 0;
  private readonly model: Model;
  private readonly ticksPerCount: number;
  /** By attenuation, in steps of 2 dB. */
  private readonly levels: Int32Array;
  /** For each speaker, a stream a channel. */
  private readonly streams: SoundStream[];
  private readonly log: RegisterLog;

  constructor(parent: Device, { tag, model, divider, speakers, volume = 8000 }: Sn76489Options) {
    super(parent, { tag, type: MODELS[model].type, name: MODELS[model].name });
    this.model = MODELS[model];
    this.shifter = this.model.noiseTop;
    this.ticksPerCount = divider * CLOCKS_PER_COUNT;
    this.levels = Int32Array.from({ length: 16 }, (_, step) => (step === SILENT ? 0 : volume * 10 ** (-step / 10)));
    this.streams = speakers.flatMap((speaker) =>
      Array.from({ length: CHANNELS }, (_, channel) => speaker.stream(this, `${speaker.info.tag}${channel}`)),
    );
    for (let channel = 0; channel < CHANNELS; channel++) this.settings[2 * channel + 1] = SILENT;
    this.log = new RegisterLog(this, { clock: this.machine.crystal / divider, describe: () => this.describe() });
    this.saves("settings", "latched", "panning", "edgeTimes", "flipFlops", "shifter", "time");
  }

  write(data: number): void {
    this.log.listener?.(Port.DATA, data);
    this.runTo(this.machine.now);
    if (data & LATCH) this.latched = (data >> 4) & 7;
    const { latched, settings } = this;
    const isTonePeriod = (latched & 1) === 0 && latched !== 2 * NOISE;
    if (!isTonePeriod) settings[latched] = data & 0x0f;
    else if (data & LATCH) settings[latched] = (settings[latched] & 0x3f0) | (data & 0x0f);
    else settings[latched] = (settings[latched] & 0x0f) | ((data & 0x3f) << 4);
    if (latched === 2 * NOISE) this.shifter = this.model.noiseTop;
    this.emit(latched >> 1, this.time);
  }

  /** The Game Gear's stereo register. */
  writePanning(data: number): void {
    this.log.listener?.(Port.PANNING, data);
    this.runTo(this.machine.now);
    this.panning = data;
    for (let channel = 0; channel < CHANNELS; channel++) this.emit(channel, this.time);
  }

  override synchronize(): void {
    this.runTo(this.machine.scheduler.settled);
  }

  private runTo(time: number): void {
    // With two CPUs, the one that writes may be a little behind the one that wrote last.
    this.time = Math.max(this.time, time);
    for (let channel = 0; channel < NOISE; channel++) this.runTone(channel);
    this.runNoise();
  }

  /** The latched register comes last, and so stays latched. */
  private *describe(): Iterable<RegisterWrite> {
    for (let i = 1; i <= this.settings.length; i++) {
      const register = (this.latched + i) & 7;
      yield [Port.DATA, LATCH | (register << 4) | (this.settings[register] & 0x0f)];
      if ((register & 1) === 0 && register !== 2 * NOISE) yield [Port.DATA, this.settings[register] >> 4];
    }
    if (this.model === MODELS.gamegear) yield [Port.PANNING, this.panning];
  }

  private periodOf(channel: number): number {
    return this.settings[2 * channel] || this.model.zeroPeriod;
  }

  private runTone(channel: number): void {
    const { time, flipFlops } = this;
    let edge = this.edgeTimes[channel];
    if (edge >= time) return;
    const period = this.periodOf(channel);
    const interval = period * this.ticksPerCount;
    if (period <= LONGEST_INAUDIBLE_PERIOD || this.settings[2 * channel + 1] === SILENT) {
      const edges = Math.ceil((time - edge) / interval);
      flipFlops[channel] ^= edges & 1;
      edge += edges * interval;
    }
    for (; edge < time; edge += interval) {
      flipFlops[channel] ^= 1;
      this.emit(channel, edge);
    }
    this.edgeTimes[channel] = edge;
  }

  private runNoise(): void {
    const { time, flipFlops, model } = this;
    const first = this.edgeTimes[NOISE];
    if (first >= time) return;
    const control = this.settings[2 * NOISE];
    const period = (control & 3) === RATE_OF_THIRD_TONE ? this.periodOf(2) : 0x10 << (control & 3);
    const interval = period * this.ticksPerCount;
    const edges = Math.ceil((time - first) / interval) | 0;
    const taps = control & WHITE_NOISE ? model.noiseTaps : 1;
    const isHeard = this.settings[2 * NOISE + 1] !== SILENT;
    // The register shifts as the flip-flop rises.
    for (let edge = flipFlops[NOISE]; edge < edges; edge += 2) {
      const { shifter } = this;
      const tapped = shifter & taps;
      // With at most two taps, their parity is odd when exactly one bit is set.
      const feedback = tapped !== 0 && (tapped & (tapped - 1)) === 0 ? model.noiseTop : 0;
      this.shifter = (shifter >> 1) | feedback;
      if (isHeard && (shifter ^ this.shifter) & 1) this.emit(NOISE, first + edge * interval);
    }
    flipFlops[NOISE] ^= edges & 1;
    this.edgeTimes[NOISE] = first + edges * interval;
  }

  private levelOf(channel: number): number {
    const level = this.levels[this.settings[2 * channel + 1]];
    if (channel === NOISE) return level * (this.shifter & 1);
    return this.periodOf(channel) <= LONGEST_INAUDIBLE_PERIOD ? level >> 1 : level * this.flipFlops[channel];
  }

  private emit(channel: number, time: number): void {
    const level = this.levelOf(channel);
    const { streams, panning } = this;
    if (streams.length === CHANNELS) streams[channel].set(time, level);
    else {
      streams[channel].set(time, level * ((panning >> (channel + CHANNELS)) & 1));
      streams[channel + CHANNELS].set(time, level * ((panning >> channel) & 1));
    }
  }
}
