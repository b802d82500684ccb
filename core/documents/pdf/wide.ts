// Finds the pages that lie side by side: a sheet that is too wide for its paper prints its further columns on later pages.
import { around, type Box, centreOf, type Phrase } from "../layout/page.ts";
import type { Layer } from "./layers.ts";
import { isRow, type Level, levelAt, type Outline, outlineOf, ROW_REACH, type Rows, SAME } from "./levels.ts";
import { withoutPageNumber } from "./running.ts";

/** A page, and what it only repeats of the leftmost one, as columns of labels. */
export interface Strip {
  page: number;
  repeated: Box[];
}

const isCut = ({ words }: Phrase) => words.some(({ cut }) => cut);
const levelsOf = (tables: Rows[]) => tables.flatMap(({ heading, rows }) => [...heading, ...rows]);
const titlesOf = (levels: Level[]) =>
  levels.flatMap(({ phrases }) => phrases.map(({ text }) => text)).filter((text) => /^\p{L}/u.test(text));

const isTwin = (phrase: Phrase, level: Level | undefined) =>
  level?.phrases.some(({ text, left }) => text === phrase.text && Math.abs(left - phrase.left) < SAME) === true;

/** A head or foot is the same on both pages, but for their numbers. */
function isRunning(level: Level, right: Outline, left: Outline): boolean {
  const wordsOf = (one?: Level) => one?.phrases.map(({ text }) => withoutPageNumber(text)).join();
  const beside = levelAt(left, level.y);
  const isOuter = level === right.levels[0] || level === right.levels.at(-1);
  return (isOuter || !level.hasFigure) && wordsOf(level) === wordsOf(beside);
}

/** The tables of `left` whose rows go on in `right`. None, if `right` has only some rows of one of them. */
function sharedTables(left: Outline, right: Outline): Rows[] {
  const shares = left.tables.map(({ rows }) => rows.filter(({ y }) => levelAt(right, y)).length / rows.length);
  const isTorn = left.tables.some(({ heading }, i) => heading.length > 0 && shares[i] && shares[i] < 0.7);
  return isTorn ? [] : left.tables.filter((_, i) => (shares[i] as number) >= 0.7);
}

const areAligned = (a: Phrase, b: Phrase) =>
  Math.abs(a.left - b.left) < SAME || Math.abs(centreOf(a) - centreOf(b)) < SAME;

/** A page with a title, a paragraph or rows of its own is no part of another. */
function standsAlone(right: Outline, left: Outline, tables: Rows[]): boolean {
  const shared = levelsOf(tables);
  const isNearRow = ({ y }: Level) => shared.some((row) => Math.abs(row.y - y) < ROW_REACH);
  const isTitle = (level: Level) => {
    const beside = levelAt(left, level.y);
    if (!beside) return level.y < (shared[0] as Level).y - ROW_REACH / 2;
    const goesOn = shared.includes(beside) || [...level.phrases, ...beside.phrases].some(isCut);
    if (goesOn || level.y > (shared.at(-1) as Level).y || isRunning(level, right, left)) return false;
    return level.phrases.some((own) => !isTwin(own, beside) && beside.phrases.some((other) => areAligned(own, other)));
  };
  // Only the wrapped cells of a row stand at heights of their own. A total or a signature may too.
  const strays = right.levels.filter((level) => !levelAt(left, level.y) && (level.hasFigure || !isNearRow(level)));
  const isProse = (level: Level) => !levelAt(left, level.y) && level.phrases.some(({ words }) => words.length > 8);
  return strays.length > shared.length / 3 || right.levels.some((level) => isTitle(level) || isProse(level));
}

/** The phrases of `right` that are those of `left`: whole lines, and the columns before the first that differs. */
function repeatedIn(right: Outline, left: Outline, tables: Rows[]): Phrase[] {
  const shared = levelsOf(tables);
  const differing = shared.flatMap((row) => levelAt(right, row.y)?.phrases.filter((one) => !isTwin(one, row)) ?? []);
  const edge = differing.reduce((least, { left }) => Math.min(least, left), Infinity);
  return right.levels.flatMap((level) => {
    const beside = levelAt(left, level.y);
    if (!shared.includes(beside as Level) && isRunning(level, right, left)) return level.phrases;
    return level.phrases.filter((phrase) => phrase.right < edge && isTwin(phrase, beside));
  });
}

function stripOf(right: Outline, left: Outline): (Strip & { tables: Rows[] }) | undefined {
  const tables = right.width === left.width && right.height === left.height ? sharedTables(left, right) : [];
  if (tables.length === 0 || standsAlone(right, left, tables)) return undefined;
  return { page: right.page, repeated: repeatedIn(right, left, tables), tables };
}

/** What a page has at the height of a table's headings. */
const headingsAt = ({ levels }: Outline, { heading, rows }: Rows) =>
  levels.filter(({ y }) => y > (heading[0]?.y ?? Infinity) - ROW_REACH / 2 && y < (rows[0] as Level).y - SAME);

function areNew(titles: string[], pages: readonly (Outline | undefined)[]): boolean {
  const known = new Set(pages.flatMap((page) => titlesOf(page?.levels.filter((level) => !isRow(level)) ?? [])));
  return titles.filter((title) => known.has(title)).length < titles.length * 0.6;
}

/** How many pages on its further columns may stand. A few rows are level with those of some far page by chance. */
const reachOf = ({ rows }: Rows) => Math.min(100, 3 + rows.length ** 2 / 8);

class Search {
  readonly found: Strip[][] = [];
  private readonly free: Map<number, Outline>;
  private readonly all: ReadonlyMap<number, Outline>;

  constructor(outlines: Outline[]) {
    this.all = new Map(outlines.map((outline) => [outline.page, outline]));
    this.free = new Map(this.all);
    for (const first of this.free.values()) {
      let strips = this.startedAt(first);
      const isOverFirst = strips[1]?.page === first.page + 1;
      for (; strips.length > 1; strips = this.below(strips, isOverFirst ? strips.length : 1)) {
        this.found.push(strips);
        for (const { page } of strips) this.free.delete(page);
      }
    }
  }

  /** A page on which a wide table starts, and the later pages on which its rows stand under other headings. */
  private startedAt(left: Outline): Strip[] {
    const { all, free } = this;
    const isWide = ({ heading }: Rows) => around(heading.flatMap(({ phrases }) => phrases)).right > left.width / 2;
    const starts = left.tables.filter((one) => isWide(one) && areNew(titlesOf(one.heading), [all.get(left.page - 1)]));
    const strips: Strip[] = [{ page: left.page, repeated: [] }];
    const reach = Math.max(0, ...starts.map(reachOf));
    for (let page = left.page + 1; page <= (strips.at(-1) as Strip).page + reach; page++) {
      const right = free.get(page);
      const strip = right && stripOf(right, left);
      const table = strip?.tables.find((one) => starts.includes(one));
      if (!right || !strip || !table) continue;
      const heading = headingsAt(right, table).map((level) => ({
        ...level,
        phrases: level.phrases.filter((phrase) => !strip.repeated.includes(phrase)),
      }));
      const before = [...strips.map((one) => one.page), page - 1].map((one) => all.get(one));
      const isLevel = table.heading.some(({ y }) => levelAt(right, y));
      if (isLevel && !heading.some(isRow) && areNew(titlesOf(heading), before)) strips.push(strip);
    }
    return strips;
  }

  /** The pages on which the same sheet goes on, with its headings repeated or without any. */
  private below(above: Strip[], step: number): Strip[] {
    const [left, ...others] = above.map(({ page }) => this.free.get(page + step));
    const [table] = left?.tables ?? [];
    if (!left || !table || areNew(titlesOf(table.heading), [this.all.get(left.page - step)])) return [];
    const strips = others.map((right) => right && stripOf(right, left));
    return strips.every((strip) => strip !== undefined) ? [{ page: left.page, repeated: [] }, ...strips] : [];
  }
}

/** Each list is the pages that lie side by side, from left to right. */
export const pagesSideBySide = (layers: readonly Layer[]): Strip[][] =>
  new Search(layers.filter(({ frame }) => frame.turn === 0).map(outlineOf)).found;
