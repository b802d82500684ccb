// Gives a table the rows that have come apart from it: after a page break, a wide gap or a line between them.
import { type Row, textOf } from "../book.ts";
import type { Grid, Paragraph, Piece } from "../document.ts";
import { endsLabel, isBlankMark, isFigure } from "./wording.ts";

/** As many lines as a page's foot and the next one's head may have. */
const MOST_BETWEEN = 8;
const LONGEST_BETWEEN = 160;
/** How many of a table's last rows show what its rows look like. */
const MODEL_ROWS = 40;

const filledIn = ({ cells }: Row) => cells.flatMap((cell, column) => (cell === "" ? [] : column));

/** `9` for a figure, `.` for a mark that may stand for anything, `u` for a label with its unit, and `a` for other words. */
function kindOf(text: string): string {
  if (isFigure(text)) return "9";
  if (isBlankMark(text)) return ".";
  return /[([]\D+[)\]]$/.test(text) ? "u" : "a";
}

const shapeOf = ({ cells }: Row) => cells.map(textOf).filter(Boolean).map(kindOf).join("");
const isData = (row: Row) => /9.*9/.test(shapeOf(row)) && !endsLabel(textOf(row.cells[0]));
const holdsUnits = ({ cells }: Row) => cells.every((cell) => /^$|^[([].+[)\]]$/.test(textOf(cell)));
const widthOf = ({ rows }: Grid) => rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
const rowOf = ({ cells, spots }: Paragraph): Row => ({ number: 1, cells, spots });
const gridOf = (piece: Grid | Paragraph): Grid =>
  piece.kind === "grid" ? piece : { kind: "grid", rows: [rowOf(piece)], merges: [] };

/** The columns in which the table's own rows of this shape have their cells, if they agree. */
function columnsFor(row: Row, { rows }: Grid): number[] | undefined {
  const shape = new RegExp(`^${shapeOf(row)}$`);
  const alike = rows.slice(-MODEL_ROWS).filter((other) => isData(other) && shape.test(shapeOf(other)));
  const [first, ...others] = alike.map(filledIn);
  return others.every((other) => other.join() === first?.join()) ? first : undefined;
}

function movedTo(row: Row, columns: number[]): Row {
  const own = filledIn(row);
  const from = Array.from({ length: (columns.at(-1) ?? 0) + 1 }, (_, column) => own[columns.indexOf(column)] ?? -1);
  return {
    ...row,
    cells: from.map((at) => row.cells[at] ?? ""),
    spots: row.spots && from.map((at) => row.spots?.[at]),
  };
}

/** `next` in the columns of `table`, if it has no headings and its rows are like the table's. */
function fitted(next: Grid, table: Grid): Grid | undefined {
  const first = next.rows.find((row) => filledIn(row).length > 1);
  if (!first || isData(table.rows[0] as Row)) return undefined;
  const isAsWide = widthOf(next) === widthOf(table);
  // The page may have ended below the headings, or above their units.
  if (!table.rows.some(isData)) return isAsWide && (isData(first) || holdsUnits(first)) ? next : undefined;
  if (!isData(first)) return undefined;
  const isLevel = (row: Row) => columnsFor(row, table)?.join() === filledIn(row).join();
  if (isAsWide && next.rows.some(isLevel)) return next;
  const places = next.rows.map((row) => (filledIn(row).length > 1 ? columnsFor(row, table) : [0]));
  if (places.includes(undefined)) return undefined;
  return { kind: "grid", rows: next.rows.map((row, i) => movedTo(row, places[i] as number[])), merges: [] };
}

/** A line between two parts of a table stays between them. Below an empty row it is a title or a note, and no row. */
const lineWithin = ({ cells, spots }: Paragraph): Row[] => [
  { number: 1, cells: [] },
  { number: 2, cells: [cells.join(" ")], spots: spots?.slice(0, 1) },
];

function append(table: Grid, { rows, merges }: Pick<Grid, "rows" | "merges">): void {
  const height = table.rows.length;
  for (const row of rows) table.rows.push({ ...row, number: table.rows.length + 1 });
  for (const merge of merges) table.merges.push({ ...merge, top: merge.top + height, bottom: merge.bottom + height });
}

const mayStandBetween = (piece: Piece | undefined) =>
  piece?.kind === "paragraph" && !piece.heading && piece.cells.join(" ").length <= LONGEST_BETWEEN;

/** A line of words alone, in as many cells as the rows below it have. */
const headsAlone = (piece: Piece | undefined, next: Grid): piece is Paragraph =>
  piece?.kind === "paragraph" &&
  /^[au]{3,}$/.test(shapeOf(rowOf(piece))) &&
  !piece.cells.some(endsLabel) &&
  piece.cells.length === widthOf(next);

/** Adds `next` to the table or the headings that it goes on from, among the last of `done`. */
function resume(done: Piece[], next: Grid): boolean {
  let at = done.length - 1;
  while (at >= done.length - MOST_BETWEEN && mayStandBetween(done[at]) && !headsAlone(done[at], next)) at--;
  const before = done[at];
  const table = before?.kind === "grid" ? before : headsAlone(before, next) ? gridOf(before) : undefined;
  const rest = table && fitted(next, table);
  if (!table || !rest) return false;
  const [, ...between] = done.splice(at, Infinity, table) as Paragraph[];
  append(table, { rows: between.flatMap(lineWithin), merges: [] });
  append(table, rest);
  return true;
}

export function withTablesResumed(pieces: readonly Piece[]): Piece[] {
  const done: Piece[] = [];
  for (const piece of pieces) {
    const next = piece.kind === "picture" ? undefined : gridOf(piece);
    if (!next?.rows.some(isData) || !resume(done, next)) done.push(piece);
  }
  return done;
}
