// Tables that were copied out of a PDF: a row a line, with single spaces, under headings that are broken anyhow.
import { commonest, runsOf } from "./page.ts";
import { type Holding, headingsOf, unitsIn } from "./pasted-headings.ts";
import { isBlankMark, UNIT } from "./wording.ts";

const [MOST_HEADING_LINES, MOST_COLUMNS, MOST_WORDS, LONGEST_LINE] = [48, 32, 10, 300];
/** The most lines between two parts of a table: a group's name, or a page's foot and the next one's head. */
const MOST_BETWEEN = 8;

const NUMBER = String.raw`[-−–+]?(?:(?<!\d )[1-9] \d{3}(?![.,\d])|\d 0\d\d\b|\d+)(?:[.,]\d+)*(?:[eE][-−+]?\d+| ?[×x] ?10[-−⁻]?[\d⁰¹²³⁴-⁹]+)?`;
const FIGURE = String.raw`(?:[<>≤≥±] ?)?${NUMBER}(?:(?:±| [±<≤] | ?~ ?| ?\+/- ?|[-–/]| (?:[-–]|to) (?=\d{3}))${NUMBER})?(?: ?${UNIT})?[*⁰¹²³⁴-⁹]*`;
/** A number that is part of a name: "Band 2", "GSM 850", "5 GHz", "11 Mbps". */
const NAME = String.raw`(?:[Bb]and|BAND|Ch\.?|CH|Ant\.?|ANT|Antenna|Chain|Class|GSM|PCS|DCS|U?-?NII|Wi-?Fi) \d{1,4}(?= \d)|\d(?:\.\d)? ?GHz(?= (?:\p{L}|\d+ \d|\d{3}))|[\d.]+ (?:[kM]bps|kHz)(?= \d)|802\.\d+`;
const ENDS_IN_UNIT = new RegExp(`${UNIT}$`);
const STATED = new RegExp(String.raw`\d[.,]\d+ ?${UNIT}$|\d{3}[-–]\d{3}`);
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

function holdingOf(figures: string[]): Holding {
  if (figures.some((figure) => ENDS_IN_UNIT.test(figure))) return "measures";
  return figures.some((figure) => /\d[.,]\d/.test(figure)) ? "numbers" : "whole numbers";
}

function planOf(rows: readonly Row[]): Plan {
  const shape = commonest(
    rows,
    (row) => row.shape,
    (row) => row.shape.length,
  ) as string;
  const own = rows.filter((row) => row.shape === shape);
  const [hasLabels, hasRemarks] = [own.some(({ label }) => label), own.some(({ remark }) => remark)];
  const holdingAt = (kind: string, i: number) =>
    kind === "a" ? "words" : holdingOf(own.map(({ cells }) => cells[i] as string));
  const wordsIf = (has: boolean): Holding[] => (has ? ["words"] : []);
  return { shape, hasLabels, columns: [...wordsIf(hasLabels), ...[...shape].map(holdingAt), ...wordsIf(hasRemarks)] };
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

const statesMeasure = (line: string) => STATED.test(line.slice(-24));

/** The headings at the end of these lines, and how many lines they take. They leave out no line with a unit. */
function headingsAbove(lines: readonly (string | undefined)[], { columns }: Plan) {
  const own = lines.slice(
    lines.findLastIndex((line) => !line || endsHeadings(line) || statesMeasure(line) || rowOf(line)) + 1,
  ) as string[];
  const readings = own.flatMap((_, i) => {
    const found = unitsIn(own.slice(0, -i - 1)) === 0 && headingsOf(own.slice(-i - 1), columns);
    return found ? { ...found, lines: i + 1 } : [];
  });
  return readings.sort((a, b) => a.cost - b.cost)[0];
}

/** The rows of a table, and how many of the lines above them it takes. */
interface Found {
  plan: Plan;
  rows: string[][];
  lines: number;
  cost: number;
}

const mayBeLabel = (line: string | undefined) =>
  !!line && line.split(" ").length <= 4 && !endsHeadings(line) && !/[)\]]$|^[([]/.test(line);

/** A label that spans rows, or is wrapped, stands on lines of its own above the first of them. */
function labelled(above: readonly (string | undefined)[], [first, ...others]: readonly Row[]) {
  if (!first || first.label || !mayBeLabel(above.at(-1))) return undefined;
  const goesOn = (at: number) => above.at(at - 1)?.endsWith("-") || !/^\p{Lu}/u.test(above.at(at) ?? "");
  let lines = 1;
  while (lines < 3 && mayBeLabel(above.at(-lines - 1)) && goesOn(-lines)) lines++;
  const label = above.slice(-lines).join(" ").replaceAll("- ", "-");
  return { rows: [{ ...first, label }, ...others], lines };
}

function underHeadings(above: readonly (string | undefined)[], rows: readonly Row[], taken: number): Found[] {
  const plan = planOf(rows);
  const found = headingsAbove(above.slice(0, above.length - taken), plan);
  const measures = plan.columns.filter((one) => one === "measures").length;
  if (!found || unitsIn(found.headings) + measures < 2) return [];
  const body = rows.map((row) => cellsOf(row, plan));
  return [{ plan, rows: [found.headings, ...body], lines: found.lines + taken, cost: found.cost }];
}

/** `last` is the plan of a table that ended just above. */
function tableUnder(above: readonly (string | undefined)[], rows: readonly Row[], last?: Plan): Found | undefined {
  const [plain, withLabel] = [{ rows, lines: 0 }, labelled(above, rows)];
  const headed = [plain, withLabel].flatMap((one) => (one ? underHeadings(above, one.rows, one.lines) : []));
  const [best, other] = headed.sort((a, b) => a.cost - b.cost);
  if (best) return best.cost === other?.cost ? undefined : best;
  if (last?.shape !== planOf(rows).shape) return undefined;
  const own = (last.hasLabels && withLabel) || plain;
  return { plan: last, rows: own.rows.map((row) => cellsOf(row, last)), lines: own.lines, cost: 0 };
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
    const near = last && done.length - last.end <= MOST_BETWEEN ? last.plan : undefined;
    const found = rows.length > 0 && tableUnder(done.slice(-MOST_HEADING_LINES).map(textOf), rows, near);
    if (found) {
      done.push(tableOf(found.rows, [...done.splice(done.length - found.lines), ...lines]));
      last = { plan: found.plan, end: done.length };
    } else for (const line of lines) done.push(line);
  }
  return done;
}
