/** Where the beam is, and what follows from that alone: blanking, the HV counter and the free memory slots. */
import type { VideoMemory } from "./memory.ts";
import { Mode2, Mode4, Reg, Status } from "./registers.ts";
import { TICKS_PER_LINE } from "./timing.ts";

/** The picture's two heights. */
export const V28 = 224;
export const V30 = 240;

/** Lines in a plain frame and in the shorter of two interlaced fields, and the line at which the V counter jumps. */
const NTSC = { lines: 262, shortField: 262, jumpInV28: 0xeb, jumpInV30: 0xfb };
const PAL = { lines: 313, shortField: 312, jumpInV28: 0x103, jumpInV30: 0x10b };

/** The beam. */
export class Beam {
  readonly saved = ["lineStart", "position", "line", "shownLines", "totalLines", "field"];
  /** When this line began, and how far into it the chip has run. */
  lineStart = 0;
  position = 0;
  /** As in MAME, power comes on as a frame ends. */
  line = V28;
  shownLines = V28;
  totalLines: number;
  /** 1 in every second field of an interlaced picture. */
  field = 0;
  private readonly standard: typeof NTSC;

  constructor(
    private readonly memory: VideoMemory,
    pal: boolean,
  ) {
    this.standard = pal ? PAL : NTSC;
    this.totalLines = this.standard.lines;
  }

  get time(): number {
    return this.lineStart + this.position;
  }

  get isInPicture(): boolean {
    return this.line < this.shownLines;
  }

  /** By position, the next free slot of this line. */
  get slots(): Int16Array {
    return this.isDrawing ? this.memory.timing.drawingSlots : this.memory.timing.blankSlots;
  }

  get nextSlotTime(): number {
    return this.lineStart + this.slots[this.position];
  }

  get status(): number {
    const { blankStart, blankEnd } = this.memory.timing;
    const steady = (this.field * Status.ODD_FIELD) | (this.standard === PAL ? Status.PAL : 0);
    const isInBlank = this.position >= blankStart && this.position < blankEnd;
    return steady | (this.isDrawing ? 0 : Status.V_BLANK) | (isInBlank ? Status.H_BLANK : 0);
  }

  /** When `status` may next change, or the frame interrupt begin. */
  get nextEdgeTime(): number {
    const { position } = this;
    const { blankStart, blankEnd, frameInterrupt } = this.memory.timing;
    const next = position < blankStart ? blankStart : position < blankEnd ? blankEnd : TICKS_PER_LINE;
    return this.lineStart + (this.meetsFrameInterrupt(next) ? frameInterrupt : next);
  }

  /** The same, for one who looks only at `Status.V_BLANK`. */
  get nextVerticalEdgeTime(): number {
    const { line, shownLines, totalLines } = this;
    if (line === shownLines) return this.nextEdgeTime;
    return this.timeOfLine(line < shownLines ? shownLines : Math.max(line + 1, totalLines - 1));
  }

  /** Whether the frame interrupt begins on the way to a position in this line. */
  meetsFrameInterrupt(end: number): boolean {
    if (this.line !== this.shownLines) return false;
    const { frameInterrupt } = this.memory.timing;
    return this.position < frameInterrupt && frameInterrupt <= end;
  }

  /** When a line of this frame begins. */
  timeOfLine(line: number): number {
    return this.lineStart + (line - this.line) * TICKS_PER_LINE;
  }

  /** Nine bits count the lines, and jump during blanking so as to end the frame at their highest. */
  counterAt(time: number): number {
    const { timing, doubling } = this.memory;
    const { standard, totalLines } = this;
    const ahead = Math.floor((time - this.lineStart) / TICKS_PER_LINE);
    const line = (this.line + ahead + totalLines) % totalLines;
    const jump = this.shownLines === V30 ? standard.jumpInV30 : standard.jumpInV28;
    let count = (line < jump ? line : line - totalLines) << doubling;
    if (this.isInterlaced) count = (count & ~1) | ((count >> 8) & 1);
    return ((count & 0xff) << 8) | timing.counter[(time - this.lineStart - ahead * TICKS_PER_LINE) | 0];
  }

  nextLine(): void {
    this.lineStart += TICKS_PER_LINE;
    this.position = 0;
    if (++this.line === this.shownLines) this.field = this.isInterlaced ? this.field ^ 1 : 0;
    if (this.line < this.totalLines) return;
    this.line = 0;
    this.shownLines = this.memory.registers[Reg.MODE_2] & Mode2.V30 ? V30 : V28;
    this.totalLines = this.isInterlaced ? this.standard.shortField + this.field : this.standard.lines;
  }

  private get isInterlaced(): boolean {
    return (this.memory.registers[Reg.MODE_4] & Mode4.INTERLACE) !== 0;
  }

  /** The line before the picture is spent on the first line's sprites. */
  private get isDrawing(): boolean {
    return (this.isInPicture || this.line === this.totalLines - 1) && this.memory.isDisplayOn;
  }
}
