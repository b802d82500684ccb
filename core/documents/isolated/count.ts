import type { Piece } from "../document.ts";
import { enforce } from "../limits.ts";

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
