/**
 * The Game Boy's sound. It counts the ticks of the 4 MiHz crystal, and plays them when it is next touched.
 *
 *     FF10-FF14  pulse with sweep     FF1A-FF1E  wave      FF24 NR50 volumes   FF26 NR52 power, status
 *     FF16-FF19  pulse                FF20-FF23  noise     FF25 NR51 panning   FF30-FF3F wave memory
 *     FF76, FF77  the channels' digital outputs (Game Boy Color)
 *
 * Not emulated: the cartridge's audio input, and how slowly a DAC that is switched off fades.
 */
import { compileMethodsApart } from "../../../src/common/compile-apart.ts";
import { Device } from "../../../src/emu/device.ts";
import { RegisterLog, type RegisterWrite } from "../../../src/emu/sound/register-log.ts";
import type { Speaker } from "../../../src/emu/sound/speaker.ts";
import { type Channel, LENGTH, type Wiring } from "./channel.ts";
import type { EnvelopeChannel } from "./envelope.ts";
import { Noise } from "./noise.ts";
import { Pulse } from "./pulse.ts";
import { SweepPulse } from "./sweep.ts";
import { Wave } from "./wave.ts";

const FIRST_REGISTER = 0xff10;
const REGISTERS_PER_CHANNEL = 5;
const NR50 = 0x14;
const NR51 = 0x15;
const NR52 = 0x16;
const WAVE_MEMORY = 0x20;
const PCM12 = 0xff76;
const POWER = 0x80;
const TRIGGER = 0x80;

/** The bits of each register that read as 1 whatever was written. */
const UNREADABLE = [
  [0x80, 0x3f, 0x00, 0xff, 0xbf],
  [0xff, 0x3f, 0x00, 0xff, 0xbf],
  [0x7f, 0xff, 0x9f, 0xff, 0xbf],
  [0xff, 0xff, 0x00, 0x00, 0xbf],
  [0x00, 0x00, 0x70],
].flat();

/** Ticks for which the divider's 512 Hz output is high, and then low. */
const SEQUENCER_HALF_PERIOD = 4096;

/** The registers, the sequencer and the mixer, around the four channels. */
export class GbApu extends Device {
  private readonly values = new Uint8Array(NR52);
  private powered = false;
  /** The time that has been played up to. */
  private time = 0;
  /** The divider's output, and the ticks until it changes. */
  private clockHigh = false;
  private untilEdge = SEQUENCER_HALF_PERIOD;
  /** The sequencer's next step, from 0 to 7. It is -1 if one is to be missed. */
  private step = 0;
  private readonly moment = { saved: ["phase"], phase: 0, lengthJustClocked: false };
  private readonly sweep: SweepPulse;
  private readonly pulse: Pulse;
  private readonly wave: Wave;
  private readonly noise: Noise;
  private readonly channels: readonly Channel[];
  private readonly envelopes: readonly EnvelopeChannel[];
  private readonly isColorModel: boolean;
  private readonly log: RegisterLog;

  constructor(
    parent: Device,
    { color, left, right, center }: { color: boolean } & Record<"left" | "right" | "center", Speaker>,
  ) {
    super(parent, { tag: "apu", type: color ? "cgb04_apu" : "dmg_apu", name: color ? "CGB04 APU" : "LR35902 APU" });
    const wiring = (index: number): Wiring => ({
      registers: this.values.subarray(index * REGISTERS_PER_CHANNEL, (index + 1) * REGISTERS_PER_CHANNEL),
      left: left.stream(this, `left${index + 1}`),
      right: right.stream(this, `right${index + 1}`),
      center: center.stream(this, `center${index + 1}`),
    });
    this.isColorModel = color;
    this.sweep = new SweepPulse(wiring(0));
    this.pulse = new Pulse(wiring(1));
    this.wave = new Wave(wiring(2), color);
    this.noise = new Noise(wiring(3));
    this.channels = [this.sweep, this.pulse, this.wave, this.noise];
    this.envelopes = [this.sweep, this.pulse, this.noise];
    for (const [index, channel] of this.channels.entries()) this.savesPart(`channel${index + 1}`, channel);
    this.log = new RegisterLog(this, { clock: this.machine.crystal, describe: () => this.describe() });
    this.savesPart("clock", this.moment);
    this.saves("values", "powered", "time", "clockHigh", "untilEdge", "step");
  }

  override reset(): void {
    this.write(FIRST_REGISTER + NR52, 0);
  }

  override synchronize(): void {
    for (let left = (this.machine.now - this.time) | 0; left > 0; ) {
      const ticks = Math.min(left, this.untilEdge);
      if (this.sweep.active) this.sweep.run(this.time, ticks);
      if (this.pulse.active) this.pulse.run(this.time, ticks);
      if (this.wave.active) this.wave.run(this.time, ticks);
      if (this.noise.active) this.noise.run(this.time, ticks);
      this.time += ticks;
      this.moment.phase = (this.moment.phase + ticks) & 7;
      left -= ticks;
      this.untilEdge -= ticks;
      if (this.untilEdge > 0) continue;
      this.untilEdge = SEQUENCER_HALF_PERIOD;
      this.setClock(!this.clockHigh);
    }
  }

  /** The divider was set, and is now so many ticks into the period of its 512 Hz output. */
  alignSequencer(ticks: number): void {
    this.synchronize();
    this.untilEdge = SEQUENCER_HALF_PERIOD - (ticks % SEQUENCER_HALF_PERIOD);
    const high = ticks % (2 * SEQUENCER_HALF_PERIOD) >= SEQUENCER_HALF_PERIOD;
    if (high !== this.clockHigh) this.setClock(high);
  }

  /** Leaves the chip as a boot ROM does: channel 1 is still on, and the speakers have settled after its chime. */
  skipChime(): void {
    this.setPower(true);
    this.values.set([0x00, 0x80, 0xf3, 0xc1, 0x07]);
    this.values.set([0x77, 0xf3], NR50);
    this.sweep.holdSilence();
    this.route();
    for (const channel of this.channels) channel.rest();
    this.log.restate();
  }

  /** Reads FF10 to FF3F. This has no side effects. */
  read(address: number): number {
    const index = address - FIRST_REGISTER;
    if (index < NR52) return this.values[index] | UNREADABLE[index];
    this.synchronize();
    if (index >= WAVE_MEMORY) {
      const at = this.wave.reach(index - WAVE_MEMORY);
      return at < 0 ? 0xff : this.wave.memory[at];
    }
    if (index > NR52) return 0xff;
    let status = UNREADABLE[NR52] | (this.powered ? POWER : 0);
    for (let i = 0; i < this.channels.length; i++) if (this.channels[i].active) status |= 1 << i;
    return status;
  }

  /** Reads FF76 or FF77. */
  readOutputs(address: number): number {
    this.synchronize();
    const first = 2 * (address - PCM12);
    return this.channels[first].digital | (this.channels[first + 1].digital << 4);
  }

  /** Writes FF10 to FF3F. */
  write(address: number, data: number): void {
    this.synchronize();
    const index = address - FIRST_REGISTER;
    this.log.listener?.(index, data);
    if (index < NR50) this.writeChannel(index, data);
    else if (index >= WAVE_MEMORY) {
      const at = this.wave.reach(index - WAVE_MEMORY);
      if (at >= 0) this.wave.memory[at] = data;
    } else if (index <= NR52) {
      if (index === NR52) this.setPower((data & POWER) !== 0);
      else if (this.powered) this.values[index] = data;
      this.route();
      for (let i = 0; i < this.channels.length; i++) this.channels[i].refresh(this.time);
    }
  }

  /** Switching off first frees the wave memory. No note is started, since it would sound from its beginning. */
  private *describe(): Iterable<RegisterWrite> {
    yield [NR52, 0];
    for (const [at, data] of this.wave.memory.entries()) yield [WAVE_MEMORY + at, data];
    yield [NR52, this.powered ? POWER : 0];
    for (const [index, data] of this.values.entries()) {
      yield [index, index % REGISTERS_PER_CHANNEL === REGISTERS_PER_CHANNEL - 1 ? data & ~TRIGGER : data];
    }
  }

  private writeChannel(index: number, data: number): void {
    const channel = this.channels[(index / REGISTERS_PER_CHANNEL) | 0];
    const register = index % REGISTERS_PER_CHANNEL;
    this.moment.lengthJustClocked = (this.step & 1) !== 0;
    if (this.powered) channel.write(register, data, this.moment);
    else if (register === LENGTH && !this.isColorModel) channel.loadLength(data);
    channel.refresh(this.time);
  }

  private setPower(powered: boolean): void {
    if (powered === this.powered) return;
    this.powered = powered;
    this.values.fill(0);
    for (const channel of this.channels) channel.powerOff(!this.isColorModel);
    this.moment.phase = 0;
    this.step = this.clockHigh ? -1 : 0;
  }

  private route(): void {
    const volumes = this.values[NR50];
    const panning = this.values[NR51];
    for (let i = 0; i < this.channels.length; i++) {
      const left = ((panning >> (4 + i)) & 1) * (((volumes >> 4) & 7) + 1);
      this.channels[i].route(left, ((panning >> i) & 1) * ((volumes & 7) + 1));
    }
  }

  private setClock(high: boolean): void {
    this.clockHigh = high;
    if (!this.powered) return;
    const { envelopes, channels, step } = this;
    if (high) {
      for (let i = 0; i < envelopes.length; i++) envelopes[i].prepareFade();
      return;
    }
    this.step = (step + 1) & 7;
    if (step < 0) return;
    for (let i = 0; i < envelopes.length; i++) {
      if (step === 6) envelopes[i].countDownFade();
      envelopes[i].fade();
    }
    if (step === 2 || step === 6) this.sweep.clockSweep();
    for (let i = 0; i < channels.length; i++) {
      if ((step & 1) === 0) channels[i].clockLength();
      channels[i].refresh(this.time);
    }
  }
}

compileMethodsApart(GbApu);
