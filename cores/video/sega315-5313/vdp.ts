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
import { Screen } from "../../../src/emu/screen.ts";
import { Beam, V28, V30 } from "./beam.ts";
import { Interrupts } from "./interrupts.ts";
import { VideoMemory } from "./memory.ts";
import { Mode1, Mode2, Reg, Status } from "./registers.ts";
import { Renderer } from "./renderer.ts";
import { H32, H40, TICKS_PER_LINE } from "./timing.ts";
import { Transfers } from "./transfers.ts";

const REGISTER_WRITE = 0b10;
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
  private readonly memory = new VideoMemory(this);
  private readonly beam: Beam;
  private readonly interrupts: Interrupts;
  private readonly transfers: Transfers;
  private readonly renderer: Renderer;
  private readonly screen: Screen;
  private readonly wiring: VdpWiring;
  private readonly frameTimer = this.timer("frameTimer", () => this.onFrameTimer());
  private readonly lineTimer = this.timer("lineTimer", () => this.onLineTimer());
  private readonly z80Timer = this.timer("z80Timer", () => this.onZ80Timer());
  private readonly busTimer = this.timer("busTimer", () => this.onBusTimer());
  private readonly enableTimer = this.timer("enableTimer", () => this.interrupts.drive());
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
    this.beam = new Beam(this.memory, pal);
    const lines = this.beam.totalLines;
    this.screen = new Screen(parent, {
      tag: screenTag,
      width: H32.width,
      height: V28,
      pixels: new Int32Array(H40.width * 2 * V30),
      raster: { ticksPerPixel: H40.ticksPerPixel, ticksPerLine: TICKS_PER_LINE, lines, vblankLine: V28 },
    });
    this.screen.frameEndTime = 0;
    this.frameTimer.at(this.beam.timeOfLine(lines));
    this.interrupts = new Interrupts(this.memory.registers, wiring.setInterruptLevel);
    this.transfers = new Transfers(this.memory, wiring.readBus);
    this.renderer = new Renderer(this.memory, this.screen);
    this.renderer.declareState(this);
    for (const part of ["beam", "interrupts", "transfers"] as const) this.savesPart(part, this[part]);
    this.saves("z80Interrupt", "awaitsSecondWord", "holdsBus", "heldWord", "latchedCounter");
  }

  /** Writes the data port, and returns how long the writer must wait for room in the FIFO. */
  writeData(word: number, time: number): number {
    const { beam, transfers } = this;
    this.awaitsSecondWord = false;
    if (!transfers.queuesPlainly) this.runTo(time);
    while (transfers.isFull) this.runTo(beam.nextSlotTime);
    const accepted = Math.max(time, beam.time);
    transfers.write(word, accepted);
    return accepted - time;
  }

  /** Returns how long a reader of the data port must wait: for the FIFO to empty, and for the word to be fetched. */
  prepareRead(time: number): number {
    const { beam, transfers } = this;
    this.runTo(time);
    this.awaitsSecondWord = false;
    while (transfers.count > 0) this.runTo(beam.nextSlotTime);
    if (transfers.isFetching) this.runTo(beam.nextSlotTime);
    return beam.time - time;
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
      if (word >> 14 === REGISTER_WRITE) this.writeRegister((word >> 8) & 0x1f, word & 0xff);
      else this.awaitsSecondWord = true;
    }
  }

  readStatus(time: number): number {
    this.runTo(time);
    this.lastStatus = this.peekStatus();
    this.awaitsSecondWord = false;
    this.renderer.sprites.flags = 0;
    return this.lastStatus;
  }

  peekStatus(): number {
    const status = this.beam.status | this.transfers.status | this.renderer.sprites.flags;
    return this.interrupts.framePending ? status | Status.FRAME_INTERRUPT : status;
  }

  /** The time before which some bits of the status stay as they were last read. */
  statusSteadyUntil(bits: number): number {
    const { beam } = this;
    if (bits === Status.V_BLANK) return (this.lastStatus ^ beam.status) & bits ? 0 : beam.nextVerticalEdgeTime;
    if (this.lastStatus !== this.peekStatus()) return 0;
    return this.transfers.isBusy ? Math.min(beam.nextEdgeTime, beam.nextSlotTime) : beam.nextEdgeTime;
  }

  /** The HV counter at any time near the present, earlier ones too. It has no side effects. */
  counterAt(time: number): number {
    return this.memory.registers[Reg.MODE_1] & Mode1.LATCH_COUNTER ? this.latchedCounter : this.beam.counterAt(time);
  }

  /** The 68000 has taken an interrupt. */
  acknowledge(time: number): void {
    this.runTo(time);
    this.interrupts.acknowledge();
  }

  override synchronize(): void {
    this.runTo(this.machine.now);
  }

  override restored(): void {
    this.memory.refresh();
    this.screen.raster.vblankLine = this.beam.shownLines;
  }

  private runTo(time: number): void {
    const { beam } = this;
    while (time - beam.lineStart >= TICKS_PER_LINE) {
      this.runWithinLine(TICKS_PER_LINE);
      this.nextLine();
    }
    const position = (time - beam.lineStart) | 0;
    if (position > beam.position) this.runWithinLine(position);
  }

  private runWithinLine(end: number): void {
    if (this.beam.meetsFrameInterrupt(end)) this.interrupts.requestFrame();
    if (this.transfers.isBusy) this.useSlots(end);
    this.beam.position = end;
  }

  private useSlots(end: number): void {
    const { transfers } = this;
    const { slots, position, lineStart, isInPicture } = this.beam;
    const { isDisplayOn } = this.memory;
    const start = isInPicture && isDisplayOn ? position : transfers.drainToVram(this.beam, end);
    for (let slot = slots[start]; slot <= end && transfers.isBusy; slot = slots[slot]) {
      if (isInPicture && transfers.affectsLine) this.renderer.drawTo(slot);
      transfers.useSlot(lineStart + slot);
    }
  }

  private nextLine(): void {
    const { beam, renderer } = this;
    if (beam.isInPicture) renderer.finishLine();
    beam.nextLine();
    if (beam.line === 0) renderer.beginFrame(beam.shownLines, beam.field);
    if (beam.isInPicture) renderer.beginLine(beam.line);
    this.interrupts.countLine(beam);
  }

  private writeRegister(number: number, value: number): void {
    const { memory, beam, interrupts } = this;
    const { registers } = memory;
    if (number > (registers[Reg.MODE_2] & Mode2.MODE_5 ? Reg.COUNT - 1 : LAST_MODE_4_REGISTER)) return;
    if (registers[number] === value) return;
    if (beam.isInPicture && number < Reg.DMA_LENGTH) this.renderer.drawTo(beam.position);
    if (number === Reg.MODE_1) this.latchedCounter = this.counterAt(beam.time);
    const { level } = interrupts;
    memory.setRegister(number, value);
    if (interrupts.level > level) this.enableTimer.at(beam.time + ENABLE_DELAY);
    else if (interrupts.level < level) interrupts.drive();
    if (number === Reg.MODE_1) this.planLineInterrupt();
  }

  private planLineInterrupt(): void {
    if ((this.memory.registers[Reg.MODE_1] & Mode1.LINE_INTERRUPT) === 0) return;
    this.lineTimer.at(this.beam.timeOfLine(this.interrupts.nextLineDue(this.beam)));
  }

  private onLineTimer(): void {
    this.synchronize();
    this.planLineInterrupt();
  }

  /** Fires as blanking begins, and again as the next picture does, since only then is its height known. */
  private onFrameTimer(): void {
    const { beam } = this;
    this.synchronize();
    this.frameTimer.at(beam.timeOfLine(beam.isInPicture ? beam.shownLines : beam.totalLines));
    if (beam.isInPicture) return;
    this.screen.endFrame();
    this.z80Timer.after(this.memory.timing.frameInterrupt);
  }

  /** Both processors' frame interrupts begin together. */
  private onZ80Timer(): void {
    this.synchronize();
    this.z80Interrupt = !this.z80Interrupt;
    this.wiring.setZ80Interrupt(this.z80Interrupt);
    if (this.z80Interrupt) this.z80Timer.after(Z80_PULSE);
  }

  private takeBus(): void {
    this.holdsBus = true;
    this.wiring.holdBus(true);
    this.busTimer.at(this.beam.time + SHORTEST_DMA);
  }

  /** Comes back at the earliest time by which the DMA could be over, until it is. */
  private onBusTimer(): void {
    this.synchronize();
    const { heldWord } = this;
    const words = this.transfers.busWordsLeft;
    if (words > 0) {
      this.busTimer.at(this.beam.nextSlotTime + (words - 1) * SHORTEST_SLOT);
      return;
    }
    this.holdsBus = false;
    this.heldWord = NO_WORD;
    this.wiring.holdBus(false);
    if (heldWord !== NO_WORD) this.writeControl(heldWord, this.beam.time);
  }
}
