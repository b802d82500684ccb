// Most programs write a table cell by cell, with or without rules. So the order of writing shows which lines are
// one cell, and which cells one row, however they are aligned.
import { lineOf, phraseOf, WIDE_GAP } from "../layout/lines.ts";
import { around, type Block, type Line, overlapOf, type Phrase, runsOf, type Word } from "../layout/page.ts";
import { isFigure } from "../layout/wording.ts";

// In ems.
const WIDEST_STEP = 1.9;
/** How far a cell that spans rows may stand below the first of them. */
const DEEPEST = 16;
const MOST_LINES = 12;

interface Fragment extends Phrase {
  line: Line;
  order: number;
}

function fragmentsOf(line: Line): Fragment[] {
  const jumps = (a: Word, b: Word) =>
    (b.order < a.order || b.order > a.order + 1) && b.left - a.right > 0.4 * line.size;
  return line.phrases
    .flatMap((phrase) => runsOf(phrase.words, jumps))
    .map((words) => ({ ...phraseOf(words), line, order: (words[0] as Word).order }));
}

function goesOn(stack: Fragment[], next: Fragment, before: Fragment[] = []): boolean {
  const { line } = stack.at(-1) as Fragment;
  const step = (next.line.baseline - line.baseline) / line.size;
  if (step <= 0 || step > WIDEST_STEP || stack.length >= MOST_LINES) return false;
  if (next.line.dividers?.some((rule) => rule.left < next.left - 1 && rule.right > next.right + 1)) return false;
  return overlapOf(around(stack), next) > 0 && next.left > around(before).right;
}

/** The cells that are written from `from` on, each to the right of the last. */
function rowFrom(fragments: readonly Fragment[], from: number): Fragment[][] {
  const first = fragments[from] as Fragment;
  const { size } = first.line;
  const row = [[first]];
  let bottom = first.bottom;
  for (let at = from + 1; at < fragments.length; at++) {
    const [next, stack] = [fragments[at] as Fragment, row.at(-1) as Fragment[]];
    // Writing that goes back up after a wrapped cell begins another, however near.
    const goesUp = stack.length > 1 && next.bottom < around(stack).bottom - size;
    // A cell that spans more rows than any before it stands below them, and writing then goes back up.
    const isSunk = row.length > 1 && (fragments[at + 1]?.bottom ?? Infinity) < next.top + 0.1 * size;
    const isBeside =
      next.left > around(stack).right + (goesUp ? 0 : 0.3 * size) &&
      (next.top < bottom - 0.1 * size || (isSunk && next.top < bottom + DEEPEST * size)) &&
      next.top > first.top - DEEPEST * size;
    if (goesOn(stack, next, row.at(-2))) stack.push(next);
    else if (isBeside) row.push([next]);
    else break;
    bottom = Math.max(bottom, next.bottom);
  }
  return row;
}

function isRow([first = [], ...others]: Fragment[][]): boolean {
  const [own, rest] = [around(first), around(others.flat())];
  // A line that stands above the row, and is not balanced by one below, is a title or the end of a paragraph.
  const [above, below, slack] = [rest.top - own.top, own.bottom - rest.bottom, 0.7 * (first[0]?.line.size ?? 0)];
  const startsEarly = above > slack && Math.abs(above - below) > slack;
  return others.length > 0 && !(startsEarly && first.length > 1);
}

/** Stacks of figures are a table that was written column by column, unless they are a few values in a labelled row. */
function areColumns(row: Fragment[][]): boolean {
  const isValue = ({ text }: Fragment) => isFigure(text) && !/[-–~±]$/.test(text);
  const values = row.filter((stack) => stack.length > 1 && stack.every(isValue));
  const height = Math.max(0, ...values.map(({ length }) => length));
  const isOneRow = height <= 3 && !row[0]?.some(isValue) && row.some(({ length }) => length !== height);
  return values.length > 1 && !isOneRow;
}

function lineOfRow(row: Fragment[][], top: Line): Line {
  const areOne = (a: Fragment[], b: Fragment[]) =>
    a.length + b.length === 2 && -overlapOf(around(a), around(b)) < WIDE_GAP * top.size;
  const phrases = runsOf(row, (a, b) => !areOne(a, b)).map((run): Phrase => {
    const lines = run.flat();
    const phrase = phraseOf(lines.flatMap(({ words }) => words));
    return run.length < lines.length ? { ...phrase, text: lines.map(({ text }) => text).join(" "), lines } : phrase;
  });
  return rowOf(phrases, top);
}

function rowOf(phrases: Phrase[], top: Line): Line {
  const whole = lineOf(
    phrases.flatMap(({ words }) => words),
    top.frame,
  );
  return {
    ...top,
    ...whole,
    baseline: top.baseline,
    text: phrases.map(({ text }) => text).join(" "),
    phrases,
    isRow: true,
  };
}

function stacked(lines: Line[]): Line[] {
  const fragments = lines.flatMap(fragmentsOf).sort((a, b) => a.order - b.order);
  const rows = new Map<Line, Line[]>();
  const taken = new Set<Word>();
  for (let at = 0; at < fragments.length; ) {
    const row = rowFrom(fragments, at);
    const byColumns = areColumns(row);
    const parts = !byColumns && isRow(row) ? row.flat() : [];
    at += parts.length || (byColumns ? (row[0] as Fragment[]).length : 1);
    if (parts.every(({ line }) => line === parts[0]?.line)) continue;
    const { line: top } = parts.reduce((a, b) => (b.line.baseline < a.line.baseline ? b : a));
    rows.set(top, [...(rows.get(top) ?? []), lineOfRow(row, top)]);
    for (const { words } of parts) for (const word of words) taken.add(word);
  }
  return lines.flatMap((line) => {
    const left = line.words.filter((word) => !taken.has(word));
    if (left.length === line.words.length) return [line];
    return [...(rows.get(line) ?? []), ...(left.length > 0 ? [{ ...line, ...lineOf(left, line.frame) }] : [])];
  });
}

/** Whether a line stands in the gaps of a row. Spreadsheet programs write a row's wrapped cells apart from its others. */
const fillsGaps = (row: Line, line: Line) =>
  row.isRow &&
  !line.isRow &&
  line.size === row.size &&
  line.top > row.top - 1 &&
  line.bottom < row.bottom + 1 &&
  line.phrases.every((phrase) => row.phrases.every((other) => overlapOf(phrase, other) < 0));

const withGapsFilled = (lines: Line[]): Line[] =>
  runsOf(lines, (_, line, [row = line]) => !fillsGaps(row, line)).flatMap((run) => {
    const phrases = run.flatMap((line) => line.phrases).sort((a, b) => a.left - b.left);
    return run.length === 2 ? rowOf(phrases, run[0] as Line) : run;
  });

/** Makes one line of each row whose cells stand on several. */
export const withCellsStacked = (blocks: Block[]): Block[] =>
  runsOf(blocks, (a, b) => a.kind !== "line" || b.kind !== "line").flatMap((run) =>
    run[0]?.kind === "line" ? withGapsFilled(stacked(run as Line[])) : run,
  );
