const Control = { IRQ: 0x80, LOOP: 0x40, RATE: 0x0f } as const;
const SAMPLE_AREA = 0xc000;
const HIGHEST_LEVEL = 127;

/** The delta modulation channel: each bit of a sample moves a 7-bit level up or down. DMA fills its buffer. */
export class Dmc {
  readonly saved = [
    ...["wait", "output", "address", "remaining", "bufferIsFull", "irq", "control", "start", "size", "buffer"],
    ...["bits", "bitsLeft", "silent"],
  ];
  /** Cycles until the next bit. */
  wait = 2;
  output = 0;
  /** Of the next byte to fetch. */
  address = SAMPLE_AREA;
  /** Bytes still to fetch. */
  remaining = 0;
  bufferIsFull = false;
  irq = false;
  private control = 0;
  private start = SAMPLE_AREA;
  private size = 1;
  private buffer = 0;
  private bits = 0;
  private bitsLeft = 8;
  private silent = true;

  constructor(private readonly periods: readonly number[]) {}

  write(register: number, data: number): void {
    if (register === 0) {
      this.control = data;
      if ((data & Control.IRQ) === 0) this.irq = false;
    } else if (register === 1) this.output = data & HIGHEST_LEVEL;
    else if (register === 2) this.start = SAMPLE_AREA | (data << 6);
    else this.size = (data << 4) + 1;
  }

  enable(enabled: boolean): void {
    this.irq = false;
    if (!enabled) this.remaining = 0;
    else if (this.remaining === 0) this.restart();
  }

  /** Takes the byte at `address`. */
  fill(data: number): void {
    this.buffer = data;
    this.bufferIsFull = true;
    this.address = (this.address + 1) & 0xffff || 0x8000;
    if (--this.remaining > 0) return;
    if (this.control & Control.LOOP) this.restart();
    else if (this.control & Control.IRQ) this.irq = true;
  }

  /** How long until the buffer is next moved to the shifter. */
  cyclesUntilEmpty(): number {
    return this.wait + (this.bitsLeft - 1) * this.periods[this.control & Control.RATE];
  }

  step(): void {
    this.wait += this.periods[this.control & Control.RATE];
    const level = this.output + (this.bits & 1 ? 2 : -2);
    if (!this.silent && level >= 0 && level <= HIGHEST_LEVEL) this.output = level;
    this.bits >>= 1;
    if (--this.bitsLeft > 0) return;
    this.bitsLeft = 8;
    this.bits = this.buffer;
    this.silent = !this.bufferIsFull;
    this.bufferIsFull = false;
  }

  private restart(): void {
    this.address = this.start;
    this.remaining = this.size;
  }
}
