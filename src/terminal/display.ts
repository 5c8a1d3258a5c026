/** Decides when the screen is drawn and who gets the keys. */
import type { InputEvent } from "./input/events.ts";
import { Canvas } from "./screen/canvas.ts";
import type { Rect } from "./screen/grid.ts";
import { Terminal } from "./terminal.ts";
import type { VideoMode } from "./tty/abilities.ts";

/** On average frames go no closer together than this, however fast the machine runs. */
const FRAME_MS = 16;

/** Something on the screen: the game, a menu over it, the debugger. */
export interface Layer {
  /** It fills the window, so the layers under it are not drawn. */
  readonly opaque?: boolean;
  /** It takes so many rows at the bottom of its area, and the layers under it make do with the rest. */
  readonly rows?: number;
  /** Draws all of itself. Only what has changed reaches the terminal. */
  draw(canvas: Canvas, area: Rect): void;
  /** Returns whether it has used the event, which then goes no further down. Releases of keys go to every layer. */
  handle(event: InputEvent): boolean;
}

/** A stack of layers on the full screen. There is one. */
export class Display {
  private static current: Promise<Display> | undefined;

  private layers: readonly Layer[] = [];
  private canvas: Canvas | undefined = undefined;
  private wanted = false;
  private nextFrameAt = 0;
  private timer: Timer | undefined = undefined;

  /** Takes the whole terminal until the process ends, or gives the display that already has. */
  static open(video: VideoMode | "auto"): Promise<Display> {
    Display.current ??= Terminal.open().then((terminal) => new Display(terminal, video));
    return Display.current;
  }

  private constructor(
    readonly terminal: Terminal,
    private readonly choice: VideoMode | "auto",
  ) {
    terminal.link.freed.on(() => this.drawIfDue());
    terminal.invalidated.on(() => {
      this.canvas = undefined;
      this.refresh();
    });
    terminal.input.on((event) => {
      const release = event.kind === "key" && event.action === "release";
      this.layers.findLast((layer) => layer.handle(event) && !release);
      this.refresh();
    });
  }

  get video(): VideoMode {
    return this.choice === "auto" ? this.terminal.abilities.bestVideo : this.choice;
  }

  /** Puts a layer on top, or at the bottom, and returns the function that takes it away. */
  add(layer: Layer, { bottom = false } = {}): () => void {
    this.layers = bottom ? [layer, ...this.layers] : [...this.layers, layer];
    this.refresh();
    return () => {
      this.layers = this.layers.filter((other) => other !== layer);
      this.refresh();
    };
  }

  /**
   * Has the layers drawn once the running code has returned and the terminal is ready. Input does so by itself.
   * They are drawn as they are then, so a slow terminal misses frames and never shows a stale one.
   */
  refresh(): void {
    this.wanted = true;
    queueMicrotask(() => this.drawIfDue());
  }

  private drawIfDue(): void {
    const { terminal } = this;
    if (!this.wanted || this.layers.length === 0 || !terminal.active || !terminal.link.ready) return;
    const now = performance.now();
    clearTimeout(this.timer);
    if (now < this.nextFrameAt) {
      this.timer = setTimeout(() => this.drawIfDue(), this.nextFrameAt - now);
      return;
    }
    this.wanted = false;
    this.canvas ??= new Canvas(terminal.size, { video: this.video, abilities: terminal.abilities });
    terminal.epilogue = this.canvas.eraser;
    this.drawLayers(this.canvas);
    const frame = this.canvas.finish();
    if (frame.length === 0) return;
    this.nextFrameAt = Math.max(this.nextFrameAt, now - 2 * FRAME_MS) + FRAME_MS;
    terminal.link.sendFrame(frame);
  }

  private drawLayers(canvas: Canvas): void {
    const lowest = this.layers.findLastIndex((layer) => layer.opaque);
    const visible = this.layers.slice(Math.max(0, lowest));
    for (const [index, layer] of visible.entries()) {
      const taken = visible.slice(index + 1).reduce((sum, { rows = 0 }) => sum + rows, 0);
      layer.draw(canvas, { x: 0, y: 0, width: canvas.width, height: Math.max(0, canvas.height - taken) });
    }
  }
}
