// What a PDF, a DOCX or a text is made of, and how its pieces become the sheets of a workbook.
import type { Merge, Row, Sheet, Spot } from "./book.ts";

/** A paragraph with its wrapped lines joined, or a line that stands by itself. */
export interface Paragraph {
  kind: "paragraph";
  /** Its text, cut where a tab or a wide gap parts it, as between a label and its value. */
  cells: string[];
  spots?: Spot[];
  /** Of a heading, its depth from 1. */
  heading?: number;
}

export interface Grid {
  kind: "grid";
  /** Numbered from 1. */
  rows: Row[];
  merges: Merge[];
}

/** A picture, or a page without a text layer. */
export interface Picture {
  kind: "picture";
  spot?: Spot;
  wholePage: boolean;
}

export type Piece = Paragraph | Grid | Picture;

export interface Document {
  /** In reading order, without running heads, feet and watermarks. */
  pieces: Piece[];
  /** Its issuer has marked it as not to be copied. */
  copyRestricted: boolean;
  /** Of a PDF. */
  pageCount?: number;
  /** A PNG of the part of a page around a spot, with the spot marked. */
  pictureOf?(spot: Spot): Promise<Uint8Array>;
  /** A PNG of a whole page, unmarked. */
  pageOf?(page: number): Promise<Uint8Array>;
}

export const TEXT_SHEET = "Text";

const sheetOf = (name: string, rows: Row[], merges: Merge[]): Sheet => ({
  name,
  merges: async () => merges,
  async *rows() {
    yield rows;
  },
});

/** One sheet for the paragraphs, a row each, and one for each table. */
export function layOut(pieces: readonly Piece[]): Sheet[] {
  const text: Row[] = [];
  const tables: Sheet[] = [];
  for (const piece of pieces) {
    if (piece.kind === "paragraph")
      text.push({ number: text.length + 1, cells: piece.cells, spots: piece.spots, heading: piece.heading });
    else if (piece.kind === "grid")
      tables.push({ ...sheetOf(`Table ${tables.length + 1}`, piece.rows, piece.merges), follows: text.length });
  }
  return [sheetOf(TEXT_SHEET, text, []), ...tables];
}
