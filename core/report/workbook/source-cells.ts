// The user's own cells of a CSV, XLS or ODS, written anew. A plain number becomes one, and shows the same decimals.

import { type Cell, NO_RESULT, type NumberCell, textOf } from "../../documents/index.ts";
import type { Column, Plan } from "../../intake/index.ts";
import { mayGroupWith } from "../../quantities/numeral.ts";
import type { StyleIds } from "../xlsx/palette.ts";
import type { RowWriter } from "../xlsx/row-writer.ts";

const DECIMALS = ["source0", "source1", "source2", "source3", "source4", "source5", "source6"] as const;
const NAMES: readonly Column["meaning"][] = ["product", "radio", "mode", "group"];
const MOST_DIGITS = 15;

/** How many decimals a text has that a number could show just so; else -1. `007` and `1.` stay text. */
function decimalsOf(text: string): number {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  let point = -1;
  for (let i = start; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 46 && point < 0 && i > start) point = i;
    else if (code < 48 || code > 57) return -1;
  }
  const isPadded = text.charCodeAt(start) === 48 && (point < 0 ? text.length : point) > start + 1;
  if (isPadded || text.length === start || point === text.length - 1 || text.length > MOST_DIGITS) return -1;
  return point < 0 ? 0 : text.length - point - 1;
}

export class SourceCells {
  readonly #writer: RowWriter;
  readonly #styles: StyleIds;
  readonly #byDecimals: number[];
  #plan: Plan | undefined;
  /** By index: whether the column holds names, which stay text whatever they look like. */
  #names: boolean[] = [];
  #columns: Column[] = [];

  constructor(writer: RowWriter, styles: StyleIds) {
    this.#writer = writer;
    this.#styles = styles;
    this.#byDecimals = DECIMALS.map((name) => styles[name]);
  }

  #stored(index: number, cell: NumberCell): void {
    const { value, format } = cell;
    const percent =
      format.percent &&
      (Number.isInteger(Number((value * 100).toPrecision(15))) ? "sourcePercent" : "sourceFinePercent");
    this.#writer.digits(
      index,
      this.#styles[format.date ? "sourceDate" : percent || (DECIMALS[format.decimals ?? 0] ?? "source0")],
      String(value),
    );
  }

  #written(index: number, text: string): void {
    if (text === "") return;
    let digits = this.#names[index] ? "" : text;
    if (this.#plan?.decimalCommas) {
      const marks = this.#columns[index]?.marks;
      digits = mayGroupWith(text, ".") ? "" : marks?.size === 1 && marks.has(",") ? digits.replace(",", ".") : digits;
    }
    const decimals = decimalsOf(digits);
    if (decimals >= 0 && decimals < DECIMALS.length)
      this.#writer.digits(index, this.#byDecimals[decimals] as number, digits);
    else if (this.#columns[index]?.meaning === "duty" && /^[1-9]\d{0,2}%$/.test(text))
      this.#writer.figure(index, this.#styles.sourcePercent, Number.parseInt(text, 10) / 100);
    else this.#writer.text(index, this.#styles.source, text);
  }

  headings(cells: readonly Cell[]): void {
    for (const [index, cell] of cells.entries()) this.#writer.text(index, this.#styles.sourceHeading, textOf(cell));
  }

  /** `plan` is that of the row's table, if it is audited. */
  row(cells: readonly Cell[], plan: Plan | undefined): void {
    if (plan?.lane !== this.#plan?.lane) {
      this.#columns = [];
      for (const column of plan?.lane ?? []) if (!column.given) this.#columns[column.index] = column;
      this.#names = Array.from(this.#columns, (column) => NAMES.includes(column?.meaning));
    }
    this.#plan = plan;
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index] as Cell;
      if (cell === NO_RESULT) this.#writer.text(index, this.#styles.source, "#N/A");
      else if (typeof cell === "string") this.#written(index, cell);
      else if (cell.format.prefix || cell.format.suffix) this.#writer.text(index, this.#styles.source, textOf(cell));
      else this.#stored(index, cell);
    }
  }
}
