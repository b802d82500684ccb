// Finds the tables that only the alignment of their text shows.
import { tableOf } from "./aligned-cells.ts";
import { type Column, phrasesIn, touched, widen } from "./columns.ts";
import { type Block, type Line, runsOf, type Table, widthOf } from "./page.ts";
import { endsLabel, isBlankMark, isContentsLine, isFigure } from "./wording.ts";

/** Lines that may stand between two rows: a group's name, or the rest of wrapped cells. */
const MOST_LOOSE_LINES = 4;
const MOST_HEADING_LINES = 8;
const MOST_COLUMNS = 64;

const figuresIn = (line: Line) => line.phrases.filter(({ text }) => isFigure(text)).length;

/** The white space between two lines, in ems. A new page counts as none. */
const spaceBetween = (above: Line, below: Line) =>
  above.frame === below.frame ? Math.abs(below.top - above.bottom) / Math.min(above.size, below.size) : 0;

const isLabelled = ({ phrases }: Line) => phrases.length > 1 && endsLabel(phrases[0]?.text ?? "");

class Candidate {
  readonly columns: Column[] = [];
  private readonly figures: Column[];
  private readonly seed: Line;

  constructor(seed: Line) {
    this.seed = seed;
    this.figures = seed.phrases.filter(({ text }) => isFigure(text));
    widen(this.columns, seed);
  }

  /** What the line would be in this table. */
  roleOf(line: Line): "row" | "heading" | "loose" | undefined {
    const { columns, seed } = this;
    if (line.size > seed.size * 1.3 || isContentsLine(line.text)) return undefined;
    const phrases = phrasesIn(line, columns);
    const spans = phrases.map((phrase) => touched(phrase, columns));
    if (phrases.length === 1) {
      const isProse = (spans[0]?.length ?? 0) > 1 && (line.words.length > 8 || /[.:：]$/.test(line.text));
      return isProse ? undefined : "loose";
    }
    if (isLabelled(line) && !isLabelled(seed)) return undefined;
    const fits = spans.filter((span, i) => span.length === 1 && span[0] !== spans[i - 1]?.at(-1)).length;
    const figures = phrases.filter(({ text }) => isFigure(text)).length;
    const inFigures = phrases.filter((phrase) => touched(phrase, this.figures).length > 0 && !isBlankMark(phrase.text));
    const words = inFigures.filter(({ text }) => !isFigure(text) && /\p{L}/u.test(text)).length;
    if (words > inFigures.length / 2 && words > figures / 2 && (this.figures.length > 1 || line.bold || figures === 0))
      return "heading";
    if (this.figures.length > 0 && inFigures.length === 0 && fits < columns.length / 2) return "loose";
    return fits >= phrases.length * 0.6 ? "row" : figures === 0 ? "heading" : undefined;
  }

  /** The index of the last row that is reached from `from` in this direction. */
  reach(lines: readonly Line[], from: number, step: 1 | -1, isFree: (index: number) => boolean): number {
    let last = from;
    for (let at = from + step; isFree(at) && Math.abs(at - last) <= MOST_LOOSE_LINES + 1; at += step) {
      const [line, neighbour] = [lines[at], lines[at - step]] as [Line, Line];
      const role = this.roleOf(line);
      const space = step > 0 ? spaceBetween(neighbour, line) : spaceBetween(line, neighbour);
      const isWrap =
        role === "heading" &&
        space < 0.5 &&
        step > 0 &&
        line.frame === neighbour.frame &&
        line.phrases.length <= this.columns.length / 2;
      if (!role || (role === "heading" && !isWrap) || space > 2.6) break;
      if (role !== "row") continue;
      if (this.columns.length < MOST_COLUMNS) widen(this.columns, line);
      last = at;
    }
    return last;
  }

  private isInOneColumn(line: Line): boolean {
    return line.phrases.every((phrase) => touched(phrase, this.columns).length <= 1);
  }

  /** The index of the last line of the last row, whose cells may be wrapped. */
  end(lines: readonly Line[], lastRow: number, isFree: (index: number) => boolean): number {
    let last = lastRow;
    for (; isFree(last + 1) && last - lastRow < MOST_LOOSE_LINES; last++) {
      const [line, next] = [lines[last], lines[last + 1]] as [Line, Line];
      const isNote = /^(?:notes?|remarks?|\*)|[:：.]$/i.test(next.text);
      if (next.frame !== line.frame || next.dividers?.length || spaceBetween(line, next) > 0.45) break;
      if (isNote || !this.isInOneColumn(next) || this.roleOf(next) === undefined) break;
    }
    return last;
  }

  /** The index of the first line of the headings above the first row. */
  start(lines: readonly Line[], firstRow: number, isFree: (index: number) => boolean): number {
    let first = firstRow;
    const width = (this.columns.at(-1) as Column).right - (this.columns[0] as Column).left;
    for (let at = firstRow - 1; isFree(at) && firstRow - at <= MOST_HEADING_LINES; at--) {
      const [line, below] = [lines[at], lines[at + 1]] as [Line, Line];
      const role = this.roleOf(line);
      const headed = first < firstRow;
      const space = spaceBetween(line, below);
      if (!role || space > (headed ? 1.3 : 2.6) || (headed && line.frame !== below.frame)) break;
      const underTopRule = headed && below.dividers?.some((rule) => widthOf(rule) >= width * 0.95);
      if (underTopRule && line.phrases.length === 1 && !line.dividers?.length) break;
      if (line.phrases.length > 1) first = at;
      else if (headed) {
        const atLeft = line.left < (this.columns[0] as Column).right;
        if (
          atLeft &&
          !(
            this.isInOneColumn(line) &&
            below.top < line.bottom + 0.3 * line.size &&
            line.bold === below.bold &&
            line.size === below.size &&
            (below.top < line.bottom || line.dividers?.length)
          )
        )
          break;
        if (/^(?:table|tab\.) ?\d/i.test(line.text)) break;
        first = at;
      }
    }
    return first;
  }
}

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
    const firstOfBody =
      lines
        .slice(first, firstRow)
        .findLastIndex(
          (one) => candidate.roleOf(one) === "heading" || one.left > (candidate.columns[0] as Column).right,
        ) +
      first +
      1;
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
