// Finds the tables that only the alignment of their text shows.
import { tableOf } from "./aligned-cells.ts";
import { Candidate, isLabelled, MOST_COLUMNS } from "./candidate.ts";
import { type Block, type Line, runsOf, type Table } from "./page.ts";
import { isContentsLine, isFigure } from "./wording.ts";

const figuresIn = (line: Line) => line.phrases.filter(({ text }) => isFigure(text)).length;

/** Labels with their values are lines of their own, and so is prose that happens to have gaps. */
function isTable(heading: Line[], body: Line[], columns: number): boolean {
  const all = [...heading, ...body];
  const full = all.filter((line) => line.phrases.length >= Math.min(3, columns));
  if (
    all.filter(isLabelled).length > full.length / 2 ||
    all.some((line) => line.phrases.some(({ text }) => text === "="))
  )
    return false;
  if (columns >= 3) return full.length >= 2 || (heading.length > 0 && body.some((line) => figuresIn(line) > 1));
  const [first] = full;
  const figures = body.filter((line) => figuresIn(line) > 0);
  if (!first || heading.length === 0 || heading.filter((line) => line.phrases.length > 1).length > 2) return false;
  return figures.some((line) => figuresIn(line) === 2) || (first.bold && figures.length > 1 && !figures[0]?.bold);
}

function withTables(lines: Line[]): Block[] {
  const tables = new Map<number, Table>();
  const taken = new Uint8Array(lines.length);
  const tried = new Uint8Array(lines.length);
  const isFree = (index: number) => taken[index] === 0;
  const seeds = lines
    .map((line, at) => ({ line, at, score: line.phrases.length + 2 * figuresIn(line) }))
    .filter(({ line }) => line.phrases.length > 1 && line.phrases.length <= MOST_COLUMNS && !isContentsLine(line.text))
    .sort((a, b) => b.score - a.score);
  for (const { line, at } of seeds) {
    if (taken[at] || tried[at]) continue;
    const candidate = new Candidate(line);
    const lastRow = candidate.reach(lines, at, 1, isFree);
    const firstRow = candidate.reach(lines, at, -1, isFree);
    const [first, last] = [candidate.start(lines, firstRow, isFree), candidate.end(lines, lastRow, isFree)];
    const firstOfBody = candidate.startOfBody(lines, first, firstRow);
    const [heading, body] = [lines.slice(first, firstOfBody), lines.slice(firstOfBody, last + 1)];
    tried.fill(1, firstRow, lastRow + 1);
    if (!isTable(heading, body, candidate.columns.length)) continue;
    taken.fill(1, first, last + 1);
    tables.set(first, tableOf(heading, body));
  }
  return lines.flatMap((line, at): Block[] => (tables.has(at) ? [tables.get(at) as Table] : taken[at] ? [] : [line]));
}

export const withAlignedTables = (blocks: readonly Block[]): Block[] =>
  runsOf(blocks, (a, b) => a.kind !== "line" || b.kind !== "line" || a.frame.turn !== b.frame.turn).flatMap((run) =>
    run[0]?.kind === "line" ? withTables(run as Line[]) : run,
  );
