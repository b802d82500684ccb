// The lab's scores, power densities and compared powers.
import type { Finding } from "../../intake/index.ts";
import type { Printed } from "../../quantities/agreement.ts";
import { roundHalfUp, show, toDb } from "../../quantities/numbers.ts";
import { DIPOLE_GAIN, sphereCm2 } from "../../quantities/radio.ts";
import { MW_PER_CM2 } from "../../quantities/units.ts";
import type { Edition, Emission } from "../../rules/edition.ts";
import { FREQUENCIES } from "../../rules/fcc-d01/figures.ts";
import { exactScore, scoreApplies } from "../../rules/fcc-d01/steps.ts";
import { MOBILE_MM } from "../../rules/power-density.ts";
import { routesOf } from "../../rules/routes.ts";
import { printedIn } from "./derived.ts";
import { type Figure, fitsAny, fitsUnder, follows, type Lab, mismatch, warning } from "./lab.ts";
import { eirpSlips, LOWER_POWER, powersOf, soundEirps, soundPowers } from "./powers.ts";

/** The score of each power, with and without the KDB's rounding. */
function scoresOf({ emissions }: Lab, powersMw: readonly number[]): number[] {
  return emissions.flatMap(({ distanceMm, frequencyMHz }) =>
    powersMw.flatMap((mw) => {
      const rounded = exactScore(roundHalfUp(mw), roundHalfUp(distanceMm), frequencyMHz);
      return [exactScore(mw, distanceMm, frequencyMHz), rounded, roundHalfUp(rounded, 1)];
    }),
  );
}

const lowerRadiated = ({ transmission: { power } }: Lab) =>
  [power.eirpMw, power.eirpMw / DIPOLE_GAIN].filter((mw) => mw < power.powerMw);

export const scoreFits = (lab: Lab, printed: Printed): boolean => fitsAny(printed, scoresOf(lab, soundPowers(lab)));

function wrongBasis(lab: Lab, figure: Figure, rightMw: number, right = rightMw): Finding {
  const { stated, expected } = mismatch(lab, figure, "", right);
  const message = `The file states ${stated}, which rests on the wrong power: one without the antenna's gain, the lower of two, or ERP for EIRP. The rule takes ${show(rightMw)} mW${right === rightMw ? "" : `, which gives ${expected}`}.`;
  return { ...warning(lab, figure, "wrong-power-basis", message), stated, expected };
}

export function checkDensity(lab: Lab, figure: Figure): Finding | undefined {
  const { power, distanceMm, span, reflection = 1 } = lab.transmission;
  if (!distanceMm) return undefined;
  if (distanceMm < MOBILE_MM && span.highMHz <= FREQUENCIES.value.highestMHz) {
    return warning(
      lab,
      figure,
      "wrong-method",
      "Under 20 cm and up to 6 GHz, SAR decides and power density does not. Use the SAR exclusion for this row.",
    );
  }
  const area = sphereCm2(distanceMm) / reflection;
  const units = figure.printed.unit
    ? [figure.printed]
    : [figure.printed, { ...figure.printed, value: figure.printed.value / 10, step: figure.printed.step / 10 }];
  const fits = (powersMw: readonly number[]) =>
    units.some((printed) =>
      fitsAny(
        printed,
        powersMw.map((mw) => mw / area),
      ),
    );
  const fromField = printedIn(lab, "stated-field").map((dbuvM) => (10 ** ((dbuvM - 120) / 10) / 3770) * area);
  if (!power.gainKnown) return undefined;
  if (fits(soundEirps(lab).flatMap((mw) => [mw, mw / reflection]))) return follows(lab, figure);
  if (fits(fromField)) return undefined;
  const printed = { ...figure.printed, unit: figure.printed.unit ?? MW_PER_CM2 };
  if (fits([power.eirpMw / DIPOLE_GAIN, power.powerMw]))
    return wrongBasis(lab, { ...figure, printed }, power.eirpMw, power.eirpMw / area);
  const slips: [string, number[]][] = [...eirpSlips(lab), ["R was not squared", [(power.eirpMw * distanceMm) / 10]]];
  return mismatch(
    lab,
    { ...figure, printed },
    "a power density",
    power.eirpMw / area,
    slips.find(([, powersMw]) => fits(powersMw))?.[0],
  );
}

export function checkComparedPower(lab: Lab, figure: Figure): Finding | undefined {
  const { power } = lab.transmission;
  const emission = lab.emissions[0] as Emission;
  const all = [...power.labConductedMw, ...power.labEirpMw, ...power.labEirpMw.map((mw) => mw / DIPOLE_GAIN)];
  const comparedMw = (edition: Edition) => {
    const own = edition.assess(emission);
    // A route that passes by another power is as good as the one that we report.
    return [own, ...(edition.routes?.(emission) ?? []).filter(({ verdict }) => verdict === "pass")].flatMap((route) =>
      route.method ? route.powerMw : [],
    );
  };
  const fits = (edition: Edition) =>
    comparedMw(edition).some((mw) =>
      fitsAny(figure.printed, [mw, roundHalfUp(mw), ...all.filter((other) => other >= mw * 0.99)]),
    );
  if (fitsUnder(lab, fits)) return follows(lab, figure);
  const [expected = power.powerMw] = lab.editions.flatMap(comparedMw);
  if (fitsAny(figure.printed, [power.powerMw, power.eirpMw, power.eirpMw / DIPOLE_GAIN]))
    return wrongBasis(lab, figure, expected);
  return mismatch(lab, figure, "a power", expected, fitsAny(figure.printed, all) ? LOWER_POWER : undefined);
}

/** A bare result is a score, or beyond its range a power density, a power or its share of the threshold. */
export function checkScore(lab: Lab, figure: Figure): Finding | undefined {
  const { printed } = figure;
  const { power, distanceMm } = lab.transmission;
  if (printed.unit)
    return printed.unit.kind === "power"
      ? checkComparedPower(lab, figure)
      : printed.unit.kind === "density"
        ? checkDensity(lab, figure)
        : undefined;
  // "The value is 3.0 or less" gives the limit.
  if (figure.column.given?.inProse && !figure.column.given.isWorked && [3, 7.5].includes(printed.value))
    return undefined;
  const emission = lab.emissions[0] as Emission;
  const applies = lab.emissions.some(scoreApplies);
  const outside = () =>
    warning(
      lab,
      figure,
      "wrong-method",
      "The score (P ÷ d)·√f holds only for 100–6000 MHz up to 50 mm. Compare the power with the threshold of the step for this row.",
    );
  if (applies && scoreFits(lab, printed)) {
    fitsUnder(lab, ({ id }) => id === "fcc-d01");
    return follows(lab, figure);
  }
  const others = (edition: Edition) =>
    lab.emissions
      .flatMap((one) => routesOf(edition, one))
      .flatMap(({ powerMw, thresholdMw }) => [
        powerMw,
        powerMw / thresholdMw,
        ...(!applies || figure.column.tags.has("threshold") ? [thresholdMw] : []),
      ]);
  const besideN = lab.entry.stated.some(
    (other) => !other.printed?.unit && other !== figure && [3, 7.5].includes(other.printed?.value ?? 0),
  );
  if (!applies && besideN) return outside();
  if (emission.distanceMm >= MOBILE_MM && !checkDensity(lab, figure)) return undefined;
  // Two digits would fit one of so many figures by chance.
  const isTelling = !applies || lab.entry.plan.citedRules.length > 0 || Math.abs(printed.value) >= 100 * printed.step;
  if (!besideN && isTelling && fitsUnder(lab, (edition) => fitsAny(printed, others(edition))))
    return applies ? undefined : follows(lab, figure);
  if (!applies && scoreFits(lab, printed)) return outside();
  if (!applies) return emission.distanceMm >= MOBILE_MM ? checkDensity(lab, figure) : undefined;
  if (distanceMm === undefined) return undefined;
  const expected = exactScore(power.powerMw, distanceMm, lab.transmission.span.highMHz);
  if (power.gainKnown && fitsAny(printed, scoresOf(lab, lowerRadiated(lab))))
    return wrongBasis(lab, figure, power.powerMw, expected);
  const slips: [string, number[]][] = [
    [LOWER_POWER, powersOf(lab, power.labConductedMw, power.powerMw).low],
    ["the power in dBm was used as mW", [toDb(power.powerMw)]],
    ["the root of the frequency was not taken", [power.powerMw * Math.sqrt(emission.frequencyMHz / 1000)]],
  ];
  // The score goes with the root of the frequency, so a near miss may be another channel's.
  const impliedMHz = lab.transmission.span.highMHz * (printed.value / expected) ** 2;
  const channel =
    Math.abs(impliedMHz / emission.frequencyMHz - 1) < 0.035
      ? `it is that of another channel, near ${show(impliedMHz, 3)} MHz`
      : undefined;
  return mismatch(
    lab,
    figure,
    "a score",
    expected,
    slips.find(([, powersMw]) =>
      fitsAny(
        printed,
        powersMw.map((mw) => exactScore(mw, distanceMm, emission.frequencyMHz)),
      ),
    )?.[0] ?? channel,
  );
}
