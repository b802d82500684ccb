// The lab's field strengths, estimated SAR, safe distances and ratios.
import type { Finding, Meaning } from "../../intake/index.ts";
import { roundHalfUp } from "../../quantities/numbers.ts";
import { DIPOLE_GAIN, fieldDbuvM } from "../../quantities/radio.ts";
import type { Edition } from "../../rules/edition.ts";
import { estimatedSarWKg } from "../../rules/fcc-d01/steps.ts";
import { spreadCm2 } from "../../rules/power-density.ts";
import { densityLimitsMwCm2, routesOf, safeDistanceMm } from "../../rules/routes.ts";
import { type Figure, fitsAny, fitsUnder, follows, type Lab, mismatch } from "./lab.ts";
import { eirpSlips, soundEirps, soundPowers } from "./powers.ts";

/** The lab's own figures of a meaning in this row, in base units. */
export const printedIn = ({ entry }: Lab, ...meanings: Meaning[]): number[] =>
  entry.stated.flatMap(({ column, printed }) =>
    printed && meanings.includes(column.meaning as Meaning)
      ? (printed.unit?.toBase(printed.value) ?? printed.value)
      : [],
  );

/** Holds a figure that follows from the EIRP alone against each that the lab may have taken. */
function checkFromEirp(
  lab: Lab,
  figure: Figure,
  what: string,
  from: (eirpMw: number) => number[],
  more: number[] = [],
): Finding | undefined {
  const { power } = lab.transmission;
  const fits = (all: readonly number[]) => fitsAny(figure.printed, all.flatMap(from));
  const [expected] = from(power.eirpMw);
  if (!power.gainKnown || expected === undefined) return undefined;
  if (fits(soundEirps(lab))) return follows(lab, figure);
  if (fitsAny(figure.printed, more)) return undefined;
  return mismatch(lab, figure, what, expected, eirpSlips(lab).find(([, all]) => fits(all))?.[0]);
}

export function checkField(lab: Lab, figure: Figure): Finding | undefined {
  const { distanceMm, reflection = 1 } = lab.transmission;
  const fromDensity = printedIn(lab, "stated-density").map((mwCm2) => 10 * Math.log10(3770 * mwCm2) + 120);
  return distanceMm && figure.printed.unit
    ? checkFromEirp(
        lab,
        figure,
        "a field strength",
        (mw) => [fieldDbuvM(mw * reflection, distanceMm), fieldDbuvM(mw, distanceMm)],
        fromDensity,
      )
    : undefined;
}

export function checkSafeDistance(lab: Lab, figure: Figure): Finding | undefined {
  const { value, unit } = figure.printed;
  if (unit?.kind !== "length") return undefined;
  const { reflection = 1, distanceMm = 0 } = lab.transmission;
  const limits = [
    ...lab.editions.flatMap((edition) => lab.emissions.flatMap((emission) => densityLimitsMwCm2(edition, emission))),
    ...printedIn(lab, "stated-threshold"),
  ];
  const from = (mw: number) =>
    limits.flatMap((limit) => [safeDistanceMm(mw * reflection, limit), safeDistanceMm(mw, limit)]);
  const ownMm = unit.toBase(value);
  // A lab may state more than it takes: a round figure, the separation itself, or the 20 cm of a mobile device.
  const isGenerous =
    ownMm >= Math.min(...from(lab.transmission.power.eirpMw)) && (ownMm === distanceMm || ownMm % 50 === 0);
  return isGenerous ? undefined : checkFromEirp(lab, figure, "a safe distance", from);
}

export function checkEstimatedSar(lab: Lab, figure: Figure): Finding | undefined {
  const { distanceMm, power, span } = lab.transmission;
  if (distanceMm === undefined) return undefined;
  const all = lab.emissions.flatMap((emission) =>
    soundPowers(lab)
      .flatMap((mw) => [mw, roundHalfUp(mw)])
      .map((powerMw) => estimatedSarWKg({ ...emission, powerMw })),
  );
  const fromScore = printedIn(lab, "stated-score").flatMap((score) => [score / 7.5, score / 18.75]);
  // KDB 447498 D04 scales 0.4 W/kg by the share of the threshold.
  const byShare = (edition: Edition) =>
    lab.emissions
      .flatMap((one) => routesOf(edition, one))
      .filter(({ powerMw }) => powerMw > 1e-8 && powerMw < 1e14)
      .flatMap(({ powerMw, thresholdMw }) => [0.4, 1].map((sar) => (sar * powerMw) / thresholdMw));
  if (
    fitsAny(figure.printed, [...all, ...fromScore]) ||
    fitsUnder(lab, (edition) => edition.id !== "fcc-d01" && fitsAny(figure.printed, byShare(edition)))
  )
    return follows(lab, figure);
  const exposure = lab.emissions[0]?.exposure ?? "body";
  return mismatch(
    lab,
    figure,
    "an estimated SAR",
    estimatedSarWKg({ powerMw: power.powerMw, distanceMm, frequencyMHz: span.highMHz, exposure }),
  );
}

/** A result over its limit: by the lab's own two figures, or by ours. */
export function checkRatio(lab: Lab, figure: Figure): Finding | undefined {
  const { transmission, entry } = lab;
  const { power, distanceMm } = transmission;
  if (distanceMm === undefined) return undefined;
  const eirps = soundEirps(lab);
  const results = [
    ...printedIn(lab, "stated-density", "stated-score", "stated-power", "stated-sar"),
    ...soundPowers(lab),
    ...eirps,
    ...eirps.map((mw) => mw / DIPOLE_GAIN),
    ...eirps.map((mw) => mw / spreadCm2({ ...(lab.emissions[0] as Lab["emissions"][0]) })),
    transmission.sar?.wKg ?? Number.NaN,
  ];
  const limits = entry.stated.flatMap(({ column, printed }) =>
    column.meaning === "stated-threshold" && printed?.unit?.kind !== "field" && printed
      ? (printed.unit?.toBase(printed.value) ?? printed.value)
      : [],
  );
  const [fields, fieldLimits] = [printedIn(lab, "stated-field"), printedIn(lab, "stated-threshold")];
  const own = [
    ...results.flatMap((result) =>
      [
        ...limits,
        ...(entry.plan.columns["stated-sar"].length + entry.plan.columns.sar.length > 0 ? [1.6, 4] : []),
        ...(entry.plan.columns["stated-score"].length > 0 ? [3, 7.5] : []),
      ].map((limit) => result / limit),
    ),
    ...fields.flatMap((field) => fieldLimits.flatMap((limit) => [10, 20].map((per) => 10 ** ((field - limit) / per)))),
  ];
  const byRule = (edition: Edition) =>
    lab.emissions.flatMap((emission) => [
      ...[edition.assess(emission), ...(edition.routes?.(emission) ?? [])].flatMap((route) =>
        route.method ? [route.powerMw / route.thresholdMw, edition.sum.term(route, emission) ?? Number.NaN] : [],
      ),
      ...densityLimitsMwCm2(edition, emission).flatMap((limit) =>
        [...eirps.map((mw) => mw / spreadCm2(emission)), ...printedIn(lab, "stated-density")].flatMap((density) =>
          [density / limit, Math.sqrt(density / limit)].slice(0, fields.length + 1),
        ),
      ),
    ]);
  const fits = (all: number[]) =>
    fitsAny(
      figure.printed,
      figure.printed.unit ? all : all.flatMap((ratio) => (figure.printed.value > 1 ? [ratio, ratio * 100] : ratio)),
    );
  if (!power.gainKnown && distanceMm >= 200) return undefined;
  if (fits(own) || fitsUnder(lab, (edition) => fits(byRule(edition)))) return follows(lab, figure);
  const [density] = printedIn(lab, "stated-density");
  const expected = density !== undefined && limits[0] ? density / limits[0] : lab.editions.flatMap(byRule)[0];
  const why =
    density !== undefined && fitsAny(figure.printed, [density])
      ? "it was not divided by the limit"
      : expected && fitsAny(figure.printed, [1 / expected])
        ? "it is upside down"
        : undefined;
  return expected === undefined ? undefined : mismatch(lab, figure, "a ratio", expected, why);
}
