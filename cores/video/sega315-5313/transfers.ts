/**
 * The way into and out of video memory: the command, the four-word write FIFO and the three kinds of DMA.
 * The work is done in the memory slots that drawing leaves free: a byte of VRAM a slot, or a word of CRAM or VSRAM.
 */
import { compileApart } from "../../../src/common/compile-apart.ts";
import type { Beam } from "./beam.ts";
import { COLOR_BITS, SCROLL_BITS, SCROLL_ENTRIES, type VideoMemory } from "./memory.ts";
import { Code, DmaKind, Mode2, Mode3, Reg, Status } from "./registers.ts";

const FIFO_SIZE = 4;
/** A word takes so many pixels to pass through an empty FIFO. */
const FIFO_LATENCY = 6;

/** What DMA is doing. */
const Dma = { IDLE: 0, FROM_BUS: 1, AWAITING_DATA: 2, FILLING: 3, COPYING: 4 } as const;

/** The data port and DMA. */
export class Transfers {
  readonly saved = ["code", "address", "words", "commands", "readyTimes", "next", "count", "dma", "half", "isFetching"];
  /** Words in the FIFO. */
  count = 0;
  /** Whether the word that a read of the data port will give still needs a slot. */
  isFetching = false;
  private code = 0;
  private address = 0;
  /** The FIFO is a ring. An entry keeps its content once it is written, and some accesses see that. */
  private readonly words = new Uint16Array(FIFO_SIZE);
  /** Each entry's code, above its address. */
  private readonly commands = new Int32Array(FIFO_SIZE);
  private readonly readyTimes = new Float64Array(FIFO_SIZE);
  /** The entry that the next write will use. */
  private next = 0;
  private dma: number = Dma.IDLE;
  /** Whether the first of two slots has been used. */
  private half = false;

  constructor(
    private readonly memory: VideoMemory,
    private readonly readBus: (address: number) => number,
  ) {}

  /** Whether there is any use for a slot. */
  get isBusy(): boolean {
    return this.count > 0 || this.dma >= Dma.FILLING || this.isFetching;
  }

  get isFull(): boolean {
    return this.count === FIFO_SIZE;
  }

  /** Whether a write can be queued before the slots up to its time have been used, since they cannot affect it. */
  get queuesPlainly(): boolean {
    return this.count < FIFO_SIZE && this.dma === Dma.IDLE && !this.isFetching;
  }

  /** Whether the next slot may change the line that is being shown. A blanked one shows only the backdrop. */
  get affectsLine(): boolean {
    const { memory, count } = this;
    const target = count > 0 ? this.commands[this.oldest] >> 16 : this.code & Code.TARGET;
    if (target === Code.WRITE_CRAM) return true;
    if (!memory.isDisplayOn || count === 0) return memory.isDisplayOn;
    return target === Code.WRITE_VSRAM ? (memory.registers[Reg.MODE_3] & Mode3.COLUMN_SCROLL) !== 0 : this.half;
  }

  /** How many words DMA has still to read from the 68000's bus, which it holds until then. */
  get busWordsLeft(): number {
    return this.dma === Dma.FROM_BUS ? this.pair(Reg.DMA_LENGTH) || 0x10000 : 0;
  }

  get status(): number {
    const fifo = this.count === 0 ? Status.FIFO_EMPTY : this.isFull ? Status.FIFO_FULL : 0;
    return this.dma === Dma.IDLE ? fifo : fifo | Status.DMA_BUSY;
  }

  /** A command's first word. A write to a register is one too, and spoils the command in force. */
  beginCommand(word: number): void {
    this.code = (this.code & ~3) | (word >> 14);
    this.address = (this.address & ~0x3fff) | (word & 0x3fff);
  }

  /** A command's second word. Returns true if it starts DMA from the 68000's bus. */
  finishCommand(word: number, time: number): boolean {
    const { registers } = this.memory;
    const kept = registers[Reg.MODE_2] & Mode2.DMA ? 3 : 3 | Code.DMA;
    this.code = (this.code & kept) | ((word >> 2) & 0x3f & ~kept);
    this.address = (this.address & 0x3fff) | ((word & 3) << 14);
    const kind = registers[Reg.DMA_KIND] & DmaKind.MASK;
    if ((this.code & Code.DMA) === 0) this.dma = Dma.IDLE;
    else if (kind === DmaKind.COPY) this.dma = Dma.COPYING;
    else if (kind !== DmaKind.FILL) this.dma = Dma.FROM_BUS;
    else if (this.dma !== Dma.FILLING) this.dma = Dma.AWAITING_DATA;
    this.isFetching = (this.code & (Code.WRITE | Code.DMA)) === 0;
    const fromBus = this.dma === Dma.FROM_BUS;
    this.refill(time);
    return fromBus;
  }

  /** Queues a word. The FIFO must have room. */
  write(word: number, time: number): void {
    const { next } = this;
    this.words[next] = word;
    this.commands[next] = ((this.code & Code.TARGET) << 16) | this.address;
    this.readyTimes[next] = time + FIFO_LATENCY * this.memory.timing.ticksPerPixel;
    this.next = (next + 1) & (FIFO_SIZE - 1);
    this.count++;
    this.advance();
    if (this.dma === Dma.AWAITING_DATA) this.dma = Dma.FILLING;
  }

  read(): number {
    const word = this.peek();
    this.advance();
    this.isFetching = true;
    return word;
  }

  /** Bits that the memory does not have come from the FIFO's oldest entry. */
  peek(): number {
    const { vram, view, cram, vsram } = this.memory;
    const { address } = this;
    const stale = this.words[this.next];
    const index = (address >> 1) & 0x3f;
    switch (this.code & Code.TARGET) {
      case Code.READ_VRAM:
        return view.getUint16(address & ~1);
      case Code.READ_VRAM_BYTE:
        return (stale & 0xff00) | vram[address ^ 1];
      case Code.READ_CRAM:
        return (stale & ~COLOR_BITS) | cram[index];
      case Code.READ_VSRAM:
        return (stale & ~SCROLL_BITS) | vsram[index < SCROLL_ENTRIES ? index : 0];
      default:
        return stale;
    }
  }

  /** Uses a free slot. The FIFO comes before a fill or a copy. */
  useSlot(time: number): void {
    if (this.count > 0) this.drain(time);
    else if (this.dma === Dma.FILLING) this.fill();
    else if (this.dma === Dma.COPYING) this.copy();
    else this.isFetching = false;
  }

  /**
   * Does what `useSlot` would, a word at a time, from the beam to a position in its line. It stops early at anything
   * that is not for VRAM, and gives the position that it has reached.
   */
  drainToVram({ slots, position, lineStart }: Beam, end: number): number {
    const { commands, words, readyTimes, memory } = this;
    let at = position;
    while (this.count > 0) {
      const { oldest } = this;
      if (commands[oldest] >> 16 !== Code.WRITE_VRAM) break;
      at = slots[Math.max(at, Math.min(end, ((readyTimes[oldest] - lineStart) | 0) - 1))];
      if (at <= end && !this.half) {
        this.half = true;
        at = slots[at];
      }
      if (at > end) return end;
      this.half = false;
      memory.writeVramWord(commands[oldest] & 0xffff, words[oldest]);
      this.count--;
      if (this.dma === Dma.FROM_BUS) this.refill(lineStart + at);
    }
    return at;
  }

  private get oldest(): number {
    return (this.next - this.count) & (FIFO_SIZE - 1);
  }

  private drain(time: number): void {
    const { oldest } = this;
    if (this.readyTimes[oldest] > time) return;
    const target = this.commands[oldest] >> 16;
    this.half = target === Code.WRITE_VRAM && !this.half;
    if (this.half) return;
    this.writeWord(target, this.commands[oldest] & 0xffff, this.words[oldest]);
    this.count--;
    this.refill(time);
  }

  private writeWord(target: number, address: number, word: number): void {
    if (target === Code.WRITE_VRAM) this.memory.writeVramWord(address, word);
    else if (target === Code.WRITE_CRAM) this.memory.writeCram(address, word);
    else if (target === Code.WRITE_VSRAM) this.memory.writeVsram(address, word);
  }

  private refill(time: number): void {
    while (this.dma === Dma.FROM_BUS && !this.isFull) {
      const bank = this.memory.registers[Reg.DMA_KIND] & 0x7f;
      this.write(this.readBus((bank << 17) | (this.pair(Reg.DMA_SOURCE) << 1)), time);
      this.countDma();
    }
  }

  /** VRAM gets the high byte of the FIFO's newest word. The other two get its oldest, by a fault in the chip. */
  private fill(): void {
    const target = this.code & Code.TARGET;
    const newest = this.words[(this.next - 1) & (FIFO_SIZE - 1)];
    if (target === Code.WRITE_VRAM) this.memory.writeVramByte(this.address ^ 1, newest >> 8);
    else this.writeWord(target, this.address, this.words[this.next]);
    this.advance();
    this.countDma();
  }

  /** One slot reads the byte and the next writes it. */
  private copy(): void {
    this.half = !this.half;
    if (this.half) return;
    this.memory.writeVramByte(this.address ^ 1, this.memory.vram[this.pair(Reg.DMA_SOURCE) ^ 1]);
    this.advance();
    this.countDma();
  }

  private advance(): void {
    this.address = (this.address + this.memory.registers[Reg.INCREMENT]) & 0xffff;
  }

  /** Every kind of DMA counts in the registers themselves. The source wraps without a carry into its top bits. */
  private countDma(): void {
    const { registers } = this.memory;
    if (registers[Reg.DMA_SOURCE]++ === 0xff) registers[Reg.DMA_SOURCE + 1]++;
    if (registers[Reg.DMA_LENGTH]-- === 0) registers[Reg.DMA_LENGTH + 1]--;
    if (this.pair(Reg.DMA_LENGTH) !== 0) return;
    this.dma = Dma.IDLE;
    this.code &= ~Code.DMA;
  }

  private pair(number: number): number {
    return this.memory.registers[number] | (this.memory.registers[number + 1] << 8);
  }
}

compileApart(Transfers.prototype.drainToVram);
