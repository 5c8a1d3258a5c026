/** Draws a line dot by dot, as the hardware does, for lines during which something changes. */
import { FETCH_STEPS, Fetcher } from "./fetcher.ts";
import {
  FETCHER_YIELD_STEP,
  OBJECT_FETCH_DOTS,
  type ObjectSearch,
  objectEntry,
  objectTop,
  objectX,
} from "./objects.ts";
import {
  BACKGROUND_FIRST,
  BACKGROUND_ON,
  COLOR_PALETTE,
  FLIP_X,
  LAST_WINDOW_X,
  LEFT_MARGIN,
  MIRRORED,
  OBJECTS_ON,
  type Scene,
  WIDTH,
  WINDOW_ON,
} from "./scene.ts";

/** Positions in a line. */
export const POSITIONS = LEFT_MARGIN + WIDTH;

/** A queued object pixel holds its index in `Scene.colors`, `BACKGROUND_FIRST`, and above them its object's entry. */
const COLOR_BITS = 0x3f;
const ENTRY_SHIFT = 8;

/** In each dot it starts the window, fetches an object or sends a pixel on, and the fetcher takes a step. */
export class Pipeline {
  readonly saved = [
    ...["dot", "position", "scrolled", "aligned", "nextObject", "objectStep", "objectTile", "objectAttributes"],
    ...["objectLow", "objectQueue", "windowMatched", "windowDue", "windowCarried", "pause"],
  ];
  readonly fetcher: Fetcher;
  /** The next dot of the line to be run. */
  dot = 0;
  /** The next pixel, counted from the left margin. */
  position = POSITIONS;
  /** The window matched too late to be drawn, and so is on from the start of the next line. */
  windowCarried = false;
  /** Pixels dropped for the fine scroll. */
  private scrolled = 0;
  private aligned = false;
  private nextObject = 0;
  private objectStep = 0;
  private objectTile = 0;
  private objectAttributes = 0;
  private objectLow = 0;
  /** By position, modulo 8. */
  private readonly objectQueue = new Int32Array(8);
  private windowMatched = false;
  private windowDue = false;
  private pause = 0;

  /** `objectWord` says which word of object memory a fetch at a dot gets, given the one that it asks for. */
  constructor(
    private readonly scene: Scene,
    private readonly objects: ObjectSearch,
    private readonly output: { pixels: Int32Array; objectWord(address: number, dot: number): number },
  ) {
    this.fetcher = new Fetcher(scene);
  }

  begin(dot: number): void {
    this.dot = dot;
    this.position = this.scrolled = this.nextObject = this.objectStep = this.pause = 0;
    this.aligned = this.windowMatched = this.windowDue = false;
    this.objectQueue.fill(0);
    this.fetcher.begin(this.windowCarried);
    this.windowCarried = false;
  }

  /** Runs the dots before `dot`. */
  runTo(dot: number): void {
    while (this.dot < dot && this.position < POSITIONS) {
      const plain = Math.min(this.plainDots(), dot - this.dot);
      if (plain > 0) this.runPlainly(plain);
      else {
        this.tick();
        this.dot++;
      }
    }
  }

  /** The soonest that the line can be complete. It is exact when that is less than an object's fetch away. */
  get earliestEnd(): number {
    const { fetcher, objects, scene } = this;
    if (this.position === POSITIONS) return this.dot;
    let dots = POSITIONS - this.position;
    const fetching = this.objectStep > 0;
    const next = this.nextObject + (fetching ? 1 : 0);
    const objectAhead = next < objects.count && objectX(objects.leftToRight[next]) < POSITIONS && this.fetchesObjects;
    const windowAhead = this.windowDue || (scene.wx >= this.position && scene.wx <= this.lastWindowX);
    if (fetching) dots += OBJECT_FETCH_DOTS - this.objectStep;
    if (fetcher.queued === 0) dots += FETCH_STEPS - fetcher.step;
    if (objectAhead) dots += OBJECT_FETCH_DOTS;
    else if (windowAhead && this.windowCanStart) dots += FETCH_STEPS;
    return this.dot + dots;
  }

  private get fetchesObjects(): boolean {
    return this.scene.isColorModel || (this.scene.lcdc & OBJECTS_ON) !== 0;
  }

  private get windowCanStart(): boolean {
    return this.scene.windowArmed && (this.scene.lcdc & WINDOW_ON) !== 0 && !this.fetcher.inWindow;
  }

  private get lastWindowX(): number {
    return this.scene.isColorModel ? LAST_WINDOW_X : LAST_WINDOW_X - 1;
  }

  /** How many of the next dots do no more than send on the pixels that are in the queue, and fetch. */
  private plainDots(): number {
    const { scene, objects, position } = this;
    if (position === 0 || this.pause > 0 || this.windowDue) return 0;
    let end = Math.min(position + this.fetcher.queued, POSITIONS);
    if (scene.wx >= position) end = Math.min(end, scene.wx);
    if (this.nextObject < objects.count) end = Math.min(end, objectX(objects.leftToRight[this.nextObject]));
    return end - position;
  }

  private runPlainly(dots: number): void {
    const { fetcher, position, scene } = this;
    if (position >= LEFT_MARGIN && this.showsOnlyBackground()) {
      const at = scene.line * WIDTH + position - LEFT_MARGIN;
      fetcher.drain(dots, this.output.pixels, at, (fetcher.queueAttributes & COLOR_PALETTE) << 2);
      this.position += dots;
    } else for (let i = 0; i < dots; i++) this.show(fetcher.shift(), fetcher.queueAttributes);
    fetcher.advance(position, dots);
    this.windowMatched = false;
    this.dot += dots;
  }

  private showsOnlyBackground(): boolean {
    const { scene, nextObject } = this;
    if (nextObject > 0 && objectX(this.objects.leftToRight[nextObject - 1]) + 8 > this.position) return false;
    return scene.colorMode || (scene.lcdc & scene.laggingLcdc & BACKGROUND_ON) !== 0;
  }

  private tick(): void {
    const { scene, fetcher, position } = this;
    let inserts = false;
    if (this.pause > 0) {
      this.pause--;
      return;
    }
    if (this.windowDue) {
      // The monochrome chip needs one more dot if the window has only just been switched on.
      this.windowDue = this.windowCanStart && !scene.isColorModel && (scene.laggingLcdc & WINDOW_ON) === 0;
      if (this.windowCanStart) {
        if (!this.windowDue) this.startWindow();
      } else inserts = fetcher.queued === 8 && (fetcher.inWindow || !this.scene.isColorModel);
    }
    if (this.objectIsDue()) {
      if (this.objectStep > 0 || (fetcher.queued > 0 && fetcher.step >= FETCHER_YIELD_STEP)) this.fetchObject();
    } else if (inserts) {
      // A match of WX that starts nothing, at the boundary of a tile, holds the queue back for one blank pixel.
      this.emit(0, 0);
    } else if (fetcher.queued > 0) this.emit(fetcher.shift(), fetcher.queueAttributes);
    fetcher.advance(position, 1);
  }

  private startWindow(): void {
    this.scene.windowRow++;
    this.fetcher.startWindow();
    if (this.position === 0) this.pause = 1;
  }

  private objectIsDue(): boolean {
    const { objects } = this;
    while (this.nextObject < objects.count && objectX(objects.leftToRight[this.nextObject]) < this.position) {
      this.nextObject++;
      this.objectStep = 0;
    }
    if (this.nextObject === objects.count || !this.fetchesObjects) return false;
    return objectX(objects.leftToRight[this.nextObject]) === this.position;
  }

  private fetchObject(): void {
    const { scene } = this;
    const object = this.objects.leftToRight[this.nextObject];
    const step = ++this.objectStep;
    if (step === 2) {
      const word = this.output.objectWord(objectEntry(object) + 2, this.dot);
      this.objectTile = this.objects.heldY = scene.oam[word];
      this.objectAttributes = this.objects.heldX = scene.oam[word + 1];
    }
    const row = scene.objectRow(this.objectTile, this.objectAttributes, objectTop(object));
    if (step === 4) this.objectLow = scene.vram[row];
    if (step < OBJECT_FETCH_DOTS) return;
    this.fetcher.staleData = scene.vram[row + 1];
    this.queueObject(objectEntry(object), this.fetcher.staleData);
    this.nextObject++;
    this.objectStep = 0;
  }

  private queueObject(entry: number, highPlane: number): void {
    const { scene, objectQueue, objectAttributes } = this;
    const mirrored = (objectAttributes & FLIP_X) !== 0;
    const low = mirrored ? this.objectLow : MIRRORED[this.objectLow];
    const high = mirrored ? highPlane : MIRRORED[highPlane];
    const base = (entry << ENTRY_SHIFT) | (objectAttributes & BACKGROUND_FIRST) | scene.objectPalette(objectAttributes);
    for (let i = 0; i < 8; i++) {
      const color = ((low >> i) & 1) | (((high >> i) & 1) << 1);
      const slot = (this.position + i) & 7;
      const wins = objectQueue[slot] === 0 || (!scene.priorityByX && entry < objectQueue[slot] >> ENTRY_SHIFT);
      if (color !== 0 && wins) objectQueue[slot] = base | color;
    }
  }

  /** Sends a background pixel on, unless the fine scroll drops it. */
  private emit(color: number, attributes: number): void {
    const { scene, position } = this;
    const matched = position === scene.wx && scene.windowArmed;
    if (matched && !this.windowMatched) this.matchWindow();
    this.windowMatched = matched;
    this.aligned ||= (this.scrolled++ & 7) === (scene.scx & 7);
    if (this.aligned) this.show(color, attributes);
  }

  /** Puts a background pixel on the screen, mixed with any object's. */
  private show(color: number, attributes: number): void {
    const { scene, position } = this;
    const object = this.objectQueue[position & 7];
    this.objectQueue[position & 7] = 0;
    this.position++;
    if (position < LEFT_MARGIN) return;
    const control = scene.isColorModel || position === LEFT_MARGIN ? scene.lcdc : scene.laggingLcdc;
    const backgroundOn = (control & BACKGROUND_ON) !== 0;
    const hides = backgroundOn && color !== 0 && ((object | attributes) & BACKGROUND_FIRST) !== 0;
    let index = backgroundOn || scene.colorMode ? ((attributes & COLOR_PALETTE) << 2) | color : 0;
    if (object !== 0 && !hides && (control & OBJECTS_ON) !== 0) index = object & COLOR_BITS;
    this.output.pixels[scene.line * WIDTH + position - LEFT_MARGIN] = scene.colors[index];
  }

  private matchWindow(): void {
    if (this.position <= this.lastWindowX) this.windowDue = true;
    else if (this.position === LAST_WINDOW_X && (this.scene.lcdc & WINDOW_ON) !== 0) {
      this.windowCarried = true;
      this.scene.windowRow++;
    }
  }
}
