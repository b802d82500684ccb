// Raised and struck characters, as plain text can hold them.
import type { Row } from "./book.ts";
import { raised } from "./layout/characters.ts";

export interface Look {
  raised?: boolean;
  struck?: boolean;
}

export interface Run extends Look {
  text: string;
}

/** Begins the text of a cell that is struck as a whole, until `settleStruck` has seen its row. A file can't hold it. */
export const STRUCK = "\uffff";

/** The text of runs as their reader takes it. Several footnote marks become one: 5¹² has no decimal comma. */
export function shownText(runs: readonly Run[]): string {
  const textOf = (some: readonly Run[]) =>
    some.map((run) => (run.raised ? raised(run.text.replace(/(?<=\d), ?(?=\d)/g, "")) : run.text)).join("");
  const standing = runs.filter((run) => !run.struck);
  if (standing.length === runs.length) return textOf(runs);
  return textOf(standing).trim() || (textOf(runs).trim() && STRUCK + textOf(runs));
}

/** Empties a cell that holds something which its reader does not see. */
export function conceal(row: Row, column: number): void {
  row.cells[column] = "";
  row.concealed = [...(row.concealed ?? []), column];
}

const isStruck = (cell: unknown): cell is string => typeof cell === "string" && cell.startsWith(STRUCK);

/** A struck cell is empty. But a row that is struck from end to end is read, so that no transmitter goes unseen. */
export function settleStruck(row: Row): Row {
  const { cells } = row;
  if (!cells.some(isStruck)) return row;
  const filled = cells.filter((cell) => cell !== "");
  const isWhole = filled.length > 2 && filled.every(isStruck);
  cells.forEach((cell, column) => {
    if (isStruck(cell) && isWhole) cells[column] = cell.slice(1);
    else if (isStruck(cell)) conceal(row, column);
  });
  return row;
}
