import type { Rect } from "../screen/grid.ts";
import type { Size } from "../tty/abilities.ts";

/** The largest rectangle of whole cells with a picture's aspect, in the middle of an area and within a limit in pixels. */
export function fit(area: Rect, { aspect, cell, limit }: { aspect: number; cell: Size; limit?: Size }): Rect {
  const columns = Math.min(area.width, Math.floor((limit?.width ?? Infinity) / cell.width));
  const rows = Math.min(area.height, Math.floor((limit?.height ?? Infinity) / cell.height));
  const columnsPerRow = (aspect * cell.height) / cell.width;
  // Rows are the coarser measure, so they are settled first.
  const height = Math.min(rows, Math.max(1, Math.floor(columns / columnsPerRow + 0.25)));
  const width = Math.min(columns, Math.max(1, Math.round(height * columnsPerRow)));
  return { x: area.x + ((area.width - width) >> 1), y: area.y + ((area.height - height) >> 1), width, height };
}
