// The columns of a table without rules, as its lines show them.
import { phraseOf } from "./lines.ts";
import { around, centreOf, type Line, overlapOf, type Phrase, runsOf, type TableCell } from "./page.ts";
import { isFigure } from "./wording.ts";

export interface Column {
  left: number;
  right: number;
}

/** A phrase, and the columns that it stands in. */
export interface Entry {
  phrase: Phrase;
  line: Line;
  column: number;
  columns: number;
}

export const touched = (phrase: Column, columns: readonly Column[]): number[] =>
  columns.flatMap((column, i) => (overlapOf(column, phrase) > 0 ? [i] : []));

/** Two figures, or a unit in brackets and the next heading. */
const areTwoCells = (before: string, after: string) =>
  (isFigure(before) && isFigure(after)) || (/^\(.+\)$/.test(before) && /^\p{Lu}/u.test(after));

/** The line's phrases, cut also where cells stand so close that only the columns tell them apart. */
export function phrasesIn(line: Line, columns: readonly Column[]): Phrase[] {
  return line.phrases.flatMap((phrase) => {
    if (phrase.lines || touched(phrase, columns).length < 2) return [phrase];
    const parts = runsOf(phrase.words, (before, word, [first = word]) => {
      const gap = (word.left - before.right) / line.size;
      const clear = gap > (line.frame.page ? 0.42 : 0.6) || (gap > 0.2 && areTwoCells(before.text, word.text));
      const [last] = touched({ left: first.left, right: before.right }, columns).slice(-1);
      const [next] = touched({ left: word.left, right: phrase.right }, columns);
      return clear && last !== undefined && next !== undefined && next > last;
    });
    return parts.map(phraseOf);
  });
}

/** Widens the columns by a line's phrases, and adds those that it alone has. A phrase across columns changes none. */
export function widen(columns: Column[], line: Line): void {
  const phrases = phrasesIn(line, columns);
  for (const phrase of phrases) {
    const [at, other] = touched(phrase, columns);
    const column = columns[at ?? -1];
    if (!column) columns.push({ left: phrase.left, right: phrase.right });
    else if (other === undefined && phrases.length > 1) {
      column.left = Math.min(column.left, phrase.left);
      column.right = Math.max(column.right, phrase.right);
    }
  }
  columns.sort((a, b) => a.left - b.left);
}

const fullest = (lines: readonly Line[]) => lines.toSorted((a, b) => b.phrases.length - a.phrases.length);

/** The columns of the lines. The fullest lines count first. */
function columnsIn(lines: readonly Line[]): Column[] {
  const columns: Column[] = [];
  const many = (line: Line) => line.phrases.length > 1;
  for (const line of fullest(lines.filter(many))) widen(columns, line);
  for (const line of lines.filter((one) => !many(one) && one.right < (columns[0]?.left ?? 0))) widen(columns, line);
  return columns;
}

/** Headings that are aligned otherwise than their figures miss them, yet take turns with them from left to right. */
function takeTurns(heads: Column[], columns: Column[]): boolean {
  const isBetween = (head: Column, i: number) =>
    centreOf(head) > (columns[i - 1]?.right ?? -Infinity) && centreOf(head) < (columns[i + 1]?.left ?? Infinity);
  const misses = (head: Column, i: number) => touched(head, columns).join() !== String(i);
  return heads.length === columns.length && heads.every(isBetween) && heads.some(misses);
}

/** Where each column stands in the body, and where among the headings. */
export function columnsOf(body: readonly Line[], heading: readonly Line[]): { columns: Column[]; heads: Column[] } {
  const [columns, heads] = [columnsIn(body), columnsIn(heading)];
  if (takeTurns(heads, columns)) return { columns, heads };
  const shared = withHeadings(columns, body, heading);
  return { columns: shared, heads: shared };
}

function withHeadings(columns: Column[], body: readonly Line[], heading: readonly Line[]): Column[] {
  for (const line of fullest(heading)) if (line.phrases.length >= columns.length) widen(columns, line);
  // Figures set to the right under a heading set to the left make two columns, which no line both fills.
  const lines = [...body, ...heading].map((line) => phrasesIn(line, columns));
  const fills = (phrases: Phrase[], column: Column) => phrases.some((phrase) => overlapOf(phrase, column) > 0);
  const ofBody = (column: Column) => lines.slice(0, body.length).some((phrases) => fills(phrases, column));
  const ofHeading = (column: Column) => lines.slice(body.length).some((phrases) => fills(phrases, column));
  const areOne = (a: Column, b: Column) =>
    heading.length > 0 && ofBody(a) !== ofBody(b) && ofHeading(a) !== ofHeading(b);
  return runsOf(columns, (a, b, run) => run.length > 1 || !areOne(a, b)).map((run) => ({
    left: (run[0] as Column).left,
    right: (run.at(-1) as Column).right,
  }));
}

export function entriesOf(line: Line, columns: readonly Column[]): Entry[] {
  const entries = phrasesIn(line, columns).map((phrase): Entry => {
    const over = touched(phrase, columns);
    const gaps = columns.map((column) => -overlapOf(column, phrase));
    return { phrase, line, column: over[0] ?? gaps.indexOf(Math.min(...gaps)), columns: over.length || 1 };
  });
  return runsOf(entries, (before, entry) => entry.column >= before.column + before.columns).map((run) => {
    const [first, last] = [run[0], run.at(-1)] as [Entry, Entry];
    if (first === last) return first;
    const text = run.map((entry) => entry.phrase.text).join(" ");
    const phrase = { ...phraseOf(run.flatMap((entry) => entry.phrase.words)), text };
    return { ...first, phrase, columns: last.column + last.columns - first.column };
  });
}

export const covers = (entry: Entry, column: number): boolean =>
  column >= entry.column && column < entry.column + entry.columns;
export const meet = (a: Entry, b: Entry): boolean => covers(a, b.column) || covers(b, a.column);

/** A cell of entries that stand below each other. */
export function cellOf(entries: Entry[], row: number, rows = 1): TableCell {
  const [{ line }] = entries as [Entry];
  const column = Math.min(...entries.map((entry) => entry.column));
  const columns = Math.max(...entries.map((entry) => entry.column + entry.columns)) - column;
  const box = around(entries.filter((entry) => entry.line.frame === line.frame).map((entry) => entry.phrase));
  return {
    row,
    column,
    rows,
    columns,
    frame: line.frame,
    box,
    lines: entries.flatMap(({ phrase }) => phrase.lines ?? phrase),
  };
}
