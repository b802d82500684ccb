// The roles that an open figure may have, by its unit: as a rise, and in the place of each input of that unit.
import { isCommonMHz, overlap } from "../../quantities/bands.ts";
import type { Figure } from "../../quantities/figure.ts";
import { fromDb, toDb } from "../../quantities/numbers.ts";
import { DIPOLE_GAIN, eirpDbmFromField, type Span, sphereCm2 } from "../../quantities/radio.ts";
import type { Kind, Unit } from "../../quantities/units.ts";
import { type Claim, hints, isOutputLimit, isRuleConstant, isUpperBound } from "../lexicon/index.ts";
import type { Cells, Change } from "./cells.ts";
import { NEAREST_MM } from "./distance.ts";
import { densityLimitsOf, isDensityLimit, isOwnPower, isSafeDistance, isThreshold } from "./recomputed.ts";
import { sarClaims } from "./sar.ts";
import type { Power } from "./transmission.ts";

export interface Trial {
  cells: Cells;
  claim: Claim;
  figure: Figure;
  unit: Unit;
  /** Its highest value, in base units. */
  most: number;
  power: Power;
  span: Span;
}

type Outcome = readonly [name: string, change: Change] | undefined | false;
type Role = (trial: Trial) => Outcome;
export type Roles = Partial<Record<Kind, Role[]>>;

/** A figure this little above the row's own is the same one, rounded. */
const SAME = 1.012;
const SAME_DB = 0.05;
const SITE_MM = 3000;
/** A bare number above this is no power in dBm and no gain. */
export const MOST_DB = 60;

/** `ofPower`: the gain is known, so a higher EIRP may come of a higher power. */
const asEirp = ({ power }: Trial, name: string, eirpMw: number, ofPower = false): Outcome =>
  eirpMw > power.eirpMw * SAME && [
    name,
    { powerFactor: power.radiated || ofPower ? eirpMw / power.eirpMw : 1, eirpFactor: eirpMw / power.eirpMw },
  ];

/** Whether a power is the threshold of a rule, or a limit on the output. */
function isLimit({ cells, claim, figure, unit, most }: Trial): boolean {
  const { meaning, tags } = claim;
  const printed = { value: unit.fromBase(most), step: figure.step, unit };
  if ((meaning === "power" || claim.given?.inProse) && !hints(claim, "rule") && !isUpperBound(claim)) return false;
  if (meaning !== "stated-threshold")
    return (!(unit.decibel && figure.step >= 1) || isUpperBound(claim)) && isThreshold(cells, printed);
  return (
    (isOutputLimit(most) && !tags.has("including") && !hints(claim, "ownLimit")) ||
    isThreshold(cells, printed, ["body", "extremity"]) ||
    (!unit.decibel && tags.has("limit"))
  );
}

/** The duty by which a power is lowered: the row's, or beside a time-averaged one the share that it is multiplied by. */
function dutyFor({ claim: { meaning, tags, figure }, power }: Trial): number {
  const percent = power.column.tags.has("timeAveraged") && /^ ?[x×*] ?([\d.]+) ?%/.exec(figure?.after ?? "")?.[1];
  if (percent) return Number(percent) / 100;
  return meaning === "power" && !tags.has("timeAveraged") && !tags.has("average") ? power.duty : 1;
}

const asPower: Role = (trial) => {
  const { claim, figure, unit, most, power } = trial;
  const { tags } = claim;
  const duty = dutyFor(trial);
  const isRadiated = tags.has("eirp") || tags.has("erp");
  if (most * SAME < Math.min(power.powerMw, power.eirpMw)) return false;
  const isOwn = isOwnPower({ value: unit.fromBase(most), step: figure.step, unit }, power);
  if ((isOwn && (isRadiated || !claim.given || most <= power.maximumMw * SAME)) || isLimit(trial)) return false;
  if (isRadiated)
    return asEirp(trial, "the radiated power", most * duty * (tags.has("erp") ? DIPOLE_GAIN : 1), power.gainKnown);
  const ownMw = tags.has("timeAveraged")
    ? power.powerMw
    : power.radiated
      ? power.powerMw / power.duty
      : power.maximumMw;
  return (
    most > ownMw * SAME &&
    most * duty > power.powerMw * SAME && ["the conducted power", { powerFactor: (most * duty) / power.powerMw }]
  );
};

const asMorePower: Role = ({ claim, most, power }) => {
  const isRadiated = claim.tags.has("eirp") || claim.tags.has("erp");
  const ownMw = isRadiated ? power.eirpMw : power.powerMw;
  return hints(claim, "addition") && ["a power that comes on top", { powerFactor: 1 + most / ownMw }];
};

const asPowerAtAntenna: Role = ({ claim, most, power: { lossDb, maximumMw } }) => {
  const eirpFactor = (most * fromDb(lossDb)) / maximumMw;
  return lossDb > 0 && hints(claim, "atAntenna") && eirpFactor > SAME && ["the power behind the cable", { eirpFactor }];
};

const asRise: Role = ({ claim, most, power }) => {
  const isOwnLoss = Math.abs(most - power.lossDb) < SAME_DB && hints(claim, "cable");
  const isOwnCrest = Math.abs(most - toDb(power.highestMw / power.maximumMw)) < 3 * SAME_DB && hints(claim, "peak");
  const isOwnTolerance = claim.meaning === "tune-up" && fromDb(most) <= power.tuneUpFactor * SAME;
  // What has been taken off may be put back.
  const riseDb = hints(claim, "reduction") ? Math.abs(most) : most;
  return (
    riseDb > 0 &&
    !isOwnLoss &&
    !isOwnCrest &&
    !isOwnTolerance && ["a rise of the power", { powerFactor: fromDb(Math.min(riseDb, MOST_DB)) }]
  );
};

const asLoss: Role = ({ claim, most, power: { lossDb } }) =>
  claim.meaning !== "tune-up" &&
  Math.abs(most) < lossDb - SAME_DB && ["the cable's loss", { eirpFactor: fromDb(lossDb - Math.abs(most)) }];

const dutyOf = ({ power }: Trial, duty: number): Outcome =>
  power.onAir * SAME < duty && duty <= 1 && ["the duty", { powerFactor: duty / power.onAir }];

const asDutyInDb: Role = (trial) =>
  (trial.most < 0 || trial.claim.tags.has("duty")) && dutyOf(trial, fromDb(-Math.abs(trial.most)));

const asCrest: Role = ({ cells, claim, most, power: { highestMw, maximumMw } }) => {
  if (!hints(claim, "crest")) return false;
  const peaksMw = cells.near().flatMap(({ claim: peak, marks }) => {
    const figure = marks.besideAverage ? cells.figure(peak, true) : undefined;
    return (figure && cells.unitOf(peak, figure)?.toBase(figure.value)) ?? [];
  });
  const powerFactor = Math.max(highestMw, ...peaksMw) / fromDb(Math.abs(most)) / maximumMw;
  return powerFactor > SAME && ["the step from peak to average", { powerFactor }];
};

const asGain: Role = ({ claim: { tags }, most, power }) => {
  const riseDb = tags.has("amplifier") || tags.has("added") ? most : most - (power.gainDbi ?? power.antennaDbi ?? most);
  return riseDb > SAME_DB && ["the antenna's gain", { eirpFactor: fromDb(riseDb) }];
};

const asSeparation: Role = ({ cells, claim, figure, unit, power }) => {
  const ownMm = cells.distancesMm[0] ?? 0;
  const leastMm = Math.max(0, unit.toBase(Math.min(figure.value, figure.end?.value ?? figure.value)));
  const distanceMm = hints(claim, "approach") ? Math.max(0, Math.min(leastMm, ownMm - leastMm)) : leastMm;
  const isResult = () =>
    figure.step < 1 && isSafeDistance(cells, distanceMm, power, Math.min(0.6, unit.toBase(figure.step)));
  return Math.max(distanceMm, NEAREST_MM) < ownMm && !isResult() && ["the separation", { distanceMm }];
};

const asDuty: Role = (trial) => dutyOf(trial, Math.max(trial.most, hints(trial.claim, "pause") ? 1 - trial.most : 0));

const asShareMore: Role = ({ claim, most, power }) =>
  most > 0 &&
  (most !== 1 || claim.tags.has("added")) &&
  (most <= power.onAir || most > 1 || claim.tags.has("added")) &&
  claim.meaning !== "duty" &&
  (!claim.tags.has("duty") || claim.tags.has("added")) && ["a rise of the power", { powerFactor: 1 + most }];

/** The share of the limit that a transmitter without a row takes. */
const asOthersShare: Role = (trial) => {
  const { cells, claim, most, power } = trial;
  const othersMw = most * Math.min(...densityLimitsOf(cells)) * sphereCm2(cells.distancesMm[0] ?? NEAREST_MM);
  return (
    hints(claim, "otherSource") &&
    Number.isFinite(othersMw) &&
    asEirp(trial, "another transmitter's share", power.eirpMw + othersMw)
  );
};

const asFrequency: Role = ({ most, span }) =>
  (most >= 100 || isCommonMHz(most)) &&
  !overlap(span, { lowMHz: most, highMHz: most }) && ["the frequency", { span: { lowMHz: most, highMHz: most } }];

const asField: Role = (trial) => {
  const { cells, figure, unit, most, power } = trial;
  const distanceMm =
    figure.at?.unit?.toBase(figure.at.value) ??
    (unit.symbol === "V/m" ? cells.distancesMm[0] : (power.field?.distanceMm ?? SITE_MM));
  const density = figure.value ** 2 / 3770;
  const isRules =
    unit.symbol === "V/m" && isDensityLimit(cells, { value: density, step: density / 10, unit: undefined });
  return !isRules && asEirp(trial, "the field strength", fromDb(eirpDbmFromField(most, distanceMm || NEAREST_MM)));
};

const asDensity: Role = (trial) =>
  !isDensityLimit(trial.cells, { ...trial.figure, unit: trial.unit }) &&
  asEirp(trial, "the power density", trial.most * sphereCm2(trial.cells.distancesMm[0] ?? NEAREST_MM));

const asSar: Role = ({ claim: { tags }, most, unit }) =>
  (tags.has("measured") || tags.has("scaled") || !isRuleConstant({ unit, value: most })) && [
    "the SAR",
    { sarWKg: most },
  ];

const asMoreSar: Role = ({ cells, claim, most }) => {
  const ownWKg = Math.max(0, ...sarClaims(cells).map((own) => cells.figure(own, true)?.value ?? 0));
  return ownWKg > 0 && hints(claim, "addition") && ["a SAR that comes on top", { sarWKg: ownWKg + most }];
};

export const ROLES: Roles = {
  power: [asPower, asMorePower, asPowerAtAntenna],
  ratio: [asRise, asLoss, asDutyInDb, asCrest],
  gain: [asGain],
  length: [asSeparation],
  percent: [asDuty, asShareMore],
  frequency: [asFrequency],
  field: [asField],
  density: [asDensity],
  sar: [asSar, asMoreSar],
};

const hasSar = ({ cells }: Trial) => sarClaims(cells).length > 0;

const asTestPower: Role = (trial) =>
  hasSar(trial) &&
  trial.most * SAME < trial.power.settingMw && [
    "the power at which the SAR was measured",
    { powerFactor: trial.power.settingMw / trial.most },
  ];

const asTestGap: Role = (trial) => {
  const distanceMm = trial.cells.distancesMm[0] ?? NEAREST_MM;
  return (
    hasSar(trial) &&
    trial.most > Math.max(distanceMm, NEAREST_MM) && ["the gap at which the SAR was measured", { distanceMm }]
  );
};

const asTestDuty: Role = (trial) => {
  const { claim, most, power } = trial;
  const isDuty = (claim.tags.has("duty") || hints(claim, "time")) && most > 0 && most < 1;
  const isAverage = power.column.tags.has("average") && !power.column.tags.has("burst");
  // A duty that only a sentence about the test gives is not that in use.
  const inUse = hasSar(trial) && trial.cells.filled("duty").length === 0 ? 1 : power.duty;
  const powerFactor = inUse / most;
  return isDuty && (isAverage || hasSar(trial)) && powerFactor > SAME && ["the duty during the test", { powerFactor }];
};

export const ROLES_OF_RATIO: Roles = { percent: [asOthersShare] };

/** A figure about the measurement is the worse where the test was the milder. */
export const ROLES_IN_TEST: Roles = {
  power: [asTestPower],
  length: [asTestGap],
  percent: [asTestDuty],
};
