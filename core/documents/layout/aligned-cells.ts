// The rows and cells of a table without rules.
import { type Column, columnsOf, type Entry, entriesOf, spread } from "./columns.ts";
import { around, type Line, middleOf, overlapOf, runsOf, type Table, type TableCell, widthOf } from "./page.ts";
import { isBlankMark, isFigure } from "./wording.ts";

function cellOf(entries: Entry[], row: number, rows = 1): TableCell {
  const [{ line, column, columns }] = entries as [Entry];
  const box = around(entries.filter((entry) => entry.line.frame === line.frame).map((entry) => entry.phrase));
  return { row, column, rows, columns, frame: line.frame, box, lines: entries.map((entry) => entry.phrase) };
}

const covers = (entry: { column: number; columns: number }, column: number) =>
  column >= entry.column && column < entry.column + entry.columns;
const meet = (a: Entry, b: Entry) => covers(a, b.column) || covers(b, a.column);

/** Stacks the lines of the headings. One that spans columns gets a row above theirs. */
function headingCells(lines: Line[], columns: Column[]): TableCell[] {
  const rows = lines.map((line) => entriesOf(line, columns));
  const stacks: { entries: Entry[]; tier: number; covered?: boolean }[] = [];
  rows.forEach((entries, at) => {
    for (const [i, plain] of entries.entries()) {
      const { line, phrase } = plain;
      const beside = rows
        .flat()
        .filter(
          (other) =>
            other !== entries[i] &&
            other.line.top < line.bottom - 0.2 * line.size &&
            other.line.bottom > line.top + 0.2 * line.size,
        );
      const isFree = (column: number) =>
        !beside.some((other) => covers(other, column)) &&
        rows.slice(at + 1).some((row) => row.some((other) => covers(other, column)));
      const rule = lines[at + 1]?.dividers?.find(
        (one) => overlapOf(one, phrase) > 0 && widthOf(one) > widthOf(phrase) + line.size,
      );
      const wide = spread(plain, columns, isFree, rule);
      // A heading of several lines stands out above its neighbours too, but only a spanning one has a row of its own below.
      const under = rows.slice(at + 1).find((row) => row.some((other) => meet(other, wide))) ?? [];
      const isTier =
        plain.columns > 1 ||
        rule !== undefined ||
        overlapOf(columns[plain.column] as Column, phrase) <= 0 ||
        (!/^[([]/.test(under.find((other) => meet(other, plain))?.phrase.text ?? "") &&
          (under[0]?.line.top ?? 0) - line.bottom > 0.35 * line.size);
      const entry = isTier && under.filter((other) => meet(other, wide)).length > 1 ? wide : plain;
      entries[i] = entry;
      const above = stacks.filter((stack) => meet(stack.entries[0] as Entry, entry));
      const last = above.at(-1);
      if (last && last.entries[0]?.column === entry.column && last.entries[0].columns === entry.columns)
        last.entries.push(entry);
      else {
        for (const stack of above) stack.covered = true;
        stacks.push({ entries: [entry], tier: Math.max(-1, ...above.map((stack) => stack.tier)) + 1 });
      }
    }
  });
  const tiers = Math.max(0, ...stacks.map((stack) => stack.tier + 1));
  return stacks.map(({ entries, tier, covered }) => cellOf(entries, tier, covered ? 1 : tiers - tier));
}

/** Gives each line to a row. A row has one line of values; the others hold the rest of wrapped cells. */
function rowsOf(lines: Line[], columns: Column[]): Entry[][] {
  const all = lines.map((line) => entriesOf(line, columns));
  const values = all.map(
    (entries) => entries.filter(({ phrase }) => isFigure(phrase.text) || isBlankMark(phrase.text)).length,
  );
  const hasFigures = values.filter((count) => count > 0).length >= lines.length / 4;
  const isAnchor = all.map((entries, i) =>
    hasFigures
      ? (values[i] as number) > 0 && (entries.length > 1 || (entries[0] as Entry).column > 0)
      : entries.length > columns.length / 2,
  );
  const pitch = (i: number) => {
    const [above, line] = [lines[i - 1], lines[i]];
    return above && line && above.frame === line.frame && !line.dividers?.length
      ? (line.baseline - above.baseline) / line.size
      : Infinity;
  };
  // Between two anchors, the rows part at the widest step. A line far from both is a row of its own.
  const starts = new Set<number>();
  const anchors = [-1, ...isAnchor.flatMap((anchor, i) => (anchor ? [i] : [])), lines.length];
  for (const [k, from] of anchors.slice(0, -1).entries()) {
    let widest = from + 1;
    for (let i = from + 1; i <= (anchors[k + 1] as number); i++) {
      if (pitch(i) >= pitch(widest) - 0.05) widest = i;
      if (pitch(i) > 1.42) starts.add(i);
      const spans =
        all[i]?.some((entry) => entry.columns > 1) || (lines[i]?.bold && !lines[i - 1]?.bold && !lines[i + 1]?.bold);
      if (!isAnchor[i] && spans) starts.add(i).add(i + 1);
    }
    starts.add(widest);
  }
  return runsOf(all.keys(), (_, i) => starts.has(i)).map((run) => run.flatMap((i) => all[i] as Entry[]));
}

/** A label that is centred beside several rows holds for all of them. */
function spreadLabels(cells: TableCell[], middles: number[], firstRow: number): void {
  const spans: [TableCell, number, number][] = [];
  let from = 0;
  for (const [i, cell] of cells.entries()) {
    const reach = 2 * middleOf(cell.box) - (middles[from] ?? Number.NaN);
    const to = middles.findIndex(
      (middle, at) =>
        at >= cell.row - firstRow && Math.abs(middle - reach) < (cell.lines[0]?.words[0]?.size ?? 0) * 0.6,
    );
    if (to < 0 || to + firstRow >= (cells[i + 1]?.row ?? Infinity)) return;
    spans.push([cell, from, to]);
    from = to + 1;
  }
  if (from !== middles.length) return;
  for (const [cell, top, bottom] of spans) Object.assign(cell, { row: firstRow + top, rows: bottom - top + 1 });
}

function bodyCells(lines: Line[], columns: Column[], firstRow: number): TableCell[] {
  const rows = rowsOf(lines, columns);
  const cells = rows.flatMap((entries, i) => {
    const stacks = runsOf(
      entries.toSorted((a, b) => a.column - b.column),
      (_, entry, run) => !run.some((other) => meet(other, entry)),
    );
    const alone =
      stacks.length === 1 &&
      !isFigure((entries[0] as Entry).phrase.text) &&
      (entries[0]?.column === 0 || entries[0]?.columns !== 1);
    return stacks.map((stack) => ({
      ...cellOf(
        stack.toSorted((a, b) => entries.indexOf(a) - entries.indexOf(b)),
        firstRow + i,
      ),
      ...(alone ? { column: 0, columns: columns.length } : { column: (stack[0] as Entry).column }),
    }));
  });
  if (lines[0]?.frame !== lines.at(-1)?.frame || cells.some((cell) => cell.columns > 1)) return cells;
  const middles = rows.map((entries) => {
    const figure = entries.findLast(({ phrase }) => isFigure(phrase.text)) ?? (entries.at(-1) as Entry);
    return middleOf(figure.phrase);
  });
  for (const column of columns.keys()) {
    const own = cells.filter((cell) => cell.column === column);
    // A lone figure in the middle of its column may as well be that of its own row alone.
    if (own.length < rows.length && (column === 0 || own.every((cell) => !isFigure(cell.lines[0]?.text ?? ""))))
      spreadLabels(own, middles, firstRow);
  }
  return cells;
}

export function tableOf(heading: Line[], body: Line[]): Table {
  const columns = columnsOf(body, heading);
  const head = headingCells(heading, columns);
  const firstRow = Math.max(0, ...head.map((cell) => cell.row + cell.rows));
  const [{ frame }] = [...heading, ...body] as [Line];
  const box = around([...heading, ...body].filter((line) => line.frame === frame));
  const edges = [
    box.left,
    ...columns.slice(1).map((column, i) => (column.left + (columns[i] as Column).right) / 2),
    box.right,
  ];
  return { kind: "table", ...box, frame, edges, ruled: false, cells: [...head, ...bodyCells(body, columns, firstRow)] };
}
