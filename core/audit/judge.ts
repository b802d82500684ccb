// One row under one rule: its readings, what the sheet leaves open, and the remedies.
import type { Finding, Power, Transmission } from "../intake/index.ts";
import { atMost, show, toDb } from "../quantities/numbers.ts";
import { restsOn } from "../rules/cited.ts";
import { inequality } from "../rules/compare.ts";
import type { Comparison, Edition, Emission, Note, Verdict } from "../rules/edition.ts";
import { POWER_DENSITY, spreadCm2 } from "../rules/power-density.ts";
import { sarLimitOf, tryOpenFigures } from "./open-figures.ts";
import { settle } from "./pass.ts";
import { type Point, pointsOf, type Reading, readingsOf, stricter, worstPoint } from "./readings.ts";
import { maxGainDbi, maxPowerDbm, minDistanceMm, Trial } from "./remedies.ts";
import { type Judgement, rankOf, type Term } from "./result.ts";
import { workingOf } from "./working.ts";

/** Takes a note about the row. A Finding already has its place. */
export type NoteTaker = (note: Note | Finding) => void;

const note = (code: string, severity: Note["severity"], message: string): Note => ({ code, severity, message });
const AS_BODY = note("assumed-exposure", "note", "No exposure is stated, so body (1-g) was assumed.");
const AS_LIMB = note(
  "assumed-exposure",
  "warning",
  "No exposure is stated, so body (1-g) was assumed. It would pass as an extremity (10-g): state that if it is so.",
);
const AT_NEAREST = note("assumed-distance", "note", "No exact distance is stated, so 5 mm was assumed.");
const NEEDS_DISTANCE = note(
  "assumed-distance",
  "warning",
  "No exact distance is stated, and the row does not pass at 5 mm. Enter the least separation from the body.",
);
const WITHOUT_GAIN = note("assumed-gain", "note", "No antenna gain is stated. The row does not pass even at 0 dBi.");
const WRONG_MASS = note(
  "exposure-conflict",
  "warning",
  "The SAR was averaged over 10 g, but head and body are limited over 1 g. Give the 1-g SAR.",
);
const SAR_OVER_LIMIT = note(
  "sar-over-limit",
  "error",
  "The measured SAR, scaled to the tune-up maximum, is over the limit. Lower the power or keep more distance, and measure again.",
);

/** Where readings disagree the verdict is review, with the notes of those that make the difference. */
function agreed(readings: readonly Reading[], verdicts: Verdict[], take: NoteTaker): Verdict {
  const first = verdicts[0] as Verdict;
  const differing = readings.filter((_, i) => verdicts[i] !== first);
  const fewest = Math.min(...differing.map(({ taken }) => taken.length));
  for (const { taken } of differing)
    if (taken.length === fewest) for (const alternative of taken) take(alternative.note);
  return differing.length > 0 ? "review" : first;
}

function byMeasuredSar(
  edition: Edition,
  transmission: Transmission,
  { wKg: sarWKg, overTenGrams }: NonNullable<Transmission["sar"]>,
  readings: readonly Reading[],
  take: NoteTaker,
): Judgement {
  const { value, clause } = edition.sarLimitsWKg;
  const limits = readings.map((reading) => sarLimitOf(edition, reading));
  let verdict = agreed(
    readings,
    limits.map((limit, i) =>
      atMost((sarWKg * (readings[i] as Reading).emission.powerMw) / transmission.power.powerMw, limit)
        ? "pass"
        : "evaluation-required",
    ),
    take,
  );
  const limit = Math.min(...limits);
  if (verdict === "pass" && overTenGrams && limit < value.tenGram && !value.bodyOverTenGrams) {
    take(WRONG_MASS);
    verdict = "review";
  }
  if (verdict === "evaluation-required") take(SAR_OVER_LIMIT);
  if (transmission.conditions.length === 0)
    take(verdict !== "pass" && atMost(sarWKg, value.tenGram) ? AS_LIMB : AS_BODY);
  restsOn(edition.sarLimitsWKg).forEach(take);
  return {
    rule: edition.id,
    verdict,
    method: "measured-sar",
    clause,
    working: `SAR = ${inequality(sarWKg, limit, "W/kg")}`,
    powerMw: transmission.power.powerMw,
    sarWKg,
    marginDb: sarWKg > 0 ? toDb(limit / sarWKg) : undefined,
    term: { value: sarWKg / limit, least: sarWKg / limit, firm: sarWKg / Math.max(...limits), needsGain: false },
  };
}

/** A radio's largest term over its range, under its strictest reading; and under its mildest. */
function termOf(edition: Edition, points: Point[][], { distanceMm, power }: Transmission, usesGain: boolean): Term {
  let [value, least, firm] = [0, 0, Number.POSITIVE_INFINITY];
  for (const range of points) {
    let largest = 0;
    for (const { assessment, emission } of range) {
      const term = (assessment.method && edition.sum.term(assessment, emission)) ?? Number.NaN;
      value = Math.max(value, term);
      largest = Math.max(largest, Math.min(term, edition.sum.otherTerm?.(emission) ?? term));
    }
    least = Math.max(least, largest);
    firm = Math.min(firm, largest);
  }
  const needsGain = !power.gainKnown && (usesGain || edition.sum.termUsesGain === true);
  return Number.isNaN(value)
    ? { value: undefined, least: 0, firm: 0, needsGain }
    : { value, least, firm: distanceMm === undefined ? 0 : firm, needsGain };
}

function judgementOf(
  edition: Edition,
  verdict: Verdict,
  power: Power,
  comparison: Comparison,
  emission: Emission,
): Judgement {
  const { method, powerMw, thresholdMw } = comparison;
  return {
    rule: edition.id,
    verdict,
    method: method.id,
    clause: method.clause,
    working: workingOf(power, comparison, emission),
    frequencyMHz: emission.frequencyMHz,
    powerMw,
    thresholdMw,
    score: comparison.score,
    powerDensityMwCm2: method.id === POWER_DENSITY ? powerMw / spreadCm2(emission) : undefined,
    sarWKg: undefined,
    marginDb: toDb(thresholdMw / powerMw),
    maxPowerDbm: undefined,
    minDistanceMm: undefined,
    maxGainDbi: undefined,
    term: undefined,
  };
}

function addRemedies(
  result: Judgement,
  edition: Edition,
  { power }: Transmission,
  readings: readonly Reading[],
  usesGain: boolean,
): void {
  const trial = new Trial(edition, readings);
  result.maxPowerDbm = maxPowerDbm(trial, power, result.marginDb ?? 0);
  result.minDistanceMm = minDistanceMm(trial, edition);
  if (usesGain && power.gainDbi !== undefined)
    result.maxGainDbi = maxGainDbi(trial, power.gainDbi, result.marginDb ?? 0);
}

/** What follows from the values that the sheet leaves open. */
function applyAssumptions(
  result: Judgement,
  edition: Edition,
  transmission: Transmission,
  shown: Reading,
  comparison: Comparison,
  usesGain: boolean,
  take: NoteTaker,
): void {
  const passes = result.verdict === "pass";
  if (transmission.conditions.length === 0 && comparison.method.usesExposure) {
    const asLimb = !passes && worstPoint(edition, { ...shown, emission: { ...shown.emission, exposure: "extremity" } });
    take(asLimb && asLimb.assessment.verdict === "pass" ? AS_LIMB : AS_BODY);
  }
  if (transmission.distanceMm === undefined) {
    take(passes ? AT_NEAREST : NEEDS_DISTANCE);
    if (!passes) result.verdict = "review";
  }
  if (usesGain && !transmission.power.gainKnown) {
    const upTo = result.maxGainDbi === undefined ? "" : ` It passes up to ${show(result.maxGainDbi, 6)} dBi.`;
    take(
      passes
        ? note("assumed-gain", "warning", `No antenna gain is stated, and this rule needs one.${upTo} Enter the gain.`)
        : WITHOUT_GAIN,
    );
    if (passes) result.verdict = "review";
  }
}

/** Where the file lists a choice that fails, the row is judged with it. */
function withWorstListed(edition: Edition, readings: readonly Reading[], take: NoteTaker): readonly Reading[] {
  const listed = readings.filter(({ taken }) => taken.length === 1 && taken[0]?.holds);
  const rank = (reading: Reading) => rankOf(worstPoint(edition, reading).assessment.verdict);
  const [worst] = listed.sort((a, b) => rank(b) - rank(a));
  const [choice] = worst?.taken ?? [];
  if (!worst || !choice || rank(worst) <= rank(readings[0] as Reading)) return readings;
  take(choice.note);
  return readings
    .filter(({ taken }) => taken.includes(choice))
    .map((one) => ({ ...one, taken: one.taken.filter((other) => other !== choice) }));
}

function byRule(
  edition: Edition,
  transmission: Transmission,
  readings: readonly Reading[],
  take: NoteTaker,
): Judgement {
  if (transmission.sar) return byMeasuredSar(edition, transmission, transmission.sar, readings, take);
  const points = readings.map((reading) => pointsOf(edition, reading));
  const worst = points.map((range) => range.reduce(stricter));
  let shown = 0;
  for (let i = 1; i < readings.length; i++) {
    const isNamed = readings[i]?.taken.every((alternative) => alternative.shown);
    if (isNamed && stricter(worst[shown] as Point, worst[i] as Point) === worst[i]) shown = i;
  }
  const { assessment, emission } = worst[shown] as Point;
  const verdict =
    readings.length === 1
      ? assessment.verdict
      : agreed(
          readings,
          worst.map((point) => point.assessment.verdict),
          take,
        );
  for (const own of assessment.notes) take(own);
  if (!assessment.method) return { rule: edition.id, verdict: "review" };

  const result = judgementOf(edition, verdict, transmission.power, assessment, emission);
  const usesGain = points.some((range) => range.some((point) => point.assessment.method?.usesGain));
  addRemedies(result, edition, transmission, readings, usesGain);
  result.term = termOf(edition, points, transmission, usesGain);
  applyAssumptions(result, edition, transmission, readings[shown] as Reading, assessment, usesGain, take);
  return result;
}

/** `objections`: what else keeps the row from passing, such as the lab's own Fail. */
export function judge(
  edition: Edition,
  transmission: Transmission,
  all: readonly Reading[],
  take: NoteTaker,
  objections: readonly Finding[] = [],
): Judgement {
  const readings = all.length > 1 ? withWorstListed(edition, all, take) : all;
  const result = byRule(edition, transmission, readings, take);
  const mayPass =
    result.verdict === "pass" || (result.verdict === "review" && (result.marginDb ?? -1) >= 0 && readings.length === 1);
  const trials =
    transmission.open.length > 0 && mayPass
      ? tryOpenFigures(edition, readings, transmission.open, transmission.sar?.wKg)
      : undefined;
  const open = trials
    ? [...trials.open, ...(result.verdict === "pass" ? objections : [])]
    : result.verdict === "pass"
      ? objections
      : [];
  for (const finding of open) take(finding);
  if (result.term && trials?.raised) result.term.raised = trials.raised;
  result.verdict = settle(result.verdict, open);
  return result;
}

/** Stands for the term of a row that passes alone and can be in no sum. */
const NO_TERM = 1e30;
const ignore: NoteTaker = () => {};

function termByRule(edition: Edition, transmission: Transmission, readings: readonly Reading[]): Term | undefined {
  if (transmission.sar) {
    const { verdict, term } = byMeasuredSar(edition, transmission, transmission.sar, readings, ignore);
    return verdict === "pass" ? term : undefined;
  }
  const points = readings.map((reading) => pointsOf(edition, reading));
  let usesGain = false;
  for (const range of points) {
    for (const { assessment } of range) {
      if (assessment.verdict !== "pass") return undefined;
      usesGain ||= assessment.method.usesGain;
    }
  }
  return usesGain && !transmission.power.gainKnown ? undefined : termOf(edition, points, transmission, usesGain);
}

/** The short form of `judge`, for a row as it might have been: what it brings to a sum, if it passes. */
export function termIfPassing(edition: Edition, transmission: Transmission): number | undefined {
  const { open, sar } = transmission;
  const readings = readingsOf(transmission);
  const term = termByRule(edition, transmission, readings);
  const trials = term && open.length > 0 ? tryOpenFigures(edition, readings, open, sar?.wKg) : undefined;
  if (!term || trials?.open.length) return undefined;
  return term.value === undefined || term.needsGain ? NO_TERM : Math.max(term.least, trials?.raised?.value ?? 0);
}
