// Decides, row by row, whether the table above goes on.
import { type Cell, isEmpty, type Row, textOf } from "../../documents/index.ts";
import { mentionsIn } from "../../quantities/mentions.ts";
import { isUnit } from "../../quantities/units.ts";
import { endsWithColon, filled, holdsValue, isBlank, isFigure, looseFigure } from "./cells.ts";
import type { Sense, Table } from "./records.ts";

/** `aside`: a title or note, after which the table may go on. `end`: something else begins. */
export type Place = "data" | "aside" | "end";

const [LONGEST_NAME, LONGEST_LABEL] = [30, 80];

function startsAsNumber(cell: Cell | undefined): boolean {
  if (typeof cell !== "string") return cell !== undefined;
  const code = cell.charCodeAt(cell.charCodeAt(0) === 45 ? 1 : 0);
  return code >= 48 && code <= 57;
}

export class OpenTable {
  readonly #sense: Sense;
  readonly #texts = new Map<number, string>();
  /** The columns that hold figures. */
  readonly #figures: number[];
  /** Its rows are grouped under titles, so a name alone is one of those. */
  #sectioned = false;
  #hasData = false;

  constructor({ headings }: Table, sense: Sense) {
    this.#sense = sense;
    for (const { index, parts } of headings) this.#texts.set(index, parts.join(" "));
    this.#figures = [...this.#texts].flatMap(([index, text]) => (sense.quantityOf(text) ? index : []));
  }

  /** The quick test that nearly every row of data meets. */
  isPlainData({ cells }: Row): boolean {
    let numbers = 0;
    for (const index of this.#figures) {
      const cell = cells[index];
      if (startsAsNumber(cell) && (typeof cell !== "string" || cell.length < 12) && ++numbers > 1) break;
    }
    const isData = numbers > 1 && !(typeof cells[0] === "string" && cells[0].endsWith(":"));
    this.#hasData ||= isData;
    return isData;
  }

  placeOf(row: Row, adjacent: boolean, next: Row | undefined): Place {
    const place = filled(row).length === 1 ? this.#lone(row, adjacent, next) : this.#several(row, adjacent);
    this.#hasData ||= place === "data";
    return place;
  }

  #several(row: Row, adjacent: boolean): Place {
    const sense = this.#sense;
    const cells = filled(row);
    const first = textOf(cells[0]).trim();
    const figures = this.#figures.filter((index) => isFigure(row.cells[index]));
    const quantityAt = (index: number) => sense.quantityOf(this.#texts.get(index) ?? "");
    const label = isFigure(cells[0]) ? undefined : sense.quantityOf(first);
    const isForeign = (index: number) =>
      looseFigure(row.cells[index])?.unit &&
      sense.quantityOf(textOf(row.cells[index]).replace(/[\d.,]+/g, "")) !== quantityAt(index);
    if (
      !adjacent &&
      figures.length > 1 &&
      figures.some(isForeign) &&
      new Set(figures.map((i) => looseFigure(row.cells[i])?.unit)).size === 1
    )
      return "end";
    if (endsWithColon(first) && (figures.length < 2 || label)) return "aside";
    if (figures.length > 1) return label && /[([]/.test(first) && !holdsValue(first) ? "aside" : "data";
    if (holdsValue(first) || sense.isNote(first) || first.length > LONGEST_LABEL) return "aside";
    if (label && !(adjacent && figures.some((index) => quantityAt(index) === label))) return "aside";
    if (!adjacent && (cells.some((cell) => isUnit(textOf(cell))) || (cells.length === 2 && sense.isWording(first))))
      return "aside";
    if (figures.length > 0) return "data";
    const texts = this.#figures
      .map((index) => row.cells[index])
      .filter((cell) => !isBlank(cell))
      .map(textOf);
    const words = texts.filter(
      (text) =>
        !sense.isPlaceholder(text) &&
        /\p{L}/u.test(text) &&
        !startsAsNumber(text) &&
        !mentionsIn(text).some(({ unit }) => unit),
    );
    if (words.length >= 2 && (!adjacent || words.length === this.#figures.length)) return "end";
    if (cells.length === 2 && sense.signsOff(first)) return "aside";
    // A sentence that a CSV's commas have cut into cells.
    if (cells.every((cell) => !isFigure(cell)) && cells.some((cell) => textOf(cell).trim().split(" ").length > 4))
      return "aside";
    const isOwn = sense.namesGroup(first) || texts.some((text) => sense.isPlaceholder(text));
    const headsOther = cells.length > 2 && !isOwn && cells.every((cell) => !/\d/.test(textOf(cell)));
    return adjacent || words.length === 0 ? "data" : headsOther ? "end" : "aside";
  }

  /** A name alone is the title of the rows below it, or a row whose figures were never entered. */
  #lone(row: Row, adjacent: boolean, next: Row | undefined): Place {
    const sense = this.#sense;
    const index = row.cells.findIndex((cell) => !isEmpty(cell));
    const text = textOf(row.cells[index]).trim();
    const follows = next?.number === row.number + 1 && filled(next).length > 1;
    if (
      this.#figures.includes(index) &&
      !(follows && sense.namesGroup(text)) &&
      (isFigure(row.cells[index]) || (adjacent && (sense.isPlaceholder(text) || text === "~")))
    )
      return adjacent || !looseFigure(row.cells[index])?.unit ? "data" : "aside";
    this.#sectioned ||= !this.#hasData;
    const titlesNext = follows && (this.#sectioned || !next.cells.some(isFigure) || isEmpty(next.cells[index]));
    const isName =
      text.length <= LONGEST_NAME &&
      text.split(" ").length <= 4 &&
      !/[:：=]|[.!。]$|^[^\p{L}\d]/u.test(text) &&
      !sense.isNote(text) &&
      !mentionsIn(text).some(({ unit }) => unit && unit.kind !== "frequency");
    const isRow = isName && sense.namesRow(text) && sense.headsNames(this.#texts.get(index) ?? "");
    return isRow && adjacent && !titlesNext ? "data" : "aside";
  }
}
