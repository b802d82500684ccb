import { type Cell, isEmpty, type Merge, type Row } from "../../documents/index.ts";

const TALLEST_HEADING = 4;

/** A sheet's merged ranges, for one reading of its rows in order. */
export class Merges {
  readonly #byTop = new Map<number, Merge[]>();
  #open: { merge: Merge; cell: Cell }[] = [];

  constructor(merges: readonly Merge[]) {
    for (const merge of merges) {
      const list = this.#byTop.get(merge.top);
      if (list) list.push(merge);
      else this.#byTop.set(merge.top, [merge]);
    }
  }

  /** The merge that covers a cell of a heading. */
  at(row: number, column: number): Merge | undefined {
    for (let top = row; top > row - TALLEST_HEADING; top--) {
      const merge = this.#byTop
        .get(top)
        ?.find(({ left, right, bottom }) => left <= column && column <= right && row <= bottom);
      if (merge) return merge;
    }
    return undefined;
  }

  /** The row with the value of each merge that reaches down into it. */
  fill(row: Row): Row {
    if (this.#byTop.size === 0) return row;
    this.#open = this.#open.filter(({ merge }) => merge.bottom >= row.number);
    const cells = this.#open.length > 0 ? [...row.cells] : row.cells;
    for (const { merge, cell } of this.#open) {
      while (cells.length <= merge.left) cells.push("");
      if (isEmpty(cells[merge.left])) cells[merge.left] = cell;
    }
    for (const merge of this.#byTop.get(row.number) ?? []) {
      const cell = row.cells[merge.left];
      if (merge.bottom > row.number && cell) this.#open.push({ merge, cell });
    }
    return cells === row.cells ? row : { ...row, cells };
  }
}
