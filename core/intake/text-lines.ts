// A document as plain lines, for what is told without reading its figures: its kind, and whose it is.
import { type Piece, textOf } from "../documents/index.ts";

export interface TextLine {
  /** Of a paragraph, or of a table's row. A picture has none. */
  cells: string[];
  from: Piece["kind"];
  /** Of a heading, its depth from 1. */
  heading?: number;
}

export function textLinesOf(pieces: readonly Piece[]): TextLine[] {
  return pieces.flatMap((piece): TextLine[] => {
    const from = piece.kind;
    if (piece.kind === "picture") return [{ cells: [], from }];
    if (piece.kind === "paragraph") return [{ cells: piece.cells, from, heading: piece.heading }];
    return piece.rows
      .map(({ cells }) => ({ cells: cells.map(textOf), from }))
      .filter(({ cells }) => cells.some(Boolean));
  });
}
