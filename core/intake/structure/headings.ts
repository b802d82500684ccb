// Finds the one to four rows that head a table, and stacks them into one heading for each column.
import { type Cell, isEmpty, type Row, textOf } from "../../documents/index.ts";
import { fold } from "../../quantities/fold.ts";
import { isUnit } from "../../quantities/units.ts";
import { endsWithColon, filled, holdsValue, isBlank, isFigure, looseFigure } from "./cells.ts";
import type { Merges } from "./merges.ts";
import type { Heading, Sense, Table } from "./records.ts";

const MOST_ROWS = 4;
const SAMPLE_ROWS = 30;
const SIGN = /^(?:~|-|to|至|(±|\+\/?-))$/;

const firstIn = ({ cells }: Row) => cells.findIndex((cell) => !isEmpty(cell));
const isWording = (cell: Cell, sense: Sense) => !isFigure(cell) && sense.isWording(textOf(cell));
const headsFigures = (cell: Cell | undefined, sense: Sense) =>
  typeof cell === "string" && !isFigure(cell) && !endsWithColon(cell) && sense.quantityOf(cell) !== undefined;

/** A row of headings names quantities, and gives none of them a value. One quantity alone needs figures below it. */
function begins(rows: Row[], at: number, sense: Sense): boolean {
  const row = rows[at] as Row;
  const cells = filled(row);
  const texts = cells.map(textOf);
  if (cells.length < 2 || sense.isNote(texts[0] as string) || texts.every(holdsValue)) return false;
  const quantities = row.cells.flatMap((cell, i) => (headsFigures(cell, sense) ? i : []));
  const valued = quantities.filter((i) => isFigure(row.cells[i + 1]));
  if (cells.some(isFigure))
    return valued.length <= 1 && quantities.filter((i) => !isUnit(textOf(row.cells[i]))).length >= 3;
  if (texts.slice(1).every((text) => isBlank(text) || isUnit(text) || sense.isPlaceholder(text))) return false;
  const below = rows.slice(at + 1, at + 1 + MOST_ROWS);
  const hasFigures = (i: number) => below.some((one) => isFigure(one.cells[i]));
  // Down the side of a form, more quantities follow below the first.
  const isLabel = (i: number) =>
    !hasFigures(i) && below.some((one) => headsFigures(one.cells[i], sense) && one.cells.some(isFigure));
  if (quantities.some(isLabel) && !quantities.some(hasFigures)) return false;
  if (quantities.filter((i) => !isUnit(textOf(row.cells[i]))).length >= 2 || quantities.some(hasFigures)) return true;
  const next = below[0];
  return (
    cells.length > 2 &&
    !!next &&
    !next.cells.some(isFigure) &&
    cells.every((cell) => isWording(cell, sense)) &&
    next.cells.some((cell) => headsFigures(cell, sense))
  );
}

/** Whether a row goes on with the headings above it: units, chains, the second line of wrapped words. */
function continues(row: Row, above: Row[], sense: Sense): boolean {
  const cells = row.cells.filter((cell) => !isBlank(cell));
  const isUnderOwn = (cell: Cell, i: number) => isBlank(cell) || above.some((upper) => !isEmpty(upper.cells[i]));
  const lead = row.cells[firstIn(above[0] as Row)];
  const fansOut = isEmpty(lead) && cells.length > 1 && !row.cells.every(isUnderOwn);
  // A rule of dashes may lie between two rows of headings.
  if (cells.length === 0) return row.cells.every((cell) => /^[\s-]*$/.test(textOf(cell)));
  if (cells.some((cell) => sense.isPlaceholder(textOf(cell)))) return false;
  if (cells.some(isFigure))
    return (
      fansOut &&
      cells.every((cell) => !isFigure(cell) || looseFigure(cell)?.unit) &&
      new Set(cells.map((cell) => looseFigure(cell)?.unit?.kind ?? "")).size <= 2 &&
      !cells.some((cell) => looseFigure(cell)?.unit?.decibel)
    );
  if (cells.length === 1 && !isEmpty(lead)) return isUnit(textOf(lead));
  if (cells.length === 1 && sense.namesGroup(textOf(cells[0]))) return false;
  if (cells.filter((cell) => isWording(cell, sense)).length * 2 >= cells.length && !sense.namesGroup(textOf(lead)))
    return true;
  return fansOut && row.number === (above.at(-1) as Row).number + 1;
}

/** A lone span such as `Conducted power (dBm)`, over the headings of its chains. */
function spansNext(rows: Row[], at: number, sense: Sense): boolean {
  const [row, next] = [rows[at] as Row, rows[at + 1]];
  if (next?.number !== row.number + 1 || filled(next).length < 2 || filled(next).some(isFigure)) return false;
  const cells = filled(row);
  const isSpan = (text: string) =>
    (sense.isWording(text) || sense.namesGroup(text)) && !/[:：]/.test(text) && text.length < 60;
  return (
    firstIn(row) > firstIn(next) &&
    cells.every((cell) => !isFigure(cell) && isSpan(textOf(cell))) &&
    (begins(rows, at + 1, sense) || cells.some((cell) => headsFigures(cell, sense)))
  );
}

/** A text, and the column in which it stands. */
type Part = { text: string; home: number } | undefined;

/** Each column's texts from top to bottom, with spans spread over the columns that they cover. */
function partsOf(rows: Row[], width: number, merges: Merges, sense: Sense): Part[][] {
  const columns: Part[][] = [];
  for (let index = 0; index < width; index++) {
    const own = rows.map((row): Part => {
      const merge = merges.at(row.number, index);
      const home = merge?.left ?? index;
      const cell = !merge || merge.top === row.number ? row.cells[home] : "";
      return isBlank(cell) ? undefined : { text: textOf(cell).trim(), home };
    });
    // A CSV has no merges: a blank continues the span at its left, if what stands below it needs one.
    const depth = own.findIndex(Boolean);
    const left = columns[index - 1] ?? [];
    const lower = own.flatMap((part) => part?.text ?? []).join(" ");
    const spanned = depth > 0 && left.slice(depth).some(Boolean) && sense.leansOn(left[0]?.text ?? "", lower);
    columns.push(
      spanned ? own.map((part, i) => part ?? (i < depth || isUnit(left[i]?.text ?? "") ? left[i] : undefined)) : own,
    );
  }
  return columns;
}

/** The sign that a column holds and nothing else, as in `2402 | ~ | 2480` or `8 | ± | 1`. */
function signIn(sample: Cell[]): string | undefined {
  const texts = sample.flatMap((cell) => fold(textOf(cell)) || []);
  return texts.some((text) => text !== "-") && texts.every((text) => SIGN.test(text)) ? texts[0] : undefined;
}

function headingsOf(own: Row[], data: Row[], merges: Merges, sense: Sense): Heading[] {
  const headed = Math.max(
    ...own.map(({ cells, number }) => Math.max(cells.length, (merges.at(number, cells.length - 1)?.right ?? 0) + 1)),
  );
  const width = Math.max(...[...own, ...data].map((row) => row.cells.length));
  const columns = partsOf(own, Math.min(headed, width), merges, sense);
  const sampleAt = (index: number) => data.map((row) => row.cells[index] ?? "");
  const headings: Heading[] = [];
  for (let index = 0; index < Math.min(headed + 2, width); index++) {
    const [stack, sample, sign] = [columns[index] ?? [], sampleAt(index), signIn(sampleAt(index - 1))];
    const top = stack.findIndex(Boolean);
    let parts = stack.flatMap((part) => part?.text ?? []).filter((text, i, list) => text !== list[i - 1]);
    if (signIn(sample)) continue;
    if (sign && !stack.some((part) => part?.home === index))
      parts = SIGN.exec(sign)?.[1] ? ["± (dB)"] : (headings.at(-1)?.parts ?? []);
    else if (parts.length === 0 && (index >= headed || sample.every(isEmpty))) continue;
    const spanned = columns.filter((other) => other[top]?.home === stack[top]?.home).length > 1;
    headings.push({ index, parts, spanned, sample });
  }
  return headings;
}

/** The table whose headings begin at `rows[from]`, if any do. The rows after them serve as a sample of its cells. */
export function tableAt(rows: Row[], from: number, merges: Merges, sense: Sense): Table | undefined {
  const spans = !begins(rows, from, sense);
  if (spans && !spansNext(rows, from, sense)) return undefined;
  let end = from + (spans ? 2 : 1);
  for (; end < Math.min(rows.length, from + MOST_ROWS); end++) {
    const next = rows[end] as Row;
    // After a gap, a row that names quantities again is the real heading, and this one was not.
    const startsAnew =
      next.number > (rows[end - 1] as Row).number + 1 &&
      filled(next).some((cell) => !isUnit(textOf(cell))) &&
      begins(rows, end, sense);
    if (startsAnew || !continues(next, rows.slice(from, end), sense)) break;
  }
  const data: Row[] = [];
  for (let at = end; at < Math.min(rows.length, end + SAMPLE_ROWS); at++) {
    const row = rows[at] as Row;
    if (filled(row).length > 1 && row.cells.some(isFigure)) data.push(row);
    else if (begins(rows, at, sense)) break;
  }
  const own = rows.slice(from, end);
  const headings = headingsOf(own, data, merges, sense);
  return headings.some(({ parts }) => sense.quantityOf(parts.join(" "))) ? { rows: own, headings } : undefined;
}
