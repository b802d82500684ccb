// A spreadsheet may be printed with the letters of its columns and the numbers of its rows, which are none of its cells.
import { columnIndex } from "../address.ts";
import { textOf } from "../book.ts";
import type { Piece } from "../document.ts";

const runsOn = (numbers: readonly number[]) =>
  numbers.length > 2 && numbers.every((one, i) => i === 0 || one > (numbers[i - 1] as number));

export function withoutSheetHeadings(piece: Piece): Piece {
  if (piece.kind !== "grid") return piece;
  const [[corner, ...letters] = [], ...rows] = piece.rows.map(({ cells }) => cells.map(textOf));
  const isLettered = corner === "" && letters.every((text) => /^[A-Z]$/.test(text)) && runsOn(letters.map(columnIndex));
  const isNumbered = rows.every(([first = ""]) => /^\d+$/.test(first)) && runsOn(rows.map(([first]) => Number(first)));
  if (!isLettered || !isNumbered) return piece;
  return { ...piece, rows: piece.rows.map((row, i) => ({ ...row, cells: i === 0 ? [] : row.cells.with(0, "") })) };
}
