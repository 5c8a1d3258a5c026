import { Colour } from "../../terminal/screen/colours.ts";
import type { Grid, Rect } from "../../terminal/screen/grid.ts";
import type { Debugger } from "../debugger.ts";
import type { Breakpoint, Point } from "../engine/points.ts";
import { formatAddress, spotAt } from "../memory.ts";
import type { Row } from "../tools/listing.ts";

/** Lines kept in view below the cursor. */
const MARGIN = 2;
/** The instructions' bytes are shown only if this much is left for their text. */
const TEXT_WIDTH = 28;
/** How many instructions back a listing is started from, to fall into step with the code. */
const RUN_UP = 8;

/** The code around a cursor, which follows the program counter until it is moved. */
export class DisassemblyPane {
  private moved: number | undefined;
  private top = 0;

  constructor(private readonly host: Debugger) {
    host.engine.stateChanged.on(() => {
      this.moved = undefined;
    });
  }

  get cursor(): number {
    return this.moved ?? this.host.engine.visible.address;
  }

  move(direction: 1 | -1): void {
    this.moved = direction > 0 ? this.host.engine.visible.after(this.cursor) : this.before(this.cursor);
  }

  breakpointAt(address: number): Point<Breakpoint> | undefined {
    const { breakpoints, visible } = this.host.engine;
    const { cell } = spotAt(visible.processor.program, address);
    return breakpoints.all.find(
      (point) => point.cpu === visible && point.address === address && (point.cell ?? cell) === cell,
    );
  }

  draw(grid: Grid, area: Rect): void {
    const rows = this.rowsAround(area.height);
    const codeWidth = Math.max(...rows.map(({ code }) => code.length));
    let { y } = area;
    for (const row of rows) {
      const headings = [row.label && `${row.label}:`, row.source && `; ${row.source}`].filter(Boolean);
      if (headings.length > 0) grid.write(headings.join("  "), { ...area, y: y++, foreground: Colour.CYAN });
      if (y < area.y + area.height) this.drawRow(grid, { row, codeWidth, at: { ...area, y: y++ } });
    }
  }

  private drawRow(grid: Grid, { row, codeWidth, at }: { row: Row; codeWidth: number; at: Rect }): void {
    const { visible } = this.host.engine;
    const current = row.address === visible.address;
    const point = this.breakpointAt(row.address);
    const address = formatAddress(visible.processor.program, row.address);
    const code = at.width - address.length - codeWidth - 4 >= TEXT_WIDTH ? `${row.code.padEnd(codeWidth)}  ` : "";
    const text = `${current ? ">" : " "}${address}: ${code}${row.text}${row.comment ? `  // ${row.comment}` : ""}`;
    const visited = this.host.toolsOf(visible).tracker.wasVisited(row.address);
    grid.write(point ? (point.enabled ? "*" : "o") : " ", { ...at, foreground: Colour.RED, bold: true });
    grid.write(text.padEnd(at.width), {
      ...at,
      x: at.x + 1,
      width: at.width - 1,
      foreground: visited ? Colour.GREEN : Colour.DEFAULT,
      bold: current,
      reverse: row.address === this.cursor,
    });
  }

  /** The rows that fill so many lines. The view stays put for as long as the cursor is well inside it. */
  private rowsAround(height: number): Row[] {
    const { cursor } = this;
    const showsCursor = (rows: Row[]): boolean => rows.slice(0, -MARGIN).some(({ address }) => address === cursor);
    let rows = this.rowsFrom(this.top, height);
    for (let lead = Math.floor(height / 3); lead >= 0 && !showsCursor(rows); lead--) {
      this.top = cursor;
      for (let i = 0; i < lead; i++) this.top = this.before(this.top);
      rows = this.rowsFrom(this.top, height);
    }
    return rows;
  }

  private rowsFrom(start: number, height: number): Row[] {
    const { visible } = this.host.engine;
    const { mask } = visible.processor.program;
    const rows: Row[] = [];
    for (let [address, lines] = [start & mask, 0]; lines < height; ) {
      const row = this.host.toolsOf(visible).listing.row(address);
      rows.push(row);
      lines += row.label || row.source ? 2 : 1;
      address = (address + row.length) & mask;
    }
    return rows;
  }

  /** The likeliest instruction before an address: the last of the longest run that ends exactly there. */
  private before(address: number): number {
    const { visible } = this.host.engine;
    const { maxLength, alignment } = visible.processor.instructionSet;
    for (let start = Math.max(0, address - RUN_UP * maxLength); start < address; start += alignment) {
      let [previous, at] = [start, start];
      while (at < address) [previous, at] = [at, at + visible.disassemble(at).length];
      if (at === address) return previous;
    }
    return Math.max(0, address - alignment);
  }
}
