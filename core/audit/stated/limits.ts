// The lab's thresholds and limits.
import { type Finding, NEAREST_MM } from "../../intake/index.ts";
import { sphereCm2 } from "../../quantities/radio.ts";
import type { Edition, Emission } from "../../rules/edition.ts";
import { exactScore, numericThreshold, scoreApplies } from "../../rules/fcc-d01/steps.ts";
import { MOBILE_MM, POWER_DENSITY } from "../../rules/power-density.ts";
import { worstPoint } from "../readings.ts";
import { type Figure, fitsAny, fitsUnder, type Lab, mismatch, routesOf, warning } from "./lab.ts";
import { scoreFits } from "./results.ts";

/** Under a bare "Limit", these are limits on output power, which are not ours to check. */
const OUTPUT_LIMITS_MW = [125, 250, 1000, 2000, 4000];
/** The limit of a score, of a SAR, or of a sum. */
const PLAIN_LIMITS = [3, 7.5, 1.6, 4];

const byScore = ({ distanceMm, frequencyMHz, exposure }: Emission) =>
  numericThreshold(exposure) / exactScore(1, distanceMm, frequencyMHz);

function densityLimits(edition: Edition, emissions: Emission[]): number[] {
  const distanceMm = 10 * MOBILE_MM;
  const routes = emissions.flatMap((emission) => routesOf(edition, { ...emission, distanceMm }));
  return routes
    .filter(({ method }) => method.id === POWER_DENSITY)
    .map(({ thresholdMw }) => thresholdMw / sphereCm2(distanceMm));
}

function thresholds(edition: Edition, lab: Lab): number[] {
  const worst = lab.readings.map((reading) => worstPoint(edition, reading).emission);
  return [...worst, ...lab.emissions].flatMap((emission) => {
    // Labs take a table's nearest row as it stands, and read "20 cm" as beyond it.
    const breaks =
      edition.restate || edition.definition
        ? edition.frequencyBreaksMHz(emission.distanceMm, emission.exposure).toSorted((a, b) => a - b)
        : [];
    const rows = [
      breaks.findLast((at) => at <= emission.frequencyMHz),
      breaks.find((at) => at >= emission.frequencyMHz),
    ];
    const near = [
      emission,
      { ...emission, distanceMm: emission.distanceMm * (1 + 1e-9) },
      ...rows.flatMap((frequencyMHz) => (frequencyMHz ? { ...emission, frequencyMHz } : [])),
    ];
    const routes = near.flatMap((one) => routesOf(edition, one));
    const unrounded = routes.some(({ score }) => score !== undefined) ? [byScore(emission)] : [];
    return [
      ...routes.flatMap(({ thresholdMw, otherThresholdMw }) => [thresholdMw, otherThresholdMw ?? thresholdMw]),
      ...unrounded,
    ];
  });
}

function checkDensityLimit(lab: Lab, figure: Figure): Finding | undefined {
  // A limit of "1" is exact, and no rounding of 0.6.
  const printed = { ...figure.printed, step: Math.min(figure.printed.step, 0.1) };
  if (fitsUnder(lab, (edition) => fitsAny(printed, densityLimits(edition, lab.emissions)))) return undefined;
  const [expected] = lab.editions.flatMap((edition) => densityLimits(edition, lab.emissions));
  return expected === undefined ? undefined : mismatch(lab, { ...figure, printed }, "a limit", expected);
}

export function checkLimit(lab: Lab, figure: Figure): Finding | undefined {
  const { printed, column } = figure;
  const { unit, value } = printed;
  const isBare = !column.tags.has("threshold") && !column.tags.has("exclusion");
  const besideDensity = lab.entry.plan.columns["stated-density"].length > 0;
  if (unit?.kind === "density") return checkDensityLimit(lab, figure);
  if (unit && (unit.kind !== "power" || (isBare && (unit.decibel || OUTPUT_LIMITS_MW.includes(unit.toBase(value))))))
    return undefined;
  if (!unit && besideDensity)
    return checkDensityLimit(lab, {
      ...figure,
      printed: { ...printed, unit: lab.entry.plan.columns["stated-density"][0]?.unit },
    });
  if (
    !unit &&
    (PLAIN_LIMITS.includes(value) ||
      (isBare && [1, 21, 24, 30].includes(value)) ||
      (!isBare && scoreFits(lab, printed)))
  )
    return undefined;
  const fits = (edition: Edition) =>
    fitsAny(printed, thresholds(edition, lab)) ||
    (!unit && fitsAny({ ...printed, step: Math.min(printed.step, 0.1) }, densityLimits(edition, lab.emissions)));
  if (fitsUnder(lab, fits)) return undefined;
  // Without a distance, the lab may have taken any.
  if (lab.transmission.distanceMm === undefined) return undefined;
  const outside = lab.emissions.filter(
    (emission) => !scoreApplies({ ...emission, distanceMm: Math.max(NEAREST_MM, emission.distanceMm) }),
  );
  if (fitsAny(printed, outside.map(byScore))) {
    return warning(
      lab,
      figure,
      "wrong-method",
      "This threshold comes from N·d ÷ √f, which holds only for 100–6000 MHz up to 50 mm. Use the step for this frequency and distance.",
    );
  }
  // Of the thresholds that the lab may have meant, the nearest is the one to show.
  const candidates = lab.editions
    .slice(0, 1)
    .flatMap((edition) => lab.readings.map((reading) => worstPoint(edition, reading).assessment));
  const distance = (mw: number) => Math.abs(Math.log(mw / (unit?.toBase(value) ?? value)));
  const [expected] = candidates
    .flatMap((one) => (one.method ? one.thresholdMw : []))
    .sort((a, b) => distance(a) - distance(b));
  return expected === undefined ? undefined : mismatch(lab, figure, "a threshold", expected);
}
