// Reads documents for tests, and shows their pieces as plain values.
import { join } from "node:path";
import { openBook } from "../../core/documents/index.ts";
import { folderWith } from "./files.ts";

export const opened = (content, name = "upload") =>
  openBook({ path: join(folderWith({ [name]: content }), name), name });

export async function documentOf(content, name) {
  const book = await opened(content, name);
  book.close();
  return book.document;
}

/** A paragraph is its text with tabs between its cells, after a # for each depth of heading. A grid is its rows. */
export const shown = (pieces) =>
  pieces.map((piece) => {
    if (piece.kind === "grid") return piece.rows.map((row) => row.cells);
    if (piece.kind === "picture") return piece.wholePage ? "[page]" : "[picture]";
    return (piece.heading ? `${"#".repeat(piece.heading)} ` : "") + piece.cells.join("\t");
  });

export const read = async (content, name) => shown((await documentOf(content, name)).pieces);
