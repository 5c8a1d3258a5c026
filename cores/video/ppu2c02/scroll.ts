/** The fields of the address register while it serves as the scroll position. */
export const COARSE_X = 0x001f;
const COARSE_Y = 0x03e0;
const RIGHT_NAMETABLE = 0x0400;
const LOWER_NAMETABLE = 0x0800;
const FINE_Y = 0x7000;
const HORIZONTAL = COARSE_X | RIGHT_NAMETABLE;
const LAST_ROW = 29;

/** An address one tile to the right. */
export function nextColumn(address: number): number {
  return (address & COARSE_X) === COARSE_X ? address ^ HORIZONTAL : address + 1;
}

/** The VRAM address, which is also the scroll position, and the latch that $2000, $2005 and $2006 write to. */
export class Scroll {
  readonly saved = ["address", "latch", "fineX", "secondWrite"];
  /** Known as `v`. */
  address = 0;
  /** Known as `t`. */
  latch = 0;
  fineX = 0;
  secondWrite = false;

  selectNametable(number: number): void {
    this.setLatch(RIGHT_NAMETABLE | LOWER_NAMETABLE, number << 10);
  }

  /** A write to PPUSCROLL. */
  writePosition(data: number): void {
    if (this.secondWrite) this.setLatch(COARSE_Y | FINE_Y, ((data >> 3) << 5) | (data << 12));
    else {
      this.setLatch(COARSE_X, data >> 3);
      this.fineX = data & 7;
    }
    this.secondWrite = !this.secondWrite;
  }

  /** A write to PPUADDR. */
  writeAddress(data: number): void {
    if (this.secondWrite) {
      this.setLatch(0x00ff, data);
      this.address = this.latch;
    } else this.setLatch(0x7f00, (data & 0x3f) << 8);
    this.secondWrite = !this.secondWrite;
  }

  /** Moves down a pixel. Rows 30 and 31, which hold attributes, wrap without changing nametable. */
  nextRow(): void {
    const { address } = this;
    if ((address & FINE_Y) !== FINE_Y) this.address = address + 0x1000;
    else if ((address & COARSE_Y) >> 5 === LAST_ROW) this.address = (address & ~(FINE_Y | COARSE_Y)) ^ LOWER_NAMETABLE;
    else this.address = (address & ~(FINE_Y | COARSE_Y)) | ((address + 0x20) & COARSE_Y);
  }

  copyHorizontal(): void {
    this.address = (this.address & ~HORIZONTAL) | (this.latch & HORIZONTAL);
  }

  copyVertical(): void {
    this.address = (this.address & HORIZONTAL) | (this.latch & ~HORIZONTAL);
  }

  private setLatch(field: number, bits: number): void {
    this.latch = (this.latch & ~field) | (bits & field);
  }
}
