// The headings of a table without rules.
import { type Column, cellOf, covers, type Entry, entriesOf, meet, touched } from "./columns.ts";
import { centreOf, type Line, overlapOf, type TableCell, widthOf } from "./page.ts";

const spanning = (entry: Entry, from: number, to: number): Entry => ({
  ...entry,
  column: from,
  columns: to - from + 1,
});

/** The wider spans from `from` to `to` that the heading may have, each with how far it is from their centre. */
function spansOf(entry: Entry, columns: readonly Column[], from: number, to: number) {
  const spans: { wide: Entry; off: number; isCentred: boolean }[] = [];
  for (let left = from; left <= entry.column; left++) {
    for (let right = entry.column + entry.columns - 1; right <= to; right++) {
      const span = { left: (columns[left] as Column).left, right: (columns[right] as Column).right };
      const off = Math.abs(centreOf(span) - centreOf(entry.phrase));
      const isCentred = off < 0.6 * entry.line.size + 0.03 * widthOf(span);
      if (right - left >= entry.columns) spans.push({ wide: spanning(entry, left, right), off, isCentred });
    }
  }
  return spans;
}

/** Spreads a heading over the columns that a rule below it takes in, or that it is centred on. */
function spread(entry: Entry, all: Entry[], below: Entry[][], columns: Column[]): Entry {
  const { line, phrase } = entry;
  const isLevel = (other: Entry) =>
    other.line === line || (!line.isRow && Math.abs(other.line.baseline - line.baseline) < 0.8 * line.size);
  const beside = all.filter((other) => other !== entry && isLevel(other));
  const isFree = (column: number) =>
    !beside.some((other) => covers(other, column)) && below.flat().some((other) => covers(other, column));
  let [from, to] = [entry.column, entry.column + entry.columns - 1];
  if (!isFree(from)) return entry;
  while (isFree(from - 1)) from--;
  while (isFree(to + 1)) to++;
  const rule = below[0]?.[0]?.line.dividers?.find(
    (one) => overlapOf(one, phrase) > 0 && widthOf(one) > widthOf(phrase) + line.size,
  );
  const ruled = rule ? touched(rule, columns) : [];
  if ((ruled[0] ?? -1) >= from && (ruled.at(-1) as number) <= to)
    return spanning(entry, ruled[0] as number, ruled.at(-1) as number);
  const spans = spansOf(entry, columns, from, to);
  const wide = spans.filter((span) => span.isCentred).sort((a, b) => b.wide.columns - a.wide.columns)[0]?.wide ?? entry;
  if (line.isRow && wide === entry) {
    // Over cells of unequal widths, a centred heading is only near the centre of their text.
    const startsLevel = Math.abs(phrase.left - (columns[entry.column] as Column).left) < 0.15 * line.size;
    const nearest = entry.columns === 1 ? spans.sort((a, b) => a.off - b.off)[0]?.wide : undefined;
    return startsLevel && to > entry.column ? spanning(entry, entry.column, to) : (nearest ?? entry);
  }
  if (line.isRow) return wide;
  // A heading of several lines stands out above its neighbours too, but only a spanning one has a row of its own below.
  const under = below.find((row) => row.some((other) => meet(other, wide))) ?? [];
  const isApart =
    (under[0]?.line.top ?? 0) - line.bottom > 0.35 * line.size &&
    !/^[([]/.test(under.find((other) => meet(other, entry))?.phrase.text ?? "");
  const isBetween = entry.columns > 1 || overlapOf(columns[entry.column] as Column, phrase) <= 0;
  return (isApart || isBetween) && under.filter((other) => meet(other, wide)).length >= wide.columns ? wide : entry;
}

/** Stacks the lines of the headings. One that spans columns gets a row above theirs. */
export function headingCells(lines: Line[], columns: Column[]): TableCell[] {
  const rows = lines.map((line) => entriesOf(line, columns));
  const stacks: { entries: [Entry, ...Entry[]]; tier: number; covered?: boolean }[] = [];
  for (const [at, entries] of rows.entries()) {
    for (const [i, plain] of entries.entries()) {
      const entry = spread(plain, rows.flat(), rows.slice(at + 1), columns);
      entries[i] = entry;
      const above = stacks.filter((stack) => meet(stack.entries[0], entry));
      const last = above.at(-1);
      if (last?.entries[0].column === entry.column && last.entries[0].columns === entry.columns)
        last.entries.push(entry);
      else {
        for (const stack of above) stack.covered = true;
        stacks.push({ entries: [entry], tier: Math.max(-1, ...above.map((stack) => stack.tier)) + 1 });
      }
    }
  }
  const tiers = Math.max(0, ...stacks.map((stack) => stack.tier + 1));
  return stacks.map(({ entries, tier, covered }) => cellOf(entries, tier, covered ? 1 : tiers - tier));
}
