/** The running game: its picture and status line, and the keys that no layer above has taken. */
import type { Session } from "../../host/session/session.ts";
import type { Layer } from "../display.ts";
import { isModifier } from "../input/default-keys.ts";
import { chord, type InputEvent, type KeyEvent } from "../input/events.ts";
import type { Canvas } from "../screen/canvas.ts";
import type { Rect } from "../screen/grid.ts";
import { type Controls, controlsOf } from "./controls.ts";
import type { HotKeyContext } from "./hot-keys.ts";
import { drawKeyList, hintsOf } from "./key-list.ts";
import { type Hint, StatusLine } from "./status-line.ts";

const DEFAULT_SLOT = "1";
/** The speed is shown when it is further than this from the real machine's. */
const SPEED_TOLERANCE = 0.05;
/** Working out the hints takes longer than drawing them, and they seldom change. */
const HINTS_MS = 250;

/** The bottom layer of the display. */
export class GameLayer implements Layer {
  readonly status = new StatusLine();
  private readonly controls: Controls;
  private readonly context: HotKeyContext;
  /** While the machine waits for one key: what gets it. */
  private awaitingKey: ((event: KeyEvent) => void) | undefined = undefined;
  private listingKeys = false;
  private lastSlot = DEFAULT_SLOT;
  private hints: { list: Hint[]; until: number } = { list: [], until: 0 };

  constructor(private readonly session: Session) {
    this.controls = controlsOf(session);
    this.context = {
      session,
      askSlot: (question, answer) => this.askSlot(question, answer),
      showKeys: () => {
        this.listingKeys = true;
        this.awaitKey("Press any key to go on", () => {});
      },
    };
  }

  draw(canvas: Canvas, area: Rect): void {
    const { controls } = this;
    const rows = StatusLine.rows(area.height);
    const pane = { ...area, height: area.height - rows };
    canvas.showPicture(this.session.view.picture(), pane);
    if (this.listingKeys) drawKeyList(canvas, { area: pane, controls });
    const now = performance.now();
    if (now >= this.hints.until) this.hints = { list: hintsOf(controls), until: now + HINTS_MS };
    const below = { ...area, y: area.y + pane.height, height: rows };
    this.status.draw(canvas, { area: below, hints: this.hints.list, state: this.state });
  }

  handle(event: InputEvent): boolean {
    const { controls, session } = this;
    if (event.kind === "paste") {
      session.machine.keyboard.post(event.text);
    } else if (event.action === "release") {
      controls.handle(event);
    } else if (chord(event) === "ctrl+c") {
      session.interrupt();
    } else if (this.awaitingKey) {
      if (event.action === "press" && !isModifier(event.code)) this.awaitingKey(event);
    } else {
      const hotKey = controls.hotKeyFor(event);
      if (!hotKey?.press) controls.handle(event);
      else if (event.action === "press" || hotKey.repeats) hotKey.press(this.context);
    }
    return true;
  }

  private get state(): string {
    const { paused, pace } = this.session;
    if (paused) return "Paused";
    const shown = this.controls.showsSpeed || Math.abs(pace.measured - 1) > SPEED_TOLERANCE;
    return shown ? `${Math.round(100 * pace.measured)}%` : "";
  }

  private askSlot(question: string, answer: (slot: string) => void): void {
    this.awaitKey(
      `${question} which slot? A letter or digit, Enter for ${this.lastSlot}, Esc to cancel`,
      ({ code }) => {
        const slot = code === "KEYCODE_ENTER" ? this.lastSlot : /^KEYCODE_(.)(_PAD)?$/.exec(code)?.[1].toLowerCase();
        if (!slot) return;
        this.lastSlot = slot;
        answer(slot);
      },
    );
  }

  private awaitKey(question: string, take: (event: KeyEvent) => void): void {
    const release = this.session.hold();
    this.status.question = question;
    this.awaitingKey = (event) => {
      this.awaitingKey = undefined;
      this.listingKeys = false;
      this.status.question = "";
      take(event);
      release();
    };
  }
}
