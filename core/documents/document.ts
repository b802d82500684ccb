// What a PDF, a DOCX or a text is made of, and how its pieces become the sheets of a workbook.
import type { Extra, Merge, Row, Sheet, Spot } from "./book.ts";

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

export interface Contents {
  /** The body, in reading order. */
  pieces: Piece[];
  /** Heads, feet, watermarks and comments, and what could not be read. */
  extras: Extra[];
}

export interface Document extends Contents {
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

/** Keeps the extras out of the body's last section. */
const EXTRAS_HEADING = "Outside the body";

/** A text that is repeated, as a head is, stands once. */
function withoutRepeats(extras: readonly Extra[]): Extra[] {
  const seen = new Set<string>();
  return extras.filter(({ text, onFigure }) => text === undefined || onFigure || (!seen.has(text) && seen.add(text)));
}

/** Adds a row for each extra. Returns those that are no text of the author's, with their cells. */
function append(rows: Row[], extras: readonly Extra[]): Extra[] {
  if (extras.length > 0) rows.push({ number: rows.length + 1, cells: [EXTRAS_HEADING], heading: 1 });
  return withoutRepeats(extras).flatMap((extra) => {
    const { what, text = what, isText, spot } = extra;
    const cells = text.split("\t");
    rows.push({ number: rows.length + 1, cells, spots: spot && cells.map(() => spot), isExtra: !isText });
    return isText ? [] : { ...extra, cell: `A${rows.length}` };
  });
}

/** One sheet for the paragraphs and then the extras, a row each, and one for each table. */
export function layOut(pieces: readonly Piece[], extras: readonly Extra[]): Sheet[] {
  const text: Row[] = [];
  const tables: Sheet[] = [];
  for (const piece of pieces) {
    if (piece.kind === "paragraph")
      text.push({ number: text.length + 1, cells: piece.cells, spots: piece.spots, heading: piece.heading });
    else if (piece.kind === "grid")
      tables.push({ ...sheetOf(`Table ${tables.length + 1}`, piece.rows, piece.merges), follows: text.length });
  }
  const placed = append(text, extras);
  return [{ ...sheetOf(TEXT_SHEET, text, []), extras: async () => placed }, ...tables];
}
