// What every reader of documents ends with.
import type { Book } from "../book.ts";
import type { Document, Piece } from "../document.ts";
import { enforce } from "../limits.ts";
import { noText } from "../refusal.ts";

/** Returns a check for one document, to be given its pieces as they are read. */
export function pieceCounter(): (pieces: Piece[]) => Piece[] {
  let [glyphs, cells] = [0, 0];
  return (pieces) => {
    for (const piece of pieces) {
      for (const row of piece.kind === "grid" ? piece.rows : [piece.kind === "paragraph" ? piece : { cells: [] }]) {
        cells += row.cells.length || 1;
        for (const cell of row.cells) glyphs += String(cell).length;
      }
    }
    enforce("glyphs", glyphs);
    enforce("cells of a document", cells);
    return pieces;
  };
}

export function bookOf(description: string, document: Document, close = () => {}): Book {
  if (pieceCounter()(document.pieces).every((piece) => piece.kind === "picture")) throw noText();
  return { description, sheets: [], document, close };
}
