/**
 * Yamaha YM2612 (OPN2): six channels of four-operator FM, one of which can give way to an 8-bit DAC, and two timers.
 *
 *     port 0, 2   chooses a register: of the chip and channels 1 to 3, or of channels 4 to 6
 *     port 1, 3   writes it
 *     any read    busy, and the two timers' flags
 *
 * It makes a sample in 144 clocks. The channels run only when a write concerns them or a frame ends: the DAC and the
 * timers keep their own time.
 *
 * Not emulated: the test registers, the loss of writes made while busy, and the order of channels within a sample.
 */
import { Device } from "../../../src/emu/device.ts";
import { NEVER } from "../../../src/emu/scheduler.ts";
import { RegisterLog, type RegisterWrite } from "../../../src/emu/sound/register-log.ts";
import type { SoundStream, Speaker } from "../../../src/emu/sound/speaker.ts";
import { Channel, ChannelReg, convert, ENVELOPE_ROUND, MIX_SIZE, Output } from "./channel.ts";
import { LFO_PERIODS } from "./tables.ts";

const Reg = {
  LFO: 0x22,
  TIMER_A: 0x24,
  TIMER_B: 0x26,
  CONTROL: 0x27,
  KEY: 0x28,
  DAC: 0x2a,
  DAC_ON: 0x2b,
  OPERATORS: 0x30,
  FREQUENCY: 0xa0,
  END: 0xb8,
  /** Added for channels 4 to 6. */
  SECOND_BANK: 0x100,
} as const;
/** In `CONTROL`, each timer's bits are timer A's, moved up by its number. */
const Control = { RUN: 0x01, FLAG: 0x04, CLEAR: 0x10, MODE: 0xc0, CSM: 0x80 } as const;
/** In the address of a frequency register: it is the upper half, which waits for the lower; it is one of channel 3's. */
const Frequency = { UPPER: 4, SPLIT: 8 } as const;
/** Which of channel 3's operators each of its own frequency registers tunes. */
const SPLIT_OPERATORS = [2, 0, 1];
const LFO_ON = 0x08;
const DAC_ON = 0x80;
const BUSY = 0x80;
const CLOCKS_PER_SAMPLE = 144;
const BUSY_CLOCKS = 192;
const TIMER_B_PRESCALE = 16;

/** A chip's wiring. */
export interface Ym2612Options {
  tag: string;
  /** Crystal ticks in one cycle of its clock. */
  divider: number;
  /** The right output goes to the center, and the left gets only the difference, which most music leaves at 0. */
  center: Speaker;
  left: Speaker;
  /** One step of its nine-bit DAC, on the scale of 16-bit samples. */
  volume: number;
}

/** The chip. */
export class Ym2612 extends Device {
  private readonly settings = new Uint8Array(2 * Reg.SECOND_BANK);
  private readonly mix = new Int32Array(MIX_SIZE);
  private readonly channels: Channel[];
  private readonly center: SoundStream;
  private readonly difference: SoundStream;
  private readonly log: RegisterLog;
  private readonly divider: number;
  private readonly ticksPerSample: number;
  private readonly volume: number;
  private address = 0;
  /** The waiting upper halves of an ordinary frequency and of one of channel 3's. */
  private readonly upperHalves = new Uint8Array(2);
  /** Samples since power-on: that the channels have made, and that the DAC has. */
  private rendered = 0;
  private converted = 0;
  private lfoStep = 0;
  private lfoClock = 0;
  /** The sample at which each timer next overflows. */
  private readonly overflows = Float64Array.of(NEVER, NEVER);
  private flags = 0;
  private busyUntil = 0;

  constructor(parent: Device, { tag, divider, center, left, volume }: Ym2612Options) {
    super(parent, { tag, type: "ym2612", name: "YM2612 OPN2" });
    this.divider = divider;
    this.ticksPerSample = divider * CLOCKS_PER_SAMPLE;
    this.volume = volume;
    this.center = center.stream(this, "center");
    this.difference = left.stream(this, "difference");
    this.channels = [0, 1, 2, 0x100, 0x101, 0x102].map((offset) => new Channel(this.settings, offset, this.mix));
    for (const [number, channel] of this.channels.entries()) {
      this.savesPart(`channel${number + 1}`, channel);
      for (const [i, operator] of channel.operators.entries())
        this.savesPart(`operator${number + 1}.${i + 1}`, operator);
    }
    this.log = new RegisterLog(this, { clock: this.machine.crystal / divider, describe: () => this.describe() });
    this.saves("settings", "mix", "address", "upperHalves", "rendered", "converted", "lfoStep", "lfoClock");
    this.saves("overflows", "flags", "busyUntil");
  }

  read(): number {
    const { now } = this.machine;
    this.runTimers(this.sampleAt(now));
    return this.statusAt(now);
  }

  peek(): number {
    return this.statusAt(this.machine.now);
  }

  write(port: number, data: number): void {
    if ((port & 1) === 0) this.address = port & 2 ? data | Reg.SECOND_BANK : data;
    else {
      const { now } = this.machine;
      this.busyUntil = now + BUSY_CLOCKS * this.divider;
      this.log.listener?.(this.address, data);
      this.setRegister(this.address, data, this.sampleAt(now));
    }
  }

  override reset(): void {
    this.runTo(this.sampleAt(this.machine.now));
    this.settings.fill(0);
    this.settings[Reg.DAC] = 0x80;
    for (const bank of [0, Reg.SECOND_BANK]) {
      this.settings.fill(Output.LEFT | Output.RIGHT, bank + ChannelReg.OUTPUT, bank + Reg.END);
    }
    for (const channel of this.channels) channel.reset();
    this.overflows.fill(NEVER);
    this.upperHalves.fill(0);
    this.address = this.flags = this.lfoStep = 0;
    this.restored();
    this.log.restate();
  }

  override synchronize(): void {
    this.runTo(this.sampleAt(this.machine.scheduler.settled));
  }

  override restored(): void {
    this.channels[2].isSplit = (this.settings[Reg.CONTROL] & Control.MODE) !== 0;
    this.channels[5].isHeard = (this.settings[Reg.DAC_ON] & DAC_ON) === 0;
    for (const channel of this.channels) {
      channel.refresh();
      channel.setLfo(this.lfoStep);
    }
  }

  private statusAt(time: number): number {
    return time < this.busyUntil ? this.flags | BUSY : this.flags;
  }

  /** How many samples have begun by a time. */
  private sampleAt(time: number): number {
    return Math.floor(time / this.ticksPerSample) + 1;
  }

  private setRegister(address: number, data: number, sample: number): void {
    const { settings } = this;
    const changed = settings[address] ^ data;
    const low = address & 0xff;
    this.runTimers(sample);
    if (address === Reg.DAC) this.runDac(sample);
    else if (address < Reg.TIMER_A || address > Reg.CONTROL || (address === Reg.CONTROL && changed & Control.MODE)) {
      this.runTo(sample);
    }
    settings[address] = data;
    if (address === Reg.CONTROL) this.control(changed, sample);
    else if (address === Reg.KEY) this.setKeys(data);
    else if (address === Reg.LFO || address === Reg.DAC_ON) {
      if ((settings[Reg.LFO] & LFO_ON) === 0) this.lfoStep = 0;
      this.restored();
    } else if (low >= Reg.OPERATORS && low < Reg.END && (low & 3) !== 3) this.setChannelRegister(address, data);
  }

  private setChannelRegister(address: number, data: number): void {
    let channel = this.channels[(address & 3) + (address & Reg.SECOND_BANK ? 3 : 0)];
    if ((address & 0xf0) === Reg.FREQUENCY) {
      const split = address & Frequency.SPLIT ? 1 : 0;
      if (address & Frequency.UPPER) this.upperHalves[split] = data & 0x3f;
      else if (!split) channel.frequencies[3] = (this.upperHalves[0] << 8) | data;
      else if (address < Reg.SECOND_BANK) {
        channel = this.channels[2];
        channel.frequencies[SPLIT_OPERATORS[address & 3]] = (this.upperHalves[1] << 8) | data;
      }
    }
    channel.refresh();
  }

  private setKeys(data: number): void {
    if ((data & 3) === 3) return;
    const { operators } = this.channels[(data & 3) + (data & 4 ? 3 : 0)];
    for (let i = 0; i < 4; i++) operators[i].setKey((data & (0x10 << i)) !== 0);
  }

  private control(changed: number, sample: number): void {
    const data = this.settings[Reg.CONTROL];
    for (let timer = 0; timer < 2; timer++) {
      const start = timer === 0 ? sample : sample - (sample % TIMER_B_PRESCALE);
      if ((data & (Control.RUN << timer)) === 0) this.overflows[timer] = NEVER;
      else if (changed & (Control.RUN << timer)) this.overflows[timer] = start + this.periodOf(timer);
      if (data & (Control.CLEAR << timer)) this.flags &= ~(1 << timer);
    }
    if (changed & Control.MODE) this.restored();
  }

  private periodOf(timer: number): number {
    const { settings } = this;
    if (timer === 0) return 1024 - ((settings[Reg.TIMER_A] << 2) | (settings[Reg.TIMER_A + 1] & 3));
    return TIMER_B_PRESCALE * (256 - settings[Reg.TIMER_B]);
  }

  /** In CSM mode, timer A strikes channel 3's keys. */
  private runTimers(sample: number): void {
    const { overflows } = this;
    const control = this.settings[Reg.CONTROL];
    for (let timer = 0; timer < 2; timer++) {
      for (; overflows[timer] <= sample; overflows[timer] += this.periodOf(timer)) {
        if (control & (Control.FLAG << timer)) this.flags |= 1 << timer;
        if (timer !== 0 || (control & Control.MODE) !== Control.CSM) continue;
        this.render(overflows[timer]);
        for (let i = 0; i < 4; i++) this.channels[2].operators[i].strike();
      }
    }
  }

  private runTo(sample: number): void {
    this.runTimers(sample);
    this.render(sample);
  }

  private runDac(sample: number): void {
    const count = (sample - this.converted) | 0;
    if (count <= 0) return;
    const { isHeard, sides } = this.channels[5];
    const level = isHeard ? 0 : convert((this.settings[Reg.DAC] - 0x80) << 1, sides);
    for (let i = 0, at = this.converted & (MIX_SIZE - 1); i < count; i++) this.mix[(at + i) & (MIX_SIZE - 1)] += level;
    this.converted = sample;
  }

  /** Runs the channels from one step of the LFO to the next, and sends the mix to the speakers. */
  private render(sample: number): void {
    const { channels, settings } = this;
    const total = (sample - this.rendered) | 0;
    if (total <= 0) return;
    const start = this.rendered & (MIX_SIZE - 1);
    const envelopeClock = (this.rendered % ENVELOPE_ROUND) | 0;
    const period = settings[Reg.LFO] & LFO_ON ? LFO_PERIODS[settings[Reg.LFO] & 7] : 0;
    for (let done = 0; done < total; ) {
      const count = period === 0 ? total : Math.min(total - done, Math.max(1, period - this.lfoClock));
      for (let i = 0; i < channels.length; i++) channels[i].render(start + done, count, envelopeClock + done);
      done += count;
      if (period !== 0) this.lfoClock += count;
      if (period === 0 || this.lfoClock < period) continue;
      this.lfoClock = 0;
      this.lfoStep = (this.lfoStep + 1) & 0x7f;
      for (let i = 0; i < channels.length; i++) channels[i].setLfo(this.lfoStep);
    }
    this.runDac(sample);
    this.play(start, total);
    this.rendered = sample;
  }

  private play(start: number, count: number): void {
    const { mix, center, difference, volume, ticksPerSample } = this;
    for (let i = 0, time = this.rendered * ticksPerSample; i < count; i++, time += ticksPerSample) {
      const both = mix[(start + i) & (MIX_SIZE - 1)];
      const right = (both << 16) >> 16;
      mix[(start + i) & (MIX_SIZE - 1)] = 0;
      const level = (right * volume) | 0;
      center.set(time, level);
      difference.set(time, ((((both - right) >> 16) * volume) | 0) - level);
    }
  }

  /** Writes that would give a new chip these settings, pitches and keys. */
  private *describe(): Iterable<RegisterWrite> {
    const { settings } = this;
    for (const address of [Reg.LFO, Reg.TIMER_A, Reg.TIMER_A + 1, Reg.TIMER_B, Reg.CONTROL, Reg.DAC, Reg.DAC_ON]) {
      yield [address, settings[address]];
    }
    for (let address = Reg.OPERATORS; address < settings.length; address++) {
      const isFrequency = (address & 0xf0) === Reg.FREQUENCY;
      const low = address & 0xff;
      if (low < Reg.OPERATORS || low >= Reg.END || (low & 3) === 3 || (isFrequency && low & Frequency.UPPER)) continue;
      if (isFrequency) yield [address + Frequency.UPPER, settings[address + Frequency.UPPER]];
      yield [address, settings[address]];
    }
    for (const [number, { operators }] of this.channels.entries()) {
      yield [
        Reg.KEY,
        operators.reduce((data, { keyed }, i) => data | (keyed ? 0x10 << i : 0), number + (number > 2 ? 1 : 0)),
      ];
    }
  }
}
