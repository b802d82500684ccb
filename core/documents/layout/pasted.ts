// Tables that were copied out of a PDF: a row a line, with single spaces, under headings that are broken anyhow.
import { commonest, runsOf } from "./page.ts";
import { type Holding, headingsOf, unitsIn } from "./pasted-headings.ts";
import { isBlankMark, UNIT } from "./wording.ts";

const [MOST_HEADING_LINES, MOST_COLUMNS, MOST_WORDS, LONGEST_LINE] = [48, 32, 10, 300];
/** The most lines between two parts of a table: a group's name, or a page's foot and the next one's head. */
const MOST_BETWEEN = 8;

const NUMBER = String.raw`[-−–+]?\d+(?:[.,]\d+)*(?:[eE][-−+]?\d+| ?[×x] ?10[-−⁻]?[\d⁰¹²³⁴-⁹]+)?`;
const FIGURE = String.raw`(?:[<>≤≥±] ?)?${NUMBER}(?:(?: ?[±~] ?| ?\+/- ?|[-–/]| (?:[-–]|to) (?=\d{3}))${NUMBER})?(?: ?${UNIT})?[*⁰¹²³⁴-⁹]*`;
/** A number that is part of a name: "Band 2", "GSM 850", "5 GHz", "11 Mbps". */
const NAME = String.raw`(?:[Bb]and|BAND|Ch\.?|CH|Ant\.?|ANT|Antenna|Chain|Class|GSM|PCS|DCS|U?-?NII|Wi-?Fi) \d{1,4}(?= \d)|\d(?:\.\d)? ?GHz(?= (?:\p{L}|\d+ \d|\d{3}))|[\d.]+ [kM]bps|802\.\d+`;
const ENDS_IN_UNIT = new RegExp(`${UNIT}$`);
const TOKEN = new RegExp(String.raw`(?:${NAME})(?!\S)|(${FIGURE})(?!\S)|\S+`, "gu");

interface Row {
  label: string;
  /** From the first figure to the last. */
  cells: string[];
  remark: string;
  /** `9` for each figure among the cells, and `a` for words. */
  shape: string;
}

function rowOf(line: string | undefined): Row | undefined {
  if (!line || line.length > LONGEST_LINE || !/\d \S.*\d|\d \d/.test(line) || /[=:]|\p{L}[.,;]$/u.test(line))
    return undefined;
  const tokens = [...line.matchAll(TOKEN)].map(([text, figure]) => ({ text, isValue: !!figure || isBlankMark(text) }));
  const cells = runsOf(tokens, (a, b) => a.isValue || b.isValue);
  const shape = cells.map(([token]) => (token?.isValue ? "9" : "a")).join("");
  const [from, to] = [shape.indexOf("9"), shape.lastIndexOf("9") + 1];
  const words = tokens.filter(({ isValue }) => !isValue).length;
  if (!shape.includes("99") || words > MOST_WORDS || cells.length > MOST_COLUMNS) return undefined;
  const texts = cells.map((cell) => cell.map(({ text }) => text).join(" "));
  return {
    label: texts.slice(0, from).join(),
    cells: texts.slice(from, to),
    remark: texts.slice(to).join(),
    shape: shape.slice(from, to),
  };
}

/** Whether a line holds a row of figures with only spaces between them. */
export const isPastedRow = (line: string): boolean => /999|99.*99/.test(rowOf(line)?.shape ?? "");

/** The columns of a table. */
interface Plan {
  shape: string;
  hasLabels: boolean;
  columns: Holding[];
}

function planOf(rows: readonly Row[]): Plan {
  const shape = commonest(
    rows,
    (row) => row.shape,
    (row) => row.shape.length,
  ) as string;
  const own = rows.filter((row) => row.shape === shape);
  const [hasLabels, hasRemarks] = [own.some(({ label }) => label), own.some(({ remark }) => remark)];
  const holdingOf = (kind: string, i: number): Holding =>
    kind === "a" ? "words" : own.some(({ cells }) => ENDS_IN_UNIT.test(cells[i] as string)) ? "measures" : "numbers";
  const wordsIf = (has: boolean): Holding[] => (has ? ["words"] : []);
  return { shape, hasLabels, columns: [...wordsIf(hasLabels), ...[...shape].map(holdingOf), ...wordsIf(hasRemarks)] };
}

/** A row that lacks a figure, or has one more, can't be given to the columns. It stays whole. */
function cellsOf({ label, cells, remark, shape }: Row, plan: Plan): string[] {
  if (shape !== plan.shape || (label && !plan.hasLabels)) return [[label, ...cells, remark].join(" ").trim()];
  return [...(plan.hasLabels ? [label] : []), ...cells, ...(remark ? [remark] : [])];
}

const endsHeadings = (line: string) =>
  /[:：]$|\p{L}{5}\.$|\S+ \S+ \S+ \S+\.$|^(?:table|tab\.) ?\d|^\d+(?:\.\d+)*\.? \p{Lu}\p{Ll}/iu.test(
    line.slice(0, LONGEST_LINE),
  );

/** The headings at the end of these lines, and how many lines they take. The fewest lines win among equals. */
function headingsAbove(lines: readonly (string | undefined)[], { columns }: Plan) {
  const own = lines.slice(lines.findLastIndex((line) => !line || endsHeadings(line) || rowOf(line)) + 1) as string[];
  const readings = own.flatMap((_, i) => {
    const found = headingsOf(own.slice(-i - 1), columns);
    return found ? { ...found, lines: i + 1 } : [];
  });
  return readings.sort((a, b) => a.cost - b.cost)[0];
}

/**
 * Replaces the lines of each such table. `textOf` gives nothing for an item that is no plain line, and `tableOf` is given
 * the rows with the lines that they stand for. Rows that go on after a few other lines make a table without headings.
 */
export function withPastedTables<T>(
  items: readonly T[],
  textOf: (item: T) => string | undefined,
  tableOf: (rows: string[][], lines: T[]) => T,
): T[] {
  const done: T[] = [];
  let last: { plan: Plan; end: number } | undefined;
  const read = items.map((item) => ({ item, row: rowOf(textOf(item)) }));
  for (const run of runsOf(read, (a, b) => !a.row || !b.row)) {
    const [lines, rows] = [run.map(({ item }) => item), run.flatMap(({ row }) => row ?? [])];
    const own = rows.length > 0 ? planOf(rows) : undefined;
    const above = own && headingsAbove(done.slice(-MOST_HEADING_LINES).map(textOf), own);
    const isHeaded = above && unitsIn(above.headings) + own.columns.filter((one) => one === "measures").length > 1;
    const goesOn = last && last.plan.shape === own?.shape && done.length - last.end <= MOST_BETWEEN;
    const plan = isHeaded ? own : goesOn ? last?.plan : undefined;
    if (!plan) {
      for (const line of lines) done.push(line);
      continue;
    }
    const body = rows.map((row) => cellsOf(row, plan));
    done.push(
      isHeaded ? tableOf([above.headings, ...body], [...done.splice(-above.lines), ...lines]) : tableOf(body, lines),
    );
    last = { plan, end: done.length };
  }
  return done;
}
