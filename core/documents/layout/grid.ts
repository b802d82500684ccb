import type { Merge, Row, Spot } from "../book.ts";
import type { Grid } from "../document.ts";
import { enforce } from "../limits.ts";
import type { Slot } from "./page.ts";

export interface GridCell extends Slot {
  text: string;
  spot?: Spot;
}

/** Numbers anew the rows or columns in which some cell starts. */
function renumbering(starts: number[]): (index: number) => number {
  const kept = [...new Set(starts)].sort((a, b) => a - b);
  return (index) => {
    let [low, high] = [0, kept.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((kept[middle] as number) < index) low = middle + 1;
      else high = middle;
    }
    return low;
  };
}

/** A grid of the cells, less the rows and columns in which no cell starts. */
export function gridOf(cells: readonly GridCell[]): Grid {
  const rowAt = renumbering(cells.map(({ row }) => row));
  const columnAt = renumbering(cells.map(({ column }) => column));
  enforce("columns", columnAt(Infinity), "A table");
  enforce("cells of a table", rowAt(Infinity) * columnAt(Infinity), "A table");
  const rows = Array.from({ length: rowAt(Infinity) }, (_, i): Row => ({ number: i + 1, cells: [] }));
  const merges: Merge[] = [];
  for (const { row, column, rows: down, columns: across, text, spot } of cells) {
    const [top, left] = [rowAt(row) + 1, columnAt(column)];
    const [bottom, right] = [rowAt(row + down), columnAt(column + across) - 1];
    if (bottom > top || right > left) merges.push({ top, left, bottom, right });
    const target = rows[top - 1] as Row;
    if (spot) {
      target.spots ??= [];
      while (target.spots.length < left) target.spots.push(undefined);
      target.spots[left] = spot;
    }
    if (text === "") continue;
    while (target.cells.length < left) target.cells.push("");
    target.cells[left] = text;
  }
  return { kind: "grid", rows, merges: merges.sort((a, b) => a.top - b.top || a.left - b.left) };
}
