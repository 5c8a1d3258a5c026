/**
 * The sound unit of the NES's CPU. It runs from one change of level to the next, and only when it is touched.
 *
 *     $4000 pulse 1    $4004 pulse 2    $4008 triangle    $400C noise    $4010 samples
 *     $4015 channel enables; read, their status and the interrupt flags      $4017 frame counter
 *
 * The channels meet in two resistor networks, in which a loud one makes the others quieter.
 */
import { Device } from "../../../src/emu/device.ts";
import { NEVER } from "../../../src/emu/scheduler.ts";
import type { SoundStream, Speaker } from "../../../src/emu/sound/speaker.ts";
import type { Channel } from "./channel.ts";
import { Dmc } from "./dmc.ts";
import { Clocks, FrameCounter } from "./frame-counter.ts";
import { Noise } from "./noise.ts";
import { Pulse } from "./pulse.ts";
import type { ApuStandard } from "./standard.ts";
import { Triangle } from "./triangle.ts";

const Port = { SAMPLES: 0x10, STATUS: 0x15, FRAME_COUNTER: 0x17 } as const;
const Status = { SAMPLES: 0x10, FRAME_IRQ: 0x40, SAMPLE_IRQ: 0x80 } as const;
const FULL_SCALE = 32767;
/** The fewest cycles before a write to $4015 or $4017 acts, and before a reset restarts the frame counter. */
const WRITE_DELAY = 3;
const RESET_DELAY = 1;

function mixPulses(sum: number): number {
  return ((FULL_SCALE * 95.88 * sum) / (8128 + 100 * sum) + 0.5) | 0;
}

function mixOthers(triangle: number, noise: number, samples: number): number {
  const current = triangle * (1 / 8227) + noise * (1 / 12241) + samples * (1 / 22638);
  return ((FULL_SCALE * 159.79 * current) / (1 + 100 * current) + 0.5) | 0;
}

/** What the unit is connected to. */
export interface Apu2a03Options {
  standard: ApuStandard;
  /** Crystal ticks in a CPU cycle. */
  divider: number;
  speaker: Speaker;
  setIrq(asserted: boolean, time: number): void;
  /** Asks for `deliverSample` to be called from a cycle on. `NEVER` withdraws the request. */
  requestSample(cycle: number): void;
}

/** The five channels and their frame counter. */
export class Apu2a03 extends Device {
  private readonly pulse1 = new Pulse(1);
  private readonly pulse2 = new Pulse(0);
  private readonly triangle = new Triangle();
  private readonly noise: Noise;
  private readonly dmc: Dmc;
  private readonly tones: readonly Channel[];
  private readonly frameCounter: FrameCounter;
  private readonly pulseStream: SoundStream;
  private readonly otherStream: SoundStream;
  private readonly frameStep = this.timer("step", () => this.onFrameStep());
  /** The latest cycle that has been run. */
  private cycle = 0;

  constructor(
    parent: Device,
    private readonly options: Apu2a03Options,
  ) {
    super(parent, { tag: "nesapu", type: "nesapu", name: "RP2A0X APU" });
    const { standard, speaker } = options;
    this.noise = new Noise(standard.noisePeriods);
    this.dmc = new Dmc(standard.sampleBitPeriods);
    this.frameCounter = new FrameCounter(standard.frameSteps);
    const { pulse1, pulse2, triangle, noise, dmc, frameCounter } = this;
    this.tones = [pulse1, pulse2, triangle, noise];
    this.pulseStream = speaker.stream(this, "pulses");
    this.otherStream = speaker.stream(this, "others");
    triangle.prepare(0);
    this.otherStream.rest(mixOthers(triangle.output, 0, 0));
    for (const [name, part] of Object.entries({ pulse1, pulse2, triangle, noise, dmc, frameCounter })) {
      this.savesPart(name, part);
    }
    this.saves("cycle");
  }

  /** Where the next byte of the sample is. */
  get sampleAddress(): number {
    return this.dmc.address;
  }

  override reset(): void {
    this.frameCounter.irq = false;
    this.write(Port.STATUS, 0);
    this.restartFrames(this.frameCounter.mode, RESET_DELAY);
  }

  override synchronize(): void {
    this.runTo(this.presentCycle());
  }

  /** What a read of $4015 would give. Bit 5 is not driven. */
  peekStatus(): number {
    this.synchronize();
    const { dmc, frameCounter } = this;
    const playing = this.tones.reduce((bits, channel, index) => (channel.length > 0 ? bits | (1 << index) : bits), 0);
    const flags = (frameCounter.irq ? Status.FRAME_IRQ : 0) | (dmc.irq ? Status.SAMPLE_IRQ : 0);
    return playing | (dmc.remaining > 0 ? Status.SAMPLES : 0) | flags;
  }

  readStatus(): number {
    const status = this.peekStatus();
    this.frameCounter.irq = false;
    this.driveIrq();
    return status;
  }

  write(address: number, data: number): void {
    const port = address & 0x1f;
    if (port < Port.SAMPLES) {
      this.writeTone(this.tones[port >> 2], port & 3, data);
      return;
    }
    this.synchronize();
    if (port === Port.FRAME_COUNTER) this.restartFrames(data, WRITE_DELAY);
    else if (port === Port.STATUS) this.enableChannels(data);
    else {
      this.dmc.write(port & 3, data);
      this.planRefill();
    }
    this.driveIrq();
  }

  /** Ends the DMA that `requestSample` asked for. */
  deliverSample(data: number): void {
    this.synchronize();
    this.dmc.fill(data);
    this.options.requestSample(NEVER);
    this.planRefill();
    this.driveIrq();
  }

  private presentCycle(): number {
    return Math.floor(this.machine.now / this.options.divider);
  }

  /** The write takes effect after any step of the frame counter in the next cycle. */
  private writeTone(channel: Channel, register: number, data: number): void {
    const cycle = this.presentCycle();
    this.runTo(cycle);
    channel.justCounted = false;
    if (this.frameCounter.due === cycle + 1) this.runTo(cycle + 1);
    channel.write(register, data);
  }

  private enableChannels(data: number): void {
    const { dmc, tones } = this;
    const wasPlaying = dmc.remaining > 0;
    for (let index = 0; index < tones.length; index++) tones[index].enable((data & (1 << index)) !== 0);
    dmc.enable((data & Status.SAMPLES) !== 0);
    if (dmc.remaining === 0) this.options.requestSample(NEVER);
    else if (!wasPlaying && !dmc.bufferIsFull) this.options.requestSample(this.evenCycleAfter(WRITE_DELAY));
    else this.planRefill();
  }

  /** The unit's own clock is half the CPU's. */
  private evenCycleAfter(delay: number): number {
    return 2 * Math.ceil((this.cycle + delay) / 2);
  }

  private restartFrames(mode: number, delay: number): void {
    this.frameCounter.write(mode, this.evenCycleAfter(delay));
    this.planFrameStep();
  }

  private planRefill(): void {
    const { dmc } = this;
    if (dmc.bufferIsFull && dmc.remaining > 0) this.options.requestSample(this.cycle + dmc.cyclesUntilEmpty() + 1);
  }

  private planFrameStep(): void {
    this.frameStep.at(this.frameCounter.due * this.options.divider);
  }

  private onFrameStep(): void {
    this.synchronize();
    this.planFrameStep();
  }

  private driveIrq(): void {
    this.options.setIrq(this.frameCounter.irq || this.dmc.irq, this.cycle * this.options.divider);
  }

  private runTo(cycle: number): void {
    const { frameCounter } = this;
    while (frameCounter.due <= cycle) {
      this.play(frameCounter.due);
      const clocks = frameCounter.step();
      if (clocks & Clocks.QUARTER) for (const channel of this.tones) channel.clockVolume();
      if (clocks & Clocks.HALF) for (const channel of this.tones) channel.clockLength();
      if (clocks & Clocks.IRQ) this.driveIrq();
    }
    this.play(cycle);
  }

  private play(until: number): void {
    const span = (until - this.cycle) | 0;
    if (span <= 0) return;
    this.playPulses(span);
    this.playOthers(span);
    this.cycle = until;
  }

  private playPulses(span: number): void {
    const { pulse1, pulse2, pulseStream, cycle } = this;
    const { divider } = this.options;
    pulse1.prepare(span);
    pulse2.prepare(span);
    for (let at = 0; at <= span; at = Math.min(pulse1.wait, pulse2.wait)) {
      if (pulse1.wait === at) pulse1.step();
      if (pulse2.wait === at) pulse2.step();
      pulseStream.set((cycle + at) * divider, mixPulses(pulse1.output + pulse2.output));
    }
    pulse1.wait -= span;
    pulse2.wait -= span;
  }

  private playOthers(span: number): void {
    const { triangle, noise, dmc, otherStream, cycle } = this;
    const { divider } = this.options;
    triangle.prepare(span);
    noise.prepare(span);
    for (let at = 0; at <= span; at = Math.min(triangle.wait, noise.wait, dmc.wait)) {
      if (triangle.wait === at) triangle.step();
      if (noise.wait === at) noise.step();
      if (dmc.wait === at) dmc.step();
      otherStream.set((cycle + at) * divider, mixOthers(triangle.output, noise.output, dmc.output));
    }
    triangle.wait -= span;
    noise.wait -= span;
    dmc.wait -= span;
  }
}
