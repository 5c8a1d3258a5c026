/** The rows under the picture: the keys, the last message and the speed. */
import type { Grid, Rect } from "../screen/grid.ts";

const MESSAGE_MS = 4000;
const GAP = 2;

/** A key and a word for what it does. */
export interface Hint {
  key: string;
  label: string;
}

const widthOf = ({ key, label }: Hint): number => Bun.stringWidth(`${key} ${label}`);

/** Takes from the end of a list as many hints as fit in a row. */
function takeRow(hints: Hint[], width: number): Hint[] {
  let used = -GAP;
  const tooMany = hints.findLastIndex((hint) => {
    used += GAP + widthOf(hint);
    return used > width;
  });
  return hints.splice(tooMany + 1);
}

/** The last hints always show. A message or a question takes the place of the first. */
export class StatusLine {
  /** Shown until it is taken away. */
  question = "";
  private message = "";
  private messageUntil = 0;

  /** How many rows it takes of a window's. */
  static rows(height: number): number {
    return height >= 12 ? 2 : height >= 3 ? 1 : 0;
  }

  say(message: string): void {
    this.message = message;
    this.messageUntil = performance.now() + MESSAGE_MS;
  }

  draw(grid: Grid, { area, hints, state }: { area: Rect; hints: readonly Hint[]; state: string }): void {
    const text = this.question || (performance.now() < this.messageUntil ? this.message : "");
    const badge = state && ` ${state} `;
    const left = [...hints];
    for (let y = area.y + area.height - 1; y >= area.y; y--) {
      const width = y === area.y ? area.width - badge.length : area.width;
      if (y === area.y) grid.write(badge, { x: area.x + width, y, reverse: true });
      if (y === area.y && text) {
        grid.write(text, { x: area.x, y, width, bold: true });
        return;
      }
      let { x } = area;
      for (const { key, label } of takeRow(left, width)) {
        x = grid.write(key, { x, y, bold: true });
        x = grid.write(label, { x: x + 1, y, dim: true }) + GAP;
      }
    }
  }
}
