/**
 * When things happen within a line, in ticks of the master clock. A line starts where the V counter moves on, just
 * before the right border. The positions are those that Nemesis and Mask of Destiny measured on consoles.
 */

export const TICKS_PER_LINE = 3420;

/** The H counter has nine bits, of which a program sees the upper eight. It skips some values during blanking. */
interface Counts {
  width: number;
  ticksPerPixel: number;
  lineStart: number;
  skipFrom: number;
  skipTo: number;
  blankStart: number;
  blankEnd: number;
  firstPixel: number;
  /** Memory slots, two pixels long, counted from the line's start: the free one of the first column, and the others. */
  firstColumnSlot: number;
  borderSlots: number[];
}

const FRAME_INTERRUPT_COUNT = 0x001;
/** In H40 the pixel clock slows to H32's for most of the sync pulse, which keeps the line's length. */
const SLOW_COUNTS = { first: 0x1cd, last: 0x1ea, ticks: 10 };
const SLOTS_PER_COLUMN = 8;

/** One of the two horizontal modes. */
export class LineTiming {
  readonly width: number;
  readonly ticksPerPixel: number;
  readonly blankStart: number;
  readonly blankEnd: number;
  readonly firstPixel: number;
  readonly frameInterrupt: number;
  /** By position, the H counter as a program reads it. */
  readonly counter = new Uint8Array(TICKS_PER_LINE);
  /** By position, the next memory slot that is free for the CPU or DMA, while drawing and while blanked. */
  readonly drawingSlots: Int16Array;
  readonly blankSlots: Int16Array;

  constructor(counts: Counts) {
    const times: number[] = [];
    const timeOfCount = new Map<number, number>();
    for (let count = counts.lineStart, time = 0; time < TICKS_PER_LINE; ) {
      times.push(time);
      timeOfCount.set(count, time);
      this.counter.fill(count >> 1, time);
      time += count >= SLOW_COUNTS.first && count <= SLOW_COUNTS.last ? SLOW_COUNTS.ticks : counts.ticksPerPixel;
      count = count === counts.skipFrom ? counts.skipTo : (count + 1) & 0x1ff;
    }
    const timeOf = (count: number): number => timeOfCount.get(count) ?? 0;
    this.width = counts.width;
    this.ticksPerPixel = counts.ticksPerPixel;
    this.blankStart = timeOf(counts.blankStart);
    this.blankEnd = timeOf(counts.blankEnd);
    this.firstPixel = timeOf(counts.firstPixel);
    this.frameInterrupt = timeOf(FRAME_INTERRUPT_COUNT);

    // Each column of 16 pixels leaves one slot over, and every fourth of those refreshes the memory.
    const spare = Array.from({ length: counts.width / 16 }, (_, i) => counts.firstColumnSlot + i * SLOTS_PER_COLUMN);
    const refreshes = spare.filter((_, i) => i % 4 === 3);
    const all = Array.from({ length: times.length / 2 }, (_, i) => i + 1);
    const table = (slots: number[]): Int16Array =>
      nextAfter(slots.filter((slot) => !refreshes.includes(slot)).map((slot) => times[2 * slot] ?? TICKS_PER_LINE));
    this.drawingSlots = table([...spare, ...counts.borderSlots]);
    this.blankSlots = table(all);
  }
}

/** For each position, the first of some times that is later; or beyond the line, if none is. */
function nextAfter(times: number[]): Int16Array {
  const table = new Int16Array(TICKS_PER_LINE + 1).fill(TICKS_PER_LINE + 1);
  let from = 0;
  for (const time of times.toSorted((a, b) => a - b)) {
    table.fill(time, from, time);
    from = time;
  }
  return table;
}

/** 256 pixels, with 16 free slots in a drawn line and 167 in a blank one. */
export const H32 = new LineTiming({
  width: 256,
  ticksPerPixel: 10,
  lineStart: 0x10a,
  skipFrom: 0x127,
  skipTo: 0x1d2,
  blankStart: 0x126,
  blankEnd: 0x00a,
  firstPixel: 0x018,
  firstColumnSlot: 40,
  borderSlots: [11, 25, 167, 168],
});

/** 320 pixels, with 18 free slots in a drawn line and 205 in a blank one. */
export const H40 = new LineTiming({
  width: 320,
  ticksPerPixel: 8,
  lineStart: 0x14a,
  skipFrom: 0x16c,
  skipTo: 0x1c9,
  blankStart: 0x166,
  blankEnd: 0x00b,
  firstPixel: 0x01a,
  firstColumnSlot: 48,
  borderSlots: [22, 207, 208],
});
