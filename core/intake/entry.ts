import { isEmpty, type Row, textOf } from "../documents/index.ts";
import { parseFigure } from "../quantities/figure.ts";
import { fold } from "../quantities/fold.ts";
import type { Span } from "../quantities/radio.ts";
import { type Column, isFigure } from "./columns/column.ts";
import { holdsFigures, type Meaning } from "./columns/meaning.ts";
import { ALONE, claimsPass, familyOf, technologyIn } from "./columns/phrases.ts";
import type { Labels } from "./labels.ts";
import type { Plan } from "./plan.ts";
import { remembered } from "./remembered.ts";
import type { Entry, Stated, Transmission } from "./transmission.ts";
import { Cells } from "./values/cells.ts";
import { readDistance } from "./values/distance.ts";
import { addDoubts } from "./values/doubts.ts";
import { readConditions, readPopulation } from "./values/exposure.ts";
import { readFrequency } from "./values/frequency.ts";
import { readPower } from "./values/power.ts";
import { readSar } from "./values/sar.ts";

/** Finds the distance that another table gives for the same radio and band. */
export type Borrower = (cells: Cells, span: Span) => number | undefined;

const STATED: readonly Meaning[] = [
  "stated-power",
  "stated-score",
  "stated-threshold",
  "stated-density",
  "stated-verdict",
];
const NONE: readonly never[] = [];

/** The group of a radio that the sheet says transmits alone. */
export const SOLO = "";
/** That of one which transmits with every other. */
export const EVERY = "all";

function readStated(cells: Cells): Stated[] {
  return STATED.flatMap((meaning) => cells.filled(meaning)).flatMap((column): Stated[] => {
    const cell = cells.addressOf(column);
    // A score may stand with its limit, as in "0.63 < 3.0".
    const compared = () => parseFigure(/^(.*\d) ?(?:[<>≤≥]=?) ?\d/.exec(textOf(cells.at(column)))?.[1] ?? "");
    const figure = column.meaning === "stated-verdict" ? undefined : (cells.figure(column, true) ?? compared());
    if (figure)
      return [
        { column, cell, printed: { value: figure.value, step: figure.step, unit: cells.unitOf(column, figure) } },
      ];
    const asksForTest = !column.tags.has("exclusion") && (column.tags.has("required") || column.tags.has("sar"));
    const claim = claimsPass(textOf(cells.at(column)), asksForTest);
    return claim === undefined ? [] : [{ column, cell, claimsPass: claim }];
  });
}

const SHORT_NAME = /^(?:(?:group|set|case|config\w*) ?)?(?:[a-z]?\d+|[a-z])$/i;

const groupsIn = remembered((text): readonly string[] => {
  if (ALONE.test(fold(text))) return [SOLO];
  if (/^(?:all|any|always|yes|y|true|是)(?![a-z])/.test(fold(text))) return [EVERY];
  return text.split(/[,;/、\n]/).flatMap((name) => {
    // "1 & 2" is two groups, and "WLAN + BT" the name of one.
    const parts = name.split(/[+&]| and /i).map((part) => part.trim());
    return (parts.every((part) => SHORT_NAME.test(part)) ? parts : [name.trim()]).filter(Boolean);
  });
});

function readGroups(cells: Cells): readonly string[] {
  const [column] = cells.filled("group");
  const groups = column ? groupsIn(textOf(cells.at(column))) : NONE;
  // "Simultaneous with" names other radios, and not a group that they would name too.
  return column?.tags.has("including") && groups[0] !== SOLO && groups[0] !== EVERY ? NONE : groups;
}

/** An unquoted decimal comma splits a number in two, and moves every later cell to the right. */
function checkShift(cells: Cells): void {
  const { row, plan } = cells;
  if (!plan.fields || isEmpty(row.cells[plan.fields])) return;
  const last = plan.lane.findLast(({ given }) => !given) ?? plan.anchor;
  const isShifted = isFigure(row.cells.at(-1)) || (!holdsFigures(last.meaning) && isFigure(row.cells[last.index]));
  const split = row.cells.some((cell, i) => /^-?\d+$/.test(textOf(cell)) && /^\d+/.test(textOf(row.cells[i + 1])));
  if (!isShifted || (!split && !isFigure(row.cells.at(-1)))) return;
  const message = `Row ${row.number} has more cells than its headings: a comma inside a cell may have shifted its figures. Put that cell in quotes.`;
  cells.report("unreadable-value", "error", undefined, message);
  cells.failed = true;
}

function readTransmission(
  cells: Cells,
  span: Span | undefined,
  borrow: Borrower | undefined,
): Transmission | undefined {
  const power = readPower(cells);
  const borrowedMm = span && cells.plan.columns.distance.length === 0 ? borrow?.(cells, span) : undefined;
  const distanceMm = borrowedMm ?? readDistance(cells, cells.sources("distance"));
  const [conditions, population] = [readConditions(cells), readPopulation(cells)];
  const sar = readSar(cells, conditions, power?.tuneUpFactor ?? 1);
  if (cells.failed || !power || !span) return undefined;
  addDoubts(cells, power);
  const several = cells.plan.hasStated && cells.plan.columns.distance.length > 1;
  const labDistancesMm = several
    ? cells.filled("distance").flatMap((column) => readDistance(cells, [column]) ?? [])
    : NONE;
  return { span, power, distanceMm, labDistancesMm, conditions, population, sar, alternatives: cells.alternatives };
}

/** Unnamed radios go by their bands. But several share 2.4 GHz, so where a note says that they transmit together, their modes part them. */
function impliedRadio({ remarks, title }: Plan, { mode = "" }: Labels, span: Span | undefined): string | undefined {
  const technology =
    remarks.has("simultaneous") && span && span.lowMHz >= 2400 && span.highMHz <= 2500
      ? (technologyIn(mode) ?? technologyIn(title))
      : undefined;
  return technology && `${familyOf(technology)} at 2.4 GHz`;
}

export function readEntry(plan: Plan, row: Row, lane: number, labels: Labels, borrow?: Borrower): Entry {
  const cells = new Cells(plan, row, labels);
  checkShift(cells);
  const span = readFrequency(cells);
  cells.span = span;
  const transmission = readTransmission(cells, span, borrow);
  return {
    plan,
    source: row,
    lane,
    product: labels.product,
    radio: labels.radio ?? impliedRadio(plan, labels, span),
    mode: labels.mode,
    groups: readGroups(cells),
    span,
    transmission,
    stated: transmission && plan.hasStated ? readStated(cells) : NONE,
    findings: transmission ? cells.findings : cells.findings.filter(({ severity }) => severity === "error"),
  };
}

/** What the file says in one of an entry's columns, and where. */
export function sourceOf(entry: Entry, column: Column): { text: string; cell: string | undefined } {
  const cells = new Cells(entry.plan, entry.source, entry);
  return { text: textOf(cells.at(column)), cell: cells.addressOf(column) };
}
