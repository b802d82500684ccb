// The rows and cells of a table without rules.
import { headingCells } from "./aligned-headings.ts";
import { type Column, cellOf, columnsOf, type Entry, entriesOf, meet } from "./columns.ts";
import { centredSpans } from "./labels.ts";
import { around, type Line, middleOf, runsOf, type Table, type TableCell } from "./page.ts";
import { isBlankMark, isFigure } from "./wording.ts";

const MOST_LINES = 12;

/** Gives each line to a row. A row has one line of values; the others hold the rest of wrapped cells. */
function rowsOf(lines: Line[], columns: Column[], byCells: boolean): Entry[][] {
  const all = lines.map((line) => entriesOf(line, columns));
  if (byCells) return all;
  const values = all.map(
    (entries) => entries.filter(({ phrase }) => isFigure(phrase.text) || isBlankMark(phrase.text)).length,
  );
  const hasFigures = values.filter((count) => count > 0).length >= lines.length / 4;
  const isAnchor = all.map((entries, i) =>
    hasFigures && entries.length < columns.length
      ? (values[i] as number) > 0 && (entries.length > 1 || (entries[0] as Entry).column > 0)
      : entries.length > columns.length / 2,
  );
  const pitch = (i: number) => {
    const [above, line] = [lines[i - 1], lines[i]];
    return above && line && above.frame === line.frame && !line.dividers?.length
      ? (line.baseline - above.baseline) / line.size
      : Infinity;
  };
  const ofFigures = new Set(all.flat().flatMap(({ phrase, column }) => (isFigure(phrase.text) ? column : [])));
  const namesGroup = (i: number) =>
    (lines[i]?.bold && !lines[i - 1]?.bold && !lines[i + 1]?.bold) ||
    all[i]?.some(
      ({ phrase, column, columns }, _, own) =>
        columns > 1 ||
        (own.length === 1 && ofFigures.has(column) && /^\p{Lu}/u.test(phrase.text) && !/^[MG]Hz$/.test(phrase.text)),
    );
  // Between two anchors, the rows part at the widest step. A line far from both is a row of its own.
  const starts = new Set<number>();
  const anchors = [-1, ...isAnchor.flatMap((anchor, i) => (anchor ? [i] : [])), lines.length];
  for (const [k, from] of anchors.slice(0, -1).entries()) {
    let widest = from + 1;
    for (let i = from + 1; i <= (anchors[k + 1] as number); i++) {
      if (pitch(i) >= pitch(widest) - 0.05) widest = i;
      if (pitch(i) > 1.42) starts.add(i);
      if (!isAnchor[i] && namesGroup(i)) starts.add(i).add(i + 1);
    }
    starts.add(widest);
  }
  return runsOf(all.keys(), (_, i, run) => starts.has(i) || run.length >= MOST_LINES).map((run) =>
    run.flatMap((i) => all[i] as Entry[]),
  );
}

/** That of its highest figure, for a figure that spans rows stands lower. */
function middleOfRow(entries: Entry[]): number {
  const figures = entries.filter(({ phrase }) => isFigure(phrase.text));
  return Math.min(...(figures.length > 0 ? figures : entries.slice(-1)).map(({ phrase }) => middleOf(phrase)));
}

/** A label that is centred beside several rows holds for all of them. */
function spreadLabels(cells: TableCell[], rows: Entry[][], firstRow: number, column: number): void {
  const middles = rows.map(middleOfRow);
  const own = cells.filter((cell) => cell.column <= column && cell.column + cell.columns > column);
  // Written with the first of its rows, it stands lower than that row's figures.
  const sunk = own.filter((cell, i) => {
    const [{ line }] = rows[cell.row - firstRow] as [Entry];
    const span = (own[i + 1]?.row ?? firstRow + rows.length) - cell.row;
    const isSunk = line.isRow && middleOf(cell.box) > (middles[cell.row - firstRow] as number) + 0.4 * line.size;
    if (isSunk) cell.rows = span;
    return isSunk;
  });
  // A lone figure in the middle of its column may as well be that of its own row alone.
  const areLabels = column === 0 || own.every((cell) => !isFigure(cell.lines[0]?.text ?? ""));
  if (sunk.length > 0 || !areLabels || cells.some((cell) => cell.columns > 1 || cell.frame !== cells[0]?.frame)) return;
  const spans = centredSpans(
    own.map((cell) => cell.box),
    middles,
    rows[0]?.[0]?.line.size ?? 0,
  );
  for (const [i, span] of spans?.entries() ?? [])
    Object.assign(own[i] as TableCell, { row: firstRow + span.row, rows: span.rows });
}

function bodyCells(lines: Line[], columns: Column[], firstRow: number, byCells: boolean): TableCell[] {
  const rows = rowsOf(lines, columns, byCells);
  const cells = rows.flatMap((entries, i) => {
    const stacks = runsOf(
      entries.toSorted((a, b) => a.column - b.column),
      (_, entry, run) => !run.some((other) => meet(other, entry)),
    );
    const namesGroup = stacks.length === 1 && !isFigure((entries[0] as Entry).phrase.text);
    return stacks.map((stack) => ({
      ...cellOf(
        entries.filter((entry) => stack.includes(entry)),
        firstRow + i,
      ),
      ...(namesGroup ? { column: 0, columns: columns.length } : {}),
    }));
  });
  for (const column of columns.keys()) spreadLabels(cells, rows, firstRow, column);
  return cells;
}

export function tableOf(heading: Line[], body: Line[]): Table {
  const { columns, heads } = columnsOf(body, heading);
  const byCells = [...heading, ...body].some((line) => line.isRow);
  const head = headingCells(heading, heads);
  const firstRow = Math.max(0, ...head.map((cell) => cell.row + cell.rows));
  const [{ frame }] = [...heading, ...body] as [Line];
  const box = around([...heading, ...body].filter((line) => line.frame === frame));
  const edges = [
    box.left,
    ...columns.slice(1).map((column, i) => (column.left + (columns[i] as Column).right) / 2),
    box.right,
  ];
  return {
    kind: "table",
    ...box,
    frame,
    edges,
    ruled: false,
    cells: [...head, ...bodyCells(body, columns, firstRow, byCells)],
  };
}
