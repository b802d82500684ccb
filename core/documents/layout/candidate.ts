// A table without rules, as it grows from one line to those above and below.
import { type Column, phrasesIn, touched, widen } from "./columns.ts";
import { type Line, overlapOf, widthOf } from "./page.ts";
import { endsLabel, isBlankMark, isContentsLine, isFigure, UNIT } from "./wording.ts";

/** Lines that may stand between two rows: a group's name, or the rest of wrapped cells. */
const MOST_LOOSE_LINES = 4;
const MOST_HEADING_LINES = 12;
export const MOST_COLUMNS = 64;
/** The most white space between two lines of a table, in ems; and beside a line that fills every column. */
const [WIDEST_SPACE, WIDEST_BESIDE_FULL] = [2.6, 12];

const NAMES_UNIT = new RegExp(String.raw`[([]|(?<!\p{L})${UNIT}$`, "u");

/** The white space between two lines, in ems. A new page counts as none. */
const spaceBetween = (above: Line, below: Line) =>
  above.frame === below.frame ? Math.max(0, below.top - above.bottom) / Math.min(above.size, below.size) : 0;

const UNIT_ALONE = new RegExp(String.raw`^[([]?${UNIT}[)\]]?$`);
const holdsUnits = ({ phrases }: Line) =>
  phrases.length > 1 && phrases.filter(({ text }) => UNIT_ALONE.test(text)).length > phrases.length / 2;

export const isLabelled = ({ phrases }: Line): boolean => phrases.length > 1 && endsLabel(phrases[0]?.text ?? "");

export class Candidate {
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
    if (line.size > seed.size * 1.3 || line.phrases.length > MOST_COLUMNS || isContentsLine(line.text))
      return undefined;
    const phrases = phrasesIn(line, columns);
    const spans = phrases.map((phrase) => touched(phrase, columns));
    if (phrases.length === 1) {
      const isProse = (spans[0]?.length ?? 0) > 1 && (line.words.length > 8 || /[.:：]$/.test(line.text));
      return isProse ? undefined : "loose";
    }
    if (isLabelled(line) && !isLabelled(seed)) return undefined;
    if (holdsUnits(line)) return "heading";
    const fits = spans.filter((span, i) => span.length === 1 && span[0] !== spans[i - 1]?.at(-1)).length;
    const figures = phrases.filter(({ text }) => isFigure(text)).length;
    const inFigures = phrases.filter((phrase) => touched(phrase, this.figures).length > 0 && !isBlankMark(phrase.text));
    const words = inFigures.filter(({ text }) => !isFigure(text) && /\p{L}/u.test(text)).length;
    if (words > inFigures.length / 2 && words > figures / 2 && (this.figures.length > 1 || line.bold || figures === 0))
      return "heading";
    if (this.figures.length > 0 && inFigures.length === 0 && fits < columns.length / 2)
      return figures === 0 && phrases.length === columns.length ? "heading" : "loose";
    return fits >= phrases.length * 0.6 ? "row" : figures === 0 ? "heading" : undefined;
  }

  private isInLine(line: Line): boolean {
    return phrasesIn(line, this.columns).every((phrase) => touched(phrase, this.columns).length === 1);
  }

  /** Words in each column, as in "Result, Pass, Pass", that have neither the type nor the units of headings. */
  private isRowOfWords(line: Line): boolean {
    const { phrases, bold, size } = line;
    const inFigures = phrases.filter((phrase) => touched(phrase, this.figures).length > 0);
    return (
      phrases.length === this.columns.length &&
      !bold &&
      size === this.seed.size &&
      !/^[\p{Ll}([]/u.test(line.text) &&
      !inFigures.some(({ text }) => NAMES_UNIT.test(text)) &&
      this.isInLine(line)
    );
  }

  /** Tall rows stand far apart, so a line with one phrase in each column of a table of figures may too. */
  private spaceAllowed(line: Line): number {
    const { figures } = this;
    const fills = (column: Column) => line.phrases.some((phrase) => overlapOf(phrase, column) > 0);
    const isFull = figures.length > 1 && figures.every(fills) && this.isInLine(line);
    return isFull ? WIDEST_BESIDE_FULL : WIDEST_SPACE;
  }

  /** Whether a row of words keeps the step of the lines around it. Going up, it must leave a line for the headings. */
  private isAmongRows(lines: readonly Line[], at: number, step: 1 | -1, isFree: (index: number) => boolean): boolean {
    const [line, above, other] = [lines[at], lines[at - 1], lines[step > 0 ? at - 2 : at + 1]];
    if (!line || !above || !other || above.frame !== line.frame || other.frame !== line.frame) return false;
    const usual = step > 0 ? spaceBetween(other, above) : spaceBetween(line, other);
    const keepsStep = Math.abs(spaceBetween(above, line) - usual) < 0.2;
    if (step > 0) return keepsStep && above.phrases.length > 1 && this.isRowOfWords(line);
    const isBelowHeadings = isFree(at - 1) && above.phrases.length > 1 && this.roleOf(above) !== undefined;
    const isClear = above.bold || this.roleOf(above) === "row" || this.isRowOfWords(above);
    return isBelowHeadings && isClear && (keepsStep || above.bold) && this.isRowOfWords(line);
  }

  /** The index of the last row that is reached from `from` in this direction. */
  reach(lines: readonly Line[], from: number, step: 1 | -1, isFree: (index: number) => boolean): number {
    let last = from;
    for (let at = from + step; isFree(at) && Math.abs(at - last) <= MOST_LOOSE_LINES + 1; at += step) {
      const [line, neighbour] = [lines[at], lines[at - step]] as [Line, Line];
      const space = step > 0 ? spaceBetween(neighbour, line) : spaceBetween(line, neighbour);
      const own = this.roleOf(line);
      const role = own === "heading" && this.isAmongRows(lines, at, step, isFree) ? "row" : own;
      const isWrap =
        role === "heading" &&
        space < 0.5 &&
        step > 0 &&
        !line.isRow &&
        line.frame === neighbour.frame &&
        line.phrases.length <= this.columns.length / 2;
      if (!role || (role === "heading" && !isWrap) || space > this.spaceAllowed(line)) break;
      if (role !== "row") continue;
      // On another page the columns may stand elsewhere, and a line that stands apart may be its head or foot.
      const isPastHead = at - step !== last && space > 1;
      if (line.frame !== (lines[last] as Line).frame && (isPastHead || !this.isInLine(line))) break;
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
      const isNote = /^(?:notes?|remarks?|\*)|[:：.]$|=/i.test(next.text);
      if (line.isRow || next.frame !== line.frame || next.dividers?.length || spaceBetween(line, next) > 0.45) break;
      if (isNote || !this.isInOneColumn(next) || this.roleOf(next) === undefined) break;
    }
    return last;
  }

  /** Whether a line with one phrase is the top of a heading, and no caption. */
  private topsHeading(line: Line, below: Line): boolean {
    const [first, last] = [this.columns[0], this.columns.at(-1)] as [Column, Column];
    const isRuled = (one: Line) => one.dividers?.some((rule) => widthOf(rule) >= (last.right - first.left) * 0.95);
    if (/^(?:table|tab\.) ?\d/i.test(line.text) || (isRuled(below) && !line.dividers?.length)) return false;
    if (line.left >= first.right) return true;
    return (
      this.isInOneColumn(line) &&
      line.bold === below.bold &&
      (below.top < line.bottom || isRuled(line) === true) &&
      !below.isRow
    );
  }

  /** The index of the first line of the headings above the first row. */
  start(lines: readonly Line[], firstRow: number, isFree: (index: number) => boolean): number {
    let first = firstRow;
    for (let at = firstRow - 1; isFree(at) && firstRow - at <= MOST_HEADING_LINES; at--) {
      const [line, below] = [lines[at], lines[at + 1]] as [Line, Line];
      const headed = first < firstRow;
      const widest = !headed ? this.spaceAllowed(below) : holdsUnits(below) ? WIDEST_SPACE : 1.3;
      if (!this.roleOf(line) || spaceBetween(line, below) > widest) break;
      if (headed && (line.frame !== below.frame || (line.phrases.length === 1 && !this.topsHeading(line, below))))
        break;
      if (headed || line.phrases.length > 1) first = at;
    }
    return this.standsApart(lines.slice(first, firstRow), lines[firstRow] as Line) ? firstRow : first;
  }

  /** A few phrases well above the rows, as a page's head has, are not the headings of many columns. */
  private standsApart(heading: Line[], row: Line): boolean {
    const [line, more] = heading;
    return !!line && !more && line.phrases.length < this.columns.length / 2 && spaceBetween(line, row) > 1.3;
  }

  /** The index of the first line of the body. What stands between headings and rows names a group, or starts a cell. */
  startOfBody(lines: readonly Line[], first: number, firstRow: number): number {
    let at = firstRow;
    while (at > first && this.roleOf(lines[at - 1] as Line) === "loose") at--;
    for (; at > first && at < firstRow; at++) {
      const [above, line] = [lines[at - 1], lines[at]] as [Line, Line];
      const isClose =
        spaceBetween(above, line) < 0.42 && !line.dividers?.length && line.bold === above.bold && !above.isRow;
      const isComplete = lines
        .slice(first, at)
        .some(({ phrases }) => phrases.some((one) => overlapOf(one, line) > 0 && one.text.endsWith(")")));
      if (!/^[([]/.test(line.text) && (isComplete || !isClose || line.left < (this.columns[0] as Column).right)) break;
    }
    return at;
  }
}
