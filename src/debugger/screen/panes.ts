/** The panes that only show things: registers, memory and the console's lines. */
import { hex, printable } from "../../common/text.ts";
import type { Processor } from "../../emu/processor.ts";
import { Colour } from "../../terminal/screen/colours.ts";
import type { Grid, Rect } from "../../terminal/screen/grid.ts";
import { hexLines } from "../commands/dumps.ts";
import type { Location } from "../console/parameters.ts";
import type { Engine } from "../engine/engine.ts";
import { formatAddress } from "../memory.ts";

/** The visible CPU's registers in running text. Those that changed on the way to this stop stand out. */
export class RegisterPane {
  private earlier = new Map<string, string>();
  private atStop = new Map<string, string>();

  constructor(private readonly engine: Engine) {
    engine.stateChanged.on(() => {
      if (engine.state === "stopped") [this.earlier, this.atStop] = [this.atStop, valuesOf(engine.visible.processor)];
    });
  }

  /** Draws at the top of an area, and gives the rows that it took. */
  draw(grid: Grid, area: Rect): number {
    let { x, y } = area;
    for (const [name, value] of valuesOf(this.engine.visible.processor)) {
      if (x > area.x && x + name.length + value.length + 1 > area.x + area.width) [x, y] = [area.x, y + 1];
      const changed = this.engine.state === "stopped" && (this.earlier.get(name) ?? value) !== value;
      x = grid.write(`${name} `, { x, y, dim: true });
      x = grid.write(value, { x, y, bold: changed, foreground: changed ? Colour.YELLOW : Colour.DEFAULT }) + 2;
    }
    return y - area.y + 1;
  }
}

function valuesOf({ registers, flagsText }: Processor): Map<string, string> {
  const listed = registers.filter(({ hidden }) => !hidden);
  const values = listed.map(({ name, bits, get }) => [name, hex(get() >>> 0, Math.ceil(bits / 4))] as const);
  return new Map([...values, ["flags", flagsText]]);
}

/** Draws as much memory as fits, and gives how many bytes that was. */
export function drawMemory(grid: Grid, { area, from }: { area: Rect; from: Location }): number {
  const { space } = from;
  const address = from.address & space.mask;
  const size = space.dataBits / 8;
  const widthOf = (bytes: number): number =>
    formatAddress(space, 0).length + 4 + (bytes / size) * (2 * size + 1) + bytes;
  const rowSize = [32, 16, 8].find((bytes) => widthOf(bytes) <= area.width) ?? 4;
  const length = rowSize * area.height;
  let { y } = area;
  for (const line of hexLines({ space, address, length }, { size, rowSize, ascii: true }))
    grid.write(line, { ...area, y: y++ });
  return length;
}

/** Draws the last lines, wrapped, or those some rows further back. Gives how far back it could go. */
export function drawLog(
  grid: Grid,
  { area, lines, back }: { area: Rect; lines: readonly string[]; back: number },
): number {
  const wrap = (line: string): string[] =>
    Bun.wrapAnsi(printable(line), area.width, { hard: true, trim: false }).split("\n");
  const rows = lines.slice(-(area.height + back)).flatMap(wrap);
  const start = Math.max(0, rows.length - area.height - back);
  for (const [i, row] of rows.slice(start, start + area.height).entries()) {
    grid.write(row, { ...area, y: area.y + i, bold: row.startsWith(">") });
  }
  return Math.max(0, rows.length - area.height - start);
}

/** Draws a pane's title line, and gives the area under it. */
export function titled(grid: Grid, { area, title }: { area: Rect; title: string }): Rect {
  if (area.height > 0) {
    grid.fill({ ...area, height: 1 }, { character: "─", dim: true });
    grid.write(` ${title} `, { x: area.x + 1, y: area.y, width: area.width - 1 });
  }
  return { ...area, y: area.y + 1, height: Math.max(0, area.height - 1) };
}
