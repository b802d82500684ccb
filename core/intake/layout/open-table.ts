// Decides, row by row, whether the table above goes on.

import { isEmpty, type Row, textOf } from "../../documents/index.ts";
import { fold } from "../../quantities/fold.ts";
import { type Column, isBlank, isFigure, looseFigure, noteMark } from "../columns/column.ts";
import { headingOf } from "../columns/heading.ts";
import { holdsFigures, holdsPower } from "../columns/meaning.ts";
import { FOOTNOTE, PLACEHOLDER, technologyIn } from "../columns/phrases.ts";
import type { Block } from "./block.ts";
import { filled } from "./heading-rows.ts";
import type { Labelled } from "./labelled.ts";
import { looksLikeTransmitter } from "./suspicion.ts";

/** `data`: a row of the table. `aside`: a title or note, after which it may go on. `end`: another table begins. */
export type Place = "data" | "aside" | "end";

const startsAsNumber = (text: string) => {
  const code = text.charCodeAt(text.charCodeAt(0) === 45 ? 1 : 0);
  return code >= 48 && code <= 57;
};

export class OpenTable {
  readonly block: Block;
  readonly #columns: Column[];
  readonly #figures: Column[];
  readonly #frequencies: Column[];
  readonly #powers: Column[];
  readonly #headed: Set<number>;
  readonly #width: number;
  /** Its rows are grouped under titles, so a label alone is one of those. */
  #sectioned = false;
  #hasData = false;

  constructor(block: Block) {
    this.block = block;
    this.#columns = [...new Set(block.lanes.flat())].filter(({ given }) => !given);
    this.#figures = this.#columns.filter(({ meaning }) => holdsFigures(meaning));
    this.#frequencies = this.#figures.filter(({ meaning }) => meaning === "frequency");
    this.#powers = this.#figures.filter(({ meaning }) => holdsPower(meaning) || meaning === "tune-up");
    this.#headed = new Set(this.#columns.filter(({ text, meaning }) => text || meaning).map(({ index }) => index));
    this.#width = this.#headed.size === Math.max(...this.#headed) + 1 ? this.#headed.size : 0;
  }

  /** The quick test that nearly every row of data meets. */
  isPlainData({ cells }: Row): boolean {
    const number = ({ index }: Column) => {
      const cell = cells[index];
      return typeof cell === "string" ? startsAsNumber(cell) : cell !== undefined;
    };
    if (this.#frequencies.some(number) && this.#powers.some(number)) return true;
    // A label with its value has at most two figures; a row that lacks one of the two may have more.
    return (
      this.#figures.filter(number).length > 2 &&
      !cells.some((cell) => typeof cell === "string" && /[:：=]|hz/i.test(cell))
    );
  }

  hasBothFigures({ cells }: Row): boolean {
    const figure = ({ index }: Column) => isFigure(cells[index]);
    return (this.#frequencies.length === 0 || this.#frequencies.some(figure)) && this.#powers.some(figure);
  }

  placeOf(row: Row, lines: Labelled[], adjacent: boolean, next: Row | undefined): Place {
    const cells = filled(row);
    const first = textOf(cells[0]).trim();
    const whole = this.hasBothFigures(row) && this.#frequencies.length > 0;
    const label = isFigure(cells[0])
      ? undefined
      : lines.find(({ column }) => first.startsWith(column.text.replace(/ \(.*/, "")) || /[:：=]/.test(first))?.column;
    if (label) {
      const quantity = holdsFigures(label.meaning);
      // A cell such as "Duty: 50%" has its own value, so a frequency and a power beside it are a row's.
      if (
        /[:：=]/.test(first)
          ? !whole || (quantity && /[:：=]$/.test(first))
          : quantity && (whole ? headingOf(first).unit : !adjacent || (!holdsPower(label.meaning) && cells.length <= 3))
      )
        return "aside";
      if (!quantity && cells.length === 2 && !isFigure(cells[1]) && !adjacent) return "aside";
    }
    // Channels across the top of another table.
    if (!adjacent && this.#powers.some(({ index }) => looseFigure(row.cells[index])?.unit?.kind === "frequency"))
      return "end";
    const isNote = FOOTNOTE.test(fold(first)) || first.length > 80;
    const inFigureColumns = this.#figures.map(({ index }) => row.cells[index]);
    if (inFigureColumns.some(isFigure))
      return isNote && !whole && !this.#powers.some(({ index }) => isFigure(row.cells[index])) ? "aside" : "data";
    if (isNote) return "aside";
    if (cells.length === 1) return this.#loneCell(row, first, adjacent, next);
    const words = new Set(
      inFigureColumns
        .filter((cell) => !isBlank(cell))
        .map((cell) => fold(textOf(cell)))
        .filter((text) => !PLACEHOLDER.test(text) && /\p{L}/u.test(text) && !startsAsNumber(text)),
    );
    if (
      words.size >= 2 &&
      (!adjacent || [...words].some((text) => headingOf(text).unit) || words.size === this.#figures.length)
    )
      return "end";
    return adjacent || (words.size === 0 && !/[:：]/.test(first)) ? "data" : "aside";
  }

  /** A label alone is the title of the rows below it, or a transmitter whose figures were never entered. */
  #loneCell(row: Row, text: string, adjacent: boolean, next: Row | undefined): Place {
    const meaning = this.#columns.find(({ index }) => !isEmpty(row.cells[index]))?.meaning;
    if (holdsFigures(meaning))
      return adjacent &&
        (PLACEHOLDER.test(fold(text)) || (/^[\d~]/.test(text) && !/[a-z]{4}/i.test(text) && !technologyIn(text)))
        ? "data"
        : "aside";
    this.#sectioned ||= !this.#hasData;
    const titlesNext =
      next?.number === row.number + 1 &&
      filled(next).length > 1 &&
      (!next.cells.some(isFigure) || isEmpty(next.cells[row.cells.length - 1]));
    const named = (meaning === "mode" || meaning === "radio") && technologyIn(text) && text.length <= 20;
    return named && adjacent && !this.#sectioned && !titlesNext ? "data" : "aside";
  }

  /** Takes in a row of data. Returns whether its cells outside the table look like another transmitter. */
  take({ cells }: Row): boolean {
    this.#hasData = true;
    for (const column of this.#figures) if (column.marks.size === 0) noteMark(column, cells[column.index]);
    if (!this.block.suspect && (this.#powers.length === 0 || this.#frequencies.length === 0))
      this.block.suspect = this.#isSuspect(cells);
    return cells.length > this.#width && looksLikeTransmitter(cells.filter((_, index) => !this.#headed.has(index)));
  }

  /** In a table that lacks a frequency or a power: whether columns that were not understood may hold it. */
  #isSuspect(cells: Row["cells"]): boolean {
    if (this.#columns.some(({ tags }) => tags.has("reference"))) return false;
    const has = (columns: Column[]) => columns.some(({ index }) => isFigure(cells[index]));
    const unknown = cells.filter(
      (_, index) => !this.#columns.some((column) => column.index === index && column.meaning),
    );
    if (has(this.#powers.filter(({ meaning }) => meaning !== "tune-up"))) return true;
    return looksLikeTransmitter(has(this.#frequencies) ? ["1 MHz", ...unknown] : unknown);
  }
}
