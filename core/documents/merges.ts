// Merged ranges as a spreadsheet program shows them.
import type { Merge, Row } from "./book.ts";
import { conceal } from "./raised.ts";

export const overlap = (a: Merge, b: Merge): boolean =>
  a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;

const byTop = (merges: readonly Merge[]) => merges.toSorted((a, b) => a.top - b.top);

/** Excel repairs a sheet whose merges overlap. Of two that do, the upper stays. */
export function withoutOverlaps(merges: readonly Merge[]): Merge[] {
  const takenTo: number[] = [];
  return byTop(merges).filter(({ top, left, bottom, right }) => {
    if ((top === bottom && left === right) || takenTo.slice(left, right + 1).some((row) => row >= top)) return false;
    for (let column = left; column <= right; column++) takenTo[column] = bottom;
    return true;
  });
}

/** For one reading of a sheet's rows in order: empties the cells that lie hidden under a merge. */
export function underMerges(merges: readonly Merge[]): (row: Row) => Row {
  const coming = byTop(merges).reverse();
  let open: Merge[] = [];
  return (row) => {
    while ((coming.at(-1)?.top ?? Number.POSITIVE_INFINITY) <= row.number) open.push(coming.pop() as Merge);
    if (open.length === 0) return row;
    open = open.filter(({ bottom }) => bottom >= row.number);
    for (const { top, left, right } of open) {
      const last = Math.min(right, row.cells.length - 1);
      for (let column = top === row.number ? left + 1 : left; column <= last; column++)
        if (row.cells[column] !== "") conceal(row, column);
    }
    return row;
  };
}
