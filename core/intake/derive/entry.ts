// All that one row says of one transmitter.
import { isEmpty, type Row, textOf } from "../../documents/index.ts";
import { SIX_GHZ_MHZ } from "../../quantities/bands.ts";
import { parseFigure } from "../../quantities/figure.ts";
import type { Span } from "../../quantities/radio.ts";
import { keyOf } from "../finding.ts";
import { type Claim, claimsPass, groupsIn, holdsFigures, isStated, scopeIn } from "../lexicon/index.ts";
import { type Sighting, Tier } from "../link/index.ts";
import { isBlank, isFigure } from "../structure/index.ts";
import { Cells } from "./cells.ts";
import { doubtChains, portOf } from "./chains.ts";
import { readDistances } from "./distance.ts";
import { readConditions, readPopulation, readReflection } from "./exposure.ts";
import { readFrequency } from "./frequency.ts";
import type { Labels } from "./labels.ts";
import { addOpenFigures } from "./open-figures.ts";
import { asAlternatives } from "./other-candidates.ts";
import type { Plan } from "./plan.ts";
import { readPower } from "./power.ts";
import { isSafeDistance } from "./recomputed.ts";
import { readSar } from "./sar.ts";
import type { Entry, Stated, Transmission } from "./transmission.ts";

const NONE: readonly never[] = [];

function readStated(cells: Cells): Stated[] {
  return cells.plan.lane.flatMap((column): Stated[] => {
    const text = textOf(cells.at(column));
    const isRemark = column.meaning === "ignore" && column.tags.has("remark") && text.length < 20;
    if (!(isStated(column.meaning) || isRemark) || isBlank(cells.at(column))) return [];
    const cell = cells.addressOf(column);
    // A score may stand with its limit, as in "0.63 < 3.0".
    const compared = () => parseFigure(/^(.*\d) ?(?:[<>≤≥]=?) ?\d/.exec(text)?.[1] ?? "");
    const figure = holdsFigures(column.meaning) ? (cells.figure(column, true) ?? compared()) : undefined;
    if (figure)
      return column.given?.slip
        ? []
        : [
            {
              column,
              cell,
              printed: { value: figure.value, step: figure.step, unit: cells.unitOf(column, figure) },
              isBound: !!figure.bound,
            },
          ];
    const asksForTest = !column.tags.has("exclusion") && (column.tags.has("required") || column.tags.has("sar"));
    const claim = isRemark && !/^fail/i.test(text) ? undefined : claimsPass(text, asksForTest);
    return claim === undefined ? [] : [{ column, cell, claimsPass: claim }];
  });
}

/** An unquoted decimal comma splits a number in two, and moves every later cell to the right. */
function checkShift(cells: Cells): void {
  const { row, plan } = cells;
  const { fields } = plan.part.block;
  if (!fields || isEmpty(row.cells[fields])) return;
  const last = plan.lane.findLast(({ given }) => !given) ?? plan.anchor;
  const isShifted = isFigure(row.cells.at(-1)) || (!holdsFigures(last.meaning) && isFigure(row.cells[last.index]));
  const split = row.cells.some((cell, i) => /^-?\d+$/.test(textOf(cell)) && /^\d+/.test(textOf(row.cells[i + 1])));
  if (!isShifted || (!split && !isFigure(row.cells.at(-1)))) return;
  cells.report(
    "unreadable-value",
    "error",
    undefined,
    `Row ${row.number} has more cells than its headings: a comma inside a cell may have shifted its figures. Put that cell in quotes.`,
  );
  cells.failed = true;
}

function readTransmission(cells: Cells, span: Span | undefined): Transmission | undefined {
  cells.distancesMm = readDistances(cells);
  const power = readPower(cells);
  if (cells.failed || !power || !span) return undefined;
  const labDistancesMm = cells.distancesMm;
  // Of two distances, one may be the lab's own result.
  if (labDistancesMm.length > 1 && isSafeDistance(cells, labDistancesMm[0] as number, power))
    cells.distancesMm = labDistancesMm.slice(1);
  const [conditions, population, reflection] = [readConditions(cells), readPopulation(cells), readReflection(cells)];
  const sar = readSar(cells, conditions, power, span);
  doubtChains(cells, power);
  addOpenFigures(cells, power, span);
  const { open } = cells;
  const alternatives =
    cells.alternatives.length === 0
      ? NONE
      : cells.alternatives.filter(
          ({ distanceMm }) =>
            !distanceMm || Number.isInteger(distanceMm / 10) || !isSafeDistance(cells, distanceMm, power),
        );
  return cells.failed
    ? undefined
    : {
        span,
        power,
        distanceMm: cells.distancesMm[0],
        labDistancesMm,
        conditions,
        population,
        reflection,
        sar,
        port: sar ? undefined : portOf(cells, power),
        alternatives,
        open,
      };
}

/** Wi-Fi's bands are radios of their own. */
function technologyOf({ scope, span }: Cells): string | undefined {
  const radio = scope.technologies[0]?.radio;
  if (scope.technologies.some((other) => other.radio !== radio)) return undefined;
  if (radio !== "Wi-Fi" || !span || (span.lowMHz < 3000 && span.highMHz > 3000)) return radio;
  return `${radio} ${span.lowMHz < 2000 ? "below 1" : span.lowMHz < 3000 ? "2.4" : span.lowMHz < SIX_GHZ_MHZ ? "5" : "6"} GHz`;
}

/** The name by which its rows are one radio. A column of technologies, or one line for the whole file, names none. */
function transmitterOf(cells: Cells): string | undefined {
  const { radio } = cells.labels;
  const [column] = cells.plan.columns.radio;
  // Where the file speaks of transmitting together or apart, rows with names of their own are radios of their own.
  const isParty =
    !radio &&
    cells.scope.isNamed &&
    cells.scope.technologies.length === 0 &&
    (cells.filled("group").length > 0 || cells.says("together") || cells.says("apart"));
  if (isParty) return cells.labels.mode;
  if (!radio || (column && !column.given && !column.tags.has("technology"))) return radio;
  if (column && !column.given) return scopeIn(radio).technologies.length > 0 ? undefined : radio;
  return cells.plan.join.namesRadios && scopeIn(radio).technologies.length === 0
    ? [radio, technologyOf(cells)].filter(Boolean).join(" ")
    : undefined;
}

export function readEntry(plan: Plan, row: Row, lane: number, labels: Labels): Entry {
  const cells = new Cells(plan, row, labels);
  checkShift(cells);
  const span = readFrequency(cells);
  cells.span = span;
  const transmission = readTransmission(cells, span);
  if (transmission && plan.others) {
    const others = plan.others.flatMap((other) => readEntry(other, row, lane, labels).transmission ?? []);
    transmission.alternatives = [...transmission.alternatives, ...asAlternatives(cells, transmission, others)];
  }
  const [group] = cells.filled("group");
  return {
    plan,
    source: row,
    lane,
    product: labels.product,
    radio: labels.radio,
    mode: labels.mode,
    transmitter: transmitterOf(cells),
    technology: technologyOf(cells),
    scope: cells.scope,
    groups: group ? groupsIn(textOf(cells.at(group))) : NONE,
    span,
    transmission,
    stated: transmission && (plan.hasStated || plan.columns.ignore.length > 0) ? readStated(cells) : NONE,
    converted: cells.converted,
    findings: transmission ? cells.findings : cells.findings.filter(({ severity }) => severity === "error"),
  };
}

/** What the file says in one of an entry's columns, and where. */
export function sourceOf(entry: Entry, column: Claim): { text: string; cell: string | undefined } {
  const cells = new Cells(entry.plan, entry.source, entry);
  return { text: textOf(cells.at(column)), cell: cells.addressOf(column) };
}

/** What a row shows to the rest of the file. */
export function sightingOf(entry: Entry, isAside: boolean): Sighting | undefined {
  const { plan, transmission, span, source } = entry;
  if (!span) return undefined;
  const cells = new Cells(plan, source, entry);
  cells.span = span;
  const isOwn = (meaning: "distance" | "gain" | "frequency" | "exposure") =>
    cells.filled(meaning).length > 0 || cells.joined(meaning).some(({ tier }) => tier === Tier.own);
  const power = transmission?.power;
  const tags = power?.column.tags;
  const role = plan.roles.find(({ column }) => column === power?.column);
  return {
    block: plan.part.block,
    place: { sheet: plan.sheet, row: source.number, address: cells.addressOf(power?.column) ?? "" },
    product: keyOf(entry.product),
    labels: [keyOf(entry.radio), keyOf(entry.mode)],
    scope: entry.scope,
    span,
    hasOwnFrequency: isOwn("frequency"),
    distanceMm: isOwn("distance") ? transmission?.distanceMm : undefined,
    gainsDbi: isOwn("gain") ? (power?.labGainsDbi ?? NONE) : NONE,
    duty: power?.duty ?? 1,
    exposure: (isOwn("exposure") ? cells.stated("exposure") : NONE).map((claim) => ({
      ...claim,
      given: {
        ...claim.given,
        cell: cells.at(claim) ?? "",
        sheet: claim.given?.sheet ?? plan.sheet,
        address: cells.addressOf(claim),
        inProse: true,
      },
    })),
    conductedMw: power?.labConductedMw ?? NONE,
    eirpMw: power ? [power.eirpMw, power.eirpMw / power.duty, ...power.labEirpMw] : NONE,
    level: {
      mw: power ? power.maximumMw * power.duty : 0,
      radiated: power?.radiated === true,
      averaged: !!power && (power.duty < 1 || role?.stage === "averaged"),
      peak: tags?.has("peak") === true,
      declared:
        !!power &&
        power.hasTuneUp &&
        (role?.stage === "declared" || role?.stage === "target" || power.column.meaning === "tune-up"),
    },
    hasAverage: plan.roles.some(({ column, stage }) => stage === "averaged" || column.tags.has("average")),
    concludes: plan.concludes,
    isAside,
  };
}
