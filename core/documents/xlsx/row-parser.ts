import { columnIndex } from "../address.ts";
import { type Cell, detached, NO_RESULT, type NumberFormat, type Row } from "../book.ts";
import { exceeded, LIMITS } from "../limits.ts";
import { GENERAL } from "../number-format.ts";
import { unreadable } from "../refusal.ts";
import { RichText } from "./strings.ts";
import { type Attributes, unescapeText, visitXml } from "./xml.ts";

const PLAIN_ROW = /^<row r="(\d+)"[^<>&]*>/;
/** A cell as nearly every program writes it. A row with anything else goes to the XML parser, which is slower. */
const PLAIN_CELL =
  /<c r="([A-Z]+)\d+"(?: s="(\d+)")?(?: t="(\w+)")?(?:\/>|>(<f(?: [^<>]*)?(?:\/>|(?<!\/)>[^<]*<\/f>))?(?:<v>([^<&]*)<\/v>|<is><t(?: xml:space="preserve")?>([^<&]*)<\/t><\/is>)?<\/c>)/y;
const ISO_DATE: NumberFormat = { ...GENERAL, date: true };

/** Turns the rows of one worksheet into cells, in order. */
export class RowParser {
  readonly #part: string;
  readonly #strings: string[];
  readonly #formats: NumberFormat[];
  #last = 0;

  constructor(part: string, strings: string[], formats: NumberFormat[]) {
    this.#part = part;
    this.#strings = strings;
    this.#formats = formats;
  }

  parse(xml: string): Row {
    const row = this.#plain(xml) ?? this.#general(xml);
    if (!(row.number > this.#last)) throw unreadable(`row ${row.number} of its part ${this.#part} is out of order`);
    this.#last = row.number;
    return row;
  }

  #cell(
    type: string | undefined,
    style: string | undefined,
    formula: boolean,
    stored: string | undefined,
  ): Cell | undefined {
    if (type === "str" || type === "inlineStr") {
      if (stored === undefined) return formula ? NO_RESULT : undefined;
      return stored === "" && !formula ? undefined : detached(unescapeText(stored));
    }
    if (!stored?.trim()) return formula ? NO_RESULT : undefined;
    if (type === "s") {
      const text = this.#strings[Number(stored)];
      if (text === undefined) throw unreadable(`its part ${this.#part} names a text that is missing`);
      return text || undefined;
    }
    if (type === "b") return /^(?:1|true)$/i.test(stored) ? "TRUE" : "FALSE";
    if (type === "d") return { value: 0, format: ISO_DATE, formula };
    const value = type === "e" ? Number.NaN : Number(stored);
    return Number.isFinite(value)
      ? { value, format: this.#formats[Number(style ?? 0)] ?? GENERAL, formula }
      : detached(stored);
  }

  #place(cells: Cell[], column: number, cell: Cell | undefined): void {
    if (cell === undefined) return;
    if (column >= LIMITS.columns.most) throw exceeded("columns", `Part ${this.#part}`);
    if (column < 0 || cells[column])
      throw unreadable(`its part ${this.#part} has a misplaced cell after row ${this.#last}`);
    while (cells.length < column) cells.push("");
    cells[column] = cell;
  }

  #plain(xml: string): Row | undefined {
    const start = PLAIN_ROW.exec(xml);
    if (!start) return undefined;
    const cells: Cell[] = [];
    const end = xml.length - "</row>".length;
    PLAIN_CELL.lastIndex = start[0].length;
    while (PLAIN_CELL.lastIndex < end) {
      const match = PLAIN_CELL.exec(xml);
      if (!match) return undefined;
      const cell = this.#cell(match[3], match[2], match[4] !== undefined, match[5] ?? match[6]);
      this.#place(cells, columnIndex(match[1] as string), cell);
    }
    return { number: Number(start[1]), cells, xml };
  }

  #general(xml: string): Row {
    const row: Row = { number: this.#last + 1, cells: [], xml };
    const rich = new RichText();
    let column = -1;
    let cell: { attributes: Attributes; formula: boolean; stored?: string; inline?: string } | undefined;
    visitXml(xml, this.#part, {
      open(name, attributes, parent) {
        if (!parent && attributes.r) row.number = Number(attributes.r);
        else if (name === "c" && parent === "row") {
          column = attributes.r ? columnIndex(attributes.r) : column + 1;
          cell = { attributes, formula: false };
        } else if (cell && name === "f") cell.formula = true;
        else if (cell && name === "v") cell.stored = "";
        else rich.open(name, attributes);
      },
      text(text, element) {
        if (cell && element === "v") cell.stored += text;
        else rich.text(text, element);
      },
      close: (name) => {
        if (cell && name === "is") cell.inline = rich.take();
        else if (cell && name === "c") {
          const type = cell.inline === undefined ? cell.attributes.t : "inlineStr";
          this.#place(row.cells, column, this.#cell(type, cell.attributes.s, cell.formula, cell.inline ?? cell.stored));
          cell = undefined;
        } else rich.close(name);
      },
    });
    return row;
  }
}
