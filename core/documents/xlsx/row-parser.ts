import { columnIndex } from "../address.ts";
import { type Cell, GENERAL, NO_RESULT, type NumberFormat, type Row, type StoredRow, textOf } from "../book.ts";
import { exceeded, LIMITS } from "../limits.ts";
import { PLAIN } from "../number-format.ts";
import { conceal, STRUCK, settleStruck } from "../raised.ts";
import { unreadable } from "../refusal.ts";
import type { CellStyle } from "./cell-styles.ts";
import { PlainCells } from "./plain-cells.ts";
import { type RichString, RichText } from "./strings.ts";
import { unescapeText, visitXml } from "./xml.ts";

/** What the cells of a worksheet refer to. */
export interface SheetContext {
  part: string;
  strings: readonly (string | RichString)[];
  styles: readonly CellStyle[];
  /** A formula's 0 or empty text stands in for a result that was never worked out. */
  hasPlaceholders: boolean;
}

/** A cell as it is stored, from either parser. `number` is NaN unless the value is at hand as one. */
interface StoredCell {
  column: number;
  style: number;
  type: string | undefined;
  formula: boolean;
  number: number;
  text: string | undefined;
  inline?: string | RichString;
}

type XlsxRow = Row & { stored: StoredRow };

const ISO_DATE: NumberFormat = { ...GENERAL, date: true };
const UNSTYLED: CellStyle = { ...PLAIN, struck: false };

/** Turns the rows of one worksheet into cells, in order. */
export class RowParser {
  readonly #context: SheetContext;
  readonly #plain = new PlainCells();
  #last = 0;
  #mayBeStruck = false;

  constructor(context: SheetContext) {
    this.#context = context;
  }

  #text(string: string | RichString | undefined, style: CellStyle): Cell | undefined {
    if (string === undefined) throw unreadable(`its part ${this.#context.part} names a text that is missing`);
    if (typeof string === "string") return this.#styled(style.text(string), style) || undefined;
    this.#mayBeStruck = true;
    return (style.struck ? string.inStruckCell : string.text) || undefined;
  }

  #styled(cell: Cell, { struck }: CellStyle): Cell {
    if (!struck || cell === "") return cell;
    this.#mayBeStruck = true;
    return STRUCK + textOf(cell);
  }

  #number(value: number, formula: boolean, style: CellStyle): Cell {
    const isPlaceholder = formula && value === 0 && this.#context.hasPlaceholders;
    return isPlaceholder ? NO_RESULT : this.#styled(style.number(value, formula), style);
  }

  #cell(stored: StoredCell): Cell | undefined {
    const { strings, styles, hasPlaceholders } = this.#context;
    const { type, formula, number } = stored;
    const style = styles[stored.style] ?? UNSTYLED;
    if (!Number.isNaN(number)) {
      if (type === "s") return this.#text(strings[number], style);
      if (type === undefined || type === "n") return this.#number(number, formula, style);
    }
    const { text, inline } = stored;
    if (inline !== undefined) return this.#text(inline, style) ?? (formula ? "" : undefined);
    if (text !== undefined && (type === "str" || type === "inlineStr"))
      return this.#text(unescapeText(text), style) ?? (formula ? (hasPlaceholders ? NO_RESULT : "") : undefined);
    if (!text?.trim()) return formula ? NO_RESULT : undefined;
    if (type === "s") return this.#text(strings[Number(text)], style);
    if (type === "b") return /^(?:1|true)$/i.test(text) ? "TRUE" : "FALSE";
    if (type === "d") return { value: 0, format: ISO_DATE, formula };
    const value = type === "e" ? Number.NaN : Number(text);
    return Number.isFinite(value) ? this.#number(value, formula, style) : text;
  }

  #place(row: Row, stored: StoredCell): void {
    const cell = this.#cell(stored);
    if (cell === undefined) return;
    const { cells } = row;
    const { column } = stored;
    if (column >= LIMITS.columns.most) throw exceeded("columns", `Part ${this.#context.part}`);
    if (column < cells.length && cells[column] !== "")
      throw unreadable(`its part ${this.#context.part} has a misplaced cell after row ${this.#last}`);
    while (cells.length < column) cells.push("");
    cells[column] = cell;
    if (cell === "") conceal(row, column);
  }

  #finished(row: XlsxRow): XlsxRow {
    if (!(row.number > this.#last))
      throw unreadable(`row ${row.number} of its part ${this.#context.part} is out of order`);
    this.#last = row.number;
    if (this.#mayBeStruck) settleStruck(row);
    this.#mayBeStruck = false;
    return row;
  }

  /** The row that begins here, if it is whole and has the plainest form. */
  plain(bytes: Buffer, from: number): XlsxRow | undefined {
    const cursor = this.#plain;
    if (!cursor.startRow(bytes, from)) return undefined;
    const stored = { bytes, from, to: from, lastColumn: -1 };
    const row: XlsxRow = { number: cursor.row, cells: [], stored };
    while (!cursor.endRow()) {
      if (!cursor.next() || cursor.column <= stored.lastColumn) return undefined;
      stored.lastColumn = cursor.column;
      this.#place(row, cursor);
    }
    stored.to = cursor.at;
    return this.#finished(row);
  }

  /** A row of any form, through the XML parser, which is slower. */
  general(bytes: Buffer, from: number, to: number): XlsxRow {
    const row: XlsxRow = { number: this.#last + 1, cells: [], stored: { bytes, from, to, lastColumn: undefined } };
    const rich = new RichText();
    let column = -1;
    let cell: StoredCell | undefined;
    visitXml(bytes.toString("utf8", from, to), this.#context.part, {
      open(name, attributes, parent) {
        const { r, s, t } = attributes;
        if (!parent && r) row.number = Number(r);
        else if (name === "c" && parent === "row") {
          column = r ? columnIndex(r) : column + 1;
          cell = { column, style: Number(s ?? 0), type: t, formula: false, number: Number.NaN, text: undefined };
        } else if (cell && name === "f") cell.formula = true;
        else if (cell && name === "v") cell.text = "";
        else rich.open(name, attributes);
      },
      text(text, element) {
        if (cell && element === "v") cell.text += text;
        else rich.text(text, element);
      },
      close: (name) => {
        if (cell && name === "is") cell.inline = rich.take();
        else if (cell && name === "c") {
          this.#place(row, cell);
          cell = undefined;
        } else rich.close(name);
      },
    });
    return this.#finished(row);
  }
}
