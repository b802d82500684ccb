// The cells around each finding, gathered in one pass over a book.
import { type Book, columnLetters, parseRange, type Row, type Sheet, textOf } from "../../../core/documents/index.ts";
import { excerpt, type Finding } from "../../../core/intake/index.ts";
import type { Excerpt } from "../shapes.ts";

/** By `placeOf`. */
export type Excerpts = Record<string, Excerpt>;

interface Wanted {
  place: string;
  row: number;
  column: number;
  heading?: Row;
  around: Row[];
}

const ROWS_AROUND = 2;
const MOST_COLUMNS = 16;
const LONGEST_CELL = 160;
const LONGEST_MARKED_CELL = 1200;

export const placeOf = ({ sheet, cell }: Pick<Finding, "sheet" | "cell">): string => `${sheet}!${cell}`;

/** Good enough to show what the columns of a long table are: several words, and no cell that starts as a figure. */
const looksLikeHeading = ({ cells }: Row) =>
  cells.every((cell) => typeof cell === "string" && !/^[-+±]?\d/.test(cell)) && cells.filter(Boolean).length > 1;

function excerptOf({ row, column, heading, around }: Wanted): Excerpt {
  const rows = [...(heading ? [heading] : []), ...around];
  if (!around.some(({ number }) => number === row)) rows.push({ number: row, cells: [] });
  const width = Math.max(column + 1, ...rows.map(({ cells }) => cells.length));
  const first = Math.max(0, Math.min(column - MOST_COLUMNS / 2, width - MOST_COLUMNS));
  const columns = Array.from({ length: Math.min(width, MOST_COLUMNS) }, (_, i) => first + i);
  const shown = ({ number, cells }: Row) => ({
    number,
    cells: columns.map((i) =>
      excerpt(textOf(cells[i]), number === row && i === column ? LONGEST_MARKED_CELL : LONGEST_CELL),
    ),
  });
  return {
    columns: columns.map(columnLetters),
    rows: rows.sort((a, b) => a.number - b.number).map(shown),
    marked: { row, column: columnLetters(column) },
  };
}

/** It reads no further than the last row that is wanted. */
async function gather(sheet: Sheet, wanted: Wanted[], excerpts: Excerpts): Promise<void> {
  const waiting = wanted.toSorted((a, b) => b.row - a.row);
  const open: Wanted[] = [];
  let heading: Row | undefined;
  const advanceTo = (number: number) => {
    while (waiting.length > 0 && (waiting.at(-1) as Wanted).row - ROWS_AROUND <= number)
      open.push({ ...(waiting.pop() as Wanted), heading });
    while (open[0] && open[0].row + ROWS_AROUND < number) excerpts[open[0].place] = excerptOf(open.shift() as Wanted);
  };
  for await (const rows of sheet.rows()) {
    for (const row of rows) {
      advanceTo(row.number);
      const isHeading = looksLikeHeading(row);
      for (const one of open) {
        one.around.push(row);
        if (isHeading && row.number <= one.row) one.heading = undefined;
      }
      if (isHeading) heading = row;
    }
    if (waiting.length + open.length === 0) return;
  }
  advanceTo(Number.POSITIVE_INFINITY);
}

export async function excerptsIn(book: Book, findings: readonly Finding[]): Promise<Excerpts> {
  const excerpts: Excerpts = {};
  const distinct = [...new Map(findings.map((finding) => [placeOf(finding), finding]))];
  for (const sheet of book.sheets) {
    const wanted = distinct.flatMap(([place, finding]) => {
      const range = finding.sheet === sheet.name ? parseRange(finding.cell ?? "") : undefined;
      return range ? { place, row: range.top, column: range.left, around: [] } : [];
    });
    if (wanted.length > 0) await gather(sheet, wanted, excerpts);
  }
  return excerpts;
}
