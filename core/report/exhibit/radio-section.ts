// One radio of the exhibit: the lab's figures, the conversions, the results and the worst case.

import { allFindingsOf, type ToldRow } from "../../audit/folding.ts";
import { type AuditedRow, type Result, worstAmong, worstFirst } from "../../audit/result.ts";
import { curveDistances, thresholdCurve } from "../../audit/threshold-curve.ts";
import { pageOf } from "../../documents/index.ts";
import { type Entry, excerpt, holdsFigures, type Lane, NEAREST_MM, type Power, sourceOf } from "../../intake/index.ts";
import { fromDb, show, showDb, toDb } from "../../quantities/numbers.ts";
import { spanText } from "../../quantities/radio.ts";
import type { Edition } from "../../rules/edition.ts";
import { PROOF_WORDS } from "../proof.ts";
import { count, remedyOf, rowPlaceOf } from "../words.ts";
import { thresholdChart } from "./charts.ts";
import { type Blocks, badge, heading, marked, paragraph, remark, strong, table } from "./model.ts";

const TABLED_MM = [5, 10, 15, 20, 25, 30, 40, 50, 100, 150, 200, 400];
/** A wider table is turned on its side, or cut into several. */
const MOST_COLUMNS = 9;

const shown = (value: number | undefined, digits?: number) => (value === undefined ? undefined : show(value, digits));
const frequencyOf = ({ span }: Entry) => span && spanText(span).replace(" MHz", "");
export const worstOf = ({ results }: AuditedRow): Result => worstAmong(results);

/** The lab's own cells, as written. Those with an error or a warning are marked. */
function sourceTables(lane: Lane, rows: AuditedRow[]): Blocks {
  const {
    entry: { plan, source },
    place,
  } = rows[0] as ToldRow;
  const textIn = ({ entry }: AuditedRow, column: Lane[number]) =>
    excerpt(sourceOf(entry, column).text, 80) || (column.meaning === "mode" ? (entry.mode ?? "") : "");
  const isAtFault = (row: AuditedRow, column: Lane[number]) => {
    const own = sourceOf(row.entry, column).cell;
    return (
      own !== undefined &&
      allFindingsOf(row).some(
        ({ sheet, cell, severity }) => severity !== "note" && sheet === plan.sheet && cell === own,
      )
    );
  };
  const cellOf = (row: AuditedRow, column: Lane[number]) =>
    isAtFault(row, column) ? marked(textIn(row, column) || "blank") : textIn(row, column);
  const columns = lane
    .filter(({ meaning, text }) => meaning !== "product" && meaning !== "radio" && (text || meaning !== "ignore"))
    .filter((column) => rows.some((row) => cellOf(row, column)));
  const page = pageOf(source);
  const caption = `As stated ${page ? `on page ${page}` : place ? "in the document" : `on sheet ${plan.sheet}`}${plan.title ? `: ${excerpt(plan.title, 200)}` : ""}`;
  if (lane.every(({ given }) => given))
    return rows.map((row) =>
      table(
        caption,
        ["Quantity", "Value#"],
        columns.map((column) => [excerpt(column.text, 200), cellOf(row, column)]),
      ),
    );
  const size = Math.ceil(columns.length / Math.ceil(columns.length / MOST_COLUMNS));
  return Array.from({ length: Math.ceil(columns.length / size) || 0 }, (_, part) => {
    const some = columns.slice(part * size, (part + 1) * size);
    const headings = some.map((column) => ({
      text: excerpt(column.text, 120),
      numeric: holdsFigures(column.meaning) && rows.every((row) => textIn(row, column).length < 16),
    }));
    return table(
      part === 0 ? caption : "Continued",
      ["Row#", ...headings],
      rows.map((row) => [row.entry.source.number, ...some.map((column) => cellOf(row, column))]),
    );
  });
}

/** From the figure in the sheet to the power that is judged. */
function conversionOf({
  printed,
  field,
  settingMw,
  maximumMw,
  duty,
  powerMw,
  eirpMw,
  gainDbi,
  gainKnown,
  lossDb,
  radiated,
}: Power): string {
  const steps: string[] = [];
  if (field)
    steps.push(
      `${showDb(field.dbuvM)} dBµV/m + 20·log10(${show(field.distanceMm / 1000)} m) − 104.77 = ${showDb(field.dbuvM + 2 * toDb(field.distanceMm / 1000) - 104.77)} dBm EIRP`,
    );
  steps.push(
    printed.unit?.symbol === "mW"
      ? `${show(settingMw, 5)} mW`
      : `${show(printed.value, 4)} ${printed.unit?.symbol} = ${show(settingMw, 5)} mW`,
  );
  if (maximumMw > settingMw * fromDb(0.001))
    steps.push(`+ ${showDb(toDb(maximumMw / settingMw))} dB${radiated ? "" : " tune-up"} = ${show(maximumMw, 5)} mW`);
  if (duty < 1) steps.push(`× ${show(duty * 100)} % duty = ${show(maximumMw * duty)} mW`);
  if (radiated && powerMw > eirpMw) steps.push(`÷ the antenna's gain = ${show(powerMw)} mW conducted`);
  if (gainKnown && gainDbi !== undefined)
    steps.push(`with ${showDb(gainDbi)} dBi${lossDb ? ` and ${showDb(lossDb)} dB loss` : ""}, EIRP ${show(eirpMw)} mW`);
  return steps.join("; ");
}

const modeOf = ({ mode }: Entry) => mode && excerpt(mode);

function conversionTable(rows: AuditedRow[]): Blocks {
  const lines = rows.flatMap(({ entry, proof }) =>
    entry.transmission
      ? [[entry.source.number, modeOf(entry), conversionOf(entry.transmission.power), PROOF_WORDS[proof]]]
      : [],
  );
  return (
    lines.length > 0 &&
    table("Conversions to time-averaged power", ["Row#", "Mode", "Working", "The lab's results"], lines)
  );
}

const RESULT_HEADINGS = [
  "Row#",
  "Frequency (MHz)#",
  "Time-averaged tune-up power (mW)#",
  "Distance (mm)#",
  "Exposure",
  "Working",
  "Threshold (mW)#",
  "Margin (dB)#",
  "Verdict",
];

function resultTable(rows: AuditedRow[], { id }: Edition, rule: number): Blocks {
  const lines = rows.map(({ entry, results }) => {
    const { working, thresholdMw, marginDb, verdict } = results[rule] as Result;
    const { transmission } = entry;
    return [
      entry.source.number,
      frequencyOf(entry),
      shown(transmission?.power.powerMw),
      transmission && show(transmission.distanceMm ?? NEAREST_MM),
      transmission?.conditions.join(" or "),
      working,
      shown(thresholdMw),
      marginDb?.toFixed(2),
      badge(verdict),
    ];
  });
  return table(`Results under ${id}`, RESULT_HEADINGS, lines);
}

function worstCase(rows: AuditedRow[], editions: readonly Edition[]): Blocks {
  const sentences = editions.map(({ id }, rule) => {
    const row = rows.reduce((a, b) => (worstFirst(b.results[rule] as Result, a.results[rule] as Result) < 0 ? b : a));
    const result = row.results[rule] as Result;
    const figures =
      result.marginDb === undefined
        ? ""
        : `, margin ${showDb(result.marginDb)} dB by ${result.method} (${result.clause})`;
    const remedy = remedyOf(result);
    return paragraph(
      strong(`Worst case under ${id}: `),
      badge(result.verdict),
      ` at ${rowPlaceOf(row)}${figures}.`,
      remedy && result.verdict !== "pass" && ` It would pass with ${remedy}.`,
    );
  });
  const transmission = rows
    .filter(({ entry }) => entry.transmission)
    .sort((a, b) => worstFirst(worstOf(a), worstOf(b)))[0]?.entry.transmission;
  if (!transmission) return sentences;
  const distanceMm = Math.max(NEAREST_MM, transmission.distanceMm ?? NEAREST_MM);
  const curves = (distancesMm: readonly number[]) =>
    editions.map((edition) => thresholdCurve(edition, transmission, distancesMm));
  const frequency = spanText(transmission.span);
  const tabled = curves(TABLED_MM).map(({ rule, points }) => [
    `Threshold (mW), ${rule}`,
    ...points.map(({ powerMw }) => shown(powerMw, 3)),
  ]);
  return [
    sentences,
    thresholdChart(
      curves(curveDistances(editions, NEAREST_MM, Math.max(400, distanceMm * 1.5))),
      { distanceMm, powerMw: transmission.power.powerMw },
      frequency,
    ),
    tabled.some((row) => row.slice(1).some(Boolean)) &&
      table(`Thresholds at ${frequency}, by distance in mm`, ["Limit", ...TABLED_MM.map((mm) => `${mm}#`)], tabled),
  ];
}

export function radioSection(name: string, rows: AuditedRow[], rowCount: number, editions: readonly Edition[]): Blocks {
  if (rows.length === 0) return undefined;
  const lanes = [...new Set(rows.map(({ entry }) => entry.plan.lane))];
  return [
    heading(3, `Radio: ${excerpt(name, 200)}`),
    rowCount > rows.length &&
      remark(`These are the worst ${rows.length} of its ${count(rowCount, "row")}. The workbook has them all.`),
    lanes.map((lane) =>
      sourceTables(
        lane,
        rows.filter(({ entry }) => entry.plan.lane === lane),
      ),
    ),
    conversionTable(rows),
    editions.map((edition, rule) => resultTable(rows, edition, rule)),
    worstCase(rows, editions),
  ];
}
