/** A page as a box of rows. */
import type { Canvas } from "../screen/canvas.ts";
import { Colour } from "../screen/colours.ts";
import type { Grid, Rect, Style } from "../screen/grid.ts";
import type { Item, Page } from "./page.ts";

const BOX: Style = { foreground: 0xeeeeee, background: 0x262626 };
const CHOSEN: Style = { foreground: 0x000000, background: 0xeeeeee };
const FAINT: Style = { ...BOX, foreground: 0x808080 };
const HEADING: Style = { ...BOX, foreground: Colour.YELLOW, bold: true };
const LEAST_WIDTH = 36;
/** On each side of a row: the border, the mark of the chosen row and a space. */
const MARGIN = 3;
const GAP = 3;

function valueText({ value = "", arrows }: Item): string {
  return arrows ? `${arrows.left ? "◂" : " "} ${value} ${arrows.right ? "▸" : " "}` : value;
}

function naturalWidth({ items, options }: Page): number {
  const widths = items.map((item) => Bun.stringWidth(item.label + valueText(item)) + (item.value ? GAP : 0));
  return 2 * MARGIN + widths.reduce((a, b) => Math.max(a, b), Math.max(LEAST_WIDTH, Bun.stringWidth(options.title)));
}

function drawRow(grid: Grid, { item, row, chosen }: { item: Item; row: Rect; chosen: boolean }): void {
  const { y } = row;
  const style = chosen ? CHOSEN : item.kind === "heading" ? HEADING : BOX;
  grid.fill(row, item.kind === "rule" ? { ...FAINT, character: "─" } : style);
  if (chosen) grid.write("›", { ...style, x: row.x, y });
  const x = row.x + MARGIN - 1;
  const room = row.width - 2 * (MARGIN - 1);
  const value = valueText(item);
  // A long label and a long value share the room.
  const valueWidth = Math.min(Bun.stringWidth(value), Math.max(room >> 1, room - Bun.stringWidth(item.label) - 1));
  grid.write(item.label, { ...style, x, y, width: room - (valueWidth && valueWidth + 1) });
  const valueStyle = item.marked ? { ...(chosen ? style : HEADING), bold: true } : style;
  grid.write(value, { ...valueStyle, x: x + room - valueWidth, y, width: valueWidth });
}

function drawBox(grid: Grid, { page, box }: { page: Page; box: Rect }): void {
  const { items, selected, item } = page;
  const { x, y, width, height } = box;
  const rows = height - 2;
  grid.fill(box, { ...FAINT, character: "│" });
  grid.write(`╭${"─".repeat(width - 2)}╮`, { ...FAINT, x, y });
  grid.write(`╰${"─".repeat(width - 2)}╯`, { ...FAINT, x, y: y + height - 1 });
  grid.write(` ${page.options.title} `, { ...HEADING, x: x + 2, y, width: width - 4 });

  const first = Math.max(0, Math.min(item ? selected - (rows >> 1) : selected, items.length - rows));
  if (first > 0) grid.write("▴", { ...BOX, x: x + width - 2, y });
  if (first + rows < items.length) grid.write("▾", { ...BOX, x: x + width - 2, y: y + height - 1 });
  for (const [index, shown] of items.slice(first, first + rows).entries()) {
    const row = { x: x + 1, y: y + 1 + index, width: width - 2, height: 1 };
    drawRow(grid, { item: shown, row, chosen: item !== undefined && first + index === selected });
  }
}

/** Draws a page in the middle of an area or, if it has previews, beside the chosen one in place of the game. */
export function drawPage(canvas: Canvas, { page, area }: { page: Page; area: Rect }): void {
  const width = Math.min(area.width, naturalWidth(page));
  const height = Math.min(area.height, page.items.length + 2);
  if (width < 2 || height < 2) return;
  const box = { x: area.x + ((area.width - width) >> 1), y: area.y + ((area.height - height) >> 1), width, height };
  if (page.items.some(({ preview }) => preview)) {
    box.x = area.x;
    canvas.removePicture(area);
    const picture = page.item?.preview?.();
    if (picture) canvas.showPicture(picture, { ...area, x: area.x + width + 1, width: area.width - width - 1 });
  }
  drawBox(canvas, { page, box });
}
