import { NEVER } from "../../../src/emu/scheduler.ts";

/** What a step of the sequence does. */
export const Clocks = { QUARTER: 1, HALF: 2, IRQ: 4 } as const;
const Mode = { FIVE_STEPS: 0x80, NO_IRQ: 0x40 } as const;
const BOTH = Clocks.QUARTER | Clocks.HALF;

/** A sequence's last entry is the first cycle of its next round. */
type Sequence = readonly { cycle: number; clocks: number }[];

/** The 240 Hz sequencer behind envelopes, lengths, sweeps and the frame interrupt. */
export class FrameCounter {
  readonly saved = ["irq", "mode", "fiveSteps", "start", "position", "restartAt"];
  irq = false;
  /** As last written. */
  mode = 0;
  private fiveSteps = false;
  /** The cycle in which this round began. */
  private start = 0;
  private position = 0;
  private restartAt = NEVER;
  private readonly short: Sequence;
  private readonly long: Sequence;

  constructor([first, second, third, fourth, fifth]: readonly number[]) {
    const opening = [
      { cycle: first, clocks: Clocks.QUARTER },
      { cycle: second, clocks: BOTH },
      { cycle: third, clocks: Clocks.QUARTER },
    ];
    // The flag is set in three cycles running, so that a read in the first two does not clear it.
    this.short = [
      ...opening,
      { cycle: fourth - 1, clocks: Clocks.IRQ },
      { cycle: fourth, clocks: BOTH | Clocks.IRQ },
      { cycle: fourth + 1, clocks: Clocks.IRQ },
    ];
    this.long = [...opening, { cycle: fifth, clocks: BOTH }, { cycle: fifth + 1, clocks: 0 }];
  }

  /** The cycle of the next step. */
  get due(): number {
    return Math.min(this.restartAt, this.start + this.sequence[this.position].cycle);
  }

  /** Sets the mode, and starts the sequence again in a later cycle. */
  write(data: number, restartAt: number): void {
    this.mode = data;
    this.restartAt = restartAt;
    if (data & Mode.NO_IRQ) this.irq = false;
  }

  /** Takes the step that is `due`, and returns its `Clocks`. */
  step(): number {
    const { due, sequence } = this;
    const isRegular = due === this.start + sequence[this.position].cycle;
    let clocks = isRegular ? sequence[this.position++].clocks : 0;
    if (due === this.restartAt || this.position === sequence.length) {
      this.start = due;
      this.position = 0;
    }
    if (due === this.restartAt) {
      this.restartAt = NEVER;
      this.fiveSteps = (this.mode & Mode.FIVE_STEPS) !== 0;
      if (this.fiveSteps) clocks |= BOTH;
    }
    if (clocks & Clocks.IRQ && (this.mode & Mode.NO_IRQ) === 0) this.irq = true;
    return clocks;
  }

  private get sequence(): Sequence {
    return this.fiveSteps ? this.long : this.short;
  }
}
