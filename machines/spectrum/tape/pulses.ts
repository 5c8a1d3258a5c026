/** Spectrum tapes as pulses: times for which the signal keeps one level, in T-states of a 3.5 MHz clock. */
import { UserError } from "../../../src/common/errors.ts";
import type { Tape } from "../../../src/emu/cassette.ts";

export const TAPE_CLOCK = 3_500_000;
export const MILLISECOND = TAPE_CLOCK / 1000;

/** The ROM's timing. A bit is two pulses. */
export const LEADER_PULSE = 2168;
const SYNC_PULSES = [667, 735];
const BIT_PULSES = [855, 1710];
const HEADER_LEADER = 8063;
const DATA_LEADER = 3223;
const SHORTEST_LEADER = 256;

/** More than two hours of the ROM's pulses. */
const MOST_EDGES = 1 << 25;

/** Whether a pulse is within a fifth of a length. */
export function isNear(pulse: number, length: number): boolean {
  return Math.abs(pulse - length) <= length / 5;
}

/** Builds a tape from pulses. */
export class PulseWriter {
  readonly tape: Tape = { edges: [], length: 0 };

  /** Keeps the level for a time. */
  hold(length: number): void {
    this.tape.length += length;
  }

  /** Turns the level over, and keeps it for a time. */
  pulse(length: number): void {
    if (this.tape.edges.push(this.tape.length) > MOST_EDGES) {
      throw new UserError(`it is too long: the limit is ${MOST_EDGES} pulses`);
    }
    this.hold(length);
  }

  setLevel(isHigh: boolean): void {
    if (isHigh !== (this.tape.edges.length % 2 === 1)) this.pulse(0);
  }

  tone(length: number, count: number): void {
    for (let i = 0; i < count; i++) this.pulse(length);
  }

  /** Bits from the top of each byte down. `pulses` has the lengths for 0 and for 1. */
  data(bytes: Uint8Array, { pulses, lastBits = 8 }: { pulses: readonly number[]; lastBits?: number }): void {
    for (const bit of bitsOf(bytes, lastBits)) this.tone(pulses[bit], 2);
  }

  /** Ends the last pulse, and falls silent. */
  pause(milliseconds: number): void {
    if (milliseconds === 0) return;
    this.pulse(MILLISECOND);
    this.setLevel(false);
    this.hold((milliseconds - 1) * MILLISECOND);
  }

  /** A block as the ROM saves it. Its first byte says whether it is a header. */
  standardBlock(bytes: Uint8Array): void {
    this.tone(LEADER_PULSE, bytes[0] < 0x80 ? HEADER_LEADER : DATA_LEADER);
    for (const length of SYNC_PULSES) this.pulse(length);
    this.data(bytes, { pulses: BIT_PULSES });
  }
}

/** The bits of some bytes, highest first, with only so many from the last. */
export function* bitsOf(bytes: Uint8Array, lastBits: number): Iterable<number> {
  const count = 8 * (bytes.length - 1) + Math.min(lastBits, 8);
  for (let bit = 0; bit < count; bit++) yield (bytes[bit >> 3] >> (7 - (bit & 7))) & 1;
}

/** A stretch of a recording, up to a silence. */
export interface Burst {
  pulses: number[];
  /** What they say, if they are a block in the ROM's timing. */
  block: Uint8Array | undefined;
  /** The last edge. */
  end: number;
}

function decodeBlock(pulses: readonly number[]): Uint8Array | undefined {
  const leader = pulses.findIndex((pulse, index) => index >= SHORTEST_LEADER && !isNear(pulse, LEADER_PULSE));
  const first = leader + SYNC_PULSES.length;
  // The edge that ends the last pulse may be missing, so a bit is judged by its first.
  const bytes = new Uint8Array(leader < 0 ? 0 : Math.max(0, pulses.length - first + 1) >> 4);
  for (let bit = 0; bit < 8 * bytes.length; bit++) {
    const value = BIT_PULSES.findIndex((length) => isNear(pulses[first + 2 * bit], length));
    if (value < 0) return undefined;
    bytes[bit >> 3] |= value << (7 - (bit & 7));
  }
  return bytes.length > 0 && bytes.length <= 0xffff ? bytes : undefined;
}

/** Splits edges at the silences between them. `unit` is how many T-states they count as one. */
export function* burstsOf(edges: readonly number[], { from = 0, unit = 1 } = {}): Generator<Burst, undefined> {
  let pulses: number[] = [];
  for (let i = from + 1; i <= edges.length; i++) {
    const pulse = i < edges.length ? Math.round((edges[i] - edges[i - 1]) * unit) : Number.POSITIVE_INFINITY;
    if (pulse <= 0xffff) pulses.push(pulse);
    else {
      // Setting the border makes a stray edge or two.
      if (pulses.length > 2) yield { pulses, block: decodeBlock(pulses), end: edges[i - 1] };
      pulses = [];
    }
  }
}
