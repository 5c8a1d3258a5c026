/**
 * Sega 315-5313, the Mega Drive's video display processor: two scrolling planes, a window and 80 sprites.
 *
 *     data port      a word of VRAM, CRAM or VSRAM, through a FIFO
 *     control port   100rrrrr dddddddd sets a register; two other words make a command; a read gives the status
 *     HV counter     where the beam is
 *
 * It runs only when it is touched or an interrupt falls due, and then slot by slot while it has something to transfer.
 *
 * Not emulated: the Master System's mode 4, the 128 KB mode, the test register, the external interrupt, the borders,
 * and the dots that a write to CRAM leaves on the screen.
 */
import { Device } from "../../../src/emu/device.ts";
import type { Timer } from "../../../src/emu/scheduler.ts";
import { Screen } from "../../../src/emu/screen.ts";
import { VideoMemory } from "./memory.ts";
import { Mode1, Mode2, Mode4, Reg, Status } from "./registers.ts";
import { Renderer } from "./renderer.ts";
import { H40, TICKS_PER_LINE } from "./timing.ts";
import { Transfers } from "./transfers.ts";

const FRAME_LEVEL = 6;
const LINE_LEVEL = 4;
const LAST_MODE_4_REGISTER = 10;
const SHORTEST_SLOT = 16;
/** Taking the 68000's bus, filling the FIFO and giving the bus back. */
const SHORTEST_DMA = 6 * SHORTEST_SLOT;
/** The Z80's interrupt is a pulse of about 171 of its cycles. */
const Z80_PULSE = 2573;
/** An interrupt that a register write lets through comes too late for the end of that instruction. */
const ENABLE_DELAY = 29;
const NO_WORD = -1;

/** What the chip is connected to. */
export interface VdpWiring {
  /** Reads a word of the 68000's bus, for DMA. */
  readBus(address: number): number;
  /** Takes the 68000's bus, or gives it back. */
  holdBus(held: boolean): void;
  setInterruptLevel(level: number): void;
  setZ80Interrupt(asserted: boolean): void;
}

/** A chip's names and television standard. */
export interface VdpOptions {
  tag: string;
  screenTag?: string;
  pal: boolean;
  wiring: VdpWiring;
}

/** The chip. Each access gives its time, which must not be before that of the last. */
export class Vdp extends Device {
  private readonly memory: VideoMemory;
  private readonly transfers: Transfers;
  private readonly renderer: Renderer;
  private readonly screen: Screen;
  private readonly wiring: VdpWiring;
  private readonly pal: boolean;
  private readonly timers: Record<"frame" | "line" | "z80" | "bus" | "enable", Timer>;
  /** When this line began, and how far into it the chip has run. */
  private lineStart = 0;
  private position = 0;
  private shownLines = 224;
  /** As in MAME, power comes on as a frame ends. */
  private line = this.shownLines;
  private totalLines: number;
  private field = 0;
  private lineCounter = 0;
  private linePending = false;
  private framePending = false;
  private z80Interrupt = false;
  private awaitsSecondWord = false;
  private holdsBus = false;
  /** A control word that the 68000 was about to write when it lost the bus. */
  private heldWord = NO_WORD;
  private latchedCounter = 0;
  private lastStatus = 0;

  constructor(parent: Device, { tag, screenTag, pal, wiring }: VdpOptions) {
    super(parent, { tag, type: "sega315_5313", name: "Sega 315-5313 Megadrive VDP" });
    this.wiring = wiring;
    this.pal = pal;
    this.totalLines = pal ? 313 : 262;
    const raster = {
      ticksPerPixel: H40.ticksPerPixel,
      ticksPerLine: TICKS_PER_LINE,
      lines: this.totalLines,
      vblankLine: 224,
    };
    this.screen = new Screen(parent, { tag: screenTag, width: 256, height: 224, maxPixels: 320 * 480, raster });
    this.memory = new VideoMemory(this);
    this.transfers = new Transfers(this.memory, wiring.readBus);
    this.renderer = new Renderer(this.memory, this.screen);
    this.timers = {
      frame: this.timer("frameTimer", () => this.onFrameTimer()),
      line: this.timer("lineTimer", () => this.onLineTimer()),
      z80: this.timer("z80Timer", () => this.onZ80Timer()),
      bus: this.timer("busTimer", () => this.onBusTimer()),
      enable: this.timer("enableTimer", () => this.driveInterrupt()),
    };
    this.screen.frameEndTime = 0;
    this.timers.frame.at((this.totalLines - this.line) * TICKS_PER_LINE);
    this.savesPart("transfers", this.transfers);
    this.renderer.declareState(this);
    this.saves("lineStart", "position", "line", "shownLines", "totalLines", "field", "lineCounter", "linePending");
    this.saves("framePending", "z80Interrupt", "awaitsSecondWord", "holdsBus", "heldWord", "latchedCounter");
  }

  /** Writes the data port, and returns how long the writer must wait for room in the FIFO. */
  writeData(word: number, time: number): number {
    this.runTo(time);
    this.awaitsSecondWord = false;
    while (this.transfers.isFull) this.runToSlot();
    this.transfers.write(word, this.time);
    return this.time - time;
  }

  /** Returns how long a reader of the data port must wait: for the FIFO to empty, and for the word to be fetched. */
  prepareRead(time: number): number {
    this.runTo(time);
    this.awaitsSecondWord = false;
    for (let slots = this.transfers.readSlots; this.transfers.count > 0 || slots-- > 0; ) this.runToSlot();
    return this.time - time;
  }

  /** Reads the data port, after `prepareRead`. */
  readData(): number {
    return this.transfers.read();
  }

  peekData(): number {
    return this.transfers.peek();
  }

  writeControl(word: number, time: number): void {
    this.runTo(time);
    if (this.holdsBus) this.heldWord = word;
    else if (this.awaitsSecondWord) {
      this.awaitsSecondWord = false;
      if (this.transfers.finishCommand(word, time)) this.takeBus();
    } else {
      this.transfers.beginCommand(word);
      if (word >> 14 === 2) this.writeRegister((word >> 8) & 0x1f, word & 0xff);
      else this.awaitsSecondWord = true;
    }
  }

  readStatus(time: number): number {
    this.runTo(time);
    const status = this.peekStatus();
    this.awaitsSecondWord = false;
    this.renderer.sprites.flags = 0;
    this.lastStatus = status;
    return status;
  }

  /** The time before which the status stays as it was last read. */
  statusSteadyUntil(): number {
    const { position } = this;
    const { blankStart, blankEnd, frameInterrupt } = this.memory.timing;
    if (this.lastStatus !== this.peekStatus()) return 0;
    let next = position < blankStart ? blankStart : position < blankEnd ? blankEnd : TICKS_PER_LINE;
    if (this.line === this.shownLines && position < frameInterrupt) next = Math.min(next, frameInterrupt);
    return this.lineStart + (this.transfers.isBusy ? Math.min(next, this.nextSlot) : next);
  }

  peekStatus(): number {
    const { position } = this;
    const { blankStart, blankEnd } = this.memory.timing;
    let status = this.transfers.status | this.renderer.sprites.flags | (this.field * Status.ODD_FIELD);
    if (this.framePending) status |= Status.FRAME_INTERRUPT;
    if (!this.isDrawing) status |= Status.V_BLANK;
    if (position >= blankStart && position < blankEnd) status |= Status.H_BLANK;
    return this.pal ? status | Status.PAL : status;
  }

  /** The HV counter at any time near the present, earlier ones too. It has no side effects. */
  counterAt(time: number): number {
    const { registers, timing, doubling } = this.memory;
    if (registers[Reg.MODE_1] & Mode1.LATCH_COUNTER) return this.latchedCounter;
    const lines = Math.floor((time - this.lineStart) / TICKS_PER_LINE);
    const line = (this.line + lines + this.totalLines) % this.totalLines;
    // Nine bits count the lines, and jump during blanking so as to end the frame at their highest.
    const jump = this.shownLines + (this.pal ? (this.shownLines === 240 ? 27 : 35) : 11);
    let count = (line < jump ? line : line - this.totalLines) << doubling;
    if (registers[Reg.MODE_4] & Mode4.INTERLACE) count = (count & ~1) | ((count >> 8) & 1);
    return ((count & 0xff) << 8) | timing.counter[(time - this.lineStart - lines * TICKS_PER_LINE) | 0];
  }

  /** The 68000 has taken an interrupt. The chip is not told which, and clears the one that it is now asking for. */
  acknowledge(time: number): void {
    this.runTo(time);
    if (this.interruptLevel === FRAME_LEVEL) this.framePending = false;
    else if (this.interruptLevel === LINE_LEVEL) this.linePending = false;
    this.driveInterrupt();
  }

  override synchronize(): void {
    this.runTo(this.machine.now);
  }

  override restored(): void {
    this.memory.refresh();
    this.screen.raster.vblankLine = this.shownLines;
  }

  private get time(): number {
    return this.lineStart + this.position;
  }

  /** The line before the picture is spent on the first line's sprites. */
  private get isDrawing(): boolean {
    return (this.line < this.shownLines || this.line === this.totalLines - 1) && this.memory.isDisplayOn;
  }

  private get nextSlot(): number {
    const { timing } = this.memory;
    return (this.isDrawing ? timing.drawingSlots : timing.blankSlots)[this.position];
  }

  private get interruptLevel(): number {
    const { registers } = this.memory;
    if (this.framePending && registers[Reg.MODE_2] & Mode2.FRAME_INTERRUPT) return FRAME_LEVEL;
    return this.linePending && registers[Reg.MODE_1] & Mode1.LINE_INTERRUPT ? LINE_LEVEL : 0;
  }

  private driveInterrupt(): void {
    this.wiring.setInterruptLevel(this.interruptLevel);
  }

  private runTo(time: number): void {
    while (time - this.lineStart >= TICKS_PER_LINE) {
      this.runWithinLine(TICKS_PER_LINE);
      this.nextLine();
    }
    const position = (time - this.lineStart) | 0;
    if (position > this.position) this.runWithinLine(position);
  }

  private runToSlot(): void {
    this.runTo(this.lineStart + this.nextSlot);
  }

  private runWithinLine(end: number): void {
    const { frameInterrupt } = this.memory.timing;
    if (this.line === this.shownLines && this.position < frameInterrupt && end >= frameInterrupt) {
      this.framePending = true;
      this.driveInterrupt();
    }
    if (this.transfers.isBusy) this.useSlots(end);
    this.position = end;
  }

  private useSlots(end: number): void {
    const { transfers, lineStart } = this;
    const { timing, isDisplayOn } = this.memory;
    const slots = this.isDrawing ? timing.drawingSlots : timing.blankSlots;
    const isShown = this.line < this.shownLines;
    for (let slot = slots[this.position]; slot <= end && transfers.isBusy; slot = slots[slot]) {
      if (isShown && (isDisplayOn || transfers.isWritingColors)) this.renderer.drawTo(slot);
      transfers.useSlot(lineStart + slot);
    }
  }

  private nextLine(): void {
    if (this.line < this.shownLines) this.renderer.finishLine();
    this.lineStart += TICKS_PER_LINE;
    this.position = 0;
    if (++this.line === this.totalLines) this.beginFrame();
    const { line, shownLines } = this;
    const { registers } = this.memory;
    if (line < shownLines) this.renderer.beginLine(line);
    else if (line === shownLines) this.field = registers[Reg.MODE_4] & Mode4.INTERLACE ? this.field ^ 1 : 0;
    if (line > shownLines) this.lineCounter = registers[Reg.LINE_COUNTER];
    else if (this.lineCounter-- === 0) {
      this.lineCounter = registers[Reg.LINE_COUNTER];
      this.linePending = true;
      this.driveInterrupt();
    }
  }

  /** Interlaced fields are a line apart in length. */
  private beginFrame(): void {
    const { registers } = this.memory;
    this.line = 0;
    this.shownLines = registers[Reg.MODE_2] & Mode2.V30 ? 240 : 224;
    this.totalLines =
      registers[Reg.MODE_4] & Mode4.INTERLACE ? (this.pal ? 312 : 262) + this.field : this.screen.raster.lines;
    this.screen.raster.vblankLine = this.shownLines;
    this.renderer.beginFrame(this.shownLines, this.field);
  }

  private writeRegister(number: number, value: number): void {
    const { memory } = this;
    const { registers } = memory;
    if (number > (registers[Reg.MODE_2] & Mode2.MODE_5 ? Reg.COUNT - 1 : LAST_MODE_4_REGISTER)) return;
    if (registers[number] === value) return;
    if (this.line < this.shownLines && number < Reg.DMA_LENGTH) this.renderer.drawTo(this.position);
    if (number === Reg.MODE_1) this.latchedCounter = this.counterAt(this.time);
    const level = this.interruptLevel;
    memory.setRegister(number, value);
    if (this.interruptLevel > level) this.timers.enable.at(this.time + ENABLE_DELAY);
    else if (this.interruptLevel < level) this.driveInterrupt();
    if (number === Reg.MODE_1 || number === Reg.LINE_COUNTER) this.planLineInterrupt();
  }

  private planLineInterrupt(): void {
    const { line, shownLines } = this;
    if ((this.memory.registers[Reg.MODE_1] & Mode1.LINE_INTERRUPT) === 0) return;
    const lines = line < shownLines ? Math.min(this.lineCounter + 1, shownLines - line) : this.totalLines - line;
    this.timers.line.at(this.lineStart + lines * TICKS_PER_LINE);
  }

  private onLineTimer(): void {
    this.synchronize();
    this.planLineInterrupt();
  }

  /** Fires as blanking begins, and again as the next picture does, since only then is its height known. */
  private onFrameTimer(): void {
    this.synchronize();
    const { line, shownLines } = this;
    const isBlanking = line >= shownLines;
    this.timers.frame.at(this.lineStart + ((isBlanking ? this.totalLines : shownLines) - line) * TICKS_PER_LINE);
    if (!isBlanking) return;
    this.screen.endFrame();
    this.timers.z80.after(this.memory.timing.frameInterrupt);
  }

  /** Both processors' frame interrupts begin together. */
  private onZ80Timer(): void {
    this.synchronize();
    this.z80Interrupt = !this.z80Interrupt;
    this.wiring.setZ80Interrupt(this.z80Interrupt);
    if (this.z80Interrupt) this.timers.z80.after(Z80_PULSE);
  }

  private takeBus(): void {
    this.holdsBus = true;
    this.wiring.holdBus(true);
    this.timers.bus.at(this.time + SHORTEST_DMA);
  }

  /** Comes back at the earliest time by which the DMA could be over, until it is. */
  private onBusTimer(): void {
    this.synchronize();
    const { heldWord } = this;
    const words = this.transfers.busWordsLeft;
    if (words > 0) {
      this.timers.bus.at(this.lineStart + this.nextSlot + (words - 1) * SHORTEST_SLOT);
      return;
    }
    this.holdsBus = false;
    this.heldWord = NO_WORD;
    this.wiring.holdBus(false);
    if (heldWord !== NO_WORD) this.writeControl(heldWord, this.time);
  }
}
