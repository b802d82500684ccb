// Tables whose cells the document names, and those that are typed with tabs or spaces.
import type { Paragraph, Piece } from "../document.ts";
import { gridOf } from "./grid.ts";
import { runsOf, type Slot } from "./page.ts";
import { withPastedTables } from "./pasted.ts";
import { cellText } from "./typed.ts";
import { endsLabel, isFigure, MOST_SPANNING_LINES } from "./wording.ts";

export interface TypedCell extends Slot {
  pieces: Piece[];
}

const isParagraph = (piece: Piece): piece is Paragraph => piece.kind === "paragraph";

/** A cell across the table that holds a table or much text is only a frame. Tables within cells follow their table. */
export function piecesOfTable(cells: readonly TypedCell[]): Piece[] {
  const width = cells.reduce((most, cell) => Math.max(most, cell.column + cell.columns), 0);
  const isFrame = ({ columns, pieces }: TypedCell) =>
    columns === width && (pieces.length > MOST_SPANNING_LINES || pieces.some((piece) => piece.kind === "grid"));
  return runsOf(cells, (a, b) => isFrame(a) || isFrame(b)).flatMap((part) => {
    const inner = part.flatMap((cell) => cell.pieces);
    if (part.every((cell) => cell.columns === width) || !inner.some(isParagraph)) return inner;
    const textOf = ({ pieces }: TypedCell) =>
      cellText(
        pieces
          .filter(isParagraph)
          .map((one) => one.cells.join(" "))
          .join("\n"),
      );
    return [
      gridOf(part.map((cell) => ({ ...cell, text: textOf(cell) }))),
      ...inner.filter((piece) => !isParagraph(piece)),
    ];
  });
}

const gridOfRows = (rows: string[][]): Piece =>
  gridOf(rows.flatMap((cells, row) => cells.map((text, column) => ({ row, column, rows: 1, columns: 1, text }))));

const plainTextOf = (piece: Piece) =>
  isParagraph(piece) && !piece.heading && piece.cells.length === 1 ? piece.cells[0] : undefined;

/** Lines that are cut into as many cells as each other, with figures in them, are a table. */
export function withTabbedTables(pieces: readonly Piece[]): Piece[] {
  const widthOf = (piece: Piece) =>
    isParagraph(piece) && !piece.heading && !endsLabel(piece.cells[0] ?? "") ? piece.cells.length : 0;
  const all = withPastedTables(pieces, plainTextOf, gridOfRows);
  return runsOf(all, (a, b) => widthOf(a) < 2 || widthOf(a) !== widthOf(b)).flatMap((run) => {
    const lines = run.filter(isParagraph).map(({ cells }) => cells);
    if (lines.length < 2 || !lines.some((cells) => cells.filter(isFigure).length > 1)) return run;
    return [gridOfRows(lines)];
  });
}
