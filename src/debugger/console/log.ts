import { Signal } from "../../emu/signal.ts";

const KEPT_LINES = 5000;
/** `logerror` need never end its line. */
const LONGEST_LINE = 4096;

/** Lines of output, of which the latest are kept. */
export class Log {
  /** The last line is the one that is still being written, and so is usually empty. */
  private kept = [""];
  /** Text was added. */
  readonly written = new Signal<[text: string]>();

  /** The finished lines, oldest first. */
  get lines(): readonly string[] {
    return this.kept.slice(0, -1);
  }

  write(text: string): void {
    const [first, ...rest] = text.split("\n");
    this.kept[this.kept.length - 1] += first;
    if (rest.length === 0 && this.kept[this.kept.length - 1].length > LONGEST_LINE) this.kept.push("");
    for (const line of rest) this.kept.push(line);
    if (this.kept.length > 2 * KEPT_LINES) this.kept = this.kept.slice(-KEPT_LINES);
    this.written.emit(text);
  }

  clear(): void {
    this.kept = [""];
  }
}
