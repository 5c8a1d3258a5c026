import { Signal } from "./signal.ts";

/** The customary ways in which programs for a board talk to a test harness. A board wires up those that it has. */
export class Diagnostics {
  /** The program sent a byte of text: through a link port, or a debug console. */
  readonly printed = new Signal<[byte: number]>();
  /** The main CPU ran the instruction that stands for a breakpoint in source code, such as `ld b,b`. */
  readonly marked = new Signal();
  /** Where blargg's test programs keep their status byte, signature and text, in the main CPU's space. */
  statusAddress: number | undefined = undefined;
}
