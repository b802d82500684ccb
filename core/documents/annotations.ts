// An audit knows its own earlier output by its words, which survive being saved again in any format.
import { type Book, type Cell, type EarlierAudit, NO_RESULT, type Row, type Sheet, textOf } from "./book.ts";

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

/** Heads an empty column that an Excel table must take in to reach ours. */
export const SPACER_HEADING = resultHeading("rfaudit", "Spacer");

const WORDS = new Set<Cell | undefined>(Object.values(VERDICT_WORDS));
const TITLES = new Set<string | undefined>(RESULT_TITLES);
/** So many of one rule's headings are no chance likeness, even if the user has deleted our notes. */
const SURELY_OURS = 4;

/** The parts of one of our headings. Side-by-side tables number theirs, as in `fcc-d01: Verdict 2`. */
function partsOf(cell: Cell | undefined): { rule?: string; title?: string } {
  const [, rule, title] = (typeof cell === "string" && /^([a-z0-9][a-z0-9.-]*): (.+?)(?: \d+)?$/.exec(cell)) || [];
  return { rule, title };
}

const begins = (cell: Cell | undefined, heading: string) => typeof cell === "string" && cell.startsWith(heading);

/** Whether a heading has the form of ours. A user's own may have it too. */
export const isOwnHeading = (cell: Cell | undefined): boolean =>
  TITLES.has(partsOf(cell).title) || begins(cell, NOTES_HEADING) || begins(cell, SPACER_HEADING);

/** The columns under each set of our headings in this row. A set is each rule's verdict and figures, then the notes. */
function blocksIn(cells: Cell[]): number[][] {
  const blocks: number[][] = [];
  let rules: { rule: string | undefined; columns: number[] }[] = [];
  const close = (notes: number[]) => {
    const ours = rules.filter(
      ({ columns }, i) => columns.length >= SURELY_OURS || (notes.length > 0 && i === rules.length - 1),
    );
    if (ours.length > 0) blocks.push([...ours.flatMap(({ columns }) => columns), ...notes]);
    rules = [];
  };
  cells.forEach((cell, column) => {
    const { rule, title } = partsOf(cell);
    if (begins(cell, NOTES_HEADING)) close([column]);
    else if (title === "Verdict") rules.push({ rule, columns: [column] });
    else if (TITLES.has(title)) rules.findLast((one) => one.rule === rule)?.columns.push(column);
  });
  close([]);
  return blocks;
}

const mayHoldHeading = (cell: Cell) => typeof cell === "string" && cell.length > 9 && cell.includes(": Verdict");

function takeOut(row: Row, columns: number[]): void {
  const { cells } = row;
  row.annotated = columns;
  row.concealed = row.concealed?.filter((column) => !columns.includes(column));
  for (const column of columns) if (column < cells.length) cells[column] = "";
  while (cells.at(-1) === "" && !row.concealed?.includes(cells.length - 1)) cells.pop();
}

/** A formula below our results is there to sum them up, and is no reason to move them. */
function noteUsersCells({ number, cells, concealed }: Row, { columns, usersRows }: EarlierAudit): void {
  cells.forEach((cell, column) => {
    if (cell === "" && !concealed?.includes(column)) return;
    if (columns.has(column) && typeof cell !== "string" && (cell === NO_RESULT || cell.formula)) return;
    const rows = usersRows[column] ?? { top: number, bottom: number };
    rows.bottom = Math.max(rows.bottom, number);
    usersRows[column] = rows;
  });
}

/** For one reading of a sheet's rows in order. */
function resultRemover(earlier: EarlierAudit): (row: Row) => void {
  const blocks = new Map<number, number[]>();
  let above = 0;
  const remove = (row: Row, mayHead: boolean) => {
    const headed = mayHead ? blocksIn(row.cells) : [];
    for (const block of headed) blocks.set(block[0] as number, block);
    for (const column of headed.flat()) earlier.columns.add(column);
    for (; above > 0; above--) earlier.usersRows[above - 1] ??= { top: 1, bottom: row.number - 1 };
    // Cells count as ours only beside one of our verdicts, so that a table typed in below keeps its own.
    const ours = [...blocks.values()].filter(
      (block) => headed.includes(block) || WORDS.has(row.cells[block[0] as number]),
    );
    const spacers = mayHead ? row.cells.flatMap((cell, column) => (begins(cell, SPACER_HEADING) ? column : [])) : [];
    if (ours.length > 0) takeOut(row, [...ours.flat(), ...spacers]);
    noteUsersCells(row, earlier);
  };
  return (row) => {
    const mayHead = row.cells.some(mayHoldHeading);
    // The rows above our first headings are only measured, which keeps a sheet without any fast.
    if (mayHead || blocks.size > 0) remove(row, mayHead);
    else above = Math.max(above, row.cells.length);
  };
}

async function* withoutResults(batches: AsyncIterable<Row[]>, earlier: EarlierAudit): AsyncIterable<Row[]> {
  const remove = resultRemover(earlier);
  for await (const rows of batches) {
    rows.forEach(remove);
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
    const earlier: EarlierAudit = { columns: new Set(), usersRows: [] };
    if (book.sheets.length > 1 && (await isOwnSheet(sheet))) earlierSheets.push(sheet.name);
    else sheets.push({ ...sheet, earlier, rows: () => withoutResults(sheet.rows(), earlier) });
  }
  return { ...book, sheets, earlierSheets };
}
