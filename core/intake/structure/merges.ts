import { type Cell, isEmpty, type Merge, type Row } from "../../documents/index.ts";

const TALLEST_HEADING = 4;
const DITTO = /^\s*(?:"|''|”|〃|ditto|same as above|同上)\s*$/i;
const isDitto = (cell: Cell) =>
  typeof cell === "string" &&
  cell.length < 16 &&
  !(cell.charCodeAt(0) > 44 && cell.charCodeAt(0) < 58) &&
  DITTO.test(cell);

/** A sheet's merged ranges and ditto marks, for one reading of its rows in order. */
export class Merges {
  readonly #byTop = new Map<number, Merge[]>();
  #open: { merge: Merge; cell: Cell }[] = [];
  #above: Cell[] = [];

  constructor(merges: readonly Merge[]) {
    for (const merge of merges) {
      const list = this.#byTop.get(merge.top);
      if (list) list.push(merge);
      else this.#byTop.set(merge.top, [merge]);
    }
  }

  /** The merge that covers a cell of a heading or a form. */
  at(row: number, column: number): Merge | undefined {
    for (let top = row; top > row - TALLEST_HEADING; top--) {
      const merge = this.#byTop
        .get(top)
        ?.find(({ left, right, bottom }) => left <= column && column <= right && row <= bottom);
      if (merge) return merge;
    }
    return undefined;
  }

  #merged(row: Row): Cell[] {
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
    return cells;
  }

  /** The row with the value of each merge that reaches down into it, and of the cell above each ditto mark. */
  fill(row: Row): Row {
    let cells = this.#byTop.size === 0 ? row.cells : this.#merged(row);
    if (cells.some(isDitto)) cells = cells.map((cell, i) => (isDitto(cell) ? (this.#above[i] ?? "") : cell));
    this.#above = cells;
    return cells === row.cells ? row : { ...row, cells };
  }
}
