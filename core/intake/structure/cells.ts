import { type Cell, isEmpty, NO_RESULT, type Row, textOf } from "../../documents/index.ts";
import { type Figure, parseFigure, plainDecimal } from "../../quantities/figure.ts";
import { saysNothing } from "../../quantities/fold.ts";
import { remembered } from "../remembered.ts";

export const filled = (row: Row): Cell[] => row.cells.filter((cell) => !isEmpty(cell));

export const isBlank = (cell: Cell | undefined): boolean =>
  isEmpty(cell) || (typeof cell === "string" && saysNothing(cell));

const parsed = remembered((text) => parseFigure(text));

/** The figure in a cell, read without knowing its column. */
export function looseFigure(cell: Cell | undefined): Figure | undefined {
  if (typeof cell === "string") return plainDecimal(cell) ?? parsed(cell);
  return cell === undefined || cell === NO_RESULT || cell.format.date ? undefined : parseFigure(textOf(cell));
}

export const isFigure = (cell: Cell | undefined): boolean =>
  typeof cell === "string" ? parseFigure(cell) !== undefined : cell !== undefined;

export const endsWithColon = (text: string): boolean => /[:：=]\s*$/.test(text);

/** `label: value` in one cell. */
export const holdsValue = (text: string): boolean => /[:：=]\s*[^\s:：=]/.test(text);
