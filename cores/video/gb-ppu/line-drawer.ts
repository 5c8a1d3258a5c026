/** Modes 2 and 3 of one line: decides how it is drawn, and knows when mode 3 ends. Dots count from the line's start. */
import { compileApart } from "../../../src/common/compile-apart.ts";
import { FETCH_STEPS } from "./fetcher.ts";
import { MapPainter } from "./map-painter.ts";
import { ObjectSearch } from "./objects.ts";
import { Pipeline, POSITIONS } from "./pipeline.ts";
import { LAST_WINDOW_X, OBJECTS_ON, type Scene, WINDOW_ON } from "./scene.ts";
import { WholeLine } from "./whole-line.ts";

/** When STAT shows mode 3. */
export const DRAWING_DOT = 81;
/** When STAT shows mode 0 on a line with no scrolling, window or objects. */
export const EARLIEST_HBLANK_DOT = DRAWING_DOT + 172;
/** Mode 0 is announced while the last pixels are still on their way to the screen. */
const PIPELINE_LAG = 2;
const FIRST_PIPELINE_DOT = EARLIEST_HBLANK_DOT + PIPELINE_LAG - POSITIONS;
const DOTS_PER_ENTRY = 2;
const NO_WINDOW = 0x100;

const DONE = 0;
const SEARCHING = 1;
/** Nothing has been drawn, in the hope that the line can be drawn whole. */
const DEFERRED = 2;
const IN_PIPELINE = 3;

/** Whatever is about to change the picture calls `settle` first. */
export class LineDrawer {
  readonly saved = ["stage", "hblankDot", "dmaStart", "dmaEnd", "dmaDotsPerByte"];
  readonly objects: ObjectSearch;
  readonly maps: MapPainter;
  readonly pipeline: Pipeline;
  /** When mode 0 begins, at the earliest. */
  hblankDot = EARLIEST_HBLANK_DOT;
  private stage = DONE;
  /** When the DMA unit has object memory. */
  private dmaStart = 0;
  private dmaEnd = 0;
  private dmaDotsPerByte = 1;
  private readonly wholeLine: WholeLine;

  /** `pixels` has `CANVAS_SIZE`, and starts with the screen. */
  constructor(
    private readonly scene: Scene,
    readonly pixels: Int32Array,
  ) {
    this.objects = new ObjectSearch(scene);
    this.pipeline = new Pipeline(scene, this.objects, this);
    this.maps = new MapPainter(scene, pixels);
    this.wholeLine = new WholeLine(scene, this);
  }

  /** For when memory may have changed unseen. */
  forget(): void {
    this.objects.forget();
    this.maps.forget();
  }

  /** Mode 2 begins. */
  beginSearch(): void {
    this.objects.restart();
    this.stage = SEARCHING;
  }

  /** Mode 3 begins. */
  beginDrawing(): void {
    const { scene, objects } = this;
    if (this.stage === SEARCHING) this.search(DRAWING_DOT);
    else objects.restart();
    const windowStart = this.windowStart();
    this.stage = DEFERRED;
    this.hblankDot = EARLIEST_HBLANK_DOT + (scene.scx & 7) + (windowStart === NO_WINDOW ? 0 : FETCH_STEPS);
    if (scene.isColorModel || (scene.lcdc & OBJECTS_ON) !== 0) this.hblankDot += objects.delay(windowStart);
    if (this.windowMisbehaves() || (this.dmaEnd > DRAWING_DOT && objects.count > 0)) this.settle(DRAWING_DOT);
  }

  /** At `hblankDot`: whether mode 0 does begin now. If not, `hblankDot` has moved on. */
  reachHblank(): boolean {
    if (this.stage !== IN_PIPELINE) return true;
    const dot = this.hblankDot;
    this.settle(dot);
    return this.hblankDot <= dot;
  }

  /** Does all that comes before a dot, because what the line depends on is about to change. */
  settle(dot: number): void {
    this.runTo(dot);
    if (this.stage === IN_PIPELINE) this.hblankDot = this.pipeline.earliestEnd - PIPELINE_LAG;
  }

  /** The same, but `hblankDot` is left for a later `settle`. */
  runTo(dot: number): void {
    if (this.stage === DONE) return;
    if (this.stage === SEARCHING) this.search(dot);
    else if (this.stage === DEFERRED && dot >= this.hblankDot + PIPELINE_LAG) this.finish();
    else {
      if (this.stage === DEFERRED) this.pipeline.begin(FIRST_PIPELINE_DOT);
      this.stage = IN_PIPELINE;
      this.pipeline.runTo(dot);
    }
  }

  /** Draws the line if its time is over, for those who want to see it. */
  flush(dot: number): void {
    if (this.stage === DEFERRED && dot >= this.hblankDot + PIPELINE_LAG) this.finish();
  }

  /** The line, of so many dots, is over. */
  endLine(dots: number): void {
    this.finish();
    if (this.dmaEnd <= 0) return;
    this.dmaStart -= dots;
    this.dmaEnd -= dots;
  }

  /** The display is switched off. */
  abandon(): void {
    this.stage = DONE;
    this.objects.forget();
    this.dmaEnd = 0;
    this.pipeline.windowCarried = false;
  }

  /** The DMA unit takes object memory from a dot on. */
  lendObjects(dot: number, dotsPerByte: number): void {
    this.settle(dot);
    this.objects.forget();
    this.dmaStart = dot;
    this.dmaEnd = dot + this.scene.oam.length * dotsPerByte;
    this.dmaDotsPerByte = dotsPerByte;
  }

  /** For the pipeline: during DMA, a fetch gets whichever word is being written. */
  objectWord(address: number, dot: number): number {
    const written = Math.floor((dot - this.dmaStart) / this.dmaDotsPerByte);
    return dot < this.dmaEnd && written >= 0 && written < this.scene.oam.length ? written & ~1 : address;
  }

  private finish(): void {
    if (this.stage === DEFERRED) this.wholeLine.draw(this.windowStart());
    else if (this.stage === IN_PIPELINE) this.pipeline.runTo(this.pipeline.dot + 2 * POSITIONS);
    this.stage = DONE;
  }

  private search(dot: number): void {
    const entries = (dot / DOTS_PER_ENTRY) | 0;
    if (this.dmaEnd > 0) this.objects.searchTo(Math.min(entries, (this.dmaEnd / DOTS_PER_ENTRY) | 0), true);
    this.objects.searchTo(entries, false);
  }

  private windowStart(): number {
    const { windowArmed, lcdc, wx } = this.scene;
    return windowArmed && (lcdc & WINDOW_ON) !== 0 && wx <= LAST_WINDOW_X ? wx + 1 : NO_WINDOW;
  }

  /** The cases in which the window does more than cover the right of the line. */
  private windowMisbehaves(): boolean {
    const { windowArmed, lcdc, wx, scx, isColorModel } = this.scene;
    if (this.pipeline.windowCarried) return true;
    if (!windowArmed || wx > LAST_WINDOW_X) return false;
    if ((lcdc & WINDOW_ON) === 0) return !isColorModel && (wx === 0 || ((wx + scx) & 7) === 7);
    return (wx === 0 && (scx & 7) !== 0) || (wx === LAST_WINDOW_X && !isColorModel);
  }
}

compileApart(LineDrawer.prototype.beginDrawing, LineDrawer.prototype.runTo);
