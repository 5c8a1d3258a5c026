import { Device } from "../device.ts";
import type { SoundStream, Speaker } from "./speaker.ts";

/** The filter is worked out this often, whatever the output's rate. */
const STEPS_PER_SECOND = 48_000;

/**
 * A resistor and a capacitor between a chip and a speaker. It takes levels as a `SoundStream` does. Make it a child of
 * the chip, so that at the end of a frame it catches up after the chip has.
 */
export class LowPass extends Device {
  private input = 0;
  private output = 0;
  /** The input has been taken in up to `time`; `area` is its sum since the step began. */
  private time = 0;
  private area = 0;
  /** How much of the way to its input the output goes in a step. At 1, it passes every edge as it is. */
  private gain = 1;
  private readonly stepLength: number;
  private readonly stream: SoundStream;

  constructor(chip: Device, { tag, speaker }: { tag: string; speaker: Speaker }) {
    super(chip, { tag, type: "filter_rc", name: "RC Filter" });
    this.stepLength = Math.round(this.machine.crystal / STEPS_PER_SECOND);
    this.stream = speaker.stream(this, "stream");
    this.saves("input", "output", "time", "area", "gain");
  }

  /** Sets the corner frequency, once the chip has caught up. An infinite one takes the capacitor away. */
  setCutoff(hertz: number): void {
    this.synchronize();
    this.gain = 1 - Math.exp((-2 * Math.PI * hertz) / STEPS_PER_SECOND);
  }

  set(time: number, level: number): void {
    if (level === this.input) return;
    this.runTo(time);
    this.input = level;
    if (this.gain < 1) return;
    this.output = level;
    this.stream.set(time, level);
  }

  override synchronize(): void {
    this.runTo(this.machine.scheduler.settled);
  }

  private runTo(time: number): void {
    const { stepLength, input } = this;
    for (let end = this.time - (this.time % stepLength) + stepLength; end <= time; end += stepLength) {
      const mean = (this.area + input * (end - this.time)) / stepLength;
      this.area = 0;
      if (mean === input && this.output === input) {
        this.time = time - (time % stepLength);
        break;
      }
      this.time = end;
      this.output = this.gain === 1 ? input : this.output + (mean - this.output) * this.gain;
      if (Math.abs(this.output - input) < 1) this.output = input;
      this.stream.set(end, Math.round(this.output));
    }
    this.area += input * Math.max(0, time - this.time);
    this.time = Math.max(this.time, time);
  }
}
