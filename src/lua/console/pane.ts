/** The console under the picture. */
import { Log } from "../../debugger/console/log.ts";
import { drawLog, titled } from "../../debugger/screen/panes.ts";
import type { Layer } from "../../terminal/display.ts";
import { chord, type InputEvent } from "../../terminal/input/events.ts";
import type { Canvas } from "../../terminal/screen/canvas.ts";
import type { Rect } from "../../terminal/screen/grid.ts";
import type { Terminal } from "../../terminal/terminal.ts";
import type { Prompt } from "./prompt.ts";

const SHARE = 0.35;
const LEAST_ROWS = 4;
const TAB_WIDTH = 8;

/** Spaces in place of tabs, which `print` puts between its values. */
function expandTabs(text: string): string {
  return text.replace(/[^\t\n]*\t/g, (cell) =>
    cell.slice(0, -1).padEnd(Math.ceil(cell.length / TAB_WIDTH) * TAB_WIDTH),
  );
}

/** Shows all that is printed. While it has the keys, those that type nothing still reach the game. */
export class ConsolePane implements Layer {
  private readonly log = new Log();
  private hasKeys = true;
  private scrolledBack = 0;

  constructor(
    private readonly prompt: Prompt,
    private readonly terminal: Terminal,
  ) {
    terminal.printed.on((text) => this.log.write(expandTabs(text)));
  }

  get rows(): number {
    return Math.max(LEAST_ROWS, Math.round(this.terminal.size.height * SHARE));
  }

  draw(canvas: Canvas, whole: Rect): void {
    const height = Math.min(this.rows, whole.height);
    const title = `Lua  Ctrl-O: keys to ${this.hasKeys ? "the game" : "the console"}`;
    const pane = titled(canvas, { area: { ...whole, y: whole.y + whole.height - height, height }, title });
    if (pane.height === 0) return;
    const area = { ...pane, height: pane.height - 1 };
    this.scrolledBack = drawLog(canvas, { area, lines: this.log.lines, back: this.scrolledBack });
    const { text, cursor } = this.prompt.view(area.width);
    const y = area.y + area.height;
    canvas.write(text, { x: area.x, y, dim: !this.hasKeys });
    if (this.hasKeys) canvas.cursor = { x: area.x + cursor, y };
  }

  handle(event: InputEvent): boolean {
    if (event.kind === "key" && event.action === "release") return false;
    const key = event.kind === "key" ? chord(event) : "";
    const page = { pgup: this.rows - 2, pgdn: 2 - this.rows }[key];
    if (key === "ctrl+o" || (key === "esc" && this.hasKeys)) this.hasKeys = !this.hasKeys;
    else if (!this.hasKeys) return false;
    else if (page) this.scrolledBack = Math.max(0, this.scrolledBack + page);
    else {
      this.scrolledBack = 0;
      // A modifier by itself would be one of the player's buttons.
      return this.prompt.handle(event, this.terminal.size.width) || !/^(shift\+)?f\d+$|^ctrl\+q$/.test(key);
    }
    return true;
  }
}
