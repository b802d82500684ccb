// Every figure that concerns a row and that no formula took is tried in the worst role that its unit allows.
import { address, textOf } from "../../documents/index.ts";
import { isCommonMHz, overlap } from "../../quantities/bands.ts";
import type { Figure } from "../../quantities/figure.ts";
import { fromDb } from "../../quantities/numbers.ts";
import { DIPOLE_GAIN, eirpDbmFromField, type Span, sphereCm2 } from "../../quantities/radio.ts";
import { DBI, type Kind, type Unit } from "../../quantities/units.ts";
import { quoted } from "../finding.ts";
import {
  type Claim,
  claimsUnder,
  holdsFigures,
  isChannelOf,
  isRuleConstant,
  mayBeTolerance,
} from "../lexicon/index.ts";
import { remembered } from "../remembered.ts";
import { looseFigure } from "../structure/index.ts";
import type { Cells, Change } from "./cells.ts";
import { NEAREST_MM } from "./distance.ts";
import { mayBePower } from "./plan.ts";
import { isDensityLimit, isOwnPower, isSafeDistance, isThreshold } from "./recomputed.ts";
import type { Power } from "./transmission.ts";

interface Trial {
  cells: Cells;
  claim: Claim;
  figure: Figure;
  unit: Unit;
  /** Its highest value, in base units. */
  most: number;
  power: Power;
  span: Span;
}

type Role = readonly [name: string, change: Change] | undefined | false;

/** A figure this little above the row's own is the same one, rounded. */
const SAME = 1.012;
const SITE_MM = 3000;
/** A bare number above this is no power in dBm and no gain. */
const MOST_DB = 60;
/** The limits on output power of 47 CFR 15.247, EN 300 328 and their like. */
const isOutputLimit = (mw: number) => mw > 99 || [10, 25].some((limit) => Math.abs(mw / limit - 1) < 0.01);

const asEirp = ({ power }: Trial, name: string, eirpMw: number): Role =>
  eirpMw > power.eirpMw * SAME && [
    name,
    { powerFactor: power.radiated ? eirpMw / power.eirpMw : 1, eirpFactor: eirpMw / power.eirpMw },
  ];

function asPower(trial: Trial): Role {
  const { cells, claim, figure, unit, most, power } = trial;
  const { tags } = claim;
  const printed = { value: unit.fromBase(most), step: figure.step, unit };
  const duty = claim.meaning === "power" && !tags.has("timeAveraged") ? power.duty : 1;
  const isRadiated = tags.has("eirp") || tags.has("erp");
  if (
    most * SAME < Math.min(power.powerMw, power.eirpMw) ||
    (isOwnPower(printed, power) && (isRadiated || !claim.given || most <= power.maximumMw * SAME))
  )
    return false;
  if (
    claim.meaning === "stated-threshold"
      ? (isOutputLimit(most) && !tags.has("including")) ||
        isThreshold(cells, printed, ["body", "extremity"]) ||
        (!unit.decibel && tags.has("limit"))
      : !(unit.decibel && figure.step >= 1) && isThreshold(cells, printed)
  )
    return false;
  if (isRadiated) return asEirp(trial, "the radiated power", most * duty * (tags.has("erp") ? DIPOLE_GAIN : 1));
  const isHigher =
    most >
    (tags.has("timeAveraged") ? power.powerMw : power.radiated ? power.powerMw / power.duty : power.maximumMw) * SAME;
  return isHigher && ["the conducted power", { powerFactor: (most * duty) / power.powerMw }];
}

const ROLES: Record<Kind, (trial: Trial) => Role> = {
  power: asPower,
  ratio: ({ claim, most, power }) =>
    most > 0 &&
    !(claim.meaning === "tune-up" && fromDb(most) <= power.tuneUpFactor * SAME) && [
      "a rise of the power",
      { powerFactor: fromDb(Math.min(most, MOST_DB)) },
    ],
  gain: ({ claim, most, power }) => {
    const riseDb =
      claim.tags.has("amplifier") || claim.tags.has("added")
        ? most
        : most - (power.gainDbi ?? power.antennaDbi ?? most);
    return riseDb > 0.05 && ["the antenna's gain", { eirpFactor: fromDb(riseDb) }];
  },
  length: ({ cells, figure, unit, power }) => {
    const distanceMm = Math.max(0, unit.toBase(Math.min(figure.value, figure.end?.value ?? figure.value)));
    return (
      Math.max(distanceMm, NEAREST_MM) < (cells.distancesMm[0] ?? 0) &&
      !(figure.step < 1 && isSafeDistance(cells, distanceMm, power, Math.min(0.6, unit.toBase(figure.step)))) && [
        "the separation",
        { distanceMm },
      ]
    );
  },
  percent: ({ claim, most, power }) =>
    power.duty < most && most <= 1
      ? ["the duty", { powerFactor: most / power.duty }]
      : most > 0 &&
        most !== 1 &&
        claim.meaning !== "duty" &&
        !claim.tags.has("duty") && ["a rise of the power", { powerFactor: 1 + most }],
  frequency: ({ most, span }) =>
    (most >= 100 || isCommonMHz(most)) &&
    !overlap(span, { lowMHz: most, highMHz: most }) && ["the frequency", { span: { lowMHz: most, highMHz: most } }],
  field: (trial) => {
    const { cells, figure, unit, most, power } = trial;
    const distanceMm =
      figure.at?.unit?.toBase(figure.at.value) ??
      (unit.symbol === "V/m" ? cells.distancesMm[0] : (power.field?.distanceMm ?? SITE_MM));
    const isLimit =
      unit.symbol === "V/m" &&
      isDensityLimit(cells, { value: figure.value ** 2 / 3770, step: figure.value ** 2 / 3770 / 10, unit: undefined });
    return !isLimit && asEirp(trial, "the field strength", fromDb(eirpDbmFromField(most, distanceMm || NEAREST_MM)));
  },
  density: (trial) =>
    !isDensityLimit(trial.cells, { ...trial.figure, unit: trial.unit }) &&
    asEirp(trial, "the power density", trial.most * sphereCm2(trial.cells.distancesMm[0] ?? NEAREST_MM)),
  sar: ({ claim, most, unit }) =>
    (claim.tags.has("measured") || claim.tags.has("scaled") || !isRuleConstant({ unit, value: most })) && [
      "the SAR",
      { sarWKg: most },
    ],
};

/** The units in which a bare number is tried: those of the powers and gains beside it. */
function unitsBeside({ plan }: Cells, power: Power): Unit[] {
  const units = [
    power.printed.unit,
    ...[...plan.columns.power, ...plan.columns.gain].map(({ unit }) => unit),
    plan.columns.gain[0] && (plan.columns.gain[0].unit ?? DBI),
  ];
  return [...new Set(units)].filter((unit) => unit !== undefined);
}

function tryFigure(cells: Cells, claim: Claim, power: Power, span: Span, place = claim): void {
  const figure = (claim === place && cells.figure(claim, true)) || looseFigure(cells.at(claim));
  if (!figure) return;
  const own = cells.unitOf(claim, figure);
  const value = Math.max(figure.value, figure.end?.value ?? figure.value);
  if (
    !own &&
    (claim.meaning ||
      isChannelOf(value, span) ||
      cells.distancesMm.some((mm) => [mm, mm / 10].includes(value)) ||
      [span.lowMHz, span.highMHz].includes(value))
  )
    return;
  if (!own && (isOwnPower({ ...figure, unit: undefined }, power) || isThreshold(cells, { ...figure, unit: undefined })))
    return;
  for (const unit of own ? [own] : unitsBeside(cells, power).filter(({ decibel }) => !decibel || value <= MOST_DB)) {
    const isRise =
      unit.kind === "power" &&
      unit.decibel &&
      (figure.isTolerance || (claim.meaning === "tune-up" && !figure.tolerance && mayBeTolerance(value)));
    const most = isRise ? value : unit.toBase(value + (unit.kind === "length" ? 0 : (figure.tolerance?.value ?? 0)));
    const role = ROLES[isRise ? "ratio" : unit.kind]({ cells, claim, figure, unit, most, power, span });
    if (!role) continue;
    const text = `${textOf(cells.at(claim)).trim()}${figure.unit || !own ? "" : ` ${own.symbol}`}`;
    const message = `${quoted(text)}${claim.text && !claim.given?.inProse ? ` (${quoted(claim.text)})` : ""} is not accounted for. As ${role[0]}${own ? "" : `, in ${unit.symbol}`},`;
    const heading = place.given ? undefined : address(place.index, cells.plan.part.block.headingRow);
    const { powerFactor = 1, eirpFactor = powerFactor } = role[1];
    cells.open.push({
      ...role[1],
      powerFactor,
      eirpFactor,
      shown: false,
      note: cells.finding("unresolved-figure", "warning", place, message),
      heading,
    });
  }
}

const claimsOfText = remembered((key) =>
  claimsUnder(key.slice(0, key.indexOf("\0")), key.slice(key.indexOf("\0") + 1)),
);
const MAY_HOLD_FIGURE = /[\d０-９] ?(?:[(%±]|[dmwcvkiuµμ㎀-㏟]|[^\0-~])|±|watt|\+\/-/i;
const UNTAKEN: readonly Claim["meaning"][] = [
  undefined,
  "power",
  "field-strength",
  "sar",
  "stated-power",
  "stated-density",
  "stated-field",
];
const IN_REMARKS: readonly Claim["meaning"][] = [...UNTAKEN, "tune-up", "gain", "distance", "duty"];

/** The figures among the words of one of a row's cells. */
function claimsInCell(cells: Cells, column: Claim): readonly Claim[] {
  const cell = cells.at(column);
  if (typeof cell !== "string" || column.given || !MAY_HOLD_FIGURE.test(cell)) return [];
  return claimsOfText(
    `${column.excuse || !column.meaning || holdsFigures(column.meaning) ? column.text : ""}\0${cell}`,
  );
}

export function addOpenFigures(cells: Cells, power: Power, span: Span): void {
  for (const column of cells.plan.asides) {
    const cell = cells.at(column);
    if (cell === undefined || cell === "") continue;
    const isOpen = !column.meaning || holdsFigures(column.meaning);
    if (isOpen && looseFigure(cell)) tryFigure(cells, column, power, span);
    else if (!(column.excuse && looseFigure(cell)))
      for (const claim of claimsInCell(cells, column))
        if (IN_REMARKS.includes(claim.meaning)) tryFigure(cells, claim, power, span, column);
  }
  for (let index = cells.plan.part.block.width; index < cells.row.cells.length; index++) {
    const column = { ...cells.plan.anchor, index, text: "", meaning: undefined, unit: undefined, given: undefined };
    for (const claim of claimsInCell(cells, column))
      if (IN_REMARKS.includes(claim.meaning)) tryFigure(cells, claim, power, span, column);
  }
  for (const { claim, marks } of cells.near()) {
    const isPower = claim.meaning === "tune-up" ? !power.takenTolerances.includes(claim) : mayBePower(claim);
    if ((UNTAKEN.includes(claim.meaning) || isPower) && !marks.repeated) tryFigure(cells, claim, power, span);
  }
}
