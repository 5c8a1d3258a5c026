/** One of the six voices: four operators, the ways of connecting them, and the voice's turn at the DAC. */
import { Operator } from "./operator.ts";
import { LEVEL_SCALE, LOG_SINE, POWER, SILENCE, TREMOLO_SHIFTS, VIBRATO } from "./tables.ts";

/** A channel's own registers, for the first of three. */
export const ChannelReg = { ALGORITHM: 0xb0, OUTPUT: 0xb4 } as const;
export const Output = { LEFT: 0x80, RIGHT: 0x40 } as const;

/** Envelopes move in every third sample, by a 12-bit counter that skips 0. This many samples make one round. */
export const ENVELOPE_ROUND = 3 * 4095;
/** The mix is a ring of so many samples, which is more than a frame's. */
export const MIX_SIZE = 2048;

/** Where each operator's registers are. The second and third have changed places. */
const OPERATOR_OFFSETS = [0, 8, 4, 12];
/** `12` means that operator 1 modulates operator 2, and `1o` that it is heard. Operator 4 always is. */
const LINKS = ["12", "13", "23", "14", "24", "34", "1o", "2o", "3o"];
const ALGORITHMS = [
  "12 23 34",
  "13 23 34",
  "14 23 34",
  "12 24 34",
  "12 2o 34",
  "12 13 14 2o 3o",
  "12 2o 3o",
  "1o 2o 3o",
];
/** For each algorithm, a mask for each link. */
const LINK_MASKS = ALGORITHMS.map((links) => Int32Array.from(LINKS, (link) => (links.includes(link) ? -1 : 0)));
const PHASE_MASK = 0xfffff;
/** At this attenuation no bit of the sine is left. */
const INAUDIBLE = (LEVEL_SCALE * (SILENCE + 1) * 13) / 16;
const BOTH_SIDES = 0x10001;

/**
 * What a nine-bit sample adds to the mix, which has the left side above the right in one number. The DAC has a gap
 * of seven steps below zero, and shows the sign even on a side that is switched off.
 */
export function convert(sample: number, sides: number): number {
  const sign = sample >> 31;
  return (Math.imul(sample - sign, sides) + (sign & (-8 * BOTH_SIDES))) | 0;
}

function wave(phase: number, modulation: number, attenuation: number): number {
  return POWER[LOG_SINE[((phase >> 10) + modulation) & 0x3ff] + attenuation];
}

/** A channel. */
export class Channel {
  readonly saved = ["frequencies", "last1", "earlier1", "last2"];
  readonly operators: Operator[];
  /** Each operator's block and number. The last is the whole channel's, unless `isSplit`. */
  readonly frequencies = new Uint16Array(4);
  isSplit = false;
  /** False while the DAC's register takes this channel's place. */
  isHeard = true;
  /** For `convert`. */
  sides = 0;
  /** Earlier samples of operators 1 and 2. */
  private last1 = 0;
  private earlier1 = 0;
  private last2 = 0;
  private links = LINK_MASKS[0];
  private feedback = 0;
  private lfo = 0;
  private tremolo = 0;

  constructor(
    private readonly registers: Uint8Array,
    /** Where its registers are within each group of four. */
    private readonly offset: number,
    private readonly mix: Int32Array,
  ) {
    this.operators = OPERATOR_OFFSETS.map((place) => new Operator(registers, offset + place));
  }

  reset(): void {
    this.frequencies.fill(0);
    for (const operator of this.operators) operator.reset();
  }

  /** Takes in a change of its registers or its operators'. */
  refresh(): void {
    const algorithm = this.registers[ChannelReg.ALGORITHM + this.offset];
    const output = this.registers[ChannelReg.OUTPUT + this.offset];
    this.links = LINK_MASKS[algorithm & 7];
    this.feedback = (algorithm >> 3) & 7;
    this.sides = (output & Output.LEFT ? 0x10000 : 0) | (output & Output.RIGHT ? 1 : 0);
    for (let i = 0; i < 4; i++) this.operators[i].refresh();
    this.setTremolo();
    this.tune();
  }

  /** Follows the LFO to one of its 128 steps. Vibrato has only 32. */
  setLfo(step: number): void {
    const moved = step >> 2 !== this.lfo >> 2;
    this.lfo = step;
    this.setTremolo();
    if (moved && this.registers[ChannelReg.OUTPUT + this.offset] & 7) this.tune();
  }

  /** Adds samples to the mix from `start` on, in stretches during which no envelope moves. */
  render(start: number, count: number, envelopeClock: number): void {
    const { operators } = this;
    const a = operators[0];
    const b = operators[1];
    const c = operators[2];
    const d = operators[3];
    for (let done = 0; done < count; ) {
      const clock = (envelopeClock + done) % ENVELOPE_ROUND;
      const counter = 1 + ((clock / 3) | 0);
      if (clock % 3 === 0) for (let i = 0; i < 4; i++) operators[i].stepEnvelope(counter);
      let length = 1;
      if (a.isTurning || b.isTurning || c.isTurning || d.isTurning) for (let i = 0; i < 4; i++) operators[i].turn();
      else {
        const lastStill = counter | (a.stepMask & b.stepMask & c.stepMask & d.stepMask);
        length = Math.min(count - done, 3 * lastStill - clock);
      }
      this.synthesise(start + done, length);
      done += length;
    }
  }

  private setTremolo(): void {
    const depth = (this.registers[ChannelReg.OUTPUT + this.offset] >> 4) & 3;
    this.tremolo = (((this.lfo & 0x40 ? this.lfo : ~this.lfo) & 0x3f) << 1) >> TREMOLO_SHIFTS[depth];
  }

  /** Vibrato adds up shifted copies of the number's top seven bits. */
  private tune(): void {
    const { lfo } = this;
    const depth = this.registers[ChannelReg.OUTPUT + this.offset] & 7;
    const amount = VIBRATO[8 * Math.min(depth, 5) + (((lfo & 0x20 ? ~lfo : lfo) >> 2) & 7)];
    for (let i = 0; i < 4; i++) {
      const frequency = this.frequencies[this.isSplit ? i : 3];
      const top = (frequency >> 4) & 0x7f;
      const sum = (amount & 4 ? top : 0) + (amount & 2 ? top >> 1 : 0) + (amount & 1 ? top >> 2 : 0);
      const bend = (sum << Math.max(0, depth - 5)) >> 2;
      this.operators[i].tune(frequency, lfo & 0x40 ? -bend : bend);
    }
  }

  /** The chip's pipeline hands operator 3 the last samples of 1 and 2, and operator 4 that of 2. */
  private synthesise(start: number, count: number): void {
    const { operators, tremolo, mix, links, feedback } = this;
    const a = operators[0];
    const b = operators[1];
    const c = operators[2];
    const d = operators[3];
    const level1 = a.attenuation(tremolo);
    const level2 = b.attenuation(tremolo);
    const level3 = c.attenuation(tremolo);
    const level4 = d.attenuation(tremolo);
    let { last1, earlier1, last2 } = this;
    if ((last1 | earlier1 | last2) !== 0 || Math.min(level1, level2, level3, level4) < INAUDIBLE) {
      const heard = this.isHeard ? -1 : 0;
      const feedbackMask = feedback === 0 ? 0 : -1;
      for (let i = 0; i < count; i++) {
        const out1 = wave(
          a.phase + Math.imul(i, a.increment),
          ((last1 + earlier1) >> (10 - feedback)) & feedbackMask,
          level1,
        );
        const out2 = wave(b.phase + Math.imul(i, b.increment), (out1 & links[0]) >> 1, level2);
        const out3 = wave(c.phase + Math.imul(i, c.increment), ((last1 & links[1]) + (last2 & links[2])) >> 1, level3);
        const into4 = (out1 & links[3]) + (last2 & links[4]) + (out3 & links[5]);
        const out4 = wave(d.phase + Math.imul(i, d.increment), into4 >> 1, level4);
        const sum = ((out1 & links[6]) >> 5) + ((out2 & links[7]) >> 5) + ((out3 & links[8]) >> 5) + (out4 >> 5);
        mix[(start + i) & (MIX_SIZE - 1)] += convert(Math.max(-256, Math.min(255, sum)) & heard, this.sides);
        earlier1 = last1;
        last1 = out1;
        last2 = out2;
      }
      this.last1 = last1;
      this.earlier1 = earlier1;
      this.last2 = last2;
    }
    for (let i = 0; i < 4; i++)
      operators[i].phase = (operators[i].phase + Math.imul(count, operators[i].increment)) & PHASE_MASK;
  }
}
