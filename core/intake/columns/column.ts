import { type Cell, isEmpty, NO_RESULT, textOf } from "../../documents/index.ts";
import { type Figure, parseFigure } from "../../quantities/figure.ts";
import { fold, saysNothing } from "../../quantities/fold.ts";
import { type DecimalMark, markIn } from "../../quantities/numeral.ts";
import type { Span } from "../../quantities/radio.ts";
import { DB } from "../../quantities/units.ts";
import { type Heading, headingOf } from "./heading.ts";
import { type Evidence, type Meaning, meaningOf } from "./meaning.ts";
import { claimsPass, exposureIn } from "./phrases.ts";

/** A value that stands once: in a form, a note or a heading, or in the user's settings. */
export interface Given {
  cell: Cell;
  /** Undefined for a setting. */
  address?: string;
  /** Where a setting came from. */
  origin?: string;
  /** The radio technology that a note speaks of. It does not hold for rows of another. */
  technology?: string;
  /** Likewise the band. */
  band?: Span;
}

/** One source of values for a table's rows: a column of the sheet, or a value that is given once. */
export interface Column extends Heading {
  index: number;
  meaning: Meaning | undefined;
  given?: Given;
  /** The decimal marks that its cells have shown. */
  marks: Set<DecimalMark>;
  /** The column whose cells hold this one's unit. */
  unitIndex?: number;
  /** Under a tolerance heading in dBm, some cell can only be the maximum itself. */
  holdsMaximum?: boolean;
  /** The user said what it means. */
  mapped?: boolean;
}

/** The user's own word on headings, by their folded text. Each value stands in for the heading. */
export type Mappings = ReadonlyMap<string, Pick<Column, "meaning" | "tags" | "unit">>;

export const isBlank = (cell: Cell | undefined): boolean =>
  isEmpty(cell) || (typeof cell === "string" && saysNothing(cell));

/** The figure in a cell, read without knowing its column. */
export function looseFigure(cell: Cell | undefined): Figure | undefined {
  if (typeof cell === "string") return parseFigure(cell);
  return cell === undefined || cell === NO_RESULT || cell.format.date ? undefined : parseFigure(textOf(cell));
}

export const isFigure = (cell: Cell | undefined): boolean =>
  typeof cell === "string" ? parseFigure(cell) !== undefined : cell !== undefined;

export function noteMark(column: Column, cell: Cell | undefined): void {
  if (typeof cell !== "string") return;
  const { marks } = column;
  if (!((!marks.has(",") && cell.includes(",")) || (!marks.has(".") && cell.includes(".")))) return;
  const mark = markIn(cell);
  if (mark) marks.add(mark);
}

function evidenceOf(sample: readonly Cell[], { unit }: Heading): Evidence {
  const cells = sample.filter((cell) => !isBlank(cell));
  if (cells.length === 0) return {};
  const most = (count: number) => count * 2 >= cells.length;
  const figures = cells.flatMap((cell) => looseFigure(cell) ?? []);
  const kinds = figures.flatMap((figure) => figure.unit?.kind ?? []);
  const texts = [...cells.filter((cell) => !isFigure(cell)).map(textOf)];
  return {
    kind: kinds.length * 2 >= figures.length && most(figures.length) ? kinds[0] : undefined,
    figures: most(figures.length),
    declared:
      figures.length > 0 &&
      figures
        .map((figure) => (figure.unit ?? unit)?.toBase(figure.value) ?? 0)
        .every((mm) => mm >= 200 && mm % 10 === 0),
    tolerances: figures.length > 0 && figures.every(({ isTolerance }) => isTolerance),
    words: !cells.some((cell) => isFigure(cell) || /^[\d\s.,;/~-]+(?:[kmg]hz)?$/i.test(textOf(cell))),
    verdicts: most(texts.filter((text) => claimsPass(text, false) !== undefined).length),
    exposures: texts.length === cells.length && texts.every((text) => text.length < 25 && exposureIn(text)),
  };
}

const LARGEST_TOLERANCE_DB = 3;
export const mayBeTolerance = (db: number): boolean => db >= 0 && db <= LARGEST_TOLERANCE_DB;

/** Recognises a column by its words, its unit and its cells together. */
export function columnOf(text: string, index: number, sample: readonly Cell[], mappings?: Mappings): Column {
  const heading = headingOf(text);
  const mapped = mappings?.get(fold(text));
  const column: Column = mapped
    ? { ...heading, ...mapped, unit: mapped.unit ?? heading.unit, index, marks: new Set(), mapped: true }
    : { ...heading, index, marks: new Set(), meaning: meaningOf(heading, evidenceOf(sample, heading)) };
  for (const cell of sample) noteMark(column, cell);
  if (column.meaning === "tune-up") {
    const bare = sample
      .flatMap((cell) => looseFigure(cell) ?? [])
      .filter((figure) => !figure.isTolerance && !figure.tolerance);
    if (bare.length === 0 && column.unit?.decibel && evidenceOf(sample, heading).tolerances) column.unit = DB;
    column.holdsMaximum = bare.some((figure) => !mayBeTolerance(figure.value));
  }
  return column;
}

export const givenColumn = (label: string, given: Given, meaning?: Meaning, mappings?: Mappings): Column => {
  const column = columnOf(label, -1, [given.cell], mappings);
  return { ...column, meaning: meaning ?? column.meaning, given };
};
