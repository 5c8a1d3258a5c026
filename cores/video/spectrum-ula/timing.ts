/** When the ULA does what, in T-states from the interrupt. */

/** One model's frame. */
export interface UlaTiming {
  /** Crystal ticks in a T-state. */
  divider: number;
  lineLength: number;
  lines: number;
  /** When the top left pixel of the paper is drawn. */
  paperStart: number;
  interruptLength: number;
}

export const TIMING_48K: UlaTiming = {
  divider: 4,
  lineLength: 224,
  lines: 312,
  paperStart: 14336,
  interruptLength: 32,
};
export const TIMING_128K: UlaTiming = {
  divider: 5,
  lineLength: 228,
  lines: 311,
  paperStart: 14362,
  interruptLength: 36,
};

export const PAPER_LINES = 192;
/** T-states of each line in which the ULA reads the screen. */
export const PAPER_LENGTH = 128;

/** In every eight T-states the ULA reads four bytes, and holds back a CPU that wants the same memory. */
const DELAYS = [6, 5, 4, 3, 2, 1, 0, 0];
/** The last instruction of a frame runs on into the next. */
const OVERRUN = 256;

/** How long the CPU waits if it starts a contended cycle in each T-state of the frame. */
export function contentionDelays({ lineLength, lines, paperStart }: UlaTiming): Uint8Array {
  const delays = new Uint8Array(lineLength * lines + OVERRUN);
  const line = Array.from({ length: PAPER_LENGTH }, (_, state) => DELAYS[state & 7]);
  for (let y = 0; y < PAPER_LINES; y++) delays.set(line, paperStart - 1 + y * lineLength);
  return delays;
}
