// The lab's thresholds and limits.
import { type Finding, NEAREST_MM, type Stated } from "../../intake/index.ts";
import { limitAt } from "../../rules/bands.ts";
import type { Edition, Emission } from "../../rules/edition.ts";
import { exactScore, numericThreshold, scoreApplies } from "../../rules/fcc-d01/steps.ts";
import { POWER_DENSITY } from "../../rules/power-density.ts";
import { densityLimitsMwCm2, routesOf } from "../../rules/routes.ts";
import { worstPoint } from "../readings.ts";
import { type Figure, fitsAny, fitsUnder, fitsWithin, follows, type Lab, mismatch, warning } from "./lab.ts";
import { checkComparedPower, scoreFits } from "./results.ts";

/** Under a bare "Limit", these are limits on output power, which are not ours to check. */
const OUTPUT_LIMITS_MW = [125, 250, 1000, 2000, 4000];
/** The limit of a score, of a SAR, or of a sum. */
const PLAIN_LIMITS = [3, 7.5, 1.6, 4];

const byScore = ({ distanceMm, frequencyMHz, exposure }: Emission) =>
  numericThreshold(exposure) / exactScore(1, distanceMm, frequencyMHz);

/** `ofErp`: the lab calls it a threshold of ERP, so that of a route which compares the EIRP is not meant. */
function thresholds(edition: Edition, emission: Emission, ofErp: boolean): number[] {
  // Labs take a table's nearest row as it stands, and read "20 cm" as beyond it.
  const breaks =
    edition.restate || edition.definition
      ? edition.frequencyBreaksMHz(emission.distanceMm, emission.exposure).toSorted((a, b) => a - b)
      : [];
  const rows = [breaks.findLast((at) => at <= emission.frequencyMHz), breaks.find((at) => at >= emission.frequencyMHz)];
  const near = [
    emission,
    { ...emission, distanceMm: emission.distanceMm * (1 + 1e-9) },
    ...rows.flatMap((frequencyMHz) => (frequencyMHz ? { ...emission, frequencyMHz } : [])),
  ];
  const routes = near
    .flatMap((one) => routesOf(edition, one))
    .filter(({ method }) => !ofErp || method.id !== POWER_DENSITY);
  const unrounded = routes.some(({ score }) => score !== undefined) ? [byScore(emission)] : [];
  return [
    ...routes.flatMap(({ thresholdMw, otherThresholdMw }) => [thresholdMw, otherThresholdMw ?? thresholdMw]),
    ...unrounded,
  ];
}

/** In dBµV/m. Where a rule gives no field limit, that of its power density agrees. */
function fieldLimits(edition: Edition, emission: Emission): number[] {
  const own = edition.fieldLimits?.[emission.population];
  const tabled = own && limitAt(own.value, emission.frequencyMHz);
  const all = [
    ...(tabled ? [tabled] : []),
    ...densityLimitsMwCm2(edition, emission).map((mwCm2) => Math.sqrt(3770 * mwCm2)),
  ];
  return all.map((vM) => 20 * Math.log10(vM) + 120);
}

function checkFarLimit(lab: Lab, figure: Figure, limitsOf: typeof fieldLimits): Finding | undefined {
  // A limit of "1" is exact, and no rounding of 0.6.
  const printed = { ...figure.printed, step: Math.min(figure.printed.step, figure.printed.value < 10 ? 0.1 : 1) };
  if (fitsUnder(lab, (edition) => fitsWithin(printed, lab.emissions, (emission) => limitsOf(edition, emission))))
    return follows(lab, figure);
  const [expected] = lab.editions.flatMap((edition) =>
    lab.emissions.flatMap((emission) => limitsOf(edition, emission)),
  );
  const isForWorkers = lab.editions.some((edition) =>
    lab.emissions.some((one) => fitsAny(printed, limitsOf(edition, { ...one, population: "occupational" }))),
  );
  return expected === undefined
    ? undefined
    : mismatch(
        lab,
        { ...figure, printed },
        "a limit",
        expected,
        isForWorkers ? "it is the limit for workers" : undefined,
      );
}

export function checkLimit(lab: Lab, figure: Figure): Finding | undefined {
  const { printed, column } = figure;
  const { unit, value } = printed;
  const isBare = !column.tags.has("threshold") && !column.tags.has("exclusion");
  if (unit?.kind === "density") return checkFarLimit(lab, figure, densityLimitsMwCm2);
  // A limit in dBµV/m or µV/m is one on emissions.
  if (unit?.symbol === "V/m") return checkFarLimit(lab, figure, fieldLimits);
  if (unit && (unit.kind !== "power" || (isBare && (unit.decibel || OUTPUT_LIMITS_MW.includes(unit.toBase(value))))))
    return undefined;
  // A bare limit is that of the result before it, and that of a ratio is 1.
  const { stated } = lab.entry;
  const result =
    stated
      .slice(0, stated.indexOf(figure))
      .findLast((one) => one.printed && one.column.meaning !== "stated-threshold") ??
    stated.find((one) => one.printed && one !== figure);
  if (!unit && ["stated-ratio", "stated-sum"].includes(result?.column.meaning ?? "") && [1, 100].includes(value))
    return undefined;
  const isFar = (one: Stated | undefined) =>
    one?.column.meaning === "stated-density" || one?.column.meaning === "stated-field";
  const isOfScore = result?.column.meaning === "stated-score" && PLAIN_LIMITS.includes(value);
  const beside = unit || isOfScore ? undefined : [result, ...stated].find(isFar);
  if (beside?.printed)
    return checkFarLimit(
      lab,
      { ...figure, printed: { ...printed, unit: beside.printed.unit } },
      beside.column.meaning === "stated-density" ? densityLimitsMwCm2 : fieldLimits,
    );
  // Under a heading such as "Test exclusion" a lab may repeat its power.
  if (unit && !column.tags.has("threshold") && !column.tags.has("limit") && !checkComparedPower(lab, figure))
    return undefined;
  if (
    !unit &&
    (PLAIN_LIMITS.includes(value) ||
      (isBare && [1, 21, 24, 30].includes(value)) ||
      (!isBare && scoreFits(lab, printed)))
  )
    return undefined;
  const ofErp = column.tags.has("erp") && !column.tags.has("eirp");
  const fits = (step: number) => (edition: Edition) =>
    fitsWithin(
      { ...printed, step },
      [...lab.readings.map((reading) => worstPoint(edition, reading).emission), ...lab.emissions],
      (emission) => thresholds(edition, emission, ofErp),
    ) ||
    (!unit &&
      fitsAny(
        { ...printed, step: Math.min(printed.step, 0.1) },
        lab.emissions.flatMap((emission) => densityLimitsMwCm2(edition, emission)),
      ));
  // Two editions may differ by one unit of the last digit, so the nearer is tried first.
  if (fitsUnder(lab, fits(printed.step / 2)) || fitsUnder(lab, fits(printed.step)))
    return unit ? follows(lab, figure) : undefined;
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
    .flatMap((edition) =>
      lab.readings
        .map((reading) => worstPoint(edition, reading))
        .flatMap(({ assessment, emission }) => (ofErp && edition.routes?.(emission)) || [assessment]),
    );
  const distance = (mw: number) => Math.abs(Math.log(mw / (unit?.toBase(value) ?? value)));
  const [expected] = candidates
    .flatMap((one) => (one.method ? one.thresholdMw : []))
    .sort((a, b) => distance(a) - distance(b));
  const isEirp =
    ofErp &&
    lab.editions.some((edition) =>
      lab.emissions.some((emission) => fitsAny(printed, thresholds(edition, emission, false))),
    );
  return expected === undefined
    ? undefined
    : mismatch(
        lab,
        figure,
        "a threshold",
        expected,
        isEirp ? "it is the EIRP at the density limit, and no threshold of ERP" : undefined,
      );
}
