// Every figure that concerns a row and that no formula took is tried in the worst role that its unit allows.
import { address, textOf } from "../../documents/index.ts";
import type { Figure } from "../../quantities/figure.ts";
import type { Span } from "../../quantities/radio.ts";
import { DB, DBI, DBM, MM, MW, NUMERIC_GAIN, SHARE, type Unit } from "../../quantities/units.ts";
import { type Finding, quoted } from "../finding.ts";
import {
  type Claim,
  claimsUnder,
  hints,
  holdsFigures,
  isChannelOf,
  isStrange,
  mayBeTolerance,
} from "../lexicon/index.ts";
import { listsIn, type Offer } from "../link/index.ts";
import { keptFor, remembered } from "../remembered.ts";
import { looseFigure } from "../structure/index.ts";
import type { Cells, Change } from "./cells.ts";
import { rankedIn, worstOfCrowd } from "./open-crowd.ts";
import { mayBePower } from "./plan.ts";
import { isOwnPower, isThreshold } from "./recomputed.ts";
import type { Alternative, Power } from "./transmission.ts";
import { MOST_DB, ROLES, ROLES_IN_TEST, ROLES_OF_RATIO, type Roles, type Trial } from "./trials.ts";

/** The units in which a bare number is tried: those that its words call for, or else those of the columns beside it. */
function unitsOfBare(cells: Cells, claim: Claim, power: Power): Unit[] {
  const [{ plan }, { tags, given }] = [cells, claim];
  const unitsOf = (claims: readonly Claim[]) => claims.map(({ unit }) => unit);
  const signed = textOf(cells.at(claim)).startsWith("+") ? [DB] : [];
  const units = !given?.inProse
    ? [
        power.printed.unit,
        ...signed,
        ...unitsOf([...plan.columns.power, ...plan.columns.sar]),
        ...plan.columns.gain.map(({ unit }) => unit ?? DBI),
      ]
    : tags.has("gain")
      ? [DBI, NUMERIC_GAIN]
      : tags.has("distance")
        ? [MM]
        : tags.has("tolerance")
          ? [DB]
          : [DBM, MW];
  return [...new Set(units)].filter((unit) => unit !== undefined);
}

/** Whether a bare number is one that the row has already. */
function isRowsOwn(cells: Cells, figure: Figure, value: number, power: Power, span: Span): boolean {
  const printed = { ...figure, unit: undefined };
  return (
    isChannelOf(value, span) ||
    cells.distancesMm.some((mm) => [mm, mm / 10].includes(value)) ||
    [span.lowMHz, span.highMHz].includes(value) ||
    isOwnPower(printed, power) ||
    isThreshold(cells, printed)
  );
}

/** A figure in one role. Few of a crowd are ever told, so its words are put together on demand. */
class OpenFigure implements Alternative {
  readonly shown = false;
  readonly role: string;
  readonly powerFactor: number;
  readonly eirpFactor: number;
  readonly distanceMm: Change["distanceMm"];
  readonly span: Change["span"];
  readonly sarWKg: Change["sarWKg"];
  readonly heading: string | undefined;
  readonly #trial: Trial;
  readonly #place: Claim;
  #note: Finding | undefined;

  constructor(trial: Trial, place: Claim, role: string, change: Change) {
    this.#trial = trial;
    this.#place = place;
    this.role = role;
    this.powerFactor = change.powerFactor ?? 1;
    this.eirpFactor = change.eirpFactor ?? this.powerFactor;
    this.distanceMm = change.distanceMm;
    this.span = change.span;
    this.sarWKg = change.sarWKg;
    this.heading = place.given ? undefined : address(place.index, trial.cells.plan.part.block.headingRow);
  }

  get note(): Finding {
    this.#note ??= this.#trial.cells.finding("unresolved-figure", "warning", this.#place, this.#message());
    return this.#note;
  }

  #message(): string {
    const { cells, claim, figure, unit } = this.#trial;
    const own = cells.unitOf(claim, figure);
    const text = `${textOf(cells.at(claim)).trim()}${figure.unit || !own ? "" : ` ${own.symbol}`}`;
    const label = claim.text && !claim.given?.inProse ? ` (${quoted(claim.text)})` : "";
    return `${quoted(text)}${label} is not accounted for. As ${this.role}${own ? "" : `, in ${unit.symbol}`},`;
  }
}

export function tryFigure(
  cells: Cells,
  claim: Claim,
  power: Power,
  span: Span,
  place = claim,
  roles: Roles = ROLES,
): void {
  const figure = (claim === place && cells.figure(claim, true)) || looseFigure(cells.at(claim));
  if (!figure) return;
  const own = cells.unitOf(claim, figure);
  const value = Math.max(figure.value, figure.end?.value ?? figure.value);
  if (!own && (claim.meaning || (!claim.tags.has("gain") && isRowsOwn(cells, figure, value, power, span)))) return;
  const units = own ? [own] : unitsOfBare(cells, claim, power).filter(({ decibel }) => !decibel || value <= MOST_DB);
  for (const unit of units) {
    const isRise =
      unit.kind === "power" &&
      unit.decibel &&
      (figure.isTolerance || (claim.meaning === "tune-up" && !figure.tolerance && mayBeTolerance(value)));
    const most = isRise ? value : unit.toBase(value + (unit.kind === "length" ? 0 : (figure.tolerance?.value ?? 0)));
    const trial = { cells, claim, figure, unit, most, power, span };
    for (const role of roles[isRise ? "ratio" : unit.kind] ?? []) {
      const outcome = role(trial);
      if (outcome) cells.open.push(new OpenFigure(trial, place, outcome[0], outcome[1]));
    }
  }
}

const claimsOfText = remembered((key) =>
  claimsUnder(key.slice(0, key.indexOf("\0")), key.slice(key.indexOf("\0") + 1)),
);
const MAY_HOLD_FIGURE =
  /[\d０-９] ?(?:[(%±]|[dmwcvkiuµμ㎀-㏟]|[^\0-~])|±|watt|\+\/-|decibel|met[er]|per ?cent|times|twice|doubl|fold|the time/i;
const UNTAKEN: readonly Claim["meaning"][] = [
  undefined,
  "power",
  "field-strength",
  "sar",
  "stated-power",
  "stated-density",
  "stated-field",
  "stated-sar",
];
export const IN_REMARKS: readonly Claim["meaning"][] = [
  ...UNTAKEN,
  "tune-up",
  "gain",
  "distance",
  "duty",
  "cable-loss",
];

/** The figures among the words of one of a row's cells. */
export function claimsInCell(cells: Cells, column: Claim): readonly Claim[] {
  const cell = cells.at(column);
  if (typeof cell !== "string" || column.given || !MAY_HOLD_FIGURE.test(cell)) return [];
  return claimsOfText(
    `${column.excuse || !column.meaning || holdsFigures(column.meaning) ? column.text : ""}\0${cell}`,
  );
}

const natureOf = keptFor((claim: Claim) => ({
  isUntaken: UNTAKEN.includes(claim.meaning) || mayBePower(claim),
  isOfTest: hints(claim, "test"),
}));

function tryOffer(cells: Cells, { claim, marks }: Offer, power: Power, span: Span): void {
  const { isUntaken, isOfTest } = natureOf(claim);
  const isOpen = claim.meaning === "tune-up" ? !power.takenTolerances.includes(claim) : isUntaken;
  if (isOpen && !marks.repeated) tryFigure(cells, claim, power, span);
  if (claim.meaning === "stated-ratio")
    tryFigure(cells, { ...claim, unit: claim.unit ?? SHARE }, power, span, claim, ROLES_OF_RATIO);
  if (isOfTest && (!marks.repeated || claim.meaning === "duty"))
    tryFigure(cells, claim, power, span, claim, ROLES_IN_TEST);
}

/** The roles in which the greater figure is the worse, unless it is the row's own or a limit. */
const MAIN_ROLES = ["the conducted power", "the radiated power", "a rise of the power", "the antenna's gain"];

/** Tries the least of a crowd, and the others from the greatest down until one has its main role. */
function tryCrowd(cells: Cells, crowd: readonly Offer[], power: Power, span: Span): void {
  const least = crowd.findLast(({ marks }) => !marks.repeated);
  if (!least || !cells.isNear(least)) return;
  const { isUntaken, isOfTest } = natureOf(least.claim);
  if (!isUntaken && !isOfTest) return;
  for (const offer of crowd) {
    if (offer === least) break;
    const from = cells.open.length;
    tryOffer(cells, offer, power, span);
    if (MAIN_ROLES.includes(cells.open[from]?.role ?? "")) break;
  }
  tryOffer(cells, least, power, span);
}

function tryOffers(cells: Cells, power: Power, span: Span): void {
  for (const list of listsIn(cells.offers)) {
    const { crowds, others } = cells.plan.join.dismisses ? { crowds: [], others: list } : rankedIn(list);
    for (const offer of others) if (cells.isNear(offer)) tryOffer(cells, offer, power, span);
    for (const crowd of crowds) tryCrowd(cells, crowd, power, span);
  }
}

export function addOpenFigures(cells: Cells, power: Power, span: Span): void {
  if (cells.plan.join.isOnlyShown) return;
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
  // A form takes one of its powers. Another may be more than its known words say, or the one that was tested.
  for (const claim of cells.plan.part.block.isForm ? cells.filled("power") : []) {
    if (claim === power.column) continue;
    if (isStrange(claim.plain) && !claim.tags.has("peak")) tryFigure(cells, claim, power, span);
    if (power.column.given?.inProse) tryFigure(cells, claim, power, span, claim, ROLES_IN_TEST);
  }
  if (cells.offers.length > 0) tryOffers(cells, power, span);
  if (!cells.plan.join.dismisses) cells.open = worstOfCrowd(cells.open);
}
