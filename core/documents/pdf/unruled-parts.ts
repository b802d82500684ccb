// Parts the cells of a table in which only some of the rules are drawn.
import { centredSpans } from "../layout/labels.ts";
import { around, centreOf, middleOf, type Phrase, runsOf, type TableCell } from "../layout/page.ts";
import { isBlankMark, isFigure } from "../layout/wording.ts";
import type { Filled } from "./ruled.ts";

/** Cuts a cell at those edges of the table's columns that run through a wide gap in its text. */
export function withColumnsParted(cell: Filled, edges: readonly number[]): Filled[] {
  const { words, box, column, columns } = cell;
  if (columns < 2 || words.length < 2) return [cell];
  const runs = runsOf(
    words.toSorted((a, b) => a.left - b.left),
    (_, word, run) => run.every((other) => word.left - other.right > word.word.size * 1.2),
  );
  const starts = runs.map((run, i) => {
    const [before, own] = [around(runs[i - 1] ?? []), around(run)];
    return i === 0
      ? column
      : edges.findLastIndex((edge) => edge > before.right && edge <= own.left + 1 && edge < centreOf(own));
  });
  if (starts.length < Math.max(2, columns / 2) || starts.includes(-1)) return [cell];
  return runs.map((run, i) => {
    const [from, to] = [starts[i] as number, starts[i + 1] ?? column + columns];
    return {
      ...cell,
      column: from,
      columns: to - from,
      words: run,
      box: { ...box, left: edges[from] as number, right: edges[to] as number },
    };
  });
}

const isLevel = (a: Phrase, b: Phrase) => Math.abs(middleOf(a) - middleOf(b)) < (a.bottom - a.top) * 0.3;

/** The lines of a band that are rows: several columns have a figure on each of them. */
function rowsIn(band: TableCell[]): Phrase[] | undefined {
  const figures = band.filter(
    ({ lines }) => lines.length > 1 && lines.every(({ text }) => isFigure(text) || isBlankMark(text)),
  );
  const [{ lines } = { lines: [] }] = figures.toSorted((a, b) => b.lines.length - a.lines.length);
  const full = band.filter(
    (cell) => cell.lines.length === lines.length && cell.lines.every((line, i) => isLevel(line, lines[i] as Phrase)),
  );
  // Two lines may as well be two values of one row, if a figure beside them has only one.
  const isPlain =
    lines.length > 2 || !band.some((cell) => cell.lines.length === 1 && isFigure(cell.lines[0]?.text ?? ""));
  return isPlain && figures.filter((cell) => full.includes(cell)).length > 1 ? lines : undefined;
}

function parted(cell: TableCell, rows: Phrase[]): TableCell[] {
  const size = cell.lines[0]?.words[0]?.size ?? 0;
  const labels = runsOf(cell.lines, (above, line) => line.top - above.bottom > 0.6 * size);
  const spans = centredSpans(labels.map(around), rows.map(middleOf), size);
  if (spans && spans.length > 1 && cell.lines.length < rows.length)
    return spans.map(({ row, rows }, i) => ({
      ...cell,
      row: cell.row + row,
      rows,
      lines: labels[i] as Phrase[],
      box: around(labels[i] as Phrase[]),
    }));
  const at = cell.lines.map((line) => rows.findIndex((row) => isLevel(line, row)));
  const isWrapped = at.length < rows.length && at.every((row, i) => i === 0 || row === (at[i - 1] as number) + 1);
  if (isWrapped || at.includes(-1) || new Set(at).size < at.length) return [{ ...cell, rows: rows.length }];
  return cell.lines.map((line, i) => ({
    ...cell,
    row: cell.row + (at[i] as number),
    lines: [line],
    box: { ...cell.box, top: line.top, bottom: line.bottom },
  }));
}

const holdsFigure = ({ lines }: TableCell) => lines.some(({ text }) => isFigure(text));

/** Where rules part only the columns, the rows are what white space parts: each starts with a label, and has a value. */
function partedBySpace(band: TableCell[]): TableCell[] | undefined {
  const [first] = band;
  const size = first?.lines[0]?.words[0]?.size ?? 0;
  const lines = band.flatMap((cell) => cell.lines).sort((a, b) => a.top - b.top);
  const rows = runsOf(lines, (_, line, run) => line.top - around(run).bottom > 0.45 * size);
  const cells = rows.map((row, i) =>
    band.map((cell) => ({
      ...cell,
      row: cell.row + i,
      lines: cell.lines.filter((line) => row.includes(line)),
      box: { ...around(row), left: cell.box.left, right: cell.box.right },
    })),
  );
  const isRow = ([label, ...values]: TableCell[]) =>
    /^[^\p{Ll}(]/u.test(label?.lines[0]?.text ?? "") && values.some((cell) => cell.lines.length > 0);
  return rows.length > 1 && rows.length + band.length > 4 && cells.every(isRow) ? cells.flat() : undefined;
}

/** Makes rows of the lines of figures that stand between two rules. */
export function withRowsParted(cells: TableCell[]): TableCell[] {
  const bands = runsOf(cells, (a, b) => a.row !== b.row);
  const withFigures = bands.filter((band) => band.some(holdsFigure));
  let all = cells;
  for (const band of withFigures.toReversed()) {
    const own = band.filter((cell) => cell.rows === 1);
    const rows = rowsIn(own);
    const parts = rows ? own.flatMap((cell) => parted(cell, rows)) : withFigures.length === 1 && partedBySpace(own);
    if (!parts) continue;
    const { row } = band[0] as TableCell;
    const added = rows ? rows.length - 1 : (parts.at(-1) as TableCell).row - row;
    all = all.flatMap((cell) => {
      if (own.includes(cell)) return cell === own[0] ? parts : [];
      if (cell.row > row) return [{ ...cell, row: cell.row + added }];
      return [cell.row + cell.rows > row ? { ...cell, rows: cell.rows + added } : cell];
    });
  }
  return all.toSorted((a, b) => a.row - b.row || a.column - b.column);
}
