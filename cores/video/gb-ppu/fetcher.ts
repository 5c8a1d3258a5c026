/** The pipeline's background and window fetcher, and the queue of pixels that it fills. */
import { BACKGROUND_MAP, FLIP_X, LOW_TILES, MIRRORED, type Scene, WINDOW_MAP, WINDOW_ON } from "./scene.ts";

/** A fetch is three reads of two dots each. After them the fetcher waits for the queue to run empty. */
export const FETCH_STEPS = 6;
/** A bit for each, in order. */
const Step = { FIND_ENTRY: 1, READ_ENTRY: 2, FIND_LOW: 4, READ_LOW: 8, FIND_HIGH: 16, READ_HIGH: 32 } as const;

/** The queue holds one tile, and is refilled only when it is empty. */
export class Fetcher {
  readonly saved = [
    ...["step", "inWindow", "windowColumn", "entry", "tile", "attributes", "y", "address", "low", "high"],
    ...["queued", "queueLow", "queueHigh", "queueAttributes", "staleData"],
  ];
  step = 0;
  inWindow = false;
  /** How many pixels are in the queue. */
  queued = 0;
  queueAttributes = 0;
  /** What a disturbed read finds left on the bus. */
  staleData = 0;
  private windowColumn = 0;
  private entry = 0;
  private tile = 0;
  private attributes = 0;
  private y = 0;
  private address = 0;
  private low = 0;
  private high = 0;
  private queueLow = 0;
  private queueHigh = 0;

  constructor(private readonly scene: Scene) {}

  /** A line begins with a tile's worth of pixels that fall in the left margin. */
  begin(inWindow: boolean): void {
    this.inWindow = inWindow;
    this.windowColumn = 1;
    this.step = this.queueLow = this.queueHigh = this.queueAttributes = 0;
    this.queued = 8;
  }

  startWindow(): void {
    this.inWindow = true;
    this.step = this.queued = this.windowColumn = 0;
  }

  /** Takes so many pixels from the queue, and puts them on the screen in the colours from `palette` on. */
  drain(count: number, pixels: Int32Array, at: number, palette: number): void {
    const { queueLow, queueHigh } = this;
    const { colors } = this.scene;
    const left = this.queued - count;
    for (let bit = this.queued - 1, x = at; bit >= left; bit--, x++) {
      pixels[x] = colors[palette | ((queueLow >> bit) & 1) | (((queueHigh >> bit) & 1) << 1)];
    }
    this.queued = left;
  }

  /** Takes the next colour number from the queue. */
  shift(): number {
    this.queued--;
    return ((this.queueLow >> this.queued) & 1) | (((this.queueHigh >> this.queued) & 1) << 1);
  }

  /** The work of some dots, with the pipeline at a position in the first. The queue may run empty only in the last. */
  advance(position: number, dots: number): void {
    const { scene } = this;
    const end = Math.min(this.step + dots, FETCH_STEPS);
    const steps = (1 << end) - (1 << this.step);
    if ((steps & Step.FIND_ENTRY) !== 0) {
      if ((scene.lcdc & WINDOW_ON) === 0) this.inWindow = false;
      this.y = this.layerY();
      this.entry = this.inWindow
        ? scene.mapRow(WINDOW_MAP, this.y) + (this.windowColumn++ & 31)
        : scene.mapRow(BACKGROUND_MAP, this.y) + (((scene.scx + position) >> 3) & 31);
    }
    if ((steps & Step.READ_ENTRY) !== 0) {
      this.tile = scene.vram[this.entry];
      this.attributes = scene.mapAttributes(this.entry);
    }
    if ((steps & Step.FIND_LOW) !== 0) this.findRow();
    if ((steps & Step.READ_LOW) !== 0) this.low = this.readPlane(0);
    if ((steps & Step.FIND_HIGH) !== 0) this.findRow();
    if ((steps & Step.READ_HIGH) !== 0) this.high = this.readPlane(1);
    this.step = end;
    if (end === FETCH_STEPS && this.queued === 0) this.refill();
  }

  /** Only the monochrome chip looks at SCY again for each plane. */
  private findRow(): void {
    this.address = this.scene.tileRow(this.tile, this.attributes, this.scene.isColorModel ? this.y : this.layerY());
  }

  private layerY(): number {
    return this.inWindow ? this.scene.windowRow : this.scene.line + this.scene.scy;
  }

  /** The colour chip misreads a plane in the dot when LCDC's tile bit changes. */
  private readPlane(plane: number): number {
    const { vram, lcdc, laggingLcdc, isColorModel } = this.scene;
    const data = vram[this.address + plane];
    if (!isColorModel || ((lcdc ^ laggingLcdc) & LOW_TILES) === 0) return data;
    if ((lcdc & LOW_TILES) !== 0) return this.staleData;
    this.staleData = data;
    return this.tile < 0x80 ? this.tile : data;
  }

  private refill(): void {
    const mirrored = (this.attributes & FLIP_X) !== 0;
    this.queueLow = mirrored ? MIRRORED[this.low] : this.low;
    this.queueHigh = mirrored ? MIRRORED[this.high] : this.high;
    this.queueAttributes = this.attributes;
    this.queued = 8;
    this.step = 0;
  }
}
