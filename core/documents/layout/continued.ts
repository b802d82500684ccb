// Joins the parts of a table that runs over a page.
import type { Block, Table, TableCell } from "./page.ts";
import { isBlankMark, isFigure } from "./wording.ts";

const TOLERANCE = 4;

const textIn = (cell: TableCell) => cell.lines.map((line) => line.text).join(" ");
const rowCount = (table: Table) => table.cells.reduce((most, cell) => Math.max(most, cell.row + cell.rows), 0);
const rowOf = (table: Table, row: number) => table.cells.filter((cell) => cell.row === row && cell.lines.length > 0);
const wordsOf = (table: Table, row: number) => rowOf(table, row).map(textIn).join("|").replaceAll(" ", "");
const lastPage = (table: Table) => table.cells.at(-1)?.frame.page ?? 0;

/** How many rows at the top of `next` repeat the headings of `table`. A row of figures is never a heading. */
function repeatedRows(table: Table, next: Table): number {
  const isData = (row: number) => {
    const cells = rowOf(next, row);
    const underSpan = next.cells.some((cell) => cell.row < row && cell.row + cell.rows > row && cell.row === 0);
    return !underSpan && cells.filter((cell) => isFigure(textIn(cell))).length >= (row === 0 ? cells.length / 2 : 1);
  };
  let count = 0;
  while (count < 8 && wordsOf(next, count) !== "" && wordsOf(next, count) === wordsOf(table, count) && !isData(count))
    count++;
  const cutsCell = (rows: number) => next.cells.some((cell) => cell.row < rows && cell.row + cell.rows > rows);
  while (count > 0 && cutsCell(count)) count--;
  return count;
}

/** The edges of both, if those of one are among those of the other. */
function commonEdges(table: Table, next: Table): number[] | undefined {
  const shift = (table.edges[0] as number) - (next.edges[0] as number);
  const moved = next.edges.map((edge) => edge + shift);
  const [few, many] = moved.length > table.edges.length ? [table.edges, moved] : [moved, table.edges];
  const isAmong = few.every((edge) => many.some((other) => Math.abs(other - edge) < TOLERANCE));
  return isAmong && Math.abs((few.at(-1) as number) - (many.at(-1) as number)) < TOLERANCE ? many : undefined;
}

function onEdges(table: Table, edges: number[]): TableCell[] {
  if (table.edges.length === edges.length) return table.cells;
  const shift = (edges[0] as number) - (table.edges[0] as number);
  const at = table.edges.map((edge) => edges.findIndex((other) => Math.abs(other - edge - shift) < TOLERANCE));
  return table.cells.map((cell) => {
    const column = at[cell.column] as number;
    return { ...cell, column, columns: Math.max(1, (at[cell.column + cell.columns] as number) - column) };
  });
}

/** Words where the table so far has figures are the headings of another table. */
function startsAnew(above: TableCell[], below: TableCell[], row: number): boolean {
  const first = below.find(
    (cell) => cell.row >= row && below.some((other) => other !== cell && other.row === cell.row),
  )?.row;
  const last = above.findLast((cell) => isFigure(textIn(cell)))?.row;
  const figures = new Set(
    above.filter((cell) => cell.row === last && isFigure(textIn(cell))).map((cell) => cell.column),
  );
  const texts = below
    .filter((cell) => cell.row === first && figures.has(cell.column))
    .map(textIn)
    .filter((text) => !isBlankMark(text));
  return figures.size > 1 && texts.filter((text) => !isFigure(text)).length > texts.length / 2;
}

function joined(table: Table, next: Table): Table | undefined {
  if (table.ruled !== next.ruled || next.frame.page !== lastPage(table) + 1) return undefined;
  const repeated = repeatedRows(table, next);
  const sameCount = repeated > 0 && table.edges.length === next.edges.length;
  const edges = sameCount ? table.edges : table.ruled ? commonEdges(table, next) : undefined;
  if (!edges) return undefined;
  const [above, below] = [onEdges(table, edges), onEdges(next, edges)];
  if (startsAnew(above, below, repeated)) return undefined;
  const height = rowCount(table);
  const cells = [...above];
  const ending = above.filter((cell) => cell.row + cell.rows === height);
  for (const cell of below.filter(({ row }) => row >= repeated)) {
    const upper =
      cell.row === repeated
        ? ending.find(({ column, columns }) => column === cell.column && columns === cell.columns)
        : undefined;
    // A merged cell that the page cuts has its text on one side, and is empty on the other.
    const isCut =
      upper &&
      (upper.rows > 1 || cell.rows > 1 || (cell.column === 0 && cell.lines.length === 0)) &&
      (cell.lines.length === 0 || upper.lines.length === 0);
    if (isCut)
      cells[cells.indexOf(upper)] = {
        ...(cell.lines.length > 0 ? cell : upper),
        row: upper.row,
        rows: upper.rows + cell.rows,
      };
    else cells.push({ ...cell, row: cell.row - repeated + height });
  }
  return { ...table, edges, cells };
}

const saysContinued = (block: Block | undefined) =>
  block?.kind === "line" && block.text.length < 100 && /\bcont(?:inued|['’]d|\.)|续|續/i.test(block.text);

export function withTablesJoined(blocks: readonly Block[]): Block[] {
  const done: Block[] = [];
  for (const block of blocks) {
    let at = done.length - 1;
    while (at > done.length - 3 && saysContinued(done[at])) at--;
    const before = done[at];
    const whole = block.kind === "table" && before?.kind === "table" ? joined(before, block) : undefined;
    if (whole) done[at] = whole;
    else done.push(block);
  }
  return done;
}
