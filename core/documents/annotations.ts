// An audit knows its own earlier output by its words, which survive being saved again in any format.
import { type Book, type Cell, type Row, type Sheet, textOf } from "./book.ts";

/** Cell A1 of every sheet that an audit adds begins with this. */
export const SHEET_MARK = "rfaudit · ";

export const VERDICT_WORDS = {
  pass: "Pass",
  "evaluation-required": "Evaluation required",
  review: "Review",
  "input-error": "Input error",
} as const;

export const RESULT_TITLES = [
  "Verdict",
  "Power (mW)",
  "Threshold (mW)",
  "Margin (dB)",
  "Max power (dBm)",
  "Min distance (mm)",
  "Max gain (dBi)",
  "Method",
  "Working",
] as const;

export const resultHeading = (rule: string, title: string): string => `${rule}: ${title}`;
export const NOTES_HEADING = resultHeading("rfaudit", "Notes");

const WORDS = new Set<Cell | undefined>(Object.values(VERDICT_WORDS));
const TITLES = new Set<string | undefined>(RESULT_TITLES);

/** The title in one of our headings. Side-by-side tables number theirs, as in `fcc-d01: Verdict 2`. */
const titleOf = (cell: Cell | undefined) =>
  typeof cell === "string" ? /^[a-z0-9][a-z0-9.-]*: (.+?)(?: \d+)?$/.exec(cell)?.[1] : undefined;

export const isOwnHeading = (cell: Cell | undefined): boolean =>
  TITLES.has(titleOf(cell)) || (typeof cell === "string" && cell.startsWith(NOTES_HEADING));

/** The columns under each set of our headings in this row; each set begins with a verdict. */
function blocksIn(cells: Cell[]): number[][] {
  const blocks: number[][] = [];
  let open: number[] | undefined;
  cells.forEach((cell, column) => {
    if (!open && titleOf(cell) === "Verdict") {
      open = [];
      blocks.push(open);
    }
    if (!open || !isOwnHeading(cell)) return;
    open.push(column);
    if (textOf(cell).startsWith(NOTES_HEADING)) open = undefined;
  });
  return blocks.filter((block) => block.length > 1);
}

const mayHoldHeading = (cell: Cell) => typeof cell === "string" && cell.length > 9 && cell.includes(": Verdict");

async function* withoutResults(batches: AsyncIterable<Row[]>): AsyncIterable<Row[]> {
  const blocks = new Map<number, number[]>();
  for await (const rows of batches) {
    for (const row of rows) {
      const headed = row.cells.some(mayHoldHeading) ? blocksIn(row.cells) : undefined;
      for (const block of headed ?? []) blocks.set(block[0] as number, block);
      if (blocks.size === 0) continue;
      // Cells count as ours only beside one of our verdicts, so that a table typed in below keeps its own.
      const ours = [...blocks.values()].filter(
        (block) => headed?.includes(block) || WORDS.has(row.cells[block[0] as number]),
      );
      if (ours.length === 0) continue;
      row.annotated = ours.flat();
      for (const column of row.annotated) if (column < row.cells.length) row.cells[column] = "";
      while (row.cells.at(-1) === "") row.cells.pop();
    }
    yield rows;
  }
}

async function isOwnSheet(sheet: Sheet): Promise<boolean> {
  for await (const [row] of sheet.rows())
    if (row) return row.number === 1 && textOf(row.cells[0]).startsWith(SHEET_MARK);
  return false;
}

/** The book as it was before any audit. */
export async function withoutAnnotations(book: Book): Promise<Book> {
  const sheets: Sheet[] = [];
  const earlierSheets: string[] = [];
  for (const sheet of book.sheets) {
    if (book.sheets.length > 1 && (await isOwnSheet(sheet))) earlierSheets.push(sheet.name);
    else sheets.push({ ...sheet, rows: () => withoutResults(sheet.rows()) });
  }
  return { ...book, sheets, earlierSheets };
}
