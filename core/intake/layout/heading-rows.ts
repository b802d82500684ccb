// Finds the one to four rows that head a table, and joins them into one heading for each column.

import { type Cell, isEmpty, type Merge, type Row, textOf } from "../../documents/index.ts";
import { fold } from "../../quantities/fold.ts";
import { type Column, columnOf, isBlank, isFigure, looseFigure, type Mappings } from "../columns/column.ts";
import { headingOf, isUnit } from "../columns/heading.ts";
import { type Lane, lanesOf } from "../columns/lane.ts";
import { holdsFigures, type Meaning, meaningOf } from "../columns/meaning.ts";
import { FOOTNOTE, PLACEHOLDER, RANGE_SIGN, rulesIn, technologyIn } from "../columns/phrases.ts";

export interface HeadingRows {
  rows: Row[];
  lanes: Lane[];
}

export interface Surroundings {
  mappings: Mappings;
  mergeAt(row: number, column: number): Merge | undefined;
}

const MOST_ROWS = 4;
const SAMPLE_ROWS = 30;
/** A span above one of these does not change what it is. */
const SELF_CONTAINED: readonly (Meaning | undefined)[] = [
  "product",
  "radio",
  "mode",
  "label",
  "frequency",
  "distance",
  "duty",
  "stated-verdict",
];

export const filled = (row: Row): Cell[] => row.cells.filter((cell) => !isEmpty(cell));

const meaningIn = (cell: Cell, mappings: Mappings): Meaning | undefined => {
  if (typeof cell !== "string" || /[:：=]\s*[-+<≤]?\s*\d/.test(cell) || isFigure(cell)) return undefined;
  return mappings.get(fold(cell))?.meaning ?? meaningOf(headingOf(cell));
};

const isWording = (cell: Cell) => {
  const { tags, unit } = headingOf(textOf(cell));
  return !isFigure(cell) && (tags.size > 0 || unit !== undefined);
};

function begins(row: Row, mappings: Mappings): boolean {
  const cells = filled(row);
  const figures = cells.filter(isFigure).length;
  if (cells.length < 2 || figures * 4 > cells.length) return false;
  const labelsAndValues = cells.every((cell, i) => /[:：]\s*$/.test(textOf(cell)) === (i % 2 === 0));
  if (
    labelsAndValues ||
    cells.every((cell) => /[:：]\s*\S/.test(textOf(cell))) ||
    FOOTNOTE.test(fold(textOf(cells[0])))
  )
    return false;
  if (
    cells.slice(1).every((cell) => isBlank(cell) || isUnit(textOf(cell)) || PLACEHOLDER.test(fold(textOf(cell)))) &&
    cells.length < 4
  )
    return false;
  const meanings = cells.flatMap((cell) => meaningIn(cell, mappings) ?? []);
  if (figures > 0) return meanings.filter(holdsFigures).length >= 3;
  return meanings.some(holdsFigures)
    ? meanings.length >= 2 || cells.length > 2 || !meaningIn(cells[0] as Cell, mappings)
    : cells.length > 2 && cells.every(isWording);
}

/** Whether a row goes on with the headings above it: units, chains, the second line of wrapped words. */
function continues(row: Row, above: Row[]): boolean {
  const cells = row.cells.filter((cell) => !isBlank(cell));
  const under = (cell: Cell) => above.some((upper) => !isEmpty(upper.cells[row.cells.indexOf(cell)]));
  const leftmost = above[0]?.cells.findIndex((cell) => !isEmpty(cell)) ?? 0;
  // A rule of dashes may lie between two rows of headings.
  if (cells.length === 0) return row.cells.every((cell) => /^[\s-]*$/.test(textOf(cell)));
  if (cells.some((cell) => PLACEHOLDER.test(fold(textOf(cell))))) return false;
  if (cells.some(isFigure)) {
    // Channels across the top, under one heading for their power.
    const channels = cells.every((cell) => looseFigure(cell)?.unit?.kind === "frequency");
    return channels && cells.length > 1 && !cells.every(under) && isEmpty(row.cells[leftmost]);
  }
  if (cells.length === 1 && !isEmpty(row.cells[leftmost]))
    return /^[([].*[)\]]$/.test(textOf(cells[0]).trim()) && isWording(cells[0] as Cell);
  if (cells.filter(isWording).length * 2 >= cells.length && !technologyIn(textOf(row.cells[leftmost]))) return true;
  return (
    isEmpty(row.cells[leftmost]) &&
    cells.length > 1 &&
    !cells.every(under) &&
    row.number === (above.at(-1) as Row).number + 1
  );
}

/** A lone span such as `Conducted power (dBm)`, over the headings of its chains. */
function spansNext(row: Row, next: Row | undefined, mappings: Mappings): boolean {
  if (next?.number !== row.number + 1 || filled(next).length < 2 || filled(next).some(isFigure)) return false;
  const first = (cells: Cell[]) => cells.findIndex((cell) => !isEmpty(cell));
  const cells = filled(row);
  return (
    first(row.cells) > first(next.cells) &&
    cells.every((cell) => isWording(cell) && !/[:：]/.test(textOf(cell)) && textOf(cell).length < 60) &&
    (begins(next, mappings) || cells.some((cell) => holdsFigures(meaningIn(cell, mappings))))
  );
}

interface Part {
  text: string;
  /** The column in which the text stands. */
  home: number;
}

/** Each column's texts from top to bottom, with spans spread over the columns that they cover. */
function partsOf(rows: Row[], width: number, { mergeAt }: Surroundings): (Part | undefined)[][] {
  const columns: (Part | undefined)[][] = [];
  for (let index = 0; index < width; index++) {
    const own = rows.map((row): Part | undefined => {
      const merge = mergeAt(row.number, index);
      const home = merge?.left ?? index;
      const cell = !merge || merge.top === row.number ? row.cells[home] : "";
      return isBlank(cell) ? undefined : { text: textOf(cell).trim(), home };
    });
    // A CSV has no merges: a blank continues the span at its left, if what stands below it needs one.
    const depth = own.findIndex(Boolean);
    const lower = headingOf(own.flatMap((part) => part?.text ?? []).join(" "));
    const left = columns[index - 1] ?? [];
    const underRule = rulesIn(left[0]?.text ?? "").length > 0 && meaningOf(lower)?.startsWith("stated-");
    const needsSpan =
      underRule || lower.tags.has("chain") || lower.tags.has("total") || !meaningOf({ ...lower, unit: undefined });
    const spanned = depth > 0 && needsSpan && left.slice(depth).some(Boolean);
    columns.push(
      spanned
        ? own.map((part, i) => part ?? (i < depth || headingOf(left[i]?.text ?? "").unit ? left[i] : undefined))
        : own,
    );
  }
  return columns;
}

function joined(parts: (Part | undefined)[], all: (Part | undefined)[][]): string {
  const texts = parts.flatMap((part) => part?.text ?? []).filter((text, i, list) => text !== list[i - 1]);
  const top = parts.findIndex(Boolean);
  const isSpan = all.filter((other) => other[top]?.home === parts[top]?.home).length > 1;
  const lower = texts.slice(1).join(" ");
  const alone =
    isSpan &&
    SELF_CONTAINED.includes(meaningOf({ ...headingOf(lower), unit: undefined })) &&
    !headingOf(lower).tags.has("antenna");
  const sameNoun = meaningOf(headingOf(texts[0] ?? "")) === meaningOf(headingOf(lower));
  return alone && !sameNoun && !/^(?:low|mid|high)/i.test(lower) ? lower : texts.join(" ");
}

/** A column without a heading that goes on from its neighbour: `2402 | ~ | 2480` or `8 | ± | 1`. */
function sequel(
  index: number,
  columns: Column[],
  sample: (index: number) => Cell[],
  width: number,
): string | undefined {
  const signs = sample(index - 1)
    .map((cell) => fold(textOf(cell)))
    .filter(Boolean);
  const before = columns.findLast(({ text }) => text);
  if (!before || !sample(index).some(isFigure) || before.index < index - 2) return undefined;
  if (signs.length > 0 && signs.every((sign) => /^(?:±|\+\/?-)$/.test(sign))) return "± (dB)";
  const joinedBySign = signs.length > 0 && signs.every((sign) => RANGE_SIGN.test(sign));
  const inside = before.index === index - 1 && (index < width || before.tags.has("range"));
  return (joinedBySign || inside) && (before.meaning === "frequency" || before.meaning === "power")
    ? before.text
    : undefined;
}

/** The headings that begin at `rows[from]`, if any do. The rows after them serve as a sample of the cells. */
export function headingRowsAt(rows: Row[], from: number, around: Surroundings): HeadingRows | undefined {
  const first = rows[from] as Row;
  const spans = !begins(first, around.mappings);
  if (spans && !spansNext(first, rows[from + 1], around.mappings)) return undefined;
  const own = rows.slice(from, from + (spans ? 2 : 1));
  for (
    let next = rows[from + own.length];
    next && own.length < MOST_ROWS && continues(next, own);
    next = rows[from + own.length]
  ) {
    // A row that names the same quantities again is the real heading, and this one was not.
    const repeats = filled(next).filter(
      (cell) => holdsFigures(meaningIn(cell, around.mappings)) && headingOf(textOf(cell)).tags.has("frequency"),
    );
    if (repeats.length > 0 && begins(next, around.mappings) && next.number > (own.at(-1) as Row).number + 1) break;
    own.push(next);
  }
  const below = rows.slice(from + own.length, from + own.length + SAMPLE_ROWS);
  const end = below.findIndex((row) => begins(row, around.mappings));
  const data = below.slice(0, end < 0 ? undefined : end).filter((row) => row.cells.some(isFigure));
  const sample = (index: number) => data.map((row) => row.cells[index] ?? "");

  const headed = Math.max(
    ...own.map((row) => Math.max(row.cells.length, (around.mergeAt(row.number, row.cells.length - 1)?.right ?? 0) + 1)),
  );
  const width = Math.min(headed, Math.max(...[...own, ...data].map((row) => row.cells.length)));
  const parts = partsOf(own, width, around);
  const columns: Column[] = [];
  for (let index = 0; index < width + 2; index++) {
    const cells = sample(index);
    const signsOnly =
      cells.some((cell) => /~|±|to/.test(textOf(cell))) &&
      cells.every((cell) => isEmpty(cell) || /^(?:~|±|to|-)$/.test(fold(textOf(cell))));
    const text = signsOnly
      ? ""
      : (sequel(index, parts[index]?.some((part) => part?.home === index) ? [] : columns, sample, width) ??
        joined(parts[index] ?? [], parts));
    if (text) columns.push(columnOf(text, index, cells, around.mappings));
    else if (index < width && cells.some((cell) => !isEmpty(cell)))
      columns.push({
        ...columnOf("", index, cells),
        meaning: signsOnly ? "ignore" : columnOf("", index, cells).meaning,
      });
  }
  if (!columns.some((column) => holdsFigures(column.meaning))) return undefined;
  return { rows: own, lanes: lanesOf(columns, (column) => sample(column.index)) };
}
