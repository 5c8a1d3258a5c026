/** Channel 3: thirty-two samples of four bits, from the chip's own memory. */
import { Channel, SHORTEST_AUDIBLE_WAVE, VOLUME, type Wiring } from "./channel.ts";

const POWER = 0;
const DAC_ON = 0x80;
const SAMPLES = 32;
/** How far each setting of the volume shifts the samples down. */
const SHIFTS = [4, 0, 1, 2];
const TICKS_PER_CLOCK = 2;
const START_DELAY = 3 * TICKS_PER_CLOCK;

/** It holds the wave memory. */
export class Wave extends Channel {
  readonly memory = new Uint8Array(SAMPLES / 2);
  private position = 0;
  /** The sample that was read last. A new note starts with it. */
  private sample = 0;
  /** What the countdown was when that was read. */
  private loaded = 0;

  constructor(
    wiring: Wiring,
    private readonly isColorModel: boolean,
  ) {
    super(wiring, 256);
    this.saved.push("memory", "position", "sample", "loaded");
  }

  get digital(): number {
    return this.active ? this.sample >> this.shift : 0;
  }

  protected get dacIsOn(): boolean {
    return (this.registers[POWER] & DAC_ON) !== 0;
  }

  protected override get heard(): number {
    if (!this.active || this.isAudible) return this.digital;
    let sum = 0;
    for (let i = 0; i < SAMPLES; i++) sum += this.sampleAt(i) >> this.shift;
    return sum / SAMPLES;
  }

  private get shift(): number {
    return SHIFTS[(this.registers[VOLUME] >> 5) & 3];
  }

  private get period(): number {
    return (2048 - this.frequency) * TICKS_PER_CLOCK;
  }

  private get isAudible(): boolean {
    return this.period * SAMPLES >= SHORTEST_AUDIBLE_WAVE;
  }

  /**
   * The byte of memory that the processor reaches, or -1. While a note plays it is the one being played, and on the
   * monochrome chip only in the instant when the channel reads it.
   */
  reach(offset: number): number {
    if (!this.active) return offset;
    return this.isColorModel || this.countdown === this.loaded ? this.position >> 1 : -1;
  }

  override powerOff(keepsLength: boolean): void {
    super.powerOff(keepsLength);
    this.sample = 0;
  }

  run(from: number, ticks: number): void {
    const { period, shift } = this;
    const first = this.countdown;
    const steps = this.skip(ticks, period);
    if (steps === 0) return;
    if (shift < 4 && this.isConnected && this.isAudible) {
      for (let i = 0; i < steps; i++)
        this.emit(from + first + i * period, this.sampleAt(this.position + i + 1) >> shift);
    }
    this.position = (this.position + steps) % SAMPLES;
    this.sample = this.sampleAt(this.position);
    this.loaded = period;
  }

  protected trigger(): void {
    if (this.active && !this.isColorModel && this.countdown === TICKS_PER_CLOCK) this.corruptMemory();
    this.active = true;
    this.position = this.loaded = 0;
    this.countdown = this.period + START_DELAY;
  }

  /** Starting a note just as the monochrome chip reads a byte copies that byte, or its row, to the start. */
  private corruptMemory(): void {
    const reading = ((this.position + 1) % SAMPLES) >> 1;
    if (reading < 4) this.memory[0] = this.memory[reading];
    else this.memory.copyWithin(0, reading & ~3, (reading & ~3) + 4);
  }

  private sampleAt(position: number): number {
    const byte = this.memory[(position >> 1) & 15];
    return (position & 1) === 0 ? byte >> 4 : byte & 15;
  }
}
