/** The 68000's two interrupts: at the end of the picture, and every so many lines. Each waits until it is enabled. */
import type { Beam } from "./beam.ts";
import { Mode1, Mode2, Reg } from "./registers.ts";

const FRAME_LEVEL = 6;
const LINE_LEVEL = 4;

/** The line counter and the two requests. */
export class Interrupts {
  readonly saved = ["counter", "linePending", "framePending"];
  framePending = false;
  private linePending = false;
  private counter = 0;

  constructor(
    private readonly registers: Uint8Array,
    private readonly setLevel: (level: number) => void,
  ) {}

  get level(): number {
    const { registers } = this;
    if (this.framePending && registers[Reg.MODE_2] & Mode2.FRAME_INTERRUPT) return FRAME_LEVEL;
    return this.linePending && registers[Reg.MODE_1] & Mode1.LINE_INTERRUPT ? LINE_LEVEL : 0;
  }

  /** Puts `level` on the pins. */
  drive(): void {
    this.setLevel(this.level);
  }

  requestFrame(): void {
    this.framePending = true;
    this.drive();
  }

  /** The counter runs through the picture and one line more, and is reloaded in every other line. */
  countLine({ line, shownLines }: Beam): void {
    if (line <= shownLines && this.counter-- > 0) return;
    this.counter = this.registers[Reg.LINE_COUNTER];
    if (line > shownLines) return;
    this.linePending = true;
    this.drive();
  }

  /** The first line at whose start the counter could run out. */
  nextLineDue({ line, shownLines, totalLines }: Beam): number {
    return line < shownLines ? Math.min(line + this.counter + 1, shownLines) : totalLines;
  }

  /** The chip is not told which interrupt the 68000 took, and clears the one that it is now asking for. */
  acknowledge(): void {
    if (this.level === FRAME_LEVEL) this.framePending = false;
    else if (this.level === LINE_LEVEL) this.linePending = false;
    this.drive();
  }
}
