/**
 * Where the display is: lines, modes, LY, STAT and its interrupt. It moves in steps from one change to the next, and
 * only when asked. Dot 0 of a line is the first at which the processor can read the new LY.
 */
import { compileApart } from "../../../src/common/compile-apart.ts";
import { DRAWING_DOT, EARLIEST_HBLANK_DOT, type LineDrawer } from "./line-drawer.ts";
import { HEIGHT, type Scene, WINDOW_ON } from "./scene.ts";

/** The raster, blanking included. */
export const DOTS_PER_LINE = 456;
export const LINES = 154;
const LAST_LINE = LINES - 1;

/** The low bits of STAT. */
export const Mode = { HBLANK: 0, VBLANK: 1, SEARCHING: 2, DRAWING: 3 } as const;

/** The other bits of STAT. */
const COINCIDENCE = 0x04;
const ON_HBLANK = 0x08;
const ON_VBLANK = 0x10;
const ON_SEARCH = 0x20;
const ON_COINCIDENCE = 0x40;
const ALL_SOURCES = ON_HBLANK | ON_VBLANK | ON_SEARCH | ON_COINCIDENCE;

/** The step that is due at `nextDot`. */
const OPEN_LINE = 0;
const BEGIN_DRAWING = 1;
const BEGIN_HBLANK = 2;
const SIGNAL_HBLANK = 3;
const END_LINE = 4;
const WRAP_LY = 5;
const COMPARE_ZERO = 6;

const OPEN_DOT = 1;
/** The mode 2 interrupt is a pulse at the start of the line, not a level. */
const SEARCH_PULSE_DOTS = 4;
/** On the last line LY falls to 0 early, and some dots later the comparison follows. */
const WRAP_DOT = 5;
const COMPARE_ZERO_DOT = 9;
/** The first line after switching on begins this far in. */
const FIRST_LINE_HEAD_START = 4;
const NO_LINE = -1;

/** What the beam tells the rest of the board. Times are when things happened, which may be a few ticks ago. */
export interface BeamLines {
  vblank(time: number): void;
  stat(time: number): void;
  /** Only while `Beam.reportsHblank` is set. */
  hblank(time: number): void;
}

/** It drives the `LineDrawer` from line to line. */
export class Beam {
  readonly saved = [
    ...["lineStart", "step", "nextDot", "mode", "lyc", "compared", "selected", "sources", "interrupting"],
    ...["isFirstLine", "reportsHblank"],
  ];
  /** The time of dot 0. */
  lineStart = 0;
  mode: number = Mode.HBLANK;
  lyc = 0;
  /** The line after switching on has no mode 2. */
  isFirstLine = false;
  reportsHblank = false;
  private step = END_LINE;
  private nextDot = 0;
  /** The line number that LYC is being compared with. */
  private compared = 0;
  /** The interrupt sources that STAT selects, and those that are active. */
  private selected = 0;
  private sources = 0;
  private interrupting = false;

  constructor(
    private readonly scene: Scene,
    private readonly drawer: LineDrawer,
    private readonly lines: BeamLines,
  ) {}

  get stat(): number {
    return 0x80 | this.selected | ((this.sources & ON_COINCIDENCE) !== 0 ? COINCIDENCE : 0) | this.mode;
  }

  /** Whether a visible line has begun and has not yet reached mode 0. */
  get usesObjects(): boolean {
    return this.step <= BEGIN_HBLANK && this.scene.line < HEIGHT && !(this.isFirstLine && this.mode === Mode.HBLANK);
  }

  /** When the next vertical blank begins. */
  get vblankTime(): number {
    return this.nextTimeOf(HEIGHT, OPEN_DOT);
  }

  /** A time no later than the next STAT interrupt or reported horizontal blank. */
  get signalTime(): number {
    const { selected, lyc } = this;
    const { line } = this.scene;
    let time = Number.POSITIVE_INFINITY;
    if ((selected & ON_COINCIDENCE) !== 0 && lyc < LINES) {
      time = lyc === 0 ? this.nextTimeOf(LAST_LINE, COMPARE_ZERO_DOT) : this.nextTimeOf(lyc, OPEN_DOT);
    }
    if ((selected & ON_SEARCH) !== 0) {
      time = Math.min(time, line < HEIGHT ? this.lineStart + DOTS_PER_LINE : time, this.nextTimeOf(0, OPEN_DOT));
    }
    if ((selected & ON_HBLANK) !== 0 || this.reportsHblank) time = Math.min(time, this.hblankTime());
    return time;
  }

  ly(dot: number): number {
    const { line, isColorModel } = this.scene;
    return line === LAST_LINE && dot >= (isColorModel ? WRAP_DOT : WRAP_DOT - 2) ? 0 : line;
  }

  /** How many dots from one on STAT stays the same. */
  steadyStatDots(dot: number): number {
    return this.nextDot - dot;
  }

  /** The same for LY, or for how it compares with a number that is not negative. */
  steadyLyDots(dot: number, compared: number): number {
    const { line } = this.scene;
    if (line === LAST_LINE) return dot < WRAP_DOT ? 0 : DOTS_PER_LINE - dot;
    if (compared < 0 || compared === line) return DOTS_PER_LINE - dot;
    return ((compared > line ? Math.min(compared, LAST_LINE) : LAST_LINE) - line) * DOTS_PER_LINE - dot;
  }

  /** Takes every step that is due by a time, and gives the dot that the time is. */
  catchUp(time: number): number {
    const dot = (time - this.lineStart) | 0;
    return dot < this.nextDot ? dot : this.takeSteps(dot);
  }

  switchOn(time: number): void {
    this.lineStart = time - FIRST_LINE_HEAD_START;
    this.isFirstLine = true;
    this.plan(BEGIN_DRAWING, DRAWING_DOT);
    this.armWindow();
    this.compare(0);
    this.signal(FIRST_LINE_HEAD_START);
  }

  /** The comparison's last result stays as it is while the display is off. */
  switchOff(): void {
    this.drawer.abandon();
    this.restartFrame();
    this.mode = Mode.HBLANK;
    this.step = END_LINE;
    this.sources &= ON_COINCIDENCE;
  }

  /** Puts the beam in the vertical blank, where a boot ROM leaves it. */
  placeInVblank(time: number, { line, dot }: { line: number; dot: number }): void {
    this.lineStart = time - dot;
    this.scene.line = line;
    this.isFirstLine = false;
    this.mode = Mode.VBLANK;
    this.sources = ON_VBLANK;
    this.plan(END_LINE, DOTS_PER_LINE);
    this.compare(this.ly(dot));
  }

  /** Writes STAT. The dot is missing while the display is off. */
  select(value: number, dot: number | undefined): void {
    if (dot !== undefined) {
      this.endSearchPulse(dot);
      // For an instant, the monochrome chip takes a write as selecting every source.
      if (!this.scene.isColorModel) this.selected = ALL_SOURCES;
      this.signal(dot);
    }
    this.selected = value & ALL_SOURCES;
    if (dot !== undefined) this.signal(dot);
  }

  /** Writes LYC while the display is on. */
  setLyc(value: number, dot: number): void {
    this.endSearchPulse(dot);
    this.lyc = value;
    this.compare(this.compared);
    this.signal(dot);
  }

  /** Compares WY with the line. */
  armWindow(): void {
    const { scene } = this;
    if (scene.wy === scene.line && (scene.lcdc & WINDOW_ON) !== 0) scene.windowArmed = true;
  }

  /** After a write that may have brought the end of mode 3 nearer. */
  followDrawer(dot: number): void {
    if (this.step === BEGIN_HBLANK) this.nextDot = this.drawer.hblankDot = Math.max(this.drawer.hblankDot, dot + 1);
  }

  /** `catchUp`, for a dot that is counted from the start of the present line. */
  takeSteps(target: number): number {
    let rest = target;
    for (let dot = this.nextDot; dot <= rest; dot = this.nextDot) {
      switch (this.step) {
        case END_LINE:
          this.endLine();
          rest -= DOTS_PER_LINE;
          dot = 0;
          break;
        case OPEN_LINE:
          this.openLine();
          break;
        case BEGIN_DRAWING:
          this.mode = Mode.DRAWING;
          this.sources &= ~ON_SEARCH;
          this.drawer.beginDrawing();
          this.plan(BEGIN_HBLANK, this.drawer.hblankDot);
          break;
        case BEGIN_HBLANK:
          if (this.drawer.reachHblank()) {
            this.mode = Mode.HBLANK;
            this.plan(SIGNAL_HBLANK, dot + 1);
          } else this.nextDot = this.drawer.hblankDot;
          continue;
        case SIGNAL_HBLANK:
          this.sources |= ON_HBLANK;
          if (this.reportsHblank) this.lines.hblank(this.lineStart + dot);
          this.plan(END_LINE, DOTS_PER_LINE);
          break;
        case WRAP_LY:
          this.compare(NO_LINE);
          this.plan(COMPARE_ZERO, COMPARE_ZERO_DOT);
          break;
        case COMPARE_ZERO:
          this.compare(0);
          this.plan(END_LINE, DOTS_PER_LINE);
          break;
      }
      this.signal(dot);
    }
    return rest;
  }

  private endLine(): void {
    const { scene } = this;
    this.drawer.endLine(DOTS_PER_LINE);
    this.lineStart += DOTS_PER_LINE;
    this.isFirstLine = false;
    this.plan(OPEN_LINE, OPEN_DOT);
    if (++scene.line === LINES) {
      this.restartFrame();
      if (!scene.isColorModel) this.mode = Mode.HBLANK;
      return;
    }
    this.compare(NO_LINE);
    if (scene.line < HEIGHT) this.sources &= ~ON_HBLANK;
    if (scene.line <= HEIGHT) this.sources |= ON_SEARCH;
  }

  private openLine(): void {
    const { line } = this.scene;
    this.compare(line);
    if (line < HEIGHT) {
      this.mode = Mode.SEARCHING;
      this.sources = (this.sources & ON_COINCIDENCE) | ON_SEARCH;
      this.armWindow();
      this.drawer.beginSearch();
      this.plan(BEGIN_DRAWING, DRAWING_DOT);
      return;
    }
    this.mode = Mode.VBLANK;
    this.sources = (this.sources & ON_COINCIDENCE) | ON_VBLANK;
    if (line === HEIGHT) this.lines.vblank(this.lineStart + OPEN_DOT);
    if (line === LAST_LINE) this.plan(WRAP_LY, WRAP_DOT);
    else this.plan(END_LINE, DOTS_PER_LINE);
  }

  private restartFrame(): void {
    this.scene.line = 0;
    this.scene.windowArmed = false;
    this.scene.windowRow = -1;
  }

  private plan(step: number, dot: number): void {
    this.step = step;
    this.nextDot = dot;
  }

  /** Between lines, the monochrome chip finds no match and the colour one keeps its last result. */
  private compare(line: number): void {
    this.compared = line;
    if (line === this.lyc) this.sources |= ON_COINCIDENCE;
    else if (line !== NO_LINE || !this.scene.isColorModel) this.sources &= ~ON_COINCIDENCE;
  }

  private endSearchPulse(dot: number): void {
    if (dot < SEARCH_PULSE_DOTS) return;
    this.sources &= ~ON_SEARCH;
    this.signal(dot);
  }

  /** The sources share one line, so one that is active hides the others' edges. */
  private signal(dot: number): void {
    const interrupting = (this.sources & this.selected) !== 0;
    if (interrupting && !this.interrupting) this.lines.stat(this.lineStart + dot);
    this.interrupting = interrupting;
  }

  /** When the step at a dot of a line will next be taken. */
  private nextTimeOf(line: number, dot: number): number {
    const ahead = line - this.scene.line;
    const passed = ahead < 0 || (ahead === 0 && dot < this.nextDot);
    return this.lineStart + (passed ? ahead + LINES : ahead) * DOTS_PER_LINE + dot;
  }

  private hblankTime(): number {
    const { line } = this.scene;
    if (line < HEIGHT && this.step <= SIGNAL_HBLANK) {
      return (
        this.lineStart + Math.max(this.step === BEGIN_HBLANK ? this.nextDot + 1 : this.nextDot, EARLIEST_HBLANK_DOT + 1)
      );
    }
    return this.nextTimeOf(line < HEIGHT - 1 ? line + 1 : 0, EARLIEST_HBLANK_DOT + 1);
  }
}

compileApart(Beam.prototype.takeSteps);
