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

/** Takes the places of a merge, if all but its first are free. */
function take(taken: Uint8Array, width: number, { top, left, bottom, right }: Merge): boolean {
  const spans = Array.from({ length: bottom - top + 1 }, (_, i) => {
    const start = (top - 1 + i) * width;
    return taken.subarray(start + left + (i === 0 ? 1 : 0), start + right + 1);
  });
  if (spans.some((span) => span.includes(1))) return false;
  for (const span of spans) span.fill(1);
  return true;
}

/** A grid of the cells, less the rows and columns in which no cell starts. Where cells overlap, no text is lost. */
export function gridOf(cells: readonly GridCell[]): Grid {
  const rowAt = renumbering(cells.map(({ row }) => row));
  const columnAt = renumbering(cells.map(({ column }) => column));
  const [height, width] = [rowAt(Infinity), columnAt(Infinity)];
  enforce("columns", width, "A table");
  enforce("cells of a table", height * width, "A table");
  const rows = Array.from({ length: height }, (_, i): Row => ({ number: i + 1, cells: [] }));
  const taken = new Uint8Array(height * width);
  const merges: Merge[] = [];
  for (const { row, column, rows: down, columns: across, text, spot } of cells) {
    const [top, left] = [rowAt(row) + 1, columnAt(column)];
    const [bottom, right] = [rowAt(row + down), columnAt(column + across) - 1];
    const isFirst = taken[(top - 1) * width + left] === 0;
    taken[(top - 1) * width + left] = 1;
    if (isFirst && (bottom > top || right > left)) merges.push({ top, left, bottom, right });
    const target = rows[top - 1] as Row;
    if (spot) {
      target.spots ??= [];
      while (target.spots.length < left) target.spots.push(undefined);
      target.spots[left] ??= spot;
    }
    if (text === "") continue;
    while (target.cells.length < left) target.cells.push("");
    target.cells[left] = target.cells[left] ? `${String(target.cells[left])}\n${text}` : text;
  }
  merges.sort((a, b) => a.top - b.top || a.left - b.left);
  return { kind: "grid", rows, merges: merges.filter((merge) => take(taken, width, merge)) };
}
